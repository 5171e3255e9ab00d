package lagrange

import (
	"math"
	"slices"

	"scplab/algo"
	"scplab/algo/internal/bitset"
	"scplab/algo/internal/pool"
	"scplab/algo/internal/swap"
)

// swap goes on with the memory's swaps, or begins them at the best cover, and returns their state.
func (r *run) swap() algo.Record {
	p, first, stored := r.pool, firstWeight(r.pool), r.task.Memory.Find(swapsKind)
	held, weight := r.best.Columns, func(int) int32 { return first }
	if stored.Columns != nil {
		held = p.FromInstance(stored.Columns)
		bitset.Sort(held)
		held = slices.Compact(held)
	}
	if len(stored.Numbers) == r.in.Rows() {
		weight = func(i int) int32 { return int32(min(max(stored.Numbers[p.InstanceRow[i]], 1), swap.Heaviest)) }
	}
	search := swap.Start(&p.Part, &p.ByRow, r.best.Columns, held, weight, &r.book.Meter)
	for search.Cost() > r.best.bound && r.book.Before(r.until) {
		if search.Run(r.best.bound, r.task.Rand, min(r.until, r.book.Ops+opsBetweenCovers*r.size())); search.Cost() < r.best.Cost {
			r.best.Offer(&p.Part, search.Best(), search.Cost())
		}
		r.best.handInIfDue()
	}
	r.best.Offer(&p.Part, search.Best(), search.Cost()) // an equal one, to move along a plateau
	state := record(p, swapsKind, search.Held())
	if first < forgetFrom {
		state.Numbers = slices.Repeat([]float64{1}, r.in.Rows())
		for i, row := range p.InstanceRow {
			state.Numbers[row] = float64(search.Weight(i))
		}
	}
	return state
}

// Weights that start at this value or above begin afresh in each run. Kept, they would come to hide which columns cover the most.
const forgetFrom = 30

// firstWeight is the weight at which each row starts; a step adds 1. It follows the number of rows that a step looks at, as measured on instances
// from vertex covers to dense dominating sets: the more swaps there are to choose from, the less the search needs pushing.
func firstWeight(p *pool.Pool) int32 {
	nonzeros := float64(len(p.Columns.Items))
	looked := nonzeros / float64(p.Rows()) * nonzeros / float64(len(p.Cost))
	return int32(min(max(1, math.Pow(looked/12, 1.5)), 1e4))
}
