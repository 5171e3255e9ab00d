package records

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"scplab/internal/results/tabular"
	"scplab/internal/results/traced"
	"scplab/store"
)

// Traces has a row for each line of the experiments' traces, with a column for each measure. One that shares its name with
// another column gets the prefix measure_.
func Traces(ctx context.Context, db *store.Store, ids []int64) (tabular.Table, error) {
	measures, err := traced.Measures(ctx, db, ids)
	if err != nil {
		return tabular.Table{}, err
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
	explored := traced.Explored(*values["diversity"], widest)
	if _, own := values["exploration"]; !own {
		values["exploration"] = new(explored)
	}
	if _, own := values["exploitation"]; !own {
		values["exploitation"] = new(100 - explored)
	}
}
