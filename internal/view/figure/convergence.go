package figure

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"

	"scplab/internal/results/analysis"
	"scplab/internal/results/stats"
	"scplab/internal/results/traced"
)

const curvePoints = 120

func (d *drawer) convergence(ctx context.Context, group []analysis.Series) ([]*Panel, error) {
	title, value, err := d.costAxis(group)
	if err != nil {
		return nil, err
	}
	p := newPanel(title, string(d.By), measure(group, "best cost so far"))
	if p.x = effortIn(d.By); d.Percent {
		p.plot.Y.Label.Text, p.y = percentLabel, rough
	}
	var ends []float64
	var lines traces
	for _, s := range group {
		curves, err := d.curves(ctx, s)
		if err != nil {
			return nil, err
		} else if curves == nil {
			continue
		}
		mean, low, high := summarize(curves, d.By, value)
		p.stairs(d.key(s.Label), mean, low, high)
		ends, lines = append(ends, mean[curvePoints].Y), append(lines, trace{middle: mean, low: low, high: high})
	}
	if ends == nil {
		return nil, nil
	}
	x, y := &p.plot.X, &p.plot.Y
	y.Max = ceiling(lines, y.Min, y.Max)
	x.Min = max(x.Min, entrance(lines, y.Max)/1.5)
	if isCount(d.By) {
		x.Max = max(x.Max, 10) // or the axis would reach below 1
	}
	logarithmic(x)
	if known := group[0].BestKnown; d.nearBest(p, known, value, y.Min, y.Max) {
		p.rule(bestKnownKey, plotter.XY{X: x.Min, Y: value(*known)}, plotter.XY{X: x.Max, Y: value(*known)}, "cost", exact(*known))
	}
	if d.Percent && y.Min >= 0 && farApart(ends) {
		y.Max *= 2
		logarithmicFromZero(y, ends)
		d.note("An axis of percents is logarithmic, except near 0, where the variants end far apart.")
	} else {
		pad(y)
	}
	return []*Panel{p}, nil
}

func isCount(by analysis.Effort) bool { return by == analysis.Evaluations || by == traced.Iterations }

// curves returns those of a series, or leaves it out if its costs are not known along the effort.
func (d *drawer) curves(ctx context.Context, s analysis.Series) (curves []analysis.Curve, err error) {
	switch {
	case d.By == analysis.Work && (s.Imported() || s.OwnBudget()):
	case d.By == traced.Iterations || s.Imported():
		curves, err = traced.Curves(ctx, d.db, s, d.By)
	default:
		return s.Curves(ctx, d.db, d.By)
	}
	if curves == nil {
		d.leaveOut(s, "costs by "+string(d.By))
	}
	return curves, err
}

// sharedEffort is evaluations, unless iterations show more of the series, as when imported traces know nothing else.
func (d *drawer) sharedEffort(ctx context.Context, all []analysis.Series) (analysis.Effort, error) {
	gain := 0
	if !slices.ContainsFunc(all, analysis.Series.Imported) {
		return analysis.Evaluations, nil
	}
	for _, s := range all {
		samples, err := traced.Samples(ctx, d.db, s.Done[0].Experiment, "", 1)
		switch {
		case err != nil:
			return "", err
		case len(samples) != 1 && !s.Imported():
			gain--
		case len(samples) == 1 && samples[0].Points[0].Evaluations == nil:
			gain++
		}
	}
	if gain > 0 {
		return traced.Iterations, nil
	}
	return analysis.Evaluations, nil
}

// summarize samples the seeds at even steps of a logarithmic axis, from where all of them have a cost.
func summarize(curves []analysis.Curve, by analysis.Effort, value func(float64) float64) (mean, low, high plotter.XYs) {
	first, last := leastEffort, leastEffort
	if isCount(by) {
		first = 1
	}
	for _, c := range curves {
		first = max(first, c.Effort[0])
		last = max(last, first, c.End)
	}
	costs := make([]float64, len(curves))
	for k := range curvePoints + 1 {
		x := first * math.Pow(last/first, float64(k)/curvePoints)
		for seed, c := range curves {
			costs[seed] = c.At(x * (1 + 1e-12)) // the last point must not fall short of the end
		}
		mean = append(mean, plotter.XY{X: x, Y: value(stats.Mean(costs))})
		low, high = append(low, plotter.XY{X: x, Y: value(slices.Min(costs))}), append(high, plotter.XY{X: x, Y: value(slices.Max(costs))})
	}
	return mean, low, high
}

// ceiling is where to cut off the first covers, which cost far more and would flatten the rest.
// It leaves in view how every seed ends, and the later half of most lines unless that would dwarf the ends.
func ceiling(all traces, lowest, highest float64) float64 {
	var worstEnd float64
	var halfway, starts []float64
	for _, t := range all {
		worstEnd = max(worstEnd, t.high[curvePoints].Y-lowest)
		halfway, starts = append(halfway, t.middle[curvePoints/2].Y-lowest), append(starts, t.middle[0].Y-lowest)
	}
	slices.Sort(halfway)
	slices.Sort(starts)
	room := halfway[(len(all)-1)/2]
	if worstEnd > 0 {
		room = min(max(room, worstEnd), 4*worstEnd)
	}
	room = cmp.Or(1.4*room, starts[len(all)/2], highest-lowest)
	return min(highest, lowest+room)
}

// entrance is the last effort before any seed comes down to the ceiling.
func entrance(all traces, ceiling float64) float64 {
	first := math.Inf(1)
	for _, t := range all {
		at := slices.IndexFunc(t.low, func(point plotter.XY) bool { return point.Y <= ceiling })
		first = min(first, t.low[max(0, at-1)].X)
	}
	return first
}

// farApart reports whether values above 0 differ so much that a linear axis would press the lesser together.
func farApart(values []float64) bool {
	above := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v <= 0 })
	return len(above) > 0 && slices.Max(above) > 10*slices.Min(above)
}
