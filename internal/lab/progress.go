package lab

import (
	"cmp"
	"fmt"

	"scplab/store"
)

// Progress is how far an experiment has come.
type Progress struct {
	ID    int64
	Title string
	// Done is the share of its budget that is used.
	Done                        float64
	Cost, BestKnown, LowerBound *float64
	// Caps holds if those are weights left uncovered.
	Caps bool
}

func (l *Lab) watch(e store.Experiment, cost *float64, seconds float64) {
	if l.Watch == nil {
		return
	}
	p := Progress{ID: e.ID, Title: e.Instance + " " + cmp.Or(e.Label, fmt.Sprint(e.Solver, " ", e.Mode)), Cost: cost, BestKnown: e.BestKnown, LowerBound: e.LowerBound, Caps: e.Asked.Caps()}
	if e.Generations > 0 {
		p.Done = float64(e.GenerationsDone) / float64(e.Generations)
	}
	if e.TimeLimit > 0 {
		p.Done = min(1, max(p.Done, seconds/e.TimeLimit))
	}
	if e.EvaluationLimit > 0 {
		p.Done = max(p.Done, float64(e.Evaluations)/float64(e.EvaluationLimit))
	}
	if e.Status == store.Done {
		p.Done = 1
	}
	l.Watch(p)
}
