package kernel

import (
	"math"
	"math/bits"
)

// A component is solved outright if its rows fit the bits of a word, it has at most so many columns, and so many nodes suffice.
const smallRows, smallColumns, mostNodes = 64, 64, 2000

// solve takes a best cover of a small component, and reports whether it found one in time.
func (m *matrix) solve(rows int, columns []int32, place func(row int32) int) bool {
	s := small{least: math.Inf(1)}
	for k, j := range columns {
		s.cost[k] = m.cost[j]
		for _, i := range m.column(j) {
			s.rowsOf[k] |= 1 << place(i)
			s.columnsOf[place(i)] |= 1 << k
		}
	}
	s.branch(math.MaxUint64>>(64-rows), math.MaxUint64, 0, 0)
	if m.meter.KernelScan(s.nodes * rows); s.nodes > mostNodes {
		return false
	}
	for k, j := range columns {
		if s.best>>k&1 == 1 {
			m.taken, m.paid = append(m.taken, j), m.paid+m.cost[j]
		}
	}
	return true
}

// small is a problem whose sets of rows and of columns are words.
type small struct {
	rowsOf    [smallColumns]uint64
	columnsOf [smallRows]uint64
	cost      [smallColumns]float64
	best      uint64
	least     float64
	nodes     int
}

// branch tries each allowed column of the open row that has the fewest. Its bound adds up the cheapest columns of rows that share none.
func (s *small) branch(open, allowed, chosen uint64, cost float64) {
	bound, used, fewest := cost, uint64(0), uint64(math.MaxUint64)
	for rest := open; rest != 0; rest &= rest - 1 {
		columns := s.columnsOf[bits.TrailingZeros64(rest)] & allowed
		if bits.OnesCount64(columns) <= bits.OnesCount64(fewest) {
			fewest = columns
		}
		if columns&used == 0 {
			cheapest := math.Inf(1)
			for used |= columns; columns != 0; columns &= columns - 1 {
				cheapest = min(cheapest, s.cost[bits.TrailingZeros64(columns)])
			}
			bound += cheapest
		}
	}
	if s.nodes++; bound >= s.least {
		return
	}
	if open == 0 {
		s.best, s.least = chosen, cost
		return
	}
	for ; fewest != 0 && s.nodes <= mostNodes; fewest &= fewest - 1 {
		k := bits.TrailingZeros64(fewest)
		allowed &^= 1 << k
		s.branch(open&^s.rowsOf[k], allowed, chosen|1<<k, cost+s.cost[k])
	}
}
