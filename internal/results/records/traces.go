package records

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"scplab/internal/results/tabular"
	"scplab/store"
)

// Traces has a row for each line of the experiments' traces, with a column for each measure. One that shares its name with
// another column gets the prefix measure_.
//
// A diversity also gives exploration, its percentage of the run's greatest, and exploitation, the rest (Hussain, Salleh, Cheng and Shi,
// "On the exploration and exploitation in popular swarm-based metaheuristic algorithms", 2019). A trace's own measures of those names stand.
func Traces(ctx context.Context, db *store.Store, ids []int64) (tabular.Table, error) {
	measures, err := db.TraceMeasures(ctx, ids)
	if err != nil {
		return tabular.Table{}, err
	}
	for _, derived := range []string{"exploration", "exploitation"} {
		if slices.Contains(measures, "diversity") && !slices.Contains(measures, derived) {
			measures = append(measures, derived)
		}
	}
	stored, err := tabular.FromSQL(db.ExportTraces(ctx, ids))
	if err != nil {
		return tabular.Table{}, err
	}
	fixed, lineAt := len(stored.Columns)-2, slices.Index(stored.Columns, "line")
	columns := slices.Clone(stored.Columns[:fixed])
	for _, name := range measures {
		for slices.Contains(columns, name) {
			name = "measure_" + name
		}
		columns = append(columns, name)
	}
	return tabular.Table{Columns: columns, Rows: func(yield func([]tabular.Cell, error) bool) {
		values, widest := map[string]*float64{}, 0.0
		for row, err := range stored.Rows {
			if clear(values); err == nil {
				if err = json.Unmarshal([]byte(row[fixed].String()), &values); err != nil {
					err = fmt.Errorf("the measures of a trace of experiment %s are damaged: %w", row[0], err)
				}
			}
			if err != nil {
				yield(nil, err)
				return
			}
			if row[lineAt].String() == "1" {
				widest, _ = row[fixed+1].Number()
			}
			derive(values, widest)
			row = slices.Clone(row[:fixed])
			for _, name := range measures {
				row = append(row, tabular.Optional(values[name]))
			}
			if !yield(row, nil) {
				return
			}
		}
	}}, nil
}

func derive(values map[string]*float64, widest float64) {
	if values["diversity"] == nil || widest <= 0 {
		return
	}
	share := min(*values["diversity"]/widest, 1) // SQLite may read the last digit of the greatest differently
	if _, own := values["exploration"]; !own {
		values["exploration"] = new(100 * share)
	}
	if _, own := values["exploitation"]; !own {
		values["exploitation"] = new(100 - 100*share)
	}
}
