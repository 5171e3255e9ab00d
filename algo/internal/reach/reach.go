// Package reach is the local search for a limit on cost, and for a share of the weight.
//
// It works in rounds. Each takes the chosen copies of one region, anneals them, and keeps the result unless
// it is worse. A copy moves to a column that overlaps its own, and now and then anywhere. Cost has a price
// in weight, which rises while the choice is over the limit and falls while it is under, so copies also come
// and go. A share is a series of limits, each just below the cost of the best choice.
package reach

import (
	"math"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/ask"
	"scplab/algo/internal/work"
)

const (
	// none stands for no column.
	none int32 = -1
	// movableCopies is the most copies of one column that move in a round.
	movableCopies = 4
	// So many guests join a region from elsewhere, each the weakest of so many rivals.
	guests, rivals = 2, 16
)

// Settings steer the search.
type Settings struct {
	// Tabu, from 1 to 5, scales the length of a round. 2 is a good value.
	Tabu int
	// Weight, from 0 to 2.5, scales the temperature at which a round starts. 1.5 is a good value.
	Weight float64
	// Core, if not nil, lists the columns that the relaxation favours. A quarter of the far moves try those.
	Core []int32
}

type search struct {
	counts
	region
	Settings
	near neighbours
	rng  *rand.Rand

	// limit is the most that a choice may cost. It is a multiple of unit, as every cost is.
	limit, unit int64
	// price is the weight that a unit of cost is taken to be worth.
	price float64
	// kept holds the region's copies in the best choice of the round, which misses keptMissed.
	kept       []int32
	keptMissed int64
}

// Search goes on from an allowed choice until the meter shows so many operations or the value is down to bound.
// It returns the best choice that it met, the latest among equals, and its value.
func Search(p *ask.Problem, start []int32, settings Settings, bound float64, rng *rand.Rand, meter *work.Meter, until int64) (choice []int32, value float64) {
	s := newSearch(p, start, settings, rng, meter)
	// The counts hold the best choice under a limit. Under a share they go on to choices that miss too much.
	best, cost := slices.Clone(s.choice), s.cost
	for s.unit > 0 && meter.Before(until) {
		if p.Kind == ask.Limit && float64(s.missed) <= max(bound, 0) || p.Kind == ask.Share && float64(cost) <= max(bound, 0) {
			break
		}
		if p.Kind == ask.Share {
			s.limit = cost - s.unit
		}
		s.anneal(until)
		if p.Kind == ask.Share && s.missed <= s.room() && s.cost < cost {
			s.shed()
			cost = s.cost
			copy(best, s.choice)
			meter.ScanColumns(len(best))
		}
	}
	if p.Kind == ask.Share {
		s.become(best)
	}
	s.complete()
	if p.Kind == ask.Share {
		return s.choice, float64(s.cost)
	}
	return s.choice, float64(s.missed)
}

func newSearch(p *ask.Problem, start []int32, settings Settings, rng *rand.Rand, meter *work.Meter) *search {
	n := len(p.Cost)
	s := &search{
		counts: newCounts(p, start, meter), Settings: settings, rng: rng,
		region: region{rowSeen: make([]int32, p.Rows()), columnSeen: make([]int32, n)},
		near:   neighbours{p: p, meter: meter, lists: make([][]int32, n), shared: make([]float64, n)},
	}
	for j := range int32(n) {
		// What costs nothing is taken as far as it earns anything.
		for p.Cost[j] == 0 && s.choice[j] < p.Copies[j] && s.gain(j) > 0 {
			s.change(j, s.wanted(j))
		}
		for rest := int64(p.Cost[j]); rest > 0; {
			s.unit, rest = rest, s.unit%rest
		}
	}
	meter.ReachStart(n, p.Rows())
	if s.unit > 0 {
		s.limit = s.room() - s.room()%s.unit
	}
	return s
}

// between draws a number whose logarithm is uniform.
func (s *search) between(low, high float64) float64 {
	return low * math.Pow(high/low, s.rng.Float64())
}
