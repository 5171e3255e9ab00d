package figure

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/stats"
	"scplab/internal/results/tabular"
	"scplab/internal/results/traced"
)

// checkMeasures refuses those that no trace has, and says which there are.
func (d *drawer) checkMeasures(ctx context.Context, instances [][]analysis.Series) error {
	var ids []int64
	for _, s := range slices.Concat(instances...) {
		ids = append(ids, s.IDs()...)
	}
	known, err := traced.Measures(ctx, d.db, ids)
	switch {
	case err != nil:
		return err
	case len(known) == 0:
		return fault.Inputf("these experiments have no trace with a measure: aco and ss write one with --mode single, and a runner may write one to SCPLAB_TRACE_FILE")
	case len(d.Measures) == 0:
		return fault.Inputf("say what to plot with --measure. The traces have: %s", strings.Join(known, ", "))
	}
	for _, name := range d.Measures {
		if !slices.Contains(known, name) {
			return fault.Inputf("no trace has the measure %q. They have: %s", name, strings.Join(known, ", "))
		}
	}
	return nil
}

// oneMeasure has a line for each variant.
func (d *drawer) oneMeasure(ctx context.Context, group []analysis.Series) ([]*Panel, error) {
	p := d.measurePanel(group[0].Instance)
	for _, s := range group {
		if _, err := d.addMeasure(ctx, p, s, d.Measures[0], d.key(s.Label)); err != nil {
			return nil, err
		}
	}
	return d.finished(p), nil
}

// severalMeasures has a panel for each variant, with a line for each measure and their means above them.
func (d *drawer) severalMeasures(ctx context.Context, group []analysis.Series) (panels []*Panel, err error) {
	for _, s := range group {
		p := d.measurePanel(s.Instance + ": " + d.short[s.Label])
		var means []string
		for k, name := range d.Measures {
			mean, err := d.addMeasure(ctx, p, s, name, key{fitLabel(name), nthStyle(k)})
			switch {
			case err != nil:
				return nil, err
			case math.IsNaN(mean):
			case d.inPercent():
				means = append(means, fmt.Sprintf("%s %.1f%%", name, mean))
			default:
				means = append(means, fmt.Sprint(name, " ", tabular.Float(stats.Round(mean, 3, 0))))
			}
		}
		panels = append(panels, d.finished(p)...)
		y := &p.plot.Y
		y.Tick.Marker, y.Max = plot.ConstantTicks(y.Tick.Marker.Ticks(y.Min, y.Max)), y.Max+0.16*(y.Max-y.Min)
		p.plot.Add(painter(func(c draw.Canvas, _ *plot.Plot) {
			letters := textStyle(smallSize)
			letters.XAlign = draw.XCenter
			c.FillText(letters, vg.Point{X: c.Center().X, Y: c.Max.Y - lineHeight/2.0}, squeeze(fitLabel(strings.Join(means, ", ")), smallSize, c.Size().X))
		}))
		p.leastWidth = usualPanel + 20
	}
	d.note("The figures are means over all lines of a trace, and then over the runs.")
	return panels, nil
}

func (d *drawer) inPercent() bool {
	return !slices.ContainsFunc(d.Measures, func(name string) bool { return name != traced.Exploration && name != traced.Exploitation })
}

func (d *drawer) measurePanel(title string) *Panel {
	y := strings.Join(d.Measures, ", ")
	if d.inPercent() && len(d.Measures) > 1 {
		y = "%"
	} else if d.inPercent() {
		y += " (%)"
	}
	p := newPanel(title, string(d.By), y)
	p.plot.X.Tick.Marker, p.x, p.y = roundTicks{whole: d.By != analysis.Seconds}, effortIn(d.By), rough
	return p
}

// finished sets the axes of a panel, or drops one that has no line.
func (d *drawer) finished(p *Panel) []*Panel {
	if len(p.series) == 0 {
		return nil
	}
	if y := &p.plot.Y; d.inPercent() && y.Max > 1 { // a program's own may be shares of 1
		y.Min, y.Max = min(y.Min, 0), max(y.Max, 100)
	}
	pad(&p.plot.X)
	pad(&p.plot.Y)
	return []*Panel{p}
}

// addMeasure draws the mean of a series' runs, and returns the mean of their means. That is NaN if no run has the measure.
func (d *drawer) addMeasure(ctx context.Context, p *Panel, s analysis.Series, measure string, k key) (float64, error) {
	courses, err := traced.Courses(ctx, d.db, s, measure, d.By)
	if err != nil || courses == nil {
		d.leaveOut(s, fmt.Sprintf("a trace of %s by %s", measure, d.By))
		return math.NaN(), err
	}
	first, last, shortest := math.Inf(1), math.Inf(-1), math.Inf(1)
	var means []float64
	for _, c := range courses {
		end := c.Effort[len(c.Effort)-1]
		first, last, shortest, means = min(first, c.Effort[0]), max(last, end), min(shortest, end), append(means, c.Mean)
	}
	if last-shortest > (last-first)/curvePoints || len(courses) < len(s.Done) {
		d.note("A run counts only as far as its trace goes.")
	}
	places := slices.MaxFunc(courses, func(a, b traced.Course) int {
		return cmp.Compare(a.Effort[len(a.Effort)-1], b.Effort[len(b.Effort)-1])
	}).Effort
	var mean, low, high plotter.XYs
	for n, x := range places {
		if n%(1+len(places)/(4*curvePoints)) != 0 && n < len(places)-1 {
			continue
		}
		var values []float64
		for _, c := range courses {
			if x >= c.Effort[0] && x <= c.Effort[len(c.Effort)-1] {
				values = append(values, c.At(x))
			}
		}
		mean = append(mean, plotter.XY{X: x, Y: stats.Mean(values)})
		low, high = append(low, plotter.XY{X: x, Y: slices.Min(values)}), append(high, plotter.XY{X: x, Y: slices.Max(values)})
	}
	p.line(k, mean, low, high)
	return stats.Mean(means), nil
}
