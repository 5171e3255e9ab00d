package reach

import (
	"math"

	"scplab/algo/internal/ask"
)

// anneal runs one round, and ends at the best choice within the limit that it met, or else where it began.
func (s *search) anneal(until int64) {
	s.spread(int(s.between(8, 32)))
	s.kept, s.keptMissed = append(s.kept[:0], s.movable...), math.MaxInt64
	s.keep()
	earned := s.appraise()
	sweeps := int(300 * float64(s.Tabu) / 2)
	heat, cold := earned*s.between(0.02, 0.08)*(0.5+s.Weight)/2, earned*0.004
	cooling := math.Pow(cold/heat, 1/float64(sweeps))
	// The limit is firm for the end of the round, and in some rounds throughout.
	firmFrom := sweeps * 9 / 10
	if s.rng.Float64() < 0.5 {
		firmFrom = 0
	}
	for sweep := 0; sweep < sweeps && s.meter.Before(until); sweep++ {
		s.sweep(heat, sweep >= firmFrom)
		heat *= cooling
	}
	for _, j := range s.movable {
		s.change(j, -1)
	}
	for _, j := range s.kept {
		s.change(j, 1)
	}
}

// appraise sets the price to what the region's weakest copy earns for its cost, and returns what its copies earn on average.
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

// sweep lets each copy move or go, lets one come, and corrects the price.
func (s *search) sweep(heat float64, firm bool) {
	if !firm || s.cost < s.limit {
		s.movable = append(s.movable, none)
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
	if s.cost > s.limit {
		s.price *= 1 + 0.03
		if firm {
			s.price *= 1.2
		}
	} else if s.cost < s.limit {
		s.price /= 1 + 0.03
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
	tries := 12
	for range tries {
		k := s.propose(j)
		if cost := s.p.Cost[k]; cost > dearest || s.choice[k] == s.p.Copies[k] {
			continue
		}
		if other := float64(s.gain(k)) - float64(s.price*s.p.Cost[k]); s.accepts(score-other, heat) {
			j, score = k, other
		}
	}
	s.meter.ReachTries(tries)
	// Going makes room for dearer columns, or for nothing if all cost the same and the limit is kept.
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
	case way&3 == 0 && len(s.Core) > 0:
		list = s.Core
	case way&3 <= 1:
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
