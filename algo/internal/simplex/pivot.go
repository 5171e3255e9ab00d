package simplex

import (
	"math"

	"scplab/algo/internal/reuse"
)

const (
	// An entry of the pivot row counts from this size.
	leastEntry = 1e-7
	// A variable is chosen again if its edge turns out to be so many times longer than was thought.
	edgeSurprise = 4
	leastEdge    = 1e-4
)

// step takes one pivot, or says why there is no going on.
func (s *LP) step(until int64) Status {
	slot := s.leaving()
	if slot < 0 {
		return Optimal
	} else if s.meter.Ops >= until {
		return Unfinished
	}
	excess := s.excess(s.basic[slot])
	s.multiplyRows()
	entering, flips := s.entering(excess)
	if entering < 0 {
		return Beyond
	}
	s.column.clear()
	s.load(&s.column, entering, 1)
	s.factors.forward(&s.column, true)
	s.meter.SimplexSolve(s.column.steps, len(s.column.nonzeros))
	if pivot := s.column.values[slot]; !(math.Abs(pivot-s.pivotRow[entering]) < 1e-6*math.Abs(pivot)) {
		return Stuck
	}
	bound := s.low[s.basic[slot]]
	if excess > 0 {
		bound = s.high[s.basic[slot]]
	}
	for _, b := range flips {
		s.rest(b.variable, s.side[b.variable] < 0)
	}
	s.makeUp()
	s.exchange(slot, entering, bound)
	return going
}

// leaving returns the slot of the variable that is furthest out of bounds for its edge, or -1. It leaves its row of the inverse in rho.
func (s *LP) leaving() int32 {
	for {
		slot, looked := s.scores.top()
		if s.meter.SimplexLeaving(looked); slot < 0 {
			return slot
		}
		s.rho.clear()
		s.rho.add(slot, 1)
		s.factors.backward(&s.rho, true)
		s.meter.SimplexSolve(s.rho.steps, len(s.rho.nonzeros))
		v, edge := s.basic[slot], 0.0
		for _, k := range s.rho.nonzeros {
			edge += s.rho.values[k] * s.rho.values[k]
		}
		surprised := edge > edgeSurprise*s.edge[v]
		if s.edge[v] = max(edge, leastEdge); !surprised {
			return slot
		}
		s.rate(slot)
	}
}

// multiplyRows fills pivotRow with the product of rho and each variable's column, and lists in touched those that it may have changed.
func (s *LP) multiplyRows() {
	row, free, nonzeros := s.pivotRow, s.free, 0
	for _, v := range s.touched {
		row[v] = 0
	}
	touched, used := reuse.Sized(s.touched, len(row)+1), 0
	for _, slot := range s.rho.nonzeros {
		i := s.factors.rowIn[slot]
		row[s.n+int(i)], touched[used] = -s.rho.values[slot], int32(s.n)+i
		used, nonzeros = used+1, nonzeros+len(free.At(i))
	}
	everywhere := 2*nonzeros > len(free.columns)
	if everywhere {
		used += copy(touched[used:], free.columns)
	}
	for _, slot := range s.rho.nonzeros {
		i, multiple := s.factors.rowIn[slot], s.rho.values[slot]
		columns, values := free.At(i), free.values[i]
		switch {
		case !everywhere:
			for k, j := range columns {
				old, term := row[j], multiple
				if values != nil {
					term *= values[k]
				}
				if touched[used] = j; math.Float64bits(old) == 0 {
					used++
				}
				row[j] = old + term + 1e-200 // never 0 again, so that it is listed once
			}
		case values == nil:
			for _, j := range columns {
				row[j] += multiple
			}
		default:
			for k, j := range columns {
				row[j] += multiple * values[k]
			}
		}
	}
	s.touched = touched[:used]
	s.meter.SimplexRow(len(s.rho.nonzeros), nonzeros)
}

// breakpoint is a variable whose reduced cost reaches 0 at the step room/size. Passing it lowers the slope of the value by drop.
type breakpoint struct {
	variable         int32
	room, size, drop float64
}

