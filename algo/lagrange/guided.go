package lagrange

import (
	"scplab/algo/internal/part"
	"scplab/algo/internal/program"
	"scplab/algo/internal/relax"
	"scplab/algo/internal/tree"
	"scplab/algo/internal/walk"
)

const (
	diveShare     = 0.3 // of the branching repairs, which dive instead of growing a tree
	repairWalk    = 0.2 // the length of a repair's walk, against that of its tree
	longestRepair = 1.5 // in runs, for a repair that frees the whole pool
)

// repairEffort is small, since a repair starts from the pool's multipliers.
var repairEffort = relax.Effort{Rounds: 2, Steps: 30, Patience: 0.01, Step: 0.1, Reach: 0.2}

// narrow fills the core with each row's best columns of a part that was just priced. It reports
// whether the core may hold a cover of use, and whether it left out only columns that cannot be in one.
func (r *usualRun) narrow(p *part.Part, bound float64) (feasible, complete bool) {
	limit := r.best.Limit()
	if bound > limit {
		return false, true
	}
	complete = r.pricer.Narrow(&r.core, p, r.corePerRow, limit-bound)
	return r.reducer.Simplify(&r.core) && r.core.Paid <= limit, complete
}

// narrowPool is narrow for the whole pool. If no better cover can exist, it ends the run with that proof.
func (r *usualRun) narrowPool() (feasible, complete bool) {
	r.pricer.Reduced = append(r.pricer.Reduced[:0], r.pool.Reduced...)
	feasible, complete = r.narrow(&r.pool.Part, r.pool.Bound)
	if complete = complete && r.best.Limit() < r.pool.Complete; complete && !feasible {
		r.best.prove()
	}
	return feasible, complete
}

// repair fixes most of the best cover, and solves the rest again by a tree or a walk.
func (r *usualRun) repair(branch bool) {
	r.best.handInIfDue()
	p := &r.neighbourhood
	r.chooser.Cut(p, r.best.Solution, r.fixing, r.rng)
	r.best.wantTies = true
	defer func() { r.best.wantTies = false }()
	if !r.reducer.Simplify(p) {
		return
	}
	bound := r.pricer.Optimise(p, repairEffort, r.best.Goal(p), r.best.Limit())
	if feasible, _ := r.narrow(p, bound); !feasible || r.meter.Stopped() {
		return
	}
	ops := min(r.restart, longestRepair) * float64(r.budget) * float64(r.core.Rows()) / float64(r.pool.Rows())
	if branch {
		r.branch(r.meter.Ops+int64(ops), r.rng.Float64() < diveShare)
		return
	}
	until := r.meter.Ops + int64(repairWalk*ops)
	cover, cost := r.greedy.Build(&r.core, r.core.U, nil)
	r.best.Offer(&r.core, cover, cost)
	r.walker.Start(&r.core, cover, walk.Proportional(r.core.U, r.weight))
	for bound <= r.best.Limit() && r.walker.Improve(r.best.Limit(), r.tabu, r.rng, until) {
		cover, cost = r.walker.Columns()
		r.best.Offer(&r.core, cover, cost)
	}
}

// branchOnPool grows a tree on the whole pool, which ends in a proof if nothing of use was left out.
func (r *usualRun) branchOnPool(until int64) {
	feasible, complete := r.narrowPool()
	if feasible && !r.meter.Stopped() && r.branch(until, false) && complete {
		r.best.prove()
	}
}

// branch solves the core by a tree, or else a dive. It reports whether it has ruled out any further cover of use.
func (r *usualRun) branch(until int64, dive bool) (exhausted bool) {
	if r.core.Rows() == 0 {
		r.best.Offer(&r.core, nil, r.core.Paid)
		return true
	}
	if !dive && r.tree.Fits(r.core.Rows(), len(r.core.Columns.Items), until) {
		best := &tree.Covers{Part: &r.core, Best: &r.best, Complete: r.greedy.Build}
		if exhausted = r.tree.Search(program.Covering(&r.core), best, r.rng, until); exhausted || r.tree.Branched() {
			return exhausted
		}
	}
	r.diver.Search(&r.core, &r.best, r.rng)
	return false
}
