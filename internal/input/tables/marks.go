package tables

import (
	"slices"
	"strings"

	"scplab/internal/input/reading"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

func (v view) markOf(c sheet.Cell) source.Mark {
	if !v.IsText(c) {
		return source.NotMark
	}
	return source.MarkOfWord(v.Text(c))
}

// readMarks turns words and signs for yes and no into 1 and 0. It learns them from the inside of the
// table, since x, y and n are also common names for a first line or column.
func (m *matrix) readMarks() error {
	var example [source.MarkKinds]string
	var seen [sheet.One + 1]bool
	beside := make([]bool, m.width())
	for j, c := range m.row(0) {
		beside[j] = m.isBeside(c)
	}
	for i := min(1, m.height()-1); i < m.height(); i++ {
		row := m.row(i)
		if !m.mayHoldMarks(row) || m.isBeside(row[0]) {
			continue
		}
		for j, c := range row[1:] {
			if beside[j+1] {
				continue
			}
			if bit := m.Bit(c); bit <= sheet.One {
				seen[bit] = true
			} else {
				example[m.markOf(c)] = m.Text(c)
			}
		}
		if seen[sheet.One] && seen[sheet.Zero] {
			break
		}
	}
	if seen[sheet.One] && (seen[sheet.Zero] || example[source.NoMark] == "") { // a stray letter among 0 and 1 is an error
		return nil
	}
	meaning := [source.MarkKinds]sheet.Cell{source.YesMark: sheet.One, source.NoMark: sheet.Zero, source.CrossMark: sheet.One, source.TickMark: sheet.One}
	if cross, other := example[source.CrossMark], example[source.TickMark]+example[source.YesMark]; cross != "" && other != "" {
		if example[source.TickMark] == "" || example[source.NoMark] != "" {
			return source.ErrorAt(m.line(m.height()-1, 0), "beside %s, the mark %s may mean yes or no: use one mark for each", source.Quote(other), source.Quote(cross))
		}
		meaning[source.CrossMark] = sheet.Zero
		m.notes.Add("%s is read as covered, and %s as not covered", source.Quote(example[source.TickMark]), source.Quote(cross))
	}
	if strings.Join(example[source.YesMark:], "") == "" {
		return nil
	}
	if no := example[source.NoMark]; source.HasLetter(no) && isNoDistance(no) {
		m.notes.Warn("%s is read as not covered", source.Quote(no))
	}
	firstColumn := m.mostlyMarks(m.column(0)[min(1, m.height()-1):])
	for i := range m.height() {
		row := m.row(i)
		if !m.mayHoldMarks(row) || i == 0 && m.looksLikeNames(row[1:], example) {
			continue
		}
		for j, c := range row {
			if kind := m.markOf(c); kind != source.NotMark && (j > 0 || firstColumn) {
				m.lines[i].Cells[m.columns[j]] = meaning[kind]
			}
		}
	}
	return nil
}

// isBeside recognises the label of costs, totals or a right-hand side, which are numbers even in a matrix of marks.
func (m *matrix) isBeside(c sheet.Cell) bool {
	return m.IsText(c) && (m.isCostLabel(c) || words.Is(m.Text(c), words.Total, words.Aside, words.Need, words.Demand) ||
		words.Hints(m.Text(c), words.Need) && words.Leaning(m.Text(c)) <= 0 && !source.HasDigit(m.Text(c)) || reading.Apart(m.Text(c), m.options))
}

// mayHoldMarks allows for a name and a remark, wherever they stand in a line.
func (v view) mayHoldMarks(row []sheet.Cell) bool {
	return v.mostlyMarks(row[1:]) || len(row) > 2 && v.mostlyMarks(row[:len(row)-1])
}

func (v view) mostlyMarks(cells []sheet.Cell) bool {
	others := 0
	for _, c := range cells {
		if v.IsText(c) && v.markOf(c) == source.NotMark {
			others++
		}
	}
	return 2*others < len(cells) || others == 0
}

// looksLikeNames reports whether a first line has words that the inside of the table does not use.
func (v view) looksLikeNames(cells []sheet.Cell, example [source.MarkKinds]string) bool {
	return slices.ContainsFunc(cells, func(c sheet.Cell) bool {
		kind := v.markOf(c)
		return v.IsText(c) && (kind == source.NotMark || example[kind] == "" && kind != source.NoMark)
	})
}

var markWord = source.Pattern(`(?i)^(?:[01](?:[.,]0+)?|x|y|n|t|f|yes|no|true|false|sí|si|sim|não|ja|nein|oui|non|[-.*✓✔✗]|)$`)
