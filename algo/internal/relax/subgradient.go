package relax

import (
	"math"

	"scplab/algo/internal/part"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/volume"
	"scplab/algo/internal/work"
)

// Subgradient is the Lagrangian relaxation of a part.
type Subgradient struct {
	Meter *work.Meter
	Part  *part.Part
	volume.Point
}

// Evaluate implements volume.Relaxation.
func (s *Subgradient) Evaluate(u []float64) *volume.Point {
	p := s.Part
	s.Slope, s.Taken = reuse.Sized(s.Slope, len(u)), reuse.Sized(s.Taken, len(p.Cost))
	bound, slope, items, cost := p.Paid, s.Slope[:len(u)], p.Columns.Items, p.Cost[:len(p.Columns.Ends)]
	for i, value := range u {
		bound += value
		slope[i] = 1
	}
	taken, n, start := s.Taken[:len(cost)], 0, int32(0)
	for j, end := range p.Columns.Ends {
		rest, more, rows := cost[j], 0.0, items[start:end]
		for ; len(rows) >= 4; rows = rows[4:] { // two sums, so that one need not wait for the other
			rest -= u[rows[0]] + u[rows[1]]
			more += u[rows[2]] + u[rows[3]]
		}
		for _, i := range rows {
			more += u[i]
		}
		start, taken[n] = end, int32(j)
		n += int(math.Float64bits(rest-more) >> 63) // 1 if negative, without a branch
	}
	s.Taken = taken[:n]
	for _, j := range s.Taken {
		bound += cost[j]
		for _, i := range p.Columns.At(j) {
			slope[i]--
			bound -= u[i]
		}
	}
	s.Meter.Subgradient(len(items), len(cost), len(u), n)
	s.Bound = bound
	return &s.Point
}
