package analysis

import (
	"context"
	"errors"
	"math"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/results/tabular"
	"scplab/store"
)

const stepsPerDecade = 20

// IOH has IOHanalyzer's columns: the best cost so far of every experiment, on one grid of evaluations.
// A series joins the grid once all of its seeds have a cost, and a seed that has ended keeps its last.
// It leaves out, and says so, imported series whose traces do not count evaluations.
func (s Selection) IOH(ctx context.Context, db *store.Store, say func(string)) (tabular.Table, error) {
	var kept []Series
	var curves [][]Curve
	var starts []float64
	var lacking []string
	last := 1.0
	for _, series := range s.Series {
		own, err := series.Curves(ctx, db, Evaluations)
		if errors.Is(err, errNoCurve) {
			lacking = append(lacking, series.Label+" on "+series.Instance)
			continue
		} else if err != nil {
			return tabular.Table{}, err
		}
		start := 1.0
		for _, c := range own {
			start, last = max(start, c.Effort[0]), max(last, c.End)
		}
		kept, curves, starts = append(kept, series), append(curves, own), append(starts, start)
	}
	if kept == nil {
		return tabular.Table{}, fault.Inputf("these imported runs have no curve by evaluations: each needs a trace with a column of them")
	} else if lacking != nil {
		say("Left out for want of a trace with evaluations: " + fault.List(lacking) + ".")
	}
	points := grid(slices.Min(starts), slices.Max(starts), last)
	rows := func(yield func([]tabular.Cell, error) bool) {
		for k, series := range kept {
			from, _ := slices.BinarySearch(points, starts[k])
			for run, c := range curves[k] {
				number := series.Done[run].Seed
				if number < 0 { // the column numbers the runs, and need not be a seed
					number = int64(run + 1)
				}
				for _, at := range points[from:] {
					if !yield([]tabular.Cell{
						tabular.Float(at), tabular.Float(c.At(at)), tabular.Text(series.Instance), tabular.Text(series.Label),
						tabular.Int(series.Columns), tabular.Int(number),
					}, nil) {
						return
					}
				}
			}
		}
	}
	return tabular.Table{Columns: []string{"neval", "fval", "fname", "algname", "dim", "run"}, Rows: rows}, nil
}

// grid is logarithmic from the first start to the last end. If a series only starts at that end, the grid
// gets one more point, because a curve needs two.
func grid(firstStart, latestStart, last float64) []float64 {
	points := []float64{firstStart, latestStart, last}
	for step := 0.0; ; step++ {
		at := math.Round(math.Pow(10, step/stepsPerDecade))
		if at > firstStart && (at <= last || latestStart == last) {
			points = append(points, at)
		}
		if at > last {
			slices.Sort(points)
			return slices.Compact(points)
		}
	}
}
