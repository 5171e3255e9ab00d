package simplex

import (
	"scplab/algo/internal/program"
	"scplab/algo/internal/reuse"
	"scplab/algo/scp"
)

// Rows returns the present rows.
func (s *LP) Rows() []program.Row { return s.rows }

// Tight reports whether a row's slack is out of the basis.
func (s *LP) Tight(i int) bool { return s.slot[s.n+i] < 0 }

// AppendBasic appends the columns that are in the basis. Only those can be fractional.
func (s *LP) AppendBasic(columns []int32) []int32 {
	s.prepare()
	for slot, v := range s.basic {
		if int(v) < s.n && s.slot[v] == int32(slot) {
			columns = append(columns, v)
		}
	}
	return columns
}

// AddRow appends a row, with its slack in the basis.
func (s *LP) AddRow(row program.Row) {
	s.rows, s.divisor = append(s.rows, row), append(s.divisor, row.Largest())
	s.addSlack(len(s.rows) - 1)
}

func (s *LP) addSlack(i int) {
	row, divisor := &s.rows[i], s.divisor[i]
	// Limits that no values can reach stand in for infinite ones. The edge is a guess that ignores the angles between the rows of the inverse.
	least, most, edge := -1.0, 1.0, 1.0
	for k, j := range row.Columns {
		value := row.Value(k) / divisor
		if reach := value * s.program.Upper[j]; reach > 0 {
			most += reach
		} else {
			least += reach
		}
		if s.slot[j] >= 0 {
			edge += value * value * s.edge[j]
		}
	}
	low, high := row.Low/divisor, row.High/divisor
	s.low, s.high = append(s.low, max(low, min(least, high))), append(s.high, min(high, max(most, low)))
	s.x, s.reduced, s.side, s.edge, s.slot = append(s.x, 0), append(s.reduced, 0), append(s.side, 0), append(s.edge, edge), append(s.slot, 0)
	s.stale = true
	s.meter.ScanColumns(len(row.Columns) + 10)
}

// DropRows removes the rows that are marked, of which none may be tight. No earlier state may be restored afterwards.
func (s *LP) DropRows(marked []bool) {
	kept := 0
	for i, drop := range marked {
		if !drop {
			from, to := s.n+i, s.n+kept
			s.rows[kept], s.divisor[kept], s.slot[to] = s.rows[i], s.divisor[i], s.slot[from]
			s.low[to], s.high[to], s.x[to], s.reduced[to], s.side[to], s.edge[to] = s.low[from], s.high[from], s.x[from], s.reduced[from], s.side[from], s.edge[from]
			kept++
		}
	}
	if kept == len(s.rows) {
		return
	}
	end := s.n + kept
	s.rows, s.divisor, s.slot = s.rows[:kept], s.divisor[:kept], s.slot[:end]
	s.low, s.high, s.x, s.reduced, s.side, s.edge = s.low[:end], s.high[:end], s.x[:end], s.reduced[:end], s.side[:end], s.edge[:end]
	s.stale = true
}

// SetBasis takes some columns into the first basis, in place of the slacks of some rows. Whatever they are, it makes a basis of them.
func (s *LP) SetBasis(columns []int32, tight []int) {
	for _, j := range columns {
		s.slot[j], s.side[j], s.edge[j] = 0, 0, 1
	}
	for _, i := range tight {
		s.slot[s.n+i], s.side[s.n+i], s.x[s.n+i] = -1, 1, s.low[s.n+i]
	}
	s.stale = true
}

// freeRows lists the rows without the columns that were fixed when it was made, which need no part in a pivot.
type freeRows struct {
	scp.Lists
	// values has the coefficients of each row, or nil if all are 1.
	values  [][]float64
	storage []float64
	columns []int32
}

func (s *LP) listFree(to *freeRows) {
	to.Ends, to.Items, to.storage, to.columns = to.Ends[:0], to.Items[:0], to.storage[:0], to.columns[:0]
	to.values = reuse.Zeroed(to.values, len(s.rows))
	low, high := s.low, s.high
	for i := range s.rows {
		row, first := &s.rows[i], len(to.storage)
		for k, j := range row.Columns {
			if low[j] < high[j] {
				if to.Items = append(to.Items, j); row.Values != nil {
					to.storage = append(to.storage, row.Values[k]/s.divisor[i])
				}
			}
		}
		if to.Append(); row.Values != nil {
			to.values[i] = to.storage[first:]
		}
	}
	for j := range int32(s.n) {
		if low[j] < high[j] {
			to.columns = append(to.columns, j)
		}
	}
	s.free = to
	s.meter.Transpose(len(s.columns.at))
}

// listColumns makes the matrix by columns.
func (s *LP) listColumns() {
	starts := reuse.Zeroed(s.columns.starts, s.n+2)
	for i := range s.rows {
		for _, j := range s.rows[i].Columns {
			starts[j+2]++
		}
	}
	for j := range s.n {
		starts[j+2] += starts[j+1]
	}
	at, values := reuse.Sized(s.columns.at, int(starts[s.n+1])), reuse.Sized(s.columns.values, int(starts[s.n+1]))
	for i := range s.rows {
		row, inverse := &s.rows[i], 1/s.divisor[i]
		for k, j := range row.Columns {
			at[starts[j+1]], values[starts[j+1]] = int32(i), row.Value(k)*inverse
			starts[j+1]++
		}
	}
	s.columns = lines{starts[:s.n+1], at, values}
	s.meter.Transpose(len(at) + s.n)
}
