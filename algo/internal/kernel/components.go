package kernel

import (
	"math"

	"scplab/algo/internal/small"
)

// A component is solved outright if it is small, and so many steps suffice.
const mostSteps = 1e5

// solve takes a best cover of a small component, and reports whether it found one in time.
func (m *matrix) solve(rows int, columns []int32, place func(row int32) int) bool {
	var p small.Problem
	for k, j := range columns {
		var own uint64
		for _, i := range m.column(j) {
			own |= 1 << place(i)
		}
		p.Set(k, m.cost[j], own)
	}
	cover, _, sure := p.Solve(small.First(rows), small.First(len(columns)), math.Inf(1), mostSteps)
	if m.meter.SmallSteps(p.Steps); !sure {
		return false
	}
	for k, j := range columns {
		if cover>>k&1 == 1 {
			m.taken, m.paid = append(m.taken, j), m.paid+m.cost[j]
		}
	}
	return true
}
