package lagrange

import (
	"math"
	"slices"

	"scplab/algo"
	"scplab/algo/internal/greedy"
	"scplab/algo/internal/merge"
	"scplab/algo/internal/part"
	"scplab/algo/internal/pool"
	"scplab/algo/internal/tally"
	"scplab/algo/scp"
)

// incumbent is a run's best cover of the pool. It decides what the run is credited with, and when it has a proof.
type incumbent struct {
	part.Solution
	prepared
	book      *tally.Tally
	inherited float64 // the cost of the memory's best cover
	bound     float64
	wantTies  bool // whether a cover as dear as the best is wanted, to move along a plateau
	// waiting is a better cover of the run's own that is not yet handed in, and dueAt the operations at which it may be.
	waiting *part.Solution
	dueAt   int64
	scratch []int32
}

const (
	// Handing a cover in takes a few passes over the instance. From so many rows, that is done at most once in so many operations for each of its items.
	slowToHandInFrom, opsBetweenCovers = 3000, 150
)

func (p prepared) newIncumbent(book *tally.Tally) incumbent {
	return incumbent{Solution: part.Solution{Cost: math.Inf(1)}, prepared: p, book: book, inherited: math.Inf(1), bound: p.pool.WholeBound()}
}

// completed makes a cover of the pool from some of its columns.
func completed(p *pool.Pool, builder *greedy.Builder, u []float64, start []int32) part.Solution {
	columns, cost := builder.Build(&p.Part, u, start)
	return part.Solution{Columns: slices.Clone(columns), Cost: cost}
}

// inherit merges the memory's covers into the best.
func (b *incumbent) inherit(covers []scp.Cover, builder *greedy.Builder) {
	for _, cover := range covers {
		b.inherited = min(b.inherited, float64(b.in.Costs().Sum(cover)/b.pool.Step))
	}
	for _, cover := range covers {
		if b.book.Stopped() {
			return
		}
		if other := completed(b.pool, builder, b.pool.U, b.pool.FromInstance(cover)); b.Columns == nil {
			b.Offer(&b.pool.Part, other.Columns, other.Cost)
		} else {
			b.merge(other)
		}
	}
}

// Limit implements part.Incumbent.
func (b *incumbent) Limit() float64 {
	if b.wantTies {
		return b.Cost
	}
	return b.Cost - 1
}

// Goal implements part.Incumbent.
func (b *incumbent) Goal(p *part.Part) float64 { return b.Cost + 0.002*(b.Cost-p.Paid) }

// Offer implements part.Incumbent. The cover may rest on the inherited ones, so it counts as the run's own only if it beats them.
func (b *incumbent) Offer(p *part.Part, columns []int32, cost float64) {
	if cost <= b.Cost {
		if b.Solution, b.wantTies = p.Lift(columns, cost), false; cost < b.inherited {
			b.credit(b.Solution)
			return
		}
	}
	b.count()
}

// count counts a cover that is not handed in. The last evaluation that the run may make is kept for one that waits.
func (b *incumbent) count() {
	if !b.book.Allows(2) {
		b.handIn()
	}
	b.book.Count()
}

// merge improves the best cover with the pieces of another.
func (b *incumbent) merge(other part.Solution) {
	columns, cost := merge.Covers(&b.pool.Part, b.Columns, other.Columns, &b.book.Meter)
	b.Offer(&b.pool.Part, columns, cost)
}

// credit counts a cover as the run's own. It must not change afterwards.
func (b *incumbent) credit(s part.Solution) {
	passedOver := b.waiting != nil
	if b.waiting == nil || s.Cost < b.waiting.Cost {
		b.waiting = &s
	}
	if passedOver {
		b.count()
	}
	if s.Cost <= b.bound {
		b.book.Stop(algo.StopProof)
	}
	b.handInIfDue()
}

func (b *incumbent) handInIfDue() {
	if b.book.Ops >= b.dueAt {
		b.handIn()
	}
}

func (b *incumbent) handIn() {
	if b.waiting == nil {
		return
	}
	b.scratch = b.pool.ToInstance(b.scratch, b.waiting.Columns)
	b.book.Offer(b.scratch, int64(b.waiting.Cost)*b.pool.Step)
	if b.waiting = nil; b.in.Rows() >= slowToHandInFrom {
		b.dueAt = b.book.Ops + opsBetweenCovers*b.size()
	}
}

// result closes the run's account.
func (b *incumbent) result() algo.Result {
	b.handIn()
	result := b.book.Result()
	result.LowerBound = b.in.Costs().Value(int64(b.bound) * b.pool.Step)
	return result
}

// raiseBound takes a cost that no cover can beat, and ends the run if the best cover meets it.
func (b *incumbent) raiseBound(bound float64) {
	if b.bound = max(b.bound, bound); b.bound >= b.Cost {
		b.prove()
	}
}

// prove ends the run, since no cheaper cover exists.
func (b *incumbent) prove() {
	b.bound = b.Cost
	b.book.Stop(algo.StopProof)
}
