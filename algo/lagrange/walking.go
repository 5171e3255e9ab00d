package lagrange

import (
	"slices"

	"scplab/algo"
	"scplab/algo/internal/greedy"
	"scplab/algo/internal/part"
	"scplab/algo/internal/walk"
)

// heaviest bounds a weight from the memory, which someone may have edited, so that sums of weights cannot overflow.
const heaviest = 1e12

// keptWalk is the best cover of the best walk over the whole pool, and the weights of the instance's rows at its end.
type keptWalk struct {
	part.Solution
	weights []float64
	own     bool // whether this run took the walk
}

// walkOnPool walks on the whole pool: from a greedy cover or, if walks are to last
// longer than a run, from where the stored one was.
func (r *usualRun) walkOnPool(until int64) {
	if feasible, _ := r.narrowPool(); !feasible || r.meter.Stopped() {
		return
	}
	p, continues := &r.core, r.restart > 1 && r.lastWalk.weights != nil
	start, weight := []int32(nil), walk.Proportional(p.U, r.weight)
	if continues {
		start, weight = r.storedWalk()
	}
	cover, cost := r.greedy.Build(p, greedy.Perturbed(p.U, r.rng), start)
	r.walker.Start(p, cover, weight)
	reached := p.Lift(cover, cost)
	for {
		if !continues || reached.Cost < min(r.best.inherited, r.best.Cost) {
			r.best.credit(reached)
		}
		if !r.walker.Improve(reached.Cost-1, r.tabu, r.rng, until) {
			break
		}
		reached = p.Lift(r.walker.Columns())
	}
	if continues && !r.walker.Covers() {
		// The place where the walk ended is the run's own work. Without it, its fitness would be as bad as that of doing nothing.
		held, _ := r.walker.Columns()
		if cover, cost := r.greedy.Build(p, p.U, held); cost > reached.Cost {
			r.best.credit(p.Lift(cover, cost))
		}
	}
	if reached.Cost <= r.lastWalk.Cost {
		r.keepWalk(reached)
	}
	r.best.Solution, reached = reached, r.best.Solution // among equal pieces, a merge keeps the walk's
	r.best.merge(reached)
}

// storedWalk returns the last walk's columns and weights in terms of the core.
func (r *usualRun) storedWalk() (columns []int32, weight func(row int) int64) {
	chosen := make([]bool, len(r.pool.Cost))
	for _, j := range r.lastWalk.Columns {
		chosen[j] = true
	}
	for j, id := range r.core.ID {
		if chosen[id] {
			columns = append(columns, int32(j))
		}
	}
	return columns, func(i int) int64 {
		return int64(min(max(r.lastWalk.weights[r.pool.InstanceRow[r.core.RowID[i]]], 1), heaviest))
	}
}

func (r *usualRun) keepWalk(reached part.Solution) {
	r.lastWalk = keptWalk{reached, slices.Repeat([]float64{1}, r.in.Rows()), true}
	for i, id := range r.core.RowID {
		r.lastWalk.weights[r.pool.InstanceRow[id]] = float64(r.walker.Weight(i))
	}
}

func (r *usualRun) reportWalk() {
	if r.task.Control && r.lastWalk.own {
		r.report = append(r.report, record(r.pool, walkKind, r.lastWalk.Columns), algo.Record{Kind: weightsKind, Numbers: r.lastWalk.weights})
	}
}
