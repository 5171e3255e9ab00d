// Package tile seeks a partition, in which each row has exactly one column, by propagation alone: it tries each column of the row that has
// the fewest left, as Knuth's Algorithm X does, and keeps the sum of their reduced costs within a room. Its nodes are far cheaper than a
// relaxation's, which pays where that says little, or where a solution has few columns.
package tile

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/ask"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/work"
)

// Suits reports whether a problem is a partition.
func Suits(p *ask.Problem) bool {
	notOne := func(count int32) bool { return count != 1 }
	return p.Kind == ask.Needs && !slices.ContainsFunc(p.Need, notOne) && !slices.ContainsFunc(p.Most, notOne)
}

type search struct {
	*ask.Problem
	reduced []float64
	room    float64
	found   func(choice []int32) (room float64)
	meter   *work.Meter
	until   int64

	choice, count []int32
	covered       []bool
	live          []int32 // a stack of lists, each by rising reduced cost
}

// Search gives found each partition whose positive reduced costs add up to at most room, and found returns the room from then on.
// It reports whether it has tried them all before the meter showed so many operations.
func Search(p *ask.Problem, reduced []float64, room float64, found func(choice []int32) float64, rng *rand.Rand, meter *work.Meter, until int64) (exhausted bool) {
	s := &search{
		Problem: p, reduced: make([]float64, len(reduced)), room: room, found: found, meter: meter, until: until,
		choice: make([]int32, len(p.Cost)), count: make([]int32, p.Rows()), covered: make([]bool, p.Rows()),
	}
	for j, value := range reduced {
		s.reduced[j] = max(value, 0)
	}
	s.live = slices.DeleteFunc(reuse.UpTo(nil, len(p.Cost)), func(j int32) bool { return s.reduced[j] > room })
	rng.Shuffle(len(s.live), func(a, b int) { s.live[a], s.live[b] = s.live[b], s.live[a] })
	const noise = 1e-3 // what the simplex's nudges leave is no reason to prefer a column
	slices.SortStableFunc(s.live, func(a, b int32) int {
		return cmp.Compare(math.Floor(s.reduced[a]/noise), math.Floor(s.reduced[b]/noise))
	})
	meter.ScanColumns(len(reduced) + 100*len(s.live))
	return s.branch(0, p.Rows(), 0)
}

// branch covers so many open rows by the columns of the last list, which begins at a place.
func (s *search) branch(from, open int, spent float64) (exhausted bool) {
	if open == 0 {
		s.room = s.found(slices.Clone(s.choice))
		return true
	}
	end := len(s.live)
	row := s.scarcest(s.live[from:])
	for k := from; k < end; k++ {
		j := s.live[k]
		rows, sum := s.Columns.At(j), spent+s.reduced[j]
		if _, has := slices.BinarySearch(rows, row); !has || sum > s.room {
			continue
		} else if !s.meter.Before(s.until) {
			return false
		}
		s.set(j, 1)
		for _, other := range s.live[from:end] {
			if sum+s.reduced[other] <= s.room && !slices.ContainsFunc(s.Columns.At(other), func(i int32) bool { return s.covered[i] }) {
				s.live = append(s.live, other)
			}
		}
		s.meter.ScanColumns(20 + 5*(end-from))
		if !s.branch(end, open-len(rows), sum) {
			return false
		}
		s.set(j, 0)
		s.live = s.live[:end]
	}
	return true
}

func (s *search) set(j, copies int32) {
	s.choice[j] = copies
	for _, i := range s.Columns.At(j) {
		s.covered[i] = copies > 0
	}
}

// scarcest returns the open row that the fewest of some columns cover.
func (s *search) scarcest(columns []int32) (row int32) {
	clear(s.count)
	nonzeros, least := 0, int32(math.MaxInt32)
	for _, j := range columns {
		for _, i := range s.Columns.At(j) {
			s.count[i]++
		}
		nonzeros += len(s.Columns.At(j))
	}
	for i, count := range s.count {
		if count < least && !s.covered[i] {
			row, least = int32(i), count
		}
	}
	s.meter.ScanColumns(nonzeros + 8*len(columns) + len(s.count))
	return row
}
