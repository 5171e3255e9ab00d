package tables

import (
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// matrix is a table of marks or of distances, less the titles above it and whatever else plays no part.
type matrix struct {
	view
	options source.Options
	notes   source.Notes
	// size has the two numbers of a line of sizes, in either order. It is nil if there is none.
	size     []int
	sizeLine int
	// costsDown holds if a line of costs stood above the lines that they belong to, and has become the first column.
	costsDown bool
	// passed has the headings of the columns of text that were left out.
	passed []string
	// roles has a view of each line or column of needs or weights, which is no longer in the matrix.
	roles []view
	// Whether the first line and the first column are names is settled here for distances, and for marks once it is known which way round they are.
	headed, named bool
}

func (m *matrix) measured() bool { return m.options.Radius != "" }

// frameMarks makes a rectangle of a grid's lines. They are copies, since their marks become 0 and 1.
func (m *matrix) frameMarks(g *sheet.Grid) error {
	m.Grid = g
	rows := withoutRemarks(g, &m.notes)
	bits := m.areBitStrings(rows[:min(len(rows), source.HeadLines)])
	rows, lineCosts, err := m.takeSize(rows, bits)
	if err != nil {
		return err
	}
	for k, r := range rows {
		if n := r.Used(); bits && m.isBitString(r) {
			rows[k].Cells = slices.Clone(r.Cells[:n-1])
			for _, digit := range []byte(m.Text(r.Cells[n-1])) {
				rows[k].Cells = append(rows[k].Cells, sheet.Zero+sheet.Cell(digit-'0'))
			}
		}
		if rows[k].Cells = slices.Clone(rows[k].Cells); k < len(lineCosts) {
			rows[k].Cells, m.costsDown = slices.Insert(rows[k].Cells, 0, lineCosts[k]), true
		}
	}
	rows = m.withoutTitles(rows)
	width := usualWidth(rows)
	first := m.TextsOf(rows[0].Cells)
	if padded := isPadded(rows); padded {
		width = len(first)
		for k, r := range rows {
			rows[k].Cells = append(r.Cells, make([]sheet.Cell, max(0, width-len(r.Cells)))...)
		}
	} else if len(first) == width-1 && len(rows) > 1 && (slices.ContainsFunc(first, source.HasLetter) || problem.CountsUp(first) && width > 2 && m.size == nil) {
		rows[0].Cells = slices.Insert(rows[0].Cells, 0, sheet.Blank) // R and pandas leave out the corner above the lines' names
	}
	for _, r := range rows {
		if width := len(rows[0].Cells); len(r.Cells) < width || r.Used() > width {
			return source.ErrorAt(r.Line, "expected %d cells as on line %d, found %d", width, rows[0].Line, r.Used())
		}
	}
	m.view = viewOf(g, rows)
	return nil
}

func usualWidth(rows []sheet.Row) int {
	var widths []int
	for _, r := range rows[:min(len(rows), source.HeadLines)] {
		widths = append(widths, len(r.Cells))
	}
	return slices.Sorted(slices.Values(widths))[len(widths)/2]
}

// isPadded reports whether the lines below the first leave cells empty and never say 0, so that a short one has only lost its last empty cells.
func isPadded(rows []sheet.Row) bool {
	below := rows[1:min(len(rows), source.HeadLines)]
	return rows[0].Used() > 1 && seq.All(below, func(r sheet.Row) bool { return r.Used() <= len(rows[0].Cells) && !slices.Contains(r.Cells, sheet.Zero) }) &&
		slices.ContainsFunc(below, func(r sheet.Row) bool { return r.Filled() < r.Used() })
}

// isName reports whether a cell can be neither a distance nor a mark.
func (m *matrix) isName(c sheet.Cell) bool {
	if text := m.Text(c); m.measured() {
		_, time := source.Minutes(text)
		return !isNoDistance(text) && !source.IsAmount(text) && !time
	}
	return m.isWord(c) && source.MarkOfWord(m.Text(c)) == source.NotMark
}

func (m *matrix) mostlyNames(cells []sheet.Cell) bool {
	return 2*seq.Count(cells, m.isName) > len(cells)
}

// withoutTitles drops the lines of words above the table. A title has one cell, or another width than the table, or the real headings below it.
func (m *matrix) withoutTitles(rows []sheet.Row) []sheet.Row {
	width := usualWidth(rows)
	if m.measured() { // which may be a triangle
		width = slices.MaxFunc(rows, func(a, b sheet.Row) int { return a.Used() - b.Used() }).Used()
	}
	for dropped := 0; len(rows) > 1 && dropped < source.HeadLines && slices.ContainsFunc(rows[0].Cells, m.isName); rows, dropped = rows[1:], dropped+1 {
		first, next := rows[0], rows[1]
		title := first.Filled() == 1 && (width > 2 || !m.measured() && first.Used() == 1 && width > 1) ||
			len(rows) > 2 && m.mostlyNames(next.Cells[1:]) && seq.Count(rows[2].Cells, m.isName) <= 1 && (m.measured() || first.Filled() < next.Filled())
		if below := seq.Count(next.Cells, m.isName); m.measured() {
			title = title || first.Filled() < width-1 && below != 1 || first.Used() > next.Used()+1 && below > 1
		} else {
			title = title || len(first.Cells) != width && len(first.Cells) != width-1 && !isPadded(rows)
		}
		if !title {
			break
		} else if first.Filled() > 1 && m.Delimiter != ' ' {
			m.notes.Add("line %d is passed over as a title", first.Line)
		}
	}
	return rows
}

func (m *matrix) isBitString(r sheet.Row) bool {
	text := m.Text(r.Cells[r.Used()-1])
	return r.Used() <= 2 && len(text) >= 2 && strings.Trim(text, "01") == ""
}

// areBitStrings reports whether each line's cells are one string, such as 01101.
func (m *matrix) areBitStrings(head []sheet.Row) bool {
	last := head[len(head)-1]
	leadingZero := func(r sheet.Row) bool { return m.isBitString(r) && m.Text(r.Cells[r.Used()-1])[0] == '0' }
	return 2*seq.Count(head, m.isBitString) >= len(head) && m.isBitString(last) && (last.Used() == 1 || slices.ContainsFunc(head, leadingZero))
}

// counts returns the numbers of a line that has only one or two whole ones above 0.
func (m *matrix) counts(r sheet.Row) (numbers []int) {
	if r.Used() > 2 {
		return nil
	}
	for _, word := range strings.Fields(strings.Join(m.TextsOf(r.Cells[:r.Used()]), " ")) {
		value, whole := source.ParseWhole(word)
		if !whole || value < 1 || word[0] == '0' {
			return nil
		}
		numbers = append(numbers, int(value))
	}
	return numbers
}

// takeSize cuts off a header that gives the matrix's size, and keeps that. If a line of costs follows which has one for each line
// of the matrix, and not for each column, it is returned apart. bits says that each line is a string such as 01101.
func (m *matrix) takeSize(rows []sheet.Row, bits bool) (rest []sheet.Row, lineCosts []sheet.Cell, err error) {
	head := rows[:min(len(rows), source.HeadLines)]
	last := head[len(head)-1]
	width := len(last.Cells)
	if bits {
		width = len(m.Text(last.Cells[last.Used()-1]))
	}
	at := 0
	for at < len(head)-1 && slices.ContainsFunc(m.TextsOf(head[at].Cells), source.HasLetter) && (bits && !m.isBitString(head[at]) || m.counts(head[at+1]) != nil) {
		at++
	}
	size, after := m.counts(head[at]), at+1
	if len(size) == 1 && after < len(head) {
		size, after = append(size, m.counts(head[after])...), after+1
	}
	// In a matrix two cells wide, the numbers may as well be costs.
	if len(size) != 2 || after >= len(head) || max(size[0], size[1]) == 1 || bits && !slices.Contains(size, width) ||
		!bits && width == 2 && (m.options.Layout != "" || at > 0 || min(size[0], size[1]) == 1) {
		return rows, nil, nil
	}
	m.size, m.sizeLine = size, head[at].Line
	if !slices.ContainsFunc(size, func(n int) bool { return n <= width && width <= n+2 }) && !slices.Contains(size, len(head[after].Cells)) {
		return nil, nil, source.ErrorAt(m.sizeLine, "expected lines of %d or %d cells, as the size line says", size[0], size[1])
	}
	first := head[after].Cells[:head[after].Used()]
	if len(first) != width && after+1 < len(rows) && slices.Contains(size, len(first)) && slices.Contains(size, width) && seq.All(m.TextsOf(first), source.IsNumber) && !m.isBitString(head[after]) {
		return rows[after+1:], first, nil
	}
	return rows[after:], nil, nil
}
