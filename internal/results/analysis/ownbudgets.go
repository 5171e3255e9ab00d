package analysis

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"scplab/internal/wording"
	"scplab/store"
)

// notKnown is the kind of an imbalance that scplab cannot measure. It gets the size 1, so that any measured one outranks it.
const notKnown = "not known to be equal"

// Imported reports whether its runs were made elsewhere.
func (s Series) Imported() bool { return s.Solver == store.Imported }

// OwnBudget reports whether it is a runner that was handed its whole budget. It does no work that scplab could count.
func (s Series) OwnBudget() bool { return s.Program != "" && s.Mode == store.Single }

// reportsEvaluations reports whether it is a runner that wrote a trace. Without one, each whole run counts as one evaluation.
func (s Series) reportsEvaluations() bool {
	return s.traced || s.OwnBudget() && slices.ContainsFunc(s.Done, func(o store.Outcome) bool { return o.Evaluations > 1 })
}

// findTraced looks for the traces of runners that were called many times, where the sum of evaluations cannot tell.
func (s Selection) findTraced(ctx context.Context, db *store.Store) error {
	for k, series := range s.Series {
		if series.Program == "" || series.OwnBudget() {
			continue
		}
		rows, err := db.Query(ctx,
			`SELECT 1 FROM traces WHERE experiment_id IN (SELECT value FROM json_each(:experiments)) LIMIT 1`, store.ExperimentsParameter(series.IDs()))
		if err != nil {
			return err
		}
		s.Series[k].traced = rows.Next()
		if err := errors.Join(rows.Err(), rows.Close()); err != nil {
			return err
		}
	}
	return nil
}

// elsewhere is the imbalance of a pair of which one or both are imported.
func elsewhere(a, b Series) imbalance {
	if !a.Imported() {
		a = b
	}
	return imbalance{1, notKnown, a.Label + " was run elsewhere"}
}

// unequalEvaluations judges a pair of which one has its own budget or a trace: by the limits, and then by what the two used.
func unequalEvaluations(a, b Series) imbalance {
	if a.EvaluationLimit > 0 && b.EvaluationLimit > 0 && a.EvaluationLimit != b.EvaluationLimit {
		return unequalLimits(a, b)
	}
	if b.OwnBudget() && !b.reportsEvaluations() {
		a, b = b, a
	}
	if a.OwnBudget() && !a.reportsEvaluations() {
		if a.Program == b.Program && a.Mode == b.Mode && a.EvaluationLimit == b.EvaluationLimit && a.TimeLimit == b.TimeLimit {
			return imbalance{}
		}
		return imbalance{1, notKnown, a.Label + " wrote no trace of its evaluations"}
	}
	if unlike := unlikeEvaluations(a, b); unlike.size > 0 {
		return unlike
	}
	evaluations := func(o store.Outcome) float64 { return float64(o.Evaluations) }
	less, satisfied := a.meanSpent(evaluations)
	more, otherSatisfied := b.meanSpent(evaluations)
	if more < less {
		a, b, less, more, satisfied = b, a, more, less, otherSatisfied
	}
	if satisfied || more <= tolerance*less {
		return imbalance{}
	}
	return imbalance{more / less, "unequal", fmt.Sprintf("%s made %s evaluations, and %s made %s", b.Label, about(math.Round(more)), a.Label, about(math.Round(less)))}
}

func unequalLimits(a, b Series) imbalance {
	x, y := float64(a.EvaluationLimit), float64(b.EvaluationLimit)
	if x == y {
		return imbalance{}
	}
	return imbalance{max(x/y, y/x), "unequal", fmt.Sprintf("%s had %s, and %s had %d",
		a.Label, wording.Count(int(a.EvaluationLimit), "evaluation"), b.Label, b.EvaluationLimit)}
}
