package analysis

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"sort"

	"scplab/internal/results/scan"
	"scplab/store"
)

// Effort is a measure of how far an experiment has come.
type Effort string

// The efforts.
const (
	Evaluations Effort = "evaluations"
	Work        Effort = "work"
	Seconds     Effort = "seconds"
)

// Of returns whichever of the three measures e names.
func (e Effort) Of(evaluations int64, work, seconds float64) float64 {
	switch e {
	case Work:
		return work
	case Seconds:
		return seconds
	default:
		return float64(evaluations)
	}
}

// Curve is an experiment's best cost so far: Cost[k] from Effort[k] on, until End.
type Curve struct {
	Effort, Cost []float64
	End          float64
}

// At returns the best cost at an effort that is no less than the first.
func (c Curve) At(effort float64) float64 {
	return c.Cost[max(0, sort.Search(len(c.Effort), func(k int) bool { return c.Effort[k] > effort })-1)]
}

// errNoCurve is that of an imported run which has no trace with the effort.
var errNoCurve = errors.New("an imported run has no curve by this effort")

// Curves returns a curve for each seed.
func (s Series) Curves(ctx context.Context, db *store.Store, by Effort) ([]Curve, error) {
	curves, improvements := make([]Curve, len(s.Done)), db.Improvements
	if s.Imported() && by == Seconds {
		improvements = func(ctx context.Context, id int64) ([]store.Improvement, error) {
			return timedImprovements(ctx, db, id)
		}
	}
	for k, outcome := range s.Done {
		steps, err := improvements(ctx, outcome.Experiment)
		if err != nil {
			return nil, err
		} else if s.Imported() && (len(steps) == 0 || by == Work) {
			return nil, errNoCurve
		} else if len(steps) == 0 {
			return nil, fmt.Errorf("experiment %d has a cost but no improvements: run `scplab verify`", outcome.Experiment)
		}
		c := &curves[k]
		c.End = by.Of(outcome.Evaluations, outcome.Work, outcome.Seconds)
		for _, step := range steps {
			effort := by.Of(step.Evaluations, step.Work, step.Seconds)
			c.Effort, c.Cost, c.End = append(c.Effort, effort), append(c.Cost, step.Cost), max(c.End, effort)
		}
	}
	return curves, nil
}

// timedImprovements returns the new best costs in the trace of an imported run, with their seconds alone. It is empty if those are not known.
func timedImprovements(ctx context.Context, db *store.Store, id int64) ([]store.Improvement, error) {
	return scan.All(ctx, db, `
		SELECT cost, seconds FROM (
			SELECT line, cost, seconds, min(cost) OVER (ORDER BY line ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS before
			FROM traces WHERE experiment_id = :id)
		WHERE seconds IS NOT NULL AND cost < coalesce(before, 1e300) ORDER BY line`,
		func(step *store.Improvement) []any { return []any{&step.Cost, &step.Seconds} }, sql.Named("id", id))
}
