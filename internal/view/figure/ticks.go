package figure

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// roundTicks marks multiples of 1, 2 or 5 times a power of ten, with no needless decimals.
type roundTicks struct{ whole bool }

func (r roundTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	rough := max((high-low)/7, 1e-15*math.Abs(high))
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{2, 2.5, 2} {
		if step < rough {
			step *= factor
		}
	}
	if r.whole {
		step = max(step, 1)
	}
	for k := math.Ceil(low / step); k*step <= high; k++ {
		label := strconv.FormatFloat(k*step+0, 'f', max(0, -int(math.Floor(math.Log10(step)+1e-9))), 64)
		if size := max(-low, high); size < 1e-4 || size >= 1e15 { // nobody can count so many zeros
			label = strconv.FormatFloat(k*step+0, 'g', 15, 64)
		}
		ticks = append(ticks, plot.Tick{Value: k * step, Label: label})
	}
	return ticks
}

// decadeTicks marks a logarithmic axis.
type decadeTicks struct{}

func (decadeTicks) Ticks(low, high float64) (ticks []plot.Tick) {
	for power := int(math.Floor(math.Log10(low))); math.Pow10(power) <= high; power++ {
		for digit := 1.0; digit < 10; digit++ {
			tick := plot.Tick{Value: digit * math.Pow10(power)}
			if digit == 1 || high < 100*low && (digit == 2 || digit == 5) {
				tick.Label = strconv.FormatFloat(tick.Value, 'f', max(0, -power), 64)
			}
			if tick.Label != "" && power >= 3 && power < 12 {
				tick.Label = tick.Label[:1+power%3] + []string{"k", "M", "G"}[power/3-1]
			}
			if tick.Value >= low && tick.Value <= high {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}

// logarithmic sets the scale of an axis, after its data are added. The axis spans a decade at least, so that it has a label.
func logarithmic(axis *plot.Axis) {
	axis.Scale, axis.Tick.Marker, axis.Min = plot.LogScale{}, decadeTicks{}, min(axis.Min, axis.Max/10)
}

// kneeScale is linear near 0, and logarithmic above its knee.
type kneeScale struct{ knee float64 }

func (s kneeScale) Normalize(low, high, x float64) float64 {
	return plot.LinearScale{}.Normalize(math.Asinh(low/s.knee), math.Asinh(high/s.knee), math.Asinh(x/s.knee))
}

func (s kneeScale) Ticks(_, high float64) []plot.Tick {
	return append(decadeTicks{}.Ticks(s.knee, high), plot.Tick{Label: "0"})
}

// logarithmicFromZero sets the scale of an axis for values from 0 up, of which a few may be far larger than the rest.
func logarithmicFromZero(axis *plot.Axis, values []float64) {
	scale := kneeScale{1}
	if above := slices.DeleteFunc(slices.Sorted(slices.Values(values)), func(v float64) bool { return v <= 0 }); len(above) > 0 {
		scale.knee = math.Pow10(int(math.Floor(math.Log10(max(above[len(above)/4], above[len(above)-1]/1e6)))))
	}
	axis.Scale, axis.Tick.Marker, axis.Min, axis.Max = scale, scale, -0.15*scale.knee, 1.2*max(axis.Max, scale.knee)
}

// pad leaves room around the data of an axis.
func pad(axis *plot.Axis) {
	room := 0.04 * (axis.Max - axis.Min)
	if size := math.Abs(axis.Max); room == 0 && size > 0 && size < 1 { // with a room of 1, it would look like 0
		room = size / 2
	} else if room == 0 {
		room = max(1, 0.01*size)
	}
	axis.Min, axis.Max = axis.Min-room, axis.Max+room
}

// shareAxis runs from 0 to 1, with room for the markers on those.
func shareAxis(axis *plot.Axis) { axis.Min, axis.Max = -0.04, 1.04 }

// thin keeps every label, or every second, and so on, until none touches the next on an axis of some length.
// It also drops the unlabelled ticks if they would run together.
func thin(ticks []plot.Tick, axis plot.Axis, length vg.Length, extent func(label string) vg.Length) []plot.Tick {
	ticks = slices.SortedFunc(slices.Values(ticks), func(a, b plot.Tick) int { return cmp.Compare(a.Value, b.Value) })
	if vg.Length(len(ticks))*3.5 > length {
		ticks = slices.DeleteFunc(ticks, plot.Tick.IsMinor)
	}
	var labelled []*plot.Tick
	for k := range ticks {
		if !ticks[k].IsMinor() {
			labelled = append(labelled, &ticks[k])
		}
	}
	every := 1
	for k := 0; k+every < len(labelled); k += every {
		a, b := labelled[k], labelled[k+every]
		if vg.Length(axis.Norm(b.Value)-axis.Norm(a.Value))*length < (extent(a.Label)+extent(b.Label))/2 {
			every++
			k = -every
		}
	}
	for k, tick := range labelled {
		if k%every != 0 {
			tick.Label = ""
		}
	}
	return ticks
}
