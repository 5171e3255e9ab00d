package answer

import (
	"context"
	"slices"

	"scplab/algo/scp"
	"scplab/internal/results/analysis"
	"scplab/internal/results/tabular"
	"scplab/store"
)

// CostUnderLimit keeps a person from taking the weight left uncovered for money.
const CostUnderLimit = "Under --max-sets or --budget, a cost or a bound is the weight left uncovered, so lower is still better."

// costColumns are those by which a table of results is known to show costs.
var costColumns = append([]string{"cost", "best", "best_cost", "best_found", "best_known", "target", "difference", "labels"}, analysis.WideKinds...)

// ShowsUncovered reports whether a table needs CostUnderLimit: some row has a cost, and is about an instance with such a limit.
func ShowsUncovered(ctx context.Context, db *store.Store, sheet tabular.Sheet) (bool, error) {
	if !sheet.Has("instance") {
		return false, nil
	}
	limits, err := tabular.FromSQL(db.Query(ctx, `SELECT name, asked ->> 'limit' FROM questions JOIN instances ON id = instance_id`))
	if err != nil {
		return false, err
	}
	rows, err := limits.Collect()
	capped := map[string]bool{}
	for _, row := range rows {
		capped[row[0].String()] = scp.Limit{Kind: scp.LimitKind(row[1].String())}.Caps()
	}
	return slices.ContainsFunc(sheet.Rows, func(row []tabular.Cell) bool {
		return capped[sheet.Cell(row, "instance").String()] && slices.ContainsFunc(costColumns, func(column string) bool {
			return sheet.Has(column) && sheet.Cell(row, column).String() != ""
		})
	}), err
}
