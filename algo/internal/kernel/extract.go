package kernel

import (
	"slices"

	"scplab/algo/internal/bitset"
	"scplab/algo/internal/part"
	"scplab/algo/internal/small"
	"scplab/algo/scp"
)

// Extraction looks at the clock after so many rows or columns.
const linesBetweenChecks = 1 << 14

// layout lists what is left of a matrix, one component after another and each breadth first.
type layout struct {
	rows, columns     []int32
	lists             scp.Lists // the rows of those columns
	hasRow, hasColumn bitset.Set
	position          []int32 // of each row in rows
	visits            int
}

// extract fills the part with what is left, but for the small components, which it solves.
// If the meter stops first, it leaves the part as it was and reports false.
func (m *matrix) extract(p *part.Part) bool {
	l, whole := m.layOut()
	if !whole {
		return false
	}
	kernel := part.Part{Columns: l.lists, ID: l.columns, RowID: l.rows, Cost: make([]float64, len(l.columns)), Paid: p.Paid + m.paid}
	for k, i := range l.rows {
		kernel.RowID[k] = p.RowID[i]
	}
	// A loop that does nothing else lets the processor wait for many positions at once.
	for k, i := range l.lists.Items {
		l.lists.Items[k] = l.position[i]
	}
	for k, j := range l.columns {
		if k%linesBetweenChecks == 0 && m.meter.Stopped() {
			return false
		}
		kernel.Cost[k] = m.cost[j]
		slices.Sort(l.lists.At(int32(k)))
	}
	kernel.StartMultipliers()
	m.meter.KernelScan(3 * len(l.lists.Items))
	kernel.Fixed = append(p.Fixed, m.taken...)
	m.folds.columns, *p = len(m.cost), kernel
	return true
}

func (m *matrix) layOut() (l *layout, whole bool) {
	rows, _ := m.rows.count()
	columns, nonzeros := m.columns.count()
	l = &layout{
		rows: make([]int32, 0, rows), columns: make([]int32, 0, columns), position: make([]int32, len(m.rows.degree)),
		lists:  scp.Lists{Ends: make([]int32, 0, columns), Items: make([]int32, 0, nonzeros)},
		hasRow: bitset.New(len(m.rows.degree)), hasColumn: bitset.New(len(m.cost)),
	}
	for start := range int32(len(m.rows.degree)) {
		if m.rows.degree[start] == 0 || l.hasRow.Has(start) {
			continue
		}
		firstRow, firstColumn, firstItem := len(l.rows), len(l.columns), len(l.lists.Items)
		if !m.spread(l, start) {
			return l, false
		}
		for k := firstRow; k < len(l.rows); k++ {
			l.position[l.rows[k]] = int32(k)
		}
		if len(l.rows)-firstRow <= small.Most && len(l.columns)-firstColumn <= small.Most && m.going() &&
			m.solve(len(l.rows)-firstRow, l.columns[firstColumn:], func(i int32) int { return int(l.position[i]) - firstRow }) {
			l.rows, l.columns = l.rows[:firstRow], l.columns[:firstColumn]
			l.lists = scp.Lists{Ends: l.lists.Ends[:firstColumn], Items: l.lists.Items[:firstItem]}
		}
	}
	return l, true
}

// spread appends the component of a row to the layout, unless the meter stops first.
func (m *matrix) spread(l *layout, start int32) (whole bool) {
	l.hasRow.Add(start)
	l.rows = append(l.rows, start)
	// It goes a level at a time, since the lines of one level can be fetched from memory side by side.
	for row, column := len(l.rows)-1, len(l.columns); row < len(l.rows); {
		for ; row < len(l.rows); row++ {
			if l.stopped(m) {
				return false
			}
			l.columns = appendNew(l.columns, m.row(l.rows[row]), l.hasColumn)
		}
		firstItem := len(l.lists.Items)
		for ; column < len(l.columns); column++ {
			if l.stopped(m) {
				return false
			}
			l.lists.Append(m.column(l.columns[column])...)
		}
		l.rows = appendNew(l.rows, l.lists.Items[firstItem:], l.hasRow)
	}
	return true
}

func (l *layout) stopped(m *matrix) bool {
	l.visits++
	return l.visits%linesBetweenChecks == 0 && m.meter.Stopped()
}

// appendNew adds to a list, and to the set of its members, the items that it lacks.
func appendNew(list, items []int32, members bitset.Set) []int32 {
	for _, item := range items {
		if !members.Has(item) {
			members.Add(item)
			list = append(list, item)
		}
	}
	return list
}
