package figure

import (
	"fmt"
	"image/color"
	"maps"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"scplab/internal/fault"
	"scplab/internal/results/races"
	"scplab/store"
)

// The kinds that show a race.
const (
	Race       Kind = "race"
	Narrowing  Kind = "narrowing"
	Importance Kind = "importance"
)

// OfRace reports whether the kind is one for DrawRace rather than for Draw.
func (k Kind) OfRace() bool { return k == Race || k == Narrowing || k == Importance }

const (
	maxBars  = 20
	runLabel = "training run"
)

var (
	runGlyph    = draw.GlyphStyle{Color: color.NRGBA{0x60, 0x60, 0x60, 0x60}, Radius: 1.2, Shape: draw.CircleGlyph{}}
	medianStyle = style{line: draw.LineStyle{Color: color.Black, Width: 0.8}}
)

// DrawRace makes a figure of one race.
func DrawRace(race *store.Race, kind Kind) (Figure, error) {
	steps, title := races.Course(race), fmt.Sprintf("race %d, %s", race.ID, race.Solver)
	switch {
	case !slices.ContainsFunc(steps, func(s races.Step) bool { return s.Percent != nil }):
		return Figure{}, fault.Inputf("no run of race %d has finished with a cost: see `scplab status`", race.ID)
	case kind == Narrowing:
		return narrowing(title, races.Traces(race), steps[len(steps)-1].Generation), nil
	case kind == Race:
		return course(title, steps, len(race.Finalists)), nil
	case len(race.Finalists) == 0 || len(race.Importance) != len(race.Genes):
		return Figure{}, fault.Inputf("race %d has no winner yet, so the importance of its genes is not known: see `scplab status`", race.ID)
	}
	return importance(title, races.Traces(race)), nil
}

func generationPanel(title, y string) *Panel {
	p := newPanel(title, "generation", y)
	p.plot.X.Tick.Marker = roundTicks{whole: true}
	return p
}

func finalist(place int) key {
	if place == 1 {
		return key{"winner", nthStyle(0)}
	}
	return key{fmt.Sprint("place ", place), nthStyle(place - 1)}
}

// beside is a generation, moved a little for each finalist so that they do not hide each other.
func beside(generation, place int) float64 { return float64(generation) + 0.08*float64(place) }

func course(title string, steps []races.Step, finalists int) Figure {
	p := generationPanel(title, percentLabel)
	p.y = rough
	byPlace, byGeneration := make([][]spot, finalists+1), map[int][]float64{}
	var percents []float64
	for _, step := range steps {
		if step.Percent != nil {
			at := plotter.XY{X: beside(step.Generation, step.Place), Y: *step.Percent}
			byPlace[step.Place] = append(byPlace[step.Place], dot(at, fmt.Sprint(step.Generation), p.y(at.Y)))
			byGeneration[step.Generation], percents = append(byGeneration[step.Generation], *step.Percent), append(percents, *step.Percent)
		}
	}
	var medians plotter.XYs
	for _, generation := range slices.Sorted(maps.Keys(byGeneration)) {
		sorted := slices.Sorted(slices.Values(byGeneration[generation]))
		medians = append(medians, plotter.XY{X: float64(generation), Y: quantile(sorted, 0.5)})
	}
	p.dots(runLabel, runGlyph, p.fields(false), byPlace[0])
	for place := finalists; place > 0; place-- { // the winner lies on top
		own := finalist(place)
		own.style.small = true
		p.dots(own.label, draw.GlyphStyle{Shape: own.style}, p.fields(false), byPlace[place])
	}
	p.line(key{"median", medianStyle}, medians, nil, nil)
	pad(&p.plot.X)
	logarithmicFromZero(&p.plot.Y, percents)
	f := Figure{Panels: []*Panel{p}, Caption: "A dot is the fitness of a training run, against the race's best on the same instance. That axis is logarithmic, except near 0."}
	if missing := len(steps) - len(percents); missing > 0 {
		f.Caption += fmt.Sprintf(" Runs that failed or have no cost are not shown: %d.", missing)
	}
	if finalists == 0 {
		f.Caption += " The race has no winner yet."
	} else {
		f.Panels = append(f.Panels, gathering(steps, finalists))
	}
	return f
}

// gathering shows how many runs each finalist has had.
func gathering(steps []races.Step, finalists int) *Panel {
	p := generationPanel("the finalists", "runs so far")
	first := steps[max(0, slices.IndexFunc(steps, func(s races.Step) bool { return s.Place > 0 }))].Generation
	last, runs := steps[len(steps)-1].Generation, map[[2]int]int{}
	for _, step := range steps {
		runs[[2]int{step.Generation, step.Place}]++
	}
	for place := 1; place <= finalists; place++ {
		spots, total := []spot{dot(plotter.XY{X: float64(first) - 0.5}, fmt.Sprint("before ", first), "0")}, 0
		for generation := first; generation <= last; generation++ {
			total += runs[[2]int{generation, place}]
			at := plotter.XY{X: beside(generation, place), Y: float64(total)}
			spots[len(spots)-1].to.X = at.X
			spots = append(spots, dot(at, fmt.Sprint(generation), fmt.Sprint(total)))
		}
		spots[len(spots)-1].to.X = max(float64(last)+0.5, beside(last, finalists))
		p.join(finalist(place), p.fields(false), spots)
	}
	p.plot.Y.Tick.Marker = roundTicks{whole: true}
	pad(&p.plot.X)
	pad(&p.plot.Y)
	return p
}

func importance(title string, traces []races.Trace) Figure {
	p, shown := newPanel(title, "importance, in %", ""), traces[:min(len(traces), maxBars)]
	for _, trace := range shown {
		row, length := p.nextRow(), 100**trace.Share
		corners := plotter.XYs{{Y: row - 0.35}, {X: length, Y: row - 0.35}, {X: length, Y: row + 0.35}, {Y: row + 0.35}}
		bar := &plotter.Polygon{XYs: []plotter.XYs{corners}, Color: palette[0], LineStyle: draw.LineStyle{Color: color.Transparent}}
		p.row(fitLabel(trace.Name), length, bar, []string{p.plot.X.Label.Text}, []string{percent(length)})
	}
	p.plot.X.Min, p.plot.X.Max = 0, max(1, 1.04*p.plot.X.Max)
	return Figure{Panels: []*Panel{p}, Caption: "Each gene's share of how much the modelled fitness varies around the winner." + leftOut(len(shown), traces)}
}

// leftOut is a sentence for a caption, or empty if all genes are shown.
func leftOut(shown int, traces []races.Trace) string {
	switch {
	case shown == len(traces):
		return ""
	case traces[0].Share == nil:
		return fmt.Sprintf(" These are the first %d of %d genes.", shown, len(traces))
	}
	return fmt.Sprintf(" These are the %d most important of %d genes.", shown, len(traces))
}
