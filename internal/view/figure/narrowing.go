package figure

import (
	"fmt"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"scplab/algo"
	"scplab/internal/results/races"
)

const (
	maxGenes    = 12
	maxLevels   = 12 // that an axis names
	longestName = 24
)

// narrowing has a panel for each of the first genes.
func narrowing(title string, traces []races.Trace, generations int) Figure {
	shown := traces[:min(len(traces), maxGenes)]
	f := Figure{Caption: fmt.Sprintf("The genes of %s. A dot is a training run in which the gene was active.", title)}
	for _, trace := range shown {
		f.Panels = append(f.Panels, genePanel(trace, generations))
	}
	if f.Caption += leftOut(len(shown), traces); len(traces) > 0 && traces[0].Share == nil {
		f.Caption += " The race has no winner yet."
	}
	return f
}

func genePanel(trace races.Trace, generations int) *Panel {
	title := shorten(trace.Name, longestName)
	if trace.Share != nil {
		title += fmt.Sprintf(" (%.0f%%)", 100**trace.Share)
	}
	p := generationPanel(title, "")
	p.leastWidth = smallPanel
	name, write := fitLabel(trace.Name), rough
	if trace.Kind == algo.Choice {
		write = func(level float64) string { return fitLabel(trace.Levels[int(level)]) }
	}
	var dots []spot
	for k, run := range trace.Runs {
		// Runs with one value are spread a little, or they would look like one.
		_, spread := math.Modf(float64(k) * math.Phi)
		at := plotter.XY{X: float64(run.Generation), Y: run.Value}
		if trace.Kind == algo.Choice {
			at.Y += 0.5 * (spread - 0.5)
		} else {
			at.X += 0.5 * (spread - 0.5)
		}
		dots = append(dots, dot(at, fmt.Sprint(run.Generation), write(run.Value)))
	}
	p.dots(runLabel, runGlyph, []string{"generation", name}, dots)
	x, y := &p.plot.X, &p.plot.Y
	x.Min, x.Max, y.Min, y.Max = 0.5, float64(generations)+0.5, trace.Low, trace.High
	if trace.Winner != nil {
		winner := key{"the winner's value", style{line: nthStyle(0).line}}
		p.rule(winner, plotter.XY{X: x.Min, Y: *trace.Winner}, plotter.XY{X: x.Max, Y: *trace.Winner}, name, write(*trace.Winner))
	}
	switch {
	case trace.Kind == algo.Choice:
		y.Min, y.Max, y.Tick.Marker = y.Min-0.5, y.Max+0.5, levelTicks(trace)
		p.leastArea = max(p.leastArea, vg.Length(lineHeight*min(len(trace.Levels), maxLevels)))
	case trace.Log && trace.Low > 0:
		room := math.Pow(y.Max/y.Min, 0.04)
		y.Min, y.Max, y.Scale, y.Tick.Marker = y.Min/room, y.Max*room, plot.LogScale{}, decadeTicks{}
		if trace.High < 10*trace.Low { // it may hold no power of ten
			y.Tick.Marker = roundTicks{whole: trace.Kind == algo.Integer}
		}
	default:
		y.Tick.Marker = roundTicks{whole: trace.Kind == algo.Integer}
		pad(y)
	}
	return p
}

// levelTicks names the levels of a choice. Of very many it names some, among which is the winner's.
func levelTicks(trace races.Trace) (ticks plot.ConstantTicks) {
	step, first := (len(trace.Levels)+maxLevels-1)/maxLevels, 0
	if trace.Winner != nil {
		first = int(*trace.Winner) % max(1, step)
	}
	for k := first; k < len(trace.Levels); k += step {
		ticks = append(ticks, plot.Tick{Value: float64(k), Label: shorten(trace.Levels[k], longestName)})
	}
	return ticks
}
