package figure

import (
	"context"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"scplab/internal/results/analysis"
)

const boxThickness = 8

// box draws horizontal boxes or violins, which leaves room for the variants' names.
func (d *drawer) box(_ context.Context, group []analysis.Series) ([]*Panel, error) {
	title, value, err := d.costAxis(group)
	if err != nil {
		return nil, err
	}
	p := newPanel(title, measure(group, "final cost"), "")
	if d.Percent {
		p.plot.X.Label.Text = percentLabel
	}
	var names []string
	for k, s := range group {
		row, own, values := float64(-k), d.key(s.Label), s.Costs()
		var seeds plotter.XYs
		for seed, cost := range values {
			values[seed] = value(cost)
			seeds = append(seeds, plotter.XY{X: values[seed], Y: row + 0.4*((float64(seed)+0.5)/float64(len(values))-0.5)})
		}
		if d.Kind == Violin {
			shape := violin{slices.Sorted(slices.Values(values)), row, own.style}
			if p.rowRoom = violinRoom; shape.smooth() {
				d.note("An outline is the density of the seeds, from the best to the worst.")
			} else {
				d.note("Where the costs are few or mostly tied, each has a bar, as tall as it is frequent.")
			}
			p.plot.Add(shape)
		} else {
			box, err := newBox(boxThickness, row, values)
			if err != nil {
				return nil, err
			}
			box.FillColor, box.BoxStyle.Width, box.WhiskerStyle.Dashes = own.style.tint(0x40), 0.5, nil
			p.plot.Add(box)
		}
		own.style.small = true
		p.dots(own.label, draw.GlyphStyle{Shape: own.style}, seeds)
		names = append(names, own.label)
	}
	p.nameRows(names)
	x, y := &p.plot.X, &p.plot.Y
	if known := group[0].BestKnown; d.nearBest(p, known, value, x.Min, x.Max) {
		p.bestKnown(plotter.XY{X: value(*known), Y: y.Min}, plotter.XY{X: value(*known), Y: y.Max})
	}
	pad(x)
	return []*Panel{p}, nil
}

// newBox has the quartiles and whiskers of Matplotlib and ggplot2. gonum's own are the medians of the halves.
func newBox(thickness vg.Length, row float64, costs []float64) (*plotter.BoxPlot, error) {
	box, err := plotter.NewBoxPlot(thickness, row, plotter.Values(costs))
	if err != nil {
		return nil, err
	}
	sorted := slices.Sorted(slices.Values(costs))
	low, high := quantile(sorted, 0.25), quantile(sorted, 0.75)
	box.Quartile1, box.Quartile3, box.AdjLow, box.AdjHigh = low, high, low, high
	for _, cost := range sorted {
		if reach := 1.5 * (high - low); cost >= low-reach && cost <= high+reach {
			box.AdjLow, box.AdjHigh = min(box.AdjLow, cost), max(box.AdjHigh, cost)
		}
	}
	box.Horizontal, box.Outside = true, nil // every seed gets a dot anyway
	return box, nil
}

// quantile is Hyndman and Fan's type 7, the default of NumPy and R, which gonum/stat lacks.
func quantile(sorted []float64, p float64) float64 {
	place := p * float64(len(sorted)-1)
	k := int(place)
	return sorted[k] + (place-float64(k))*(sorted[min(k+1, len(sorted)-1)]-sorted[k])
}
