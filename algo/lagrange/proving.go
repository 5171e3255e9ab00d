package lagrange

import (
	"cmp"
	"math"
	"sync"

	"scplab/algo/internal/part"
	"scplab/algo/internal/pool"
	"scplab/algo/internal/program"
	"scplab/algo/internal/proof"
	"scplab/algo/scp"
)

// With the end in sight and the cover not improving, the other searches keep this share of their run.
const shareWhileProving = 0.25

// problemOf splits the pool for proofs when it is first needed.
func problemOf(p *pool.Pool) func() *proof.Problem {
	return sync.OnceValue(func() *proof.Problem {
		return proof.NewProblem(program.Covering(&p.Wide.Part), p.Wide.Originals(p.Wide.ID), p.Wide.U)
	})
}

// planPiece takes over the memory's bound, and returns this run's piece of the work on it, or nil. It is given the memory's covers.
func (r *run) planPiece(covers []scp.Cover, patient bool) *proof.Piece {
	if len(covers) == 0 || r.meter.Stopped() {
		return nil
	}
	wide, cost := r.pool.Wide, float64(r.in.Costs().Sum(covers[0])/r.pool.Step)
	piece := r.problem().Plan(proof.Turn{
		Memory: r.task.Memory, Slot: r.task.Slot, Slots: r.task.Slots,
		Best: r.valuesOf(covers[0]), Cost: cost, Usual: float64(r.budget) / cmp.Or(r.task.Length, 1), Patient: patient,
	})
	// A pool that may lack a better cover could prove nothing.
	if r.best.raiseBound(min(piece.Bound, math.Ceil(wide.Complete))); r.meter.Stopped() || cost-1 >= wide.Complete {
		return nil
	}
	if piece.Closing {
		r.budget = int64(shareWhileProving * float64(r.budget))
		r.until = r.budget
	}
	if piece.Idle() {
		return nil
	}
	return piece
}

// valuesOf makes a solution of the wide pool from a cover of the instance.
func (r *run) valuesOf(cover []int32) []float64 {
	wide := r.pool.Wide
	x := make([]float64, len(wide.Cost))
	for _, j := range completed(wide, r.greedy, wide.U, wide.FromInstance(cover)).Columns {
		x[j] = 1
	}
	return x
}

// workOn does a piece, from the better of the run's cover and the memory's first.
func (r *run) workOn(piece *proof.Piece, covers []scp.Cover) {
	if piece == nil || r.meter.Stopped() {
		return
	}
	cover := covers[0]
	if r.best.handIn(); r.best.Cost < r.best.inherited {
		cover = r.pool.ToInstance(nil, r.best.Columns)
	}
	// The wide pool numbers its columns in its own way, so it has an incumbent of its own. Both hand their covers to the run's tally.
	wide := r.pool.Wide
	best := prepared{in: r.in, pool: wide}.newIncumbent(r.book)
	best.Cost, best.inherited, best.bound = min(r.best.Cost, r.best.inherited), r.best.inherited, r.best.bound
	solution := &proof.Solution{X: r.valuesOf(cover), Cost: best.Cost}
	solution.Improved = func() {
		found := part.Solution{Cost: wide.Paid}
		for j, value := range solution.X {
			if value > 0 {
				found.Columns, found.Cost = append(found.Columns, int32(j)), found.Cost+wide.Cost[j]
			}
		}
		best.Offer(&wide.Part, found.Columns, found.Cost)
	}
	began := r.meter.Ops
	r.report = append(r.report, piece.Work(solution, r.meter, r.rng)...)
	r.until += r.meter.Ops - began // so that a search after it keeps its length
	best.raiseBound(min(piece.Bound, math.Ceil(wide.Complete)))
	best.handIn()
	r.best.bound = best.bound
}
