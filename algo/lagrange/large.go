package lagrange

import (
	"context"
	"time"

	"scplab/algo"
	"scplab/algo/internal/anneal"
	"scplab/algo/internal/proof"
	"scplab/algo/scp"
)

const (
	// A run on a large pool takes so many operations for each item of the instance, within these
	// limits. That dwarfs the reading and writing of the memory.
	largeLength, shortestLarge, longestLarge = 1200, 5e8, 1e11

	// Annealing is tried if the rows have at least so many columns on average. With shorter rows it is no match for the swaps.
	annealFrom = 4.5
	// Each annealing is so many times as long as the last, up to a multiple of the first.
	annealGrowth, longestAnnealing = 4, 64
	// The first is followed by others if it ends within this share of the best cover, and a later one if it ends within the second.
	firstAnnealingLag, annealingLag = 0.012, 0.002
	// slowOp is a long time for an operation, in nanoseconds.
	slowOp = 2
)

// large is the conductor of a large pool. It gives each run to the swaps or to annealing, which take turns.
type large struct{ prepared }

type largeRun struct{ run }

// Run implements algo.Search. A large pool wants one long search, and slots that began from the same memory would
// repeat each other's steps. So in control mode only as many slots search as can do so at once, and the others quit unless they have work on the bound.
func (l large) Run(ctx context.Context, task algo.Task) (algo.Result, error) {
	r := largeRun{l.start(ctx, task, min(max(largeLength*l.size(), shortestLarge), longestLarge))}
	searches, bounds := !task.Control || task.Slot <= max(1, task.Workers), !proof.Waits(task.Memory, r.pool.Rows(), len(r.pool.Columns.Items))
	var covers []scp.Cover
	var piece *proof.Piece
	if searches || bounds {
		covers = task.Memory.Covers(r.in, algo.Elite)
	}
	if bounds {
		piece = r.planPiece(covers, true)
	}
	if searches || piece != nil {
		r.best.inherit(covers, r.greedy)
		r.best.raiseBound(r.best.bound)
	}
	if r.best.Columns == nil && (searches || len(task.Memory) == 0) {
		r.best.Offer(&r.pool.Part, r.pool.Greedy.Columns, r.pool.Greedy.Cost)
	}
	r.workOn(piece, covers)
	switch next := annealingOf(task.Memory); {
	case r.best.Columns == nil || !searches && piece == nil:
		r.book.Stop(algo.StopQuit)
		return r.best.result(), nil
	case !searches || r.meter.Stopped() && r.report != nil:
	case next.due:
		r.report = append(r.report, r.anneal(ctx, next.factor)...)
	default:
		r.report = append(r.report, r.swap(), r.annealingAfterSwaps(next).record())
		r.seekSymmetric()
	}
	r.report = append(r.report, largeSignature.record())
	return r.result(), nil
}

func (r *largeRun) annealingAfterSwaps(last annealing) annealing {
	if r.task.Memory.Find(annealingKind).Kind == "" && float64(len(r.pool.Columns.Items)) >= annealFrom*float64(r.pool.Rows()) {
		last.factor = 1
	}
	return annealing{last.factor, last.factor > 0}
}

// anneal cools from the best cover for a multiple of the usual length, merges the two, and returns what the next runs need to know.
func (r *largeRun) anneal(ctx context.Context, factor float64) algo.Memory {
	p, before := r.pool, r.best.Cost
	reached := completed(p, r.greedy, p.U, anneal.Cool(&p.Part, &p.ByRow, r.best.Columns, r.cooling(ctx, factor), r.rng, r.meter))
	r.best.credit(reached)
	r.best.merge(reached)
	lag, next := annealingLag, annealing{}
	if factor == 1 {
		lag = firstAnnealingLag
	}
	if reached.Cost-before <= lag*(before-p.Paid) {
		next.factor = min(annealGrowth*factor, longestAnnealing)
	}
	if stored := r.task.Memory.Find(swapsKind); stored.Kind != "" && r.best.Cost == before { // else the swaps begin again, from the better cover
		return algo.Memory{stored, next.record()}
	}
	return algo.Memory{next.record()}
}

// cooling says how far an annealing has come. It has its cover only at the end, so it must end before
// any time limit does. Once annealing has shown its worth, the last one takes all the time that is left.
func (r *largeRun) cooling(ctx context.Context, factor float64) func() float64 {
	ops, first := factor*float64(r.budget), r.book.Ops
	byWork := func() float64 { return float64(r.book.Ops-first) / ops }
	deadline, limited := ctx.Deadline()
	if !limited {
		return byWork
	}
	began, left := time.Now(), 0.98*float64(time.Until(deadline))
	last := factor > 1 && left < 2*slowOp*ops
	return func() float64 {
		if byClock := float64(time.Since(began)) / max(left, 1); last || byClock > byWork() {
			return byClock
		}
		return byWork()
	}
}
