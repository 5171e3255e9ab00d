package reach

import (
	"math"

	"scplab/algo/internal/ask"
)

// Each round draws its size, length and heat from these ranges, since no one value suits all problems.
const (
	// The copies in a region.
	smallest, largest = 10, 150
	// The sweeps of a round, for each unit of Settings.Tabu.
	shortest, longest = 80, 600
	// The first temperature and the last, as parts of what a copy earns.
	mildest, hottest, coldest = 0.015, 0.09, 0.003
)

const (
	// firmRounds is the part of the rounds that never go over the limit. The others stop doing so from firmFrom of their length.
	firmRounds, firmFrom = 0.4, 0.9
	// A sweep changes the price by priceStep, and raises it by priceLeap while it is over a firm limit.
	priceStep, priceLeap = 1.015, 1.2
	// tries is the number of columns that a lifted copy tries.
	tries = 12
)

// anneal runs one round, and ends at the best choice within the limit that it met, or else where it began.
func (s *search) anneal(until int64) {
	s.spread(int(s.between(smallest, largest)))
	s.kept, s.keptMissed = append(s.kept[:0], s.movable...), math.MaxInt64
	s.keep()
	earned := s.appraise()
	sweeps := max(1, s.Tabu) * int(s.between(shortest, longest))
	heat, cold := earned*s.between(mildest, hottest)*(0.5+s.Weight)/2, earned*coldest
	firm, began := s.rng.Float64() < firmRounds, s.meter.Ops
	for sweep := 0; sweep < sweeps && s.meter.Before(until); sweep++ {
		// A round that has no time for all its sweeps cools faster.
		progress := max(float64(sweep)/float64(sweeps), float64(s.meter.Ops-began)/float64(until-began))
		s.sweep(heat*math.Pow(cold/heat, progress), firm || progress >= firmFrom)
	}
	for _, j := range s.movable {
		s.change(j, -1)
	}
	for _, j := range s.kept {
		s.change(j, 1)
	}
}

// appraise sets the price just below what the region's weakest copy earns for its cost, and returns what its copies earn on average.
func (s *search) appraise() (earned float64) {
	s.price = math.Inf(1)
	count := 0
	for _, j := range s.movable {
		if loss, _ := s.loss(j); loss > 0 {
			s.price = min(s.price, float64(loss)/s.p.Cost[j])
			earned += float64(loss)
			count++
		}
	}
	if count == 0 {
		s.price = 1 / float64(s.unit)
		return 1
	}
	s.price *= 0.9
	return earned / float64(count)
}

// sweep lets some copies come, lets each move or go, and corrects the price.
func (s *search) sweep(heat float64, firm bool) {
	for left := 1 + len(s.movable)/4; left > 0 && (!firm || s.cost < s.limit); left-- {
		if j := s.move(none, heat, firm); j != none {
			s.movable = append(s.movable, j)
			s.keep()
		}
	}
	for at := len(s.movable) - 1; at >= 0; at-- {
		from := s.movable[at]
		to := s.move(from, heat, firm)
		if s.movable[at] = to; to == none {
			last := len(s.movable) - 1
			s.movable[at], s.movable = s.movable[last], s.movable[:last]
		}
		if to != from {
			s.keep()
		}
	}
	switch {
	case s.cost > s.limit && firm:
		s.price *= priceLeap
	case s.cost > s.limit:
		s.price *= priceStep
	case s.cost < s.limit || !firm:
		s.price /= priceStep
	}
}

// move lifts a copy, walks it over some columns by the Metropolis rule, and puts it down. It may start or end as none.
func (s *search) move(j int32, heat float64, firm bool) int32 {
	score, dearest := 0.0, math.Inf(1)
	if j != none {
		before := s.missed
		s.change(j, -1)
		score = float64(s.missed-before) - float64(s.price*s.p.Cost[j])
	}
	if firm {
		dearest = float64(s.limit - s.cost)
		if j != none {
			dearest = max(dearest, s.p.Cost[j])
		}
	}
	for range tries {
		k := s.propose(j)
		if s.p.Cost[k] > dearest || s.choice[k] == s.p.Copies[k] {
			continue
		}
		if other := float64(s.gain(k)) - float64(s.price*s.p.Cost[k]); s.accepts(score-other, heat) {
			j, score = k, other
		}
	}
	s.meter.ReachTries(tries)
	if j == none || score <= 0 {
		return none
	}
	s.change(j, 1)
	return j
}

// propose draws a column to try: mostly a neighbour, the nearer the likelier, and otherwise one of the region, the core or all.
func (s *search) propose(j int32) int32 {
	bits := s.rng.Uint64()
	way, draw := bits&15, bits>>32
	list := s.columns
	switch {
	case j != none && way >= 4:
		list, draw = s.near.of(j), min(draw, bits&math.MaxUint32)
	case way == 0 && len(s.Core) > 0:
		list = s.Core
	case way <= 1:
		return int32(draw * uint64(len(s.choice)) >> 32)
	}
	return list[draw*uint64(len(list))>>32]
}

// accepts is the Metropolis rule. It draws no number for a move that has next to no chance.
func (s *search) accepts(worse, heat float64) bool {
	return worse <= 0 || worse < 8*heat && worse < heat*s.rng.ExpFloat64()
}

// keep notes the region's copies if the choice is within the limit, and as good as any of the round.
// Under a share, one that misses little enough lowers the limit at once.
func (s *search) keep() {
	if s.cost > s.limit {
		return
	}
	if s.p.Kind == ask.Share && s.missed <= s.room() {
		s.limit, s.keptMissed = s.cost-s.unit, -1
	} else if s.missed <= s.keptMissed {
		s.keptMissed = s.missed
	} else {
		return
	}
	s.kept = append(s.kept[:0], s.movable...)
	s.meter.ScanColumns(len(s.kept))
}
