package records

import (
	"scplab/internal/results/tabular"
	"scplab/store"
)

// Imports counts, for each source and method, the instances and how many of them have each figure.
// If added is not nil, it says which results an import has just brought, and they are counted too.
func Imports(results []store.Published, added []bool) tabular.Table {
	columns := []string{"source", "method", "instances", "with_best", "with_mean", "with_seconds", "with_seeds"}
	if added != nil {
		columns = append(columns, "new")
	}
	var order [][2]string
	counts := map[[2]string][]int{}
	for k, r := range results {
		key := [2]string{r.Source, r.Method}
		if counts[key] == nil {
			order, counts[key] = append(order, key), make([]int, len(columns)-len(key))
		}
		for column, has := range []bool{true, r.Best != nil, r.Mean != nil, r.Seconds != nil, r.Seeds != nil, added != nil && added[k]} {
			if has {
				counts[key][column]++
			}
		}
	}
	rows := make([][]tabular.Cell, len(order))
	for k, key := range order {
		rows[k] = []tabular.Cell{tabular.Text(key[0]), tabular.Text(key[1])}
		for _, count := range counts[key] {
			rows[k] = append(rows[k], tabular.Int(count))
		}
	}
	return tabular.New(columns, rows...)
}

// ImportedRuns has a row for each method of a table of runs, with what the table gave and what was new.
func ImportedRuns(runs []store.ImportedRun, added, changed []bool) tabular.Table {
	columns := []string{"method", "instances", "runs", "with_cover", "with_trace", "added", "completed", "unchanged"}
	var methods []string
	counts, seen := map[string][]int{}, map[[2]string]bool{}
	for k, r := range runs {
		if counts[r.Method] == nil {
			methods, counts[r.Method] = append(methods, r.Method), make([]int, len(columns)-1)
		}
		pair := [2]string{r.Method, r.Problem.Instance.Hash()}
		for column, has := range []bool{!seen[pair], true, r.Cover != nil, r.Trace.Lines != nil, added[k], changed[k] && !added[k], !changed[k]} {
			if has {
				counts[r.Method][column]++
			}
		}
		seen[pair] = true
	}
	rows := make([][]tabular.Cell, len(methods))
	for k, method := range methods {
		rows[k] = []tabular.Cell{tabular.Text(method)}
		for _, count := range counts[method] {
			rows[k] = append(rows[k], tabular.Int(count))
		}
	}
	return tabular.New(columns, rows...)
}
