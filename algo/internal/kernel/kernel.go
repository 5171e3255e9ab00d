// Package kernel reduces a sparse covering problem until no rule applies, and splits off and solves its small components.
//
// The rules are forced columns, dominated rows and columns, the folding of van Rooij and Bodlaender
// ("Exact Algorithms for Dominating Set", 2011), and the unconfined vertices of Xiao and Nagamochi
// ("Confining Sets and Avoiding Bottleneck Cases", 2013), the last two here for rows of any length and unequal costs. Among rows of two, a flow fixes more.
// A change puts only its neighbours back into a queue, so the time grows with the size of the problem.
//
// Invariant: the optimum, with what is paid, stays the same, and Unfold turns every cover
// of what is left into a cover of the original at the same cost.
package kernel

import (
	"math"
	"slices"

	"scplab/algo/internal/part"
	"scplab/algo/internal/work"
)

// The rules may take so many operations, and so many more for each nonzero. They need fewer unless the problem has many long rows and columns.
const leastEffort, effortPerNonzero = 2e8, 300

// Reduce replaces a part by its kernel, whose rows and columns are in breadth-first order, so that neighbours lie close in memory.
// Every row of the part must have a column, and each column's ID must be its position.
//
// A meter that is late ends the rules. Unless they have halved the problem by then, what they did is not worth the time
// to extract it: the part stays as it was, as it does if the meter stops, and Reduce reports false.
func Reduce(p *part.Part, meter *work.Meter) (folds Folds, reduced bool) {
	m := newMatrix(p, meter)
	if m == nil {
		return Folds{}, false
	}
	m.until = meter.Ops + leastEffort + effortPerNonzero*int64(len(p.Columns.Items))
	// A fold or an unconfined column can allow a step far from it, so all is looked at again while that gains a thousandth.
	for before, crowns := math.MaxInt, true; m.going() && before-m.size > m.size/1000; {
		before = m.size
		m.queueAll()
		m.drain()
		for j := int32(0); int(j) < len(m.cost) && m.going(); j++ {
			if m.columns.degree[j] > 0 && m.unconfined(j) {
				m.take(j)
				m.drain()
			}
		}
		// The flow looks at everything at once, so it waits until the other rules gain little.
		if crowns = crowns && (before-m.size > m.size/20 || m.going() && m.takeCrown()); crowns {
			m.drain()
		}
	}
	if meter.Late() && 2*m.size > p.Rows()+len(p.Cost) || !m.extract(p) {
		return Folds{}, false
	}
	return m.folds, true
}

// drain applies the rules to each queued row and column. Long ones wait until no short one is left, since they are queued again and again.
func (m *matrix) drain() {
	for m.going() {
		if i, ok := m.rows.short.pop(); ok {
			m.reduceRow(i)
		} else if j, ok := m.columns.short.pop(); ok {
			m.reduceColumn(j)
		} else if i, ok := m.rows.long.pop(); ok {
			m.reduceRow(i)
		} else if j, ok := m.columns.long.pop(); ok {
			m.reduceColumn(j)
		} else {
			return
		}
	}
}

// reduceRow takes a row's only column, or else drops the rows that are covered whenever it is.
func (m *matrix) reduceRow(i int32) {
	m.rows.queued[i] = false
	switch columns := m.row(i); len(columns) {
	case 0:
	case 1:
		m.take(columns[0])
	default:
		for _, other := range m.supersets(&m.rows, &m.columns, i) {
			m.dropRow(other)
		}
	}
}

// reduceColumn takes a free column, drops one that another replaces at no more cost, or folds one of two rows.
func (m *matrix) reduceColumn(j int32) {
	m.columns.queued[j] = false
	rows := m.column(j)
	switch {
	case len(rows) == 0:
	case m.cost[j] == 0 || m.alone(rows):
		m.take(j)
	case m.dominated(j):
		m.dropColumn(j)
	case len(rows) == 2:
		_ = m.fold(j, rows[0], rows[1]) || m.fold(j, rows[1], rows[0])
	}
}

// alone reports whether one of some rows has a single column.
func (m *matrix) alone(rows []int32) bool {
	return slices.ContainsFunc(rows, func(i int32) bool { return m.rows.degree[i] == 1 })
}

func (m *matrix) dominated(j int32) bool {
	return slices.ContainsFunc(m.supersets(&m.columns, &m.rows, j), func(other int32) bool { return m.cost[other] <= m.cost[j] })
}

// supersets lists the other lines of a side that hold all the items of one. They all cross its item of least degree.
func (m *matrix) supersets(s, across *side, line int32) []int32 {
	items := s.live(line, across, m.meter)
	rarest := items[0]
	across.clearMarks()
	for _, item := range items {
		if across.mark(item); across.degree[item] < across.degree[rarest] {
			rarest = item
		}
	}
	m.found = m.found[:0]
	candidates, signature := across.live(rarest, s, m.meter), s.signature[line]
	for _, other := range candidates {
		if signature&^s.signature[other] != 0 || other == line || int(s.degree[other]) < len(items) {
			continue
		}
		shared, theirs := 0, s.live(other, across, m.meter)
		for _, item := range theirs {
			if across.marked(item) {
				shared++
			}
		}
		if m.meter.KernelScan(len(theirs)); shared == len(items) {
			m.found = append(m.found, other)
		}
	}
	m.meter.KernelScan(len(items) + len(candidates))
	return m.found
}
