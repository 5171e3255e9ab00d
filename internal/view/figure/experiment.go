package figure

import (
	"context"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/tabular"
	"scplab/internal/results/watch"
	"scplab/store"
)

// DrawCourse shows one experiment, finished or not: its cost and bound over time, and its fitness by generation.
func DrawCourse(ctx context.Context, db *store.Store, e store.Experiment) (f Figure, err error) {
	improvements, err := db.Improvements(ctx, e.ID)
	if err != nil {
		return f, err
	} else if len(improvements) == 0 {
		return f, fault.Inputf("no generation has ended with a cost yet")
	}
	// A bound is stored with its run's work, and not with a time.
	by, label := analysis.Seconds, "seconds"
	var bounds plotter.XYs
	if e.LowerBound != nil {
		by, label = analysis.Work, "work (about seconds of one core)"
		if bounds, err = boundsOf(ctx, db, e.ID); err != nil {
			return f, err
		}
	}
	var costs plotter.XYs
	for _, step := range improvements {
		costs = append(costs, plotter.XY{X: max(leastEffort, by.Of(0, step.Work, step.Seconds)), Y: step.Cost})
	}
	end := max(by.Of(0, e.Work, e.Seconds), costs[len(costs)-1].X)
	measure, best := "cost", "best cost"
	if e.Asked.Caps() {
		measure, best = "weight left uncovered", "best choice"
	}
	p := newPanel(e.Instance+": "+measure, label, measure)
	p.x = effortIn(by)
	p.stairs(key{best, nthStyle(0)}, held(costs, end), nil, nil)
	if len(bounds) > 0 {
		p.stairs(key{"lower bound", nthStyle(1)}, held(bounds, end), nil, nil)
	}
	logarithmic(&p.plot.X)
	pad(&p.plot.Y)
	f.Panels = []*Panel{p}

	generations, err := analysis.Sheet(ctx, db, []int64{e.ID}, "generations", nil)
	if err != nil {
		return f, err
	}
	p = generationPanel(e.Instance+": fitness", "fitness")
	decimals := 0
	for _, step := range improvements {
		decimals = max(decimals, decimalsOf(step.Cost))
	}
	p.y = rounded(decimals + 4) // a fitness may be a bare cost
	for k, line := range [][2]string{{"best_fitness", "best fitness"}, {"mean_fitness", "mean fitness"}} {
		scored := generations
		scored.Rows = slices.DeleteFunc(slices.Clone(scored.Rows), func(row []tabular.Cell) bool { return scored.Cell(row, line[0]).String() == "" })
		if len(scored.Rows) == 0 {
			return f, nil
		}
		p.line(key{line[1], nthStyle(2 + k)}, byGeneration(scored, line[0]), nil, nil)
	}
	pad(&p.plot.X)
	pad(&p.plot.Y)
	f.Panels = append(f.Panels, p)
	return f, nil
}

// boundsOf returns each rise of an experiment's lower bound, by work.
func boundsOf(ctx context.Context, db *store.Store, id int64) (rises plotter.XYs, err error) {
	query, err := watch.Named("bounds")
	if err != nil {
		return nil, err
	}
	result, err := query.Run(ctx, db, []int64{id}, nil)
	if err != nil {
		return nil, err
	}
	rows, err := result.Collect()
	for _, row := range rows {
		work, _ := row[0].Number()
		if bound, ok := row[1].Number(); ok && (len(rises) == 0 || bound > rises[len(rises)-1].Y) {
			rises = append(rises, plotter.XY{X: max(leastEffort, work), Y: bound})
		}
	}
	return rises, err
}

// held keeps each value until the next, and the last until the end.
func held(changes plotter.XYs, end float64) (points plotter.XYs) {
	for k, change := range changes {
		until := end
		if k+1 < len(changes) {
			until = changes[k+1].X
		}
		points = append(points, change, plotter.XY{X: max(change.X, until), Y: change.Y})
	}
	return points
}

// DrawGenes shows each gene of one experiment by generation, finished or not. Runs is as in a Request.
func DrawGenes(ctx context.Context, db *store.Store, e store.Experiment, runs int) (f Figure, err error) {
	const label = "all slots"
	d := drawer{Request: Request{Kind: Genes, Runs: runs}, db: db, short: map[string]string{label: label}, styles: map[string]style{label: nthStyle(0)}}
	alone := analysis.Series{Pool: store.Pool{Instance: e.Instance, Done: []store.Outcome{{Experiment: e.ID}}}, Label: label}
	f.Panels, err = d.panels(ctx, [][]analysis.Series{{alone}})
	for _, p := range f.Panels {
		p.keys = nil // one line needs no legend
	}
	f.Caption = strings.Join(d.notes, " ")
	return f, err
}