// reach is the longest step that leaves the reduced cost within the tolerance.
func (b breakpoint) reach() float64 { return (max(b.room, 0)*(1+1e-12) + dualTolerance) / b.size }

// entering is the ratio test. It passes breakpoints, a group at a time, for as long as the value still rises, and their variables are to flip.
// As in Harris's test, a group is those within the tolerance of the nearest, and the largest pivot of the last group enters.
// It returns -1, and sets ray, if the value rises for ever.
func (s *LP) entering(excess float64) (entering int32, flips []breakpoint) {
	sign, slope, farthest := math.Copysign(1, excess), math.Abs(excess), math.Inf(1)
	points, sides, row, reduced := s.breakpoints[:0], s.side, s.pivotRow, s.reduced
	for _, v := range s.touched {
		side := sides[v]
		size, room := sign*side*row[v], side*reduced[v]
		if room <= farthest*size && size > leastEntry {
			b := breakpoint{v, room, size, size * (s.high[v] - s.low[v])}
			if points = append(points, b); b.drop >= slope {
				farthest = min(farthest, b.reach())
			}
		}
	}
	s.breakpoints = points
	looked, largest := len(s.touched), 0.0
	entering = -1
	for passed := 0; passed < len(points) && slope > tolerance/2; {
		nearest, end := math.Inf(1), passed
		for _, b := range points[passed:] {
			if b.room <= farthest*b.size {
				points[end], end = b, end+1
				nearest = min(nearest, b.reach())
			}
		}
		points, looked = points[:end], looked+2*(end-passed)
		first, best := passed, breakpoint{variable: -1}
		for k, b := range points[first:] {
			if b.room <= nearest*b.size {
				if slope -= b.drop; b.size > best.size {
					best = b
				}
				points[first+k], points[passed] = points[passed], b
				passed++
			}
		}
		if passed == first {
			break
		}
		// A far smaller pivot than one that was passed is not worth the longer step.
		if largest = max(largest, best.size); best.size >= 0.05*min(largest, 1) {
			entering, flips = best.variable, points[:first]
		}
	}
	if s.meter.SimplexEntering(looked); slope > tolerance/2 && math.IsInf(farthest, 1) {
		s.ray = sign * slope
		return -1, nil
	}
	return entering, flips
}

// exchange lets a variable into the basis, whose column was just solved for, and puts the one in a slot at a bound.
func (s *LP) exchange(slot, entering int32, bound float64) {
	leaving, pivot := s.basic[slot], s.column.values[slot]
	s.tau.clear()
	for _, k := range s.rho.nonzeros {
		s.tau.add(k, s.rho.values[k])
	}
	s.tau.dense = s.rho.dense
	s.factors.forward(&s.tau, false)
	change, edge := (s.x[leaving]-bound)/pivot, s.edge[leaving]
	for _, k := range s.column.nonzeros {
		v, ratio := s.basic[k], s.column.values[k]/pivot
		s.x[v] -= change * s.column.values[k]
		if s.edge[v] += ratio * (ratio*edge - 2*s.tau.values[k]); !(s.edge[v] > leastEdge) {
			s.edge[v] = max(leastEdge, ratio*ratio)
		}
		s.rate(k)
	}
	if s.side[entering]*s.reduced[entering] < 0 {
		s.reduced[entering] = 0
	}
	s.x[entering], s.objective = s.x[entering]+change, s.objective+change*s.reduced[entering]
	step, reduced, row := s.reduced[entering]/pivot, s.reduced, s.pivotRow
	for _, v := range s.touched {
		reduced[v] -= step * row[v]
	}
	s.x[leaving], s.reduced[leaving], s.slot[leaving] = bound, -step, -1
	s.rest(leaving, bound == s.low[leaving])
	s.scores.set(slot, 0)
	s.slot[entering], s.basic = s.factors.update(slot, pivot), append(s.basic, entering)
	s.reduced[entering], s.side[entering], s.edge[entering] = 0, 0, max(leastEdge, edge/(pivot*pivot))
	s.rate(s.slot[entering])
	s.meter.SimplexSolve(s.tau.steps, len(s.tau.nonzeros))
	s.meter.SimplexUpdate(len(s.column.nonzeros), len(s.touched))
}
