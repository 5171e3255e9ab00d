package graphs

import (
	"slices"
	"strconv"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// matrix is a grid without its comments and counts, with a row and a column for each vertex.
type matrix struct {
	*sheet.Grid
	rows []sheet.Row
	// top and side are the names above and beside it, and weights those of the rows. Each may be nil.
	top, side, weights []string
}

func matrixOf(src *source.File) (*matrix, error) {
	grid, err := sheet.SplitPrinted(src)
	if grid == nil && err == nil {
		grid, err = sheet.Split(src)
	}
	if err != nil {
		return nil, source.ErrorAt(0, "%w", err)
	}
	m := &matrix{Grid: grid, rows: slices.DeleteFunc(slices.Clone(grid.Rows), func(r sheet.Row) bool { return isComment(grid.Text(r.Cells[0])) })}
	if len(m.rows) == 0 {
		return nil, source.ErrorAt(0, "expected a matrix")
	}
	if n := len(m.rows[len(m.rows)-1].Cells); n > 2 && len(m.rows) > n && m.rows[0].Used() <= 2 && m.Text(m.rows[0].Cells[0]) == strconv.Itoa(n) {
		// The number of vertices comes first. The benchmarks of weighted vertex cover then have a line of weights.
		if m.rows = m.rows[1:]; len(m.rows) > n && len(m.rows[0].Cells) == n {
			if cells := m.TextsOf(m.rows[0].Cells); source.IsNumber(cells[0]) && !problem.CountsUp(cells) {
				m.weights, m.rows = cells, m.rows[1:]
			}
		}
	}
	m.takeNames()
	for _, r := range m.rows {
		if n := len(m.rows); r.Used() > n || len(r.Cells) < n && m.Delimiter == ' ' || m.top != nil && len(m.top) != n || m.top == nil && len(r.Cells) < n {
			return nil, source.ErrorAt(r.Line, "the matrix of a graph is square, but this has %d rows and %d columns", n, max(len(r.Cells), len(m.top)))
		}
	}
	return m, nil
}

// takeNames cuts off a first line and a first column of names, and a last column headed like costs.
func (m *matrix) takeNames() {
	isName := func(cell string) bool { return entryOf(cell) == noEntry }
	top := m.TextsOf(m.rows[0].Cells[:m.rows[0].Used()])
	side := m.Firsts(m.rows)
	weighted := len(top) > 2 && words.Heads(top[len(top)-1]) == words.Cost
	if weighted {
		top = top[:len(top)-1]
	}
	n := len(m.rows) - 1
	switch {
	case n > 0 && len(top) >= n && len(top) <= n+1 && sameNames(top[len(top)-n:], side[1:]) && (n > 2 || len(top) == n && len(m.rows[1].Cells) > n || top[0] == "" || isName(side[1])):
		m.top, m.side, m.rows = top[len(top)-n:], side[1:], m.rows[1:]
	case len(top) == n && (slices.ContainsFunc(top, isName) || n > 2 && problem.CountsUp(top)) && len(m.rows[1].Cells) <= len(m.rows[0].Cells):
		m.top, m.rows = top, m.rows[1:]
	case len(top) == n+1 && len(m.rows[n].Cells) == n+1 && n > 0 && (top[0] == "" && problem.CountsUp(side[1:]) || slices.ContainsFunc(top[1:], isName) && problem.CountsUp(side[1:])):
		m.top, m.rows = top[1:], m.rows[1:] // the lines are only numbered
		m.cutSide()
	case len(m.rows[0].Cells) == n+2 && (slices.ContainsFunc(side, isName) || n > 1 && problem.CountsUp(side)):
		m.side = side
	}
	if m.side != nil {
		m.cutSide()
	}
	if weighted && m.top != nil {
		for i, r := range m.rows {
			last := min(len(r.Cells), n)
			m.weights, m.rows[i].Cells = append(m.weights, strings.Join(m.TextsOf(r.Cells[last:]), " ")), r.Cells[:last]
		}
	}
}

func (m *matrix) cutSide() {
	for i := range m.rows {
		m.rows[i].Cells = m.rows[i].Cells[1:]
	}
}

// sameNames reports whether two lists have the same names, each once.
func sameNames(a, b []string) bool {
	a = slices.Sorted(slices.Values(a))
	return slices.Equal(a, slices.Sorted(slices.Values(b))) && !slices.Contains(a, "") && len(slices.Compact(a)) == len(b)
}
