// Package tally keeps the books of a run, alike for every solver: evaluations,
// work, the best cover, and the reasons to stop.
package tally

import (
	"context"
	"math"
	"slices"
	"time"

	"scplab/algo"
	"scplab/algo/internal/bitset"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// Tally is the account of one run.
type Tally struct {
	work.Meter
	// Evaluations counts the covers costed. Only Offer and Count raise it.
	Evaluations int64
	// Best is the cost in units of the best cover, or math.MaxInt64 before the first.
	Best int64

	task   algo.Task
	costs  scp.Costs
	plain  bool
	done   <-chan struct{}
	began  time.Time
	result algo.Result
	// missed is true if a better cover came after the last evaluation that the task allows.
	missed bool
	// Endless says that only the budget ends the run, and not its genes.
	Endless bool
	tracer
}

// New opens the account of a run.
func New(ctx context.Context, in *scp.Instance, task algo.Task) *Tally {
	t := &Tally{Best: math.MaxInt64, task: task, costs: in.Objective(), plain: in.Plain(), done: ctx.Done(), began: time.Now()}
	_, timed := ctx.Deadline()
	t.Halt, t.Endless, t.columns = t.Stopped, task.Single && (timed || task.Evaluations > 0), in.Columns()
	return t
}

// Allows reports whether the task leaves so many more evaluations.
func (t *Tally) Allows(more int64) bool {
	return t.task.Evaluations == 0 || t.Evaluations+more <= t.task.Evaluations
}

// Count counts an evaluation whose cover is not the run's own to offer.
func (t *Tally) Count() {
	if t.Allows(1) {
		t.Evaluations++
	}
	if !t.Allows(1) {
		t.Stop(algo.StopEvaluations)
	}
}

// Offer counts an evaluation, and copies the columns if they are the best cover so far.
func (t *Tally) Offer(columns []int32, units int64) {
	if !t.Allows(1) {
		t.missed = t.missed || units < t.Best
		return
	}
	defer t.Count() // last, so that a target which the last evaluation reaches is the reason to stop
	if units >= t.Best {
		return
	}
	cover := append(scp.Cover{}, columns...) // under a limit it may be empty, but is never nil
	if t.plain {
		bitset.Sort(cover)
	} else {
		slices.Sort(cover)
	}
	cost := t.costs.Value(units)
	t.Best, t.result.Cover, t.result.Cost = units, cover, cost
	t.result.Improvements = append(t.result.Improvements, algo.Improvement{
		Cost: cost, Evaluations: t.Evaluations + 1, Work: t.work(), Seconds: time.Since(t.began).Seconds(),
	})
	if t.task.Found != nil {
		t.task.Found(cover)
	}
	if t.task.Target != nil && cost <= *t.task.Target {
		t.Stop(algo.StopTarget)
	}
}

// Cover is the best cover so far.
func (t *Tally) Cover() scp.Cover { return t.result.Cover }

// Stop ends the run. The first reason stands, but a proof outranks any other.
func (t *Tally) Stop(reason algo.Stop) {
	if t.result.Stop == "" || reason == algo.StopProof || reason == algo.StopInfeasible {
		t.result.Stop = reason
	}
}

// Stopped reports whether the run must end now.
func (t *Tally) Stopped() bool {
	select {
	case <-t.done:
		t.Stop(algo.StopTime)
	default:
	}
	return t.result.Stop != ""
}

// Result closes the account.
func (t *Tally) Result() algo.Result {
	if t.Stop(algo.StopBudget); t.missed { // any proof would be of a cover that does not count
		t.result.Stop = algo.StopEvaluations
	}
	t.result.Evaluations, t.result.Work, t.result.Trace = t.Evaluations, t.work(), t.trace
	return t.result
}

func (t *Tally) work() float64 { return float64(t.Ops) / work.OpsPerSecond }
