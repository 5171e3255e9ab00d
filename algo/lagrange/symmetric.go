package lagrange

import (
	"slices"
	"sync"

	"scplab/algo"
	"scplab/algo/internal/part"
	"scplab/algo/internal/pool"
	"scplab/algo/internal/symmetry"
	"scplab/algo/internal/walk"
	"scplab/algo/internal/work"
)

// After its own search, a run seeks symmetric covers for this share of its length, and while they are promising for up to the second.
const leastSymmetric, mostSymmetric = 0.125, 3

// symmetriesOf finds those of the pool when they are first needed. Most pools have none, which a few passes show.
func symmetriesOf(p *pool.Pool, halt func() bool) func() *symmetry.Group {
	return sync.OnceValue(func() *symmetry.Group { return symmetry.Find(&p.Part, &work.Meter{Halt: halt}) })
}

// seekSymmetric walks on the pool as its symmetries shrink it.
func (r *run) seekSymmetric() {
	if r.meter.Stopped() || r.symmetries() == nil {
		return
	}
	walker, before := walk.New(r.meter), r.best.Cost
	solve := func(p *part.Part, start []int32, until int64) ([]int32, float64) {
		const weight, tabu = 10, 2
		cover, cost := r.greedy.Build(p, p.U, start)
		cover = slices.Clone(cover)
		for walker.Start(p, cover, walk.Proportional(p.U, weight)); walker.Improve(cost-1, tabu, r.rng, until); {
			var held []int32
			held, cost = walker.Columns()
			cover = append(cover[:0], held...)
		}
		return cover, cost
	}
	search := symmetry.Search{Solve: solve, Best: &r.best, Bound: r.best.bound, Rand: r.rng, Meter: r.meter}
	if search.Run(r.symmetries(), int64(leastSymmetric*float64(r.budget)), mostSymmetric*r.budget); r.best.Cost < before {
		// The swaps begin again, from the better cover.
		r.report = slices.DeleteFunc(r.report, func(record algo.Record) bool { return record.Kind == swapsKind })
	}
}
