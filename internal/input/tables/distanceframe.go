package tables

import (
	"errors"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// frameDistances makes a rectangle of a grid's lines, and finds their names. Unlike marks, distances look like any other number.
func (m *matrix) frameDistances(g *sheet.Grid) error {
	m.Grid = g
	rows := m.withoutTitles(withoutRemarks(g, &m.notes))
	width := slices.MaxFunc(rows, func(a, b sheet.Row) int { return a.Used() - b.Used() }).Used()
	for len(rows) > 1 && width > 2 && slices.ContainsFunc(m.counts(rows[0]), func(n int) bool { return n < len(rows) && len(rows) <= n+3 }) &&
		(rows[1].Used() != rows[0].Used()+1 || rows[0].Used() == 1 && rows[1].Used() == width) {
		m.notes.Add("line %d is passed over as a size", rows[0].Line)
		rows = m.withoutTitles(rows[1:])
	}
	if top := rows[0]; len(rows) > 1 && top.Used() > 1 && top.Cells[0] != sheet.Blank && len(top.Cells) == top.Used() &&
		rows[1].Used() == top.Used()+1 && rows[len(rows)-1].Used() == top.Used()+1 {
		rows[0].Cells, m.headed, m.named = slices.Concat([]sheet.Cell{sheet.Blank}, top.Cells), true, true // it lacks its corner
	}
	m.view = viewOf(g, rows)
	if !slices.ContainsFunc(rows[0].Cells, m.isName) || m.named { // the first column of an upper triangle is empty too
		for m.columns[0] > 0 {
			m.columns = slices.Insert(m.columns, 0, m.columns[0]-1)
		}
	}
	ragged := slices.ContainsFunc(rows, func(r sheet.Row) bool { return len(r.Cells) <= m.columns[m.width()-1] })
	if !ragged {
		m.chooseNames()
	}
	if m.options.Layout == "" && m.listsPairs() {
		first, second := source.SetColumnFlag.Is("1"), source.ElementColumnFlag.Is("2")
		return source.Advise(errors.New("its lines may be pairs with their distance, or the distances to three sets"),
			source.If("the first column has the sets", first, second), source.If("the second has", first.Name.Is("2"), second.Name.Is("1")),
			source.If("it is a matrix", source.LayoutFlag.Is("dense")))
	}
	if !m.headed && m.height() > 1 {
		m.findNames()
	}
	if ragged {
		return m.fillTriangle()
	}
	return nil
}

// listsPairs reports whether the first two of three columns hold every pair of their values once.
func (m *matrix) listsPairs() bool {
	if m.width() != 3 || m.height() < 6 {
		return false
	}
	firsts, seconds, pairs := map[sheet.Cell]bool{}, map[sheet.Cell]bool{}, map[[2]sheet.Cell]bool{}
	for i := range m.height() {
		if i > 0 || !m.isName(m.at(0, 2)) {
			firsts[m.at(i, 0)], seconds[m.at(i, 1)], pairs[[2]sheet.Cell{m.at(i, 0), m.at(i, 1)}] = true, true, true
		}
	}
	return min(len(firsts), len(seconds)) > 1 && len(pairs) >= m.height()-1 && len(pairs) == len(firsts)*len(seconds)
}

// isCorner recognises a heading of the lines' names.
func isCorner(text string) bool {
	return words.Heads(text) != words.None || isIndexLabel(text) || words.Is(words.Stem(text), words.Place) || strings.IndexAny(strings.Trim(text, `/\`), `/\`) > 0
}

// findNames settles whether the first line and the first column are names. That is plain if they are words. If places are numbered,
// the signs are an empty or worded corner, numbers that count up, and the lack of the zeros that a diagonal of distances has.
func (m *matrix) findNames() {
	topCells := m.row(0)
	topCells = topCells[:sheet.Row{Cells: topCells}.Used()]
	leftCells := slices.DeleteFunc(m.column(0)[1:], m.isCostLabel)
	// The labels of a few extras say nothing of the others.
	isExtra := func(c sheet.Cell) bool {
		return words.Hints(m.Text(c), words.Cost, words.Aside, words.Coordinate, words.Demand, words.Need, words.Total) || reading.HasRole(m.Text(c), m.options)
	}
	if !m.mostlyNames(topCells[1:]) && len(topCells) > 3 {
		topCells = append(topCells[:1], slices.DeleteFunc(topCells[1:], isExtra)...)
	}
	if !m.mostlyNames(leftCells) && len(leftCells) > 3 {
		leftCells = slices.DeleteFunc(leftCells, isExtra)
	}
	top, left, second := m.TextsOf(topCells), m.TextsOf(leftCells), m.texts(1)
	corner, flagged := top[0], m.options.SetColumn+m.options.ElementColumn != ""
	leftCounts := problem.CountsUp(left) && len(left) > 2 && !isZero(corner)
	diagonal := isZero(corner) && len(second) > 1 && isZero(second[1])
	// Unless places stand on a line, a step apart, 0, 1, 2… along both edges are their numbers.
	if diagonal && problem.CountsUp(top) && len(top) > 4 && len(second) > 4 && slices.Equal(left, top[1:]) && !slices.Equal(second[2:5], top[1:4]) {
		diagonal, leftCounts = false, true
	}
	cornerName := m.isName(topCells[0])
	leftNames := m.mostlyNames(leftCells) || cornerName && source.AreTimes(left) && !source.AreTimes(second[1:])
	blankDiagonal := len(second) > 1 && second[1] == "" && !leftNames && !problem.CountsUp(top[1:])
	m.headed = m.mostlyNames(topCells[1:]) || corner == "" && !blankDiagonal || len(top) == 1 && cornerName && !leftNames
	if numbers := distinctWholes(top[1:]); !m.headed && !m.isCostLabel(topCells[0]) {
		m.headed = problem.CountsUp(top) && len(top) > 2 && !diagonal && !leftNames ||
			cornerName && (!leftNames || isCorner(corner) || flagged || len(numbers) > 2 && (slices.IsSorted(numbers) && numbers[0] > 0 || problem.CountsUp(top[1:])))
		if m.headed {
			m.notes.Add("the numbers on line %d are read as names; if they are distances, put a line of names above them", m.line(0, 0))
		} else if leftNames && numbers != nil && !slices.Contains(numbers, 0) {
			m.notes.Add("the numbers beside %s are read as distances", source.Quote(corner)).If("they name the sets", source.ElementColumnFlag.Is(corner))
		}
	}
	m.named = leftNames || m.headed && (corner == "" || isZero(corner) && leftCounts ||
		cornerName && (leftCounts || isCorner(corner) || flagged || !slices.ContainsFunc(topCells[1:], m.isName)))
	switch numbers := distinctWholes(left); {
	case !m.headed || m.named || numbers == nil:
	case len(numbers) > 3 && slices.IsSorted(numbers):
		m.named = true
		m.notes.Warn("the rising numbers under %s are read as names; if they are distances, put a column of names before them", source.Quote(corner))
	case !slices.Contains(numbers, 0):
		m.notes.Add("the numbers under %s are read as distances", source.Quote(corner)).If("they name the elements", source.ElementColumnFlag.Is(corner))
	}
}
