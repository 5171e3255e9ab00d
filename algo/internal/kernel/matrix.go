package kernel

import (
	"slices"

	"scplab/algo/internal/part"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// A row or column of more items than this is long.
const longLine = 64

// side holds the rows, or the columns, of a matrix that shrinks. Each is a line, whose items are lines of the other side.
//
// A line that is gone has the degree 0. It stays in the other side's lists until live next reads them.
type side struct {
	items  [][]int32
	degree []int32
	// signature has a bit for each item of a line, and perhaps for some that are gone.
	signature   []uint64
	queued      []bool
	short, long queue
	marks       []uint32
	stamp       uint32
}

func newSide(lists scp.Lists) side {
	n := lists.Len()
	s := side{items: make([][]int32, n), degree: make([]int32, n), signature: make([]uint64, n), queued: make([]bool, n), marks: make([]uint32, n)}
	for k := range int32(n) {
		s.items[k] = slices.Clip(lists.At(k))
		s.degree[k] = int32(len(s.items[k]))
		for _, item := range s.items[k] {
			s.signature[k] |= bit(item)
		}
	}
	return s
}

func bit(item int32) uint64 { return 1 << (uint32(item) * 0x9E3779B1 >> 26) }

// live returns the items that a line still has, in no order. Its signature is then exact.
func (s *side) live(line int32, across *side, meter *work.Meter) []int32 {
	items := s.items[line]
	if len(items) == int(s.degree[line]) {
		return items
	}
	meter.KernelScan(len(items))
	kept, signature := items[:0], uint64(0)
	for _, item := range items {
		if across.degree[item] > 0 {
			kept, signature = append(kept, item), signature|bit(item)
		}
	}
	s.items[line], s.signature[line] = kept, signature
	return kept
}

// count returns the number of lines that are left, and of their items.
func (s *side) count() (lines, items int) {
	for _, degree := range s.degree {
		lines, items = lines+int(min(degree, 1)), items+int(degree)
	}
	return lines, items
}

func (s *side) push(line int32) {
	switch {
	case s.queued[line] || s.degree[line] == 0:
		return
	case s.degree[line] > longLine:
		s.long.waiting = append(s.long.waiting, line)
	default:
		s.short.waiting = append(s.short.waiting, line)
	}
	s.queued[line] = true
}

// remove takes a line out, and queues the lines that crossed it.
func (s *side) remove(line int32, across *side, meter *work.Meter) {
	items := s.live(line, across, meter)
	for _, item := range items {
		if across.degree[item]--; across.degree[item] == 0 {
			across.items[item] = nil
		}
		across.push(item)
	}
	s.items[line], s.degree[line] = nil, 0
	meter.KernelScan(len(items))
}

func (s *side) link(line, item int32) {
	s.items[line], s.signature[line] = append(s.items[line], item), s.signature[line]|bit(item)
	s.degree[line]++
	s.push(line)
}

func (s *side) clearMarks() {
	if s.stamp++; s.stamp == 0 {
		clear(s.marks)
		s.stamp = 1
	}
}

func (s *side) mark(line int32)        { s.marks[line] = s.stamp }
func (s *side) marked(line int32) bool { return s.marks[line] == s.stamp }

// queue is first in, first out.
type queue struct {
	waiting, serving []int32
	served           int
}

func (q *queue) pop() (line int32, ok bool) {
	if q.served == len(q.serving) {
		if len(q.waiting) == 0 {
			return 0, false
		}
		q.serving, q.waiting, q.served = q.waiting, q.serving[:0], 0
	}
	q.served++
	return q.serving[q.served-1], true
}

// matrix is a problem while it is reduced.
type matrix struct {
	rows, columns side
	cost          []float64
	taken         []int32
	paid          float64
	folds         Folds
	size          int // falls by one with each row or column that a rule removes

	meter       *work.Meter
	until, look int64 // when to give up, and when to look at the clock again
	found       []int32
	confinement
}

// newMatrix returns nil if the meter is late before it is done.
func newMatrix(p *part.Part, meter *work.Meter) *matrix {
	m := &matrix{cost: slices.Clone(p.Cost), size: p.Rows() + len(p.Cost), meter: meter}
	var byRow scp.Lists
	p.Columns.Transpose(&byRow, p.Rows())
	if meter.Transpose(len(byRow.Items)); meter.Late() {
		return nil
	}
	if m.rows = newSide(byRow); meter.Late() {
		return nil
	}
	m.columns = newSide(scp.Lists{Ends: p.Columns.Ends, Items: slices.Clone(p.Columns.Items)})
	return m
}

func (m *matrix) going() bool {
	const opsBetweenChecks = 2e5
	if m.meter.Ops >= m.look {
		if m.look = m.meter.Ops + opsBetweenChecks; m.meter.Late() {
			m.until = 0
		}
	}
	return m.meter.Ops < m.until
}

func (m *matrix) row(i int32) []int32    { return m.rows.live(i, &m.columns, m.meter) }
func (m *matrix) column(j int32) []int32 { return m.columns.live(j, &m.rows, m.meter) }

func (m *matrix) queueAll() {
	for _, s := range []*side{&m.rows, &m.columns} {
		s.short.waiting = slices.Grow(s.short.waiting, len(s.degree))
		for line := range int32(len(s.degree)) {
			s.push(line)
		}
	}
}

func (m *matrix) dropRow(i int32) {
	m.rows.remove(i, &m.columns, m.meter)
	m.size--
}

func (m *matrix) dropColumn(j int32) {
	m.columns.remove(j, &m.rows, m.meter)
	m.size--
}

// take puts a column into the cover.
func (m *matrix) take(j int32) {
	m.taken, m.paid = append(m.taken, j), m.paid+m.cost[j]
	for _, i := range m.column(j) {
		m.dropRow(i)
	}
}
