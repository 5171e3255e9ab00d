package answer

import (
	"context"
	"database/sql"
	"slices"

	"scplab/algo/scp"
	"scplab/internal/results/scan"
	"scplab/store"
)

// Asking says what kinds of instances some experiments have.
type Asking struct {
	// Any holds if one is not plain, and Caps if the cost of one is the weight left uncovered.
	Any, Caps bool
}

// AskingOf looks over some experiments, or over all for nil.
func AskingOf(ctx context.Context, db *store.Store, ids []int64) (Asking, error) {
	limits, err := scan.Column[scp.LimitKind](ctx, db, `
		SELECT DISTINCT coalesce(asked ->> 'limit', '') FROM questions CROSS JOIN experiments e USING (instance_id)
		WHERE :all OR e.id IN (SELECT value FROM json_each(:experiments))`, sql.Named("all", ids == nil), store.ExperimentsParameter(ids))
	return Asking{len(limits) > 0, slices.ContainsFunc(limits, func(kind scp.LimitKind) bool { return scp.Limit{Kind: kind}.Caps() })}, err
}
