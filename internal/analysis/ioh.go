package analysis

import (
	"context"
	"math"
	"slices"

	"scplab/internal/table"
	"scplab/store"
)

const stepsPerDecade = 20

// IOH has IOHanalyzer's columns: the best cost so far of every experiment, on one grid of
// evaluations. The grid starts where all have a cost, and one that has ended keeps its last.
func (s Selection) IOH(ctx context.Context, db *store.Store) (table.Table, error) {
	curves, first, last := make([][]Curve, len(s.Series)), 1.0, 1.0
	for k, series := range s.Series {
		var err error
		if curves[k], err = series.Curves(ctx, db, Evaluations); err != nil {
			return table.Table{}, err
		}
		for _, c := range curves[k] {
			first, last = max(first, c.Effort[0]), max(last, c.End)
		}
	}
	var grid []float64
	for step := 0.0; len(grid) == 0 || grid[len(grid)-1] < last; step++ {
		grid = append(grid, min(max(math.Round(math.Pow(10, step/stepsPerDecade)), first), last))
	}
	grid = slices.Compact(grid)
	rows := func(yield func([]table.Cell, error) bool) {
		for k, series := range s.Series {
			for run, c := range curves[k] {
				for _, at := range grid {
					if !yield([]table.Cell{
						table.Float(at), table.Float(c.At(at)), table.Text(series.Instance), table.Text(series.Label),
						table.Int(series.Columns), table.Int(series.Done[run].Seed),
					}, nil) {
						return
					}
				}
			}
		}
	}
	return table.Table{Columns: []string{"neval", "fval", "fname", "algname", "dim", "run"}, Rows: rows}, nil
}
