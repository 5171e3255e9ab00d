package analysis

import (
	"context"
	"errors"
	"fmt"
	"sort"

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
		improvements = db.TimedImprovements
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
