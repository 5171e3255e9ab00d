// Package symmetry seeks covers that are symmetric.
//
// Problems that come from codes, designs and grids look the same after many reorderings of their columns, and their best
// known covers are often left as they are by a few of those. To seek only such covers is to solve a much smaller problem,
// whose columns are whole orbits. Kramer and Mesner found designs in this way. Here the symmetries are drawn at random,
// and a smaller problem that has a good cover is shrunk again by symmetries of its own.
//
// Invariant: however columns are grouped, a cover of the shrunk problem is one of the whole at the same cost.
// So a mistaken symmetry could only waste time.
package symmetry

import (
	"math/rand/v2"

	"scplab/algo/internal/part"
	"scplab/algo/internal/work"
)

const (
	// A shrunk problem gets a glance of so many operations for each nonzero, and then perhaps a search.
	glance, fullSearch = 150, 1000
	// It gets the search if its cover is above the best by at most this share of the gap to the bound, and is promising within the second.
	worthSearching, promising = 0.25, 0.1
	// A promising problem is shrunk again so many times.
	children = 3
)

// Search is what the search needs of its caller.
type Search struct {
	// Solve returns a cover of a part, with its cost. It begins from some columns, and ends when the meter shows until.
	Solve func(p *part.Part, start []int32, until int64) ([]int32, float64)
	Best  part.Incumbent
	// Bound is a cost that no cover beats.
	Bound float64
	Rand  *rand.Rand
	Meter *work.Meter

	// The search ends when the meter shows until. A promising cover moves that on by step, but not past latest.
	until, step, latest int64
}

// Run searches for least operations, and for as many again after each promising cover, but for no more than most in all.
func (s Search) Run(g *Group, least, most int64) {
	s.until, s.step, s.latest = s.Meter.Ops+least, least, s.Meter.Ops+most
	for draw := g.drawer(s.Rand, s.Meter); s.Meter.Before(s.until); {
		s.explore(g.p, draw(), func(columns []int32, cost float64) { s.Best.Offer(g.p, columns, cost) })
	}
}

// explore shrinks a part by a symmetry, and offers what it finds as a cover of that part.
func (s *Search) explore(p *part.Part, by permutation, offer func(columns []int32, cost float64)) {
	small := shrink(p, by, s.Meter)
	if small == nil {
		return
	}
	offerSmall := func(columns []int32, cost float64) { offer(small.unfold(columns), cost) }
	size := int64(len(small.Columns.Items))
	columns, cost := s.Solve(&small.Part, nil, min(s.until, s.Meter.Ops+glance*size))
	if !s.near(cost, worthSearching) {
		return
	}
	columns, cost = s.Solve(&small.Part, columns, min(s.latest, s.Meter.Ops+fullSearch*size))
	if offerSmall(columns, cost); !s.near(cost, promising) {
		return
	}
	s.until = min(s.latest, max(s.until, s.Meter.Ops)+s.step)
	if g := find(&small.Part, 2, s.Rand, s.Meter, s.until); g != nil {
		for k, draw := 0, g.drawer(s.Rand, s.Meter); k < children && s.Meter.Before(s.until); k++ {
			s.explore(g.p, draw(), offerSmall)
		}
	}
}

func (s *Search) near(cost, share float64) bool {
	best := s.Best.Limit() + 1
	return cost <= best+share*(best-s.Bound)
}
