package figure

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"

	"scplab/internal/results/across"
	"scplab/internal/results/analysis"
	"scplab/internal/results/tabular"
)

func (d *drawer) timeToTarget(ctx context.Context, group []analysis.Series) ([]*Panel, error) {
	target := *cmp.Or(d.Target, new(bestCost(group)))
	p := newPanel(fmt.Sprint(group[0].Instance, ", target ", tabular.Float(target)), string(d.By), "share of seeds")
	p.x, p.y = effortIn(d.By), rough
	drawn := make([]bool, len(group))
	arrivals, first, last := make([][]float64, len(group)), math.Inf(1), leastEffort
	for k, s := range group {
		curves, err := d.curves(ctx, s)
		if err != nil {
			return nil, err
		}
		drawn[k] = curves != nil
		for _, c := range curves {
			effort, arrived := across.Arrival(c, target)
			if effort = max(effort, leastEffort); arrived {
				arrivals[k] = append(arrivals[k], effort)
			}
			first, last = min(first, effort), max(last, c.End)
		}
	}
	for k, s := range group {
		if slices.Sort(arrivals[k]); drawn[k] {
			p.stairs(d.key(s.Label), steps(arrivals[k], len(s.Done), first/2, last), nil, nil)
		}
	}
	if len(p.series) == 0 {
		return nil, nil
	}
	logarithmic(&p.plot.X)
	shareAxis(&p.plot.Y)
	return []*Panel{p}, nil
}

// steps is the share of some total that has arrived by each x, from first to last. The arrivals are in rising order.
func steps(arrivals []float64, total int, first, last float64) plotter.XYs {
	points := plotter.XYs{{X: first}}
	for n, x := range arrivals {
		x = math.Max(x, first)
		if end := points[len(points)-1]; end.X < x {
			points = append(points, plotter.XY{X: x, Y: end.Y}, plotter.XY{X: x})
		}
		points[len(points)-1].Y = float64(n+1) / float64(total)
	}
	return append(points, plotter.XY{X: last, Y: points[len(points)-1].Y})
}
