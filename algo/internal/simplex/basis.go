package simplex

import (
	"math"

	"scplab/algo/internal/reuse"
)

// A reduced cost that turns out further than this on the wrong side of 0 flips its variable. A nearer one counts as 0.
const flipFrom = 1e-7

// prepare brings the factors and the basic values up to date with the changes of rows and bounds.
func (s *LP) prepare() {
	if s.stale {
		s.builds, s.ray = s.builds+1, 0
		s.listColumns()
		s.listFree(&s.all)
		for _, v := range []*vector{&s.rho, &s.column, &s.tau, &s.moved} {
			v.resize(len(s.rows) + mostUpdates + 1)
		}
		s.pivotRow, s.touched, s.stale, s.hasMoved = reuse.Zeroed(s.pivotRow, len(s.x)), s.touched[:0], false, false
		s.refresh()
	}
	s.makeUp()
}

// rest puts a nonbasic variable at one of its bounds.
func (s *LP) rest(v int32, atLow bool) {
	value, side := s.high[v], -1.0
	if atLow {
		value, side = s.low[v], 1
	}
	if s.side[v] = side; s.low[v] == s.high[v] {
		s.side[v] = 0
	}
	change := value - s.x[v]
	if s.x[v] = value; change != 0 && !s.stale {
		s.objective, s.hasMoved = s.objective+change*s.reduced[v], true
		s.load(&s.moved, v, change)
	}
}

// load adds a multiple of a variable's column to a vector.
func (s *LP) load(to *vector, v int32, multiple float64) {
	if int(v) >= s.n {
		to.add(s.factors.slotOf[int(v)-s.n], -multiple)
		return
	}
	at, values := s.columns.line(int(v))
	for k, i := range at {
		to.add(s.factors.slotOf[i], multiple*values[k])
	}
	to.steps += len(at)
}

// makeUp lets the basic variables make up for the nonbasic ones that have moved.
func (s *LP) makeUp() {
	if !s.hasMoved {
		return
	}
	s.factors.forward(&s.moved, false)
	for _, slot := range s.moved.nonzeros {
		s.x[s.basic[slot]] -= s.moved.values[slot]
		s.rate(slot)
	}
	s.meter.SimplexSolve(s.moved.steps, len(s.moved.nonzeros))
	s.moved.clear()
	s.hasMoved = false
}

// forgetMoves is for when the basic values are about to be replaced.
func (s *LP) forgetMoves() {
	if s.hasMoved {
		s.moved.list(s.factors.rows)
		s.moved.clear()
		s.hasMoved = false
	}
}

// factorise gives each basic variable a new slot. If they were no basis, it takes slacks for some, and reports false.
func (s *LP) factorise() (regular bool) {
	s.spare, s.tight = s.spare[:0], reuse.Sized(s.tight, len(s.rows))
	for j, slot := range s.slot[:s.n] {
		if slot >= 0 {
			s.spare, s.slot[j] = append(s.spare, int32(j)), -1
		}
	}
	for i := range s.tight {
		s.tight[i] = s.Tight(i)
	}
	ordered := s.factors.factorise(&s.columns, s.spare, s.tight)
	s.basic = s.basic[:0]
	for _, i := range s.factors.rowIn[:len(s.rows)-len(ordered)] {
		s.basic = append(s.basic, int32(s.n)+i)
	}
	s.basic = append(s.basic, ordered...)
	for slot, v := range s.basic {
		s.slot[v], s.side[v], s.reduced[v] = int32(slot), 0, 0
	}
	for _, j := range s.spare {
		if s.slot[j] < 0 {
			s.rest(j, true)
		}
	}
	s.meter.SimplexFactorise(s.factors.cost + s.n)
	return len(ordered) == len(s.spare)
}

// refresh factorises the basis, and computes everything else from it afresh.
func (s *LP) refresh() {
	s.factorise()
	s.rho.clear()
	for slot, v := range s.basic {
		if int(v) < s.n {
			s.rho.add(int32(slot), s.cost[v])
		}
	}
	s.factors.backward(&s.rho, false)
	s.multiplyRows()
	settle := func(v int32, cost float64) {
		if s.slot[v] >= 0 {
			return
		}
		s.reduced[v] = cost - s.pivotRow[v]
		if wrong := -s.side[v] * s.reduced[v]; wrong > flipFrom {
			s.rest(v, s.side[v] < 0)
		} else if wrong > 0 {
			s.reduced[v] = 0
		} else if s.side[v] == 0 || s.low[v] == s.high[v] {
			s.rest(v, s.reduced[v] >= 0)
		}
	}
	for _, j := range s.free.columns {
		settle(j, s.cost[j])
	}
	for i := range s.rows {
		settle(int32(s.n+i), 0)
	}
	s.forgetMoves()
	for v, slot := range s.slot {
		if slot >= 0 {
			s.x[v] = 0
		} else if s.x[v] != 0 {
			s.load(&s.moved, int32(v), s.x[v])
		}
	}
	s.scores.reset(len(s.rows) + mostUpdates)
	s.hasMoved = true
	s.makeUp()
	s.rateAll()
	s.objective = 0
	for j, cost := range s.cost {
		s.objective += cost * s.x[j]
	}
	s.meter.ScanColumns(3 * len(s.x))
	s.factors.cost += len(s.free.Items) + 6*len(s.x)
}

// scores says how much each slot's variable wants to leave the basis. It keeps the best of each block, so that a sparse pivot need not look at all.
type scores struct {
	of   []float64
	best []float64 // negative if it has to be found again
}

const scoreBlock = 64

func (c *scores) reset(slots int) {
	blocks := slots/scoreBlock + 1
	c.of, c.best = reuse.Zeroed(c.of, blocks*scoreBlock), reuse.Zeroed(c.best, blocks)
}

func (c *scores) set(slot int32, score float64) {
	if c.of[slot] != score {
		c.of[slot], c.best[slot/scoreBlock] = score, -1
	}
}

// top returns the slot with the highest score, or -1 if all are 0, and how many scores it looked at.
func (c *scores) top() (slot int32, looked int) {
	block, most := -1, 0.0
	for b, best := range c.best {
		if best < 0 {
			var bits uint64 // of numbers that are not negative, these have the same order
			for _, score := range c.of[b*scoreBlock:][:scoreBlock] {
				bits = max(bits, math.Float64bits(score))
			}
			best, looked = math.Float64frombits(bits), looked+scoreBlock
			c.best[b] = best
		}
		if best > most {
			block, most = b, best
		}
	}
	if block < 0 {
		return -1, looked
	}
	for slot = int32(block * scoreBlock); c.of[slot] != most; slot++ {
	}
	return slot, looked + len(c.best) + scoreBlock
}

// excess is how far a variable is out of its bounds: negative if it is too low.
func (s *LP) excess(v int32) float64 {
	if below := s.x[v] - s.low[v]; below < -tolerance {
		return below
	} else if above := s.x[v] - s.high[v]; above > tolerance {
		return above
	}
	return 0
}

func (s *LP) rate(slot int32) {
	v, score := s.basic[slot], 0.0
	if out := s.excess(v); out != 0 {
		score = out * out / s.edge[v]
	}
	s.scores.set(slot, score)
}

func (s *LP) rateAll() {
	s.scores.reset(len(s.rows) + mostUpdates)
	for slot, v := range s.basic {
		if s.slot[v] == int32(slot) {
			s.rate(int32(slot))
		}
	}
	s.meter.ScanColumns(len(s.basic))
}
