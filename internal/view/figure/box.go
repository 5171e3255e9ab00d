package figure

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"scplab/internal/results/analysis"
	"scplab/internal/results/stats"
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
		p.plot.X.Label.Text, p.x = percentLabel, rough
	}
	for _, s := range group {
		row, own, values := p.nextRow(), d.key(s.Label), s.Costs()
		var seeds []spot
		for k, cost := range values {
			values[k] = value(cost)
			at := plotter.XY{X: values[k], Y: row + 0.4*((float64(k)+0.5)/float64(len(values))-0.5)}
			seed := ""
			if s.Done[k].Seed >= 0 { // an imported run may have none
				seed = fmt.Sprint(s.Done[k].Seed)
			}
			seeds = append(seeds, dot(at, seed, p.x(at.X)))
		}
		sorted := slices.Sorted(slices.Values(values))
		shape, err := d.spreadOf(p, sorted, own.style)
		if err != nil {
			return nil, err
		}
		quartile := func(n float64) float64 { return stats.RoundTo(quantile(sorted, n/4), decimalsOf(sorted...)+2) } // quarters need no more
		p.row(own.label, quartile(2), shape, []string{"median", "quartiles", "range"},
			[]string{p.x(quartile(2)), p.x.span(quartile(1), quartile(3)), p.x.span(sorted[0], sorted[len(sorted)-1])})
		own.style.small = true
		p.dots(own.label, draw.GlyphStyle{Shape: own.style}, []string{"seed", p.plot.X.Label.Text}, seeds)
	}
	x, y := &p.plot.X, &p.plot.Y
	if known := group[0].BestKnown; d.nearBest(p, known, value, x.Min, x.Max) {
		p.rule(bestKnownKey, plotter.XY{X: value(*known), Y: y.Min}, plotter.XY{X: value(*known), Y: y.Max}, "cost", exact(*known))
	}
	pad(x)
	return []*Panel{p}, nil
}

// spreadOf returns the box or violin of a panel's next row.
func (d *drawer) spreadOf(p *Panel, sorted []float64, s style) (plot.Plotter, error) {
	if d.Kind == Violin {
		shape := violin{sorted, p.nextRow(), s}
		if p.rowRoom = violinRoom; shape.smooth() {
			d.note("An outline is the density of the seeds, from the best to the worst.")
		} else {
			d.note("Where the costs are few or mostly tied, each has a bar, as tall as it is frequent.")
		}
		return shape, nil
	}
	box, err := newBox(boxThickness, p.nextRow(), sorted)
	if err != nil {
		return nil, err
	}
	box.FillColor, box.BoxStyle.Width, box.WhiskerStyle.Dashes = s.tint(0x40), 0.5, nil
	return box, nil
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
