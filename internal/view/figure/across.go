package figure

import (
	"context"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"scplab/internal/fault"
	"scplab/internal/results/across"
	"scplab/internal/results/analysis"
)

// across makes the one panel of a kind that spans the instances.
func (d *drawer) across(ctx context.Context, instances [][]analysis.Series) ([]*Panel, error) {
	complete, err := across.Complete(d.labels, instances)
	if err != nil {
		return nil, err
	}
	var p *Panel
	switch {
	case d.Kind == CriticalDifference:
		p = d.criticalDifference(across.Rank(across.MeanCosts(complete)), len(complete))
	case d.By == "":
		p, err = d.costProfile(complete)
	default:
		p, err = d.effortProfile(ctx, complete)
	}
	if missing := len(instances) - len(complete); missing > 0 {
		d.note(fmt.Sprintf("Instances that not every variant has finished are left out: %d.", missing))
	}
	return []*Panel{p}, err
}

// costProfile shows a ratio r as the percent 100(r-1), because ratios of costs crowd just above 1.
func (d *drawer) costProfile(instances [][]analysis.Series) (*Panel, error) {
	means := across.MeanCosts(instances)
	for k, row := range means {
		if slices.Min(row) <= 0 {
			return nil, fault.Inputf("a profile divides by costs, and %s has a mean cost of %v: pick others with --instance, or plot critical-difference",
				instances[k][0].Instance, slices.Min(row))
		}
	}
	percents := across.Ratios(means)
	for _, column := range percents {
		for k, ratio := range column {
			column[k] = 100 * (ratio - 1)
		}
	}
	all := slices.Concat(percents...)
	last := 1.1 * slices.Max(all)
	if last == 0 {
		last = 1
	}
	p := profilePanel(len(instances), "% above the best mean cost")
	d.note("The share of instances on which a variant's mean cost is within so many percent of the best variant's.")
	if p.plot.X.Max = last; farApart(all) {
		logarithmicFromZero(&p.plot.X, all)
		d.note("That axis is logarithmic, except near 0.")
	}
	for k, label := range d.labels {
		p.stairs(d.key(label), steps(percents[k], len(instances), 0, p.plot.X.Max), nil, nil)
	}
	p.plot.X.Min = 0
	return p, nil
}

func (d *drawer) effortProfile(ctx context.Context, instances [][]analysis.Series) (*Panel, error) {
	efforts := make([][]float64, len(instances))
	for k, group := range instances {
		for _, s := range group {
			curves, err := d.curves(ctx, s)
			if err != nil {
				return nil, err
			} else if curves == nil {
				return nil, fault.Inputf("the costs of %s on %s are not known by %s: leave out --by, or pick other variants with --label", s.Label, s.Instance, d.By)
			}
			efforts[k] = append(efforts[k], max(across.ExpectedEffort(curves, bestCost(group)), leastEffort))
		}
	}
	ratios := across.Ratios(efforts)
	last := max(10, 1.5*slices.Max(append(slices.Concat(ratios...), 1)))
	p := profilePanel(len(instances), "times the least "+string(d.By))
	for k, label := range d.labels {
		p.stairs(d.key(label), steps(ratios[k], len(instances), 1, last), nil, nil)
	}
	logarithmic(&p.plot.X)
	d.note(fmt.Sprintf("The share of instances on which a variant reaches the best known cost (or else the best found) "+
		"within so many times the expected %s of the quickest.", d.By))
	return p, nil
}

func profilePanel(instances int, x string) *Panel {
	p := newPanel(fmt.Sprint(instances, " instances"), x, "share of instances")
	p.x, p.y = rough, rough
	shareAxis(&p.plot.Y)
	return p
}

// criticalDifference is Demšar's diagram with all names on one side, which leaves them room in a narrow column.
// From the top down it has the critical difference, the axis of ranks, a bar for each group, and the variants.
func (d *drawer) criticalDifference(r across.Ranking, instances int) *Panel {
	const barStep, aboveAxis = 4.5, 26
	p, variants := newPanel(fmt.Sprintf("mean rank over %d instances", instances), "", ""), float64(len(r.Order))
	p.plot.Add(painter(func(c draw.Canvas, axes *plot.Plot) {
		toX, toY := axes.Transforms(&c)
		axis := c.Max.Y - aboveAxis
		for place, k := range r.Order {
			corner := vg.Point{X: toX(r.Ranks[place]), Y: toY(float64(-place))}
			c.StrokeLines(d.styles[d.labels[k]].line, []vg.Point{{X: c.Min.X + 1, Y: corner.Y}, corner, {X: corner.X, Y: axis}})
		}
		for n, group := range r.Groups {
			y := axis - barStep*vg.Length(n+1)
			c.StrokeLine2(draw.LineStyle{Color: color.Black, Width: 2}, toX(r.Ranks[group[0]])-2, y, toX(r.Ranks[group[1]])+2, y)
		}
		rankAxis(c, toX, axis, variants, r.Critical)
	}))
	var names []string
	for place, k := range r.Order {
		own := d.key(d.labels[k])
		names = append(names, fmt.Sprintf("%s (%.2f)", own.label, r.Ranks[place]))
		p.dots(own.label, draw.GlyphStyle{Shape: own.style}, []string{"mean rank"}, []spot{dot(plotter.XY{X: r.Ranks[place], Y: float64(-place)}, rough(r.Ranks[place]))})
	}
	p.nameRows(names)
	p.plot.HideX()
	p.plot.Y.Width, p.header = 0, aboveAxis+barStep*vg.Length(len(r.Groups)+1)
	p.plot.X.Min, p.plot.X.Max = 1-0.07*(variants-1), max(variants, 1+r.Critical)+0.04*(variants-1)

	switch value := fmt.Sprintf("p = %.2g", r.Friedman.P); {
	case r.Friedman.Informative == 0:
		d.note("All variants have the same mean cost on each instance.")
	case r.TooFew:
		d.note("Too few instances differ to tell any variants apart, so one bar joins all.")
	case !r.Differ:
		d.note("Friedman's test finds no difference (" + value + "), so one bar joins all.")
	default:
		d.note("A bar joins variants that Nemenyi's test cannot tell apart at the 5% level (Friedman: " + value + ").")
	}
	d.note("Rank 1 is the lowest mean cost; CD is the critical difference.")
	return p
}

// rankAxis draws the ranks from 1 to last at a height, and above them a ruler as long as the critical difference.
func rankAxis(c draw.Canvas, toX func(float64) vg.Length, y vg.Length, last, critical float64) {
	thin, letters := draw.LineStyle{Color: color.Black, Width: 0.5}, textStyle(smallSize)
	letters.XAlign = text.XCenter
	c.StrokeLine2(thin, toX(1), y, toX(last), y)
	every := 1 + int(10/(toX(2)-toX(1)))
	for rank := 1; rank <= int(last); rank++ {
		x := toX(float64(rank))
		if c.StrokeLine2(thin, x, y, x, y+2.5); (rank-1)%every == 0 {
			c.FillText(letters, vg.Point{X: x, Y: y + 7.5}, fmt.Sprint(rank))
		}
	}
	from, to, y := toX(1), toX(1+critical), y+14
	c.StrokeLines(thin, []vg.Point{{X: from, Y: y}, {X: to, Y: y}}, []vg.Point{{X: from, Y: y - 2}, {X: from, Y: y + 2}}, []vg.Point{{X: to, Y: y - 2}, {X: to, Y: y + 2}})
	c.FillText(letters, vg.Point{X: (from + to) / 2, Y: y + 7}, fmt.Sprintf("CD = %.2f", critical))
}
