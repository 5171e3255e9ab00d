package ask

import (
	"cmp"
	"math"
	"slices"

	"scplab/algo/internal/volume"
	"scplab/algo/internal/work"
)

// Relax climbs for some steps towards the value of some choice, by the volume algorithm on the needs alone. It returns a multiplier for each
// row of the problem's program, and an estimate of each column's value. A limit or a share stays in the subproblem, as a knapsack: priced
// like the other rows, it would rule every step.
func (p *Problem) Relax(goal float64, steps int, meter *work.Meter) (y, x []float64) {
	const firstStep = 0.1
	r := &relaxation{Problem: p, meter: meter, scale: make([]float64, p.Rows()), y: make([]float64, p.Rows()), price: math.Inf(1)}
	r.point.Slope = make([]float64, p.Rows())
	v, u := volume.Climb{Tuning: volume.Steady}, make([]float64, p.Rows())
	for i := range r.scale {
		if r.scale[i] = 1; p.Kind != Needs { // so that heavy rows move further
			r.scale[i] = math.Sqrt(p.Weight[i])
		}
		switch p.Kind {
		case Limit: // no multiplier is of use above its row's weight
			u[i], v.Ceiling = r.scale[i]/3, append(v.Ceiling, r.scale[i])
		case Needs: // its cheapest share of a column
			u[i] = math.Inf(1)
			for _, j := range p.ByRow.At(int32(i)) {
				u[i] = min(u[i], p.Cost[j]/float64(len(p.Columns.At(j))))
			}
		}
	}
	v.Restart(firstStep)
	for v.Begin(r, u, make([]float64, len(p.Cost)), 0); steps > 0 && v.Bound < goal && !meter.Late(); steps-- {
		v.Step(goal - v.Bound)
	}
	x = v.Values()
	for j := range x {
		x[j] *= float64(p.Copies[j])
	}
	if r.Evaluate(v.Multipliers); p.Kind != Needs {
		r.y = append(r.y, -r.price)
	}
	return r.y, x
}

type relaxation struct {
	*Problem
	meter    *work.Meter
	scale, y []float64
	// price is that of the room in the last knapsack.
	price float64
	items []item
	point volume.Point
}

// item is a column or, under a share, a row's shortfall, with what it gains for each unit of room.
type item struct {
	id          int32
	gain, ratio float64
}

// Evaluate implements volume.Relaxation.
func (r *relaxation) Evaluate(u []float64) *volume.Point {
	point := &r.point
	point.Bound, point.Taken, r.items = 0, point.Taken[:0], r.items[:0]
	for i, value := range u {
		r.y[i], point.Slope[i] = value*r.scale[i], float64(r.Need[i])
		if point.Bound += r.y[i] * point.Slope[i]; r.Kind == Share && value > 0 {
			r.items = append(r.items, item{int32(i), r.y[i], r.y[i] / r.Weight[i]})
		}
	}
	for j := range int32(len(r.Cost)) {
		gain := 0.0
		for _, i := range r.Columns.At(j) {
			gain += r.y[i]
		}
		if r.Kind == Limit && gain > 0 {
			r.items = append(r.items, item{j, gain, gain / r.Cost[j]})
		} else if r.Kind != Limit && gain > r.Cost[j] {
			r.take(j, gain-r.Cost[j], float64(r.Copies[j]))
		}
	}
	r.pack()
	for i := range u {
		point.Slope[i] *= r.scale[i]
	}
	r.meter.Subgradient(2*len(r.Columns.Items), 2*len(r.Cost), 2*len(u), len(point.Taken))
	return point
}

func (r *relaxation) take(j int32, gain, copies float64) {
	r.point.Bound, r.point.Taken = r.point.Bound-gain*copies, append(r.point.Taken, j)
	for _, i := range r.Columns.At(j) {
		r.point.Slope[i] -= copies
	}
}

// pack fills the room with the items that gain most for it, the last in part. It sorts the others only if those near the last price are not enough.
func (r *relaxation) pack() {
	const near = 0.9
	room, best := r.Room, 0
	for k, it := range r.items {
		if it.ratio >= near*r.price {
			r.items[k], r.items[best] = r.items[best], it
			best++
		}
	}
	r.price = 0
	for _, items := range [][]item{r.items[:best], r.items[best:]} {
		slices.SortFunc(items, func(a, b item) int { return cmp.Or(cmp.Compare(b.ratio, a.ratio), int(a.id-b.id)) })
		r.meter.ScanColumns(60 * len(items))
		for _, it := range items {
			size, most := it.gain/it.ratio, 0.0
			if r.Kind == Limit {
				most = float64(r.Copies[it.id])
				r.take(it.id, it.gain, min(most, room/size))
			} else {
				most = float64(r.Need[it.id])
				r.point.Bound -= it.gain * min(most, room/size)
				r.point.Slope[it.id] -= min(most, room/size)
			}
			if room -= most * size; room <= 0 {
				r.price = it.ratio
				return
			}
		}
	}
}
