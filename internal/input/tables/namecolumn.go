package tables

import (
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// chooseNames leaves one column of names, at the left: the one that a flag names, or else the first that is not an index.
// The other columns of text are remarks.
func (m *matrix) chooseNames() {
	if m.height() < 3 {
		return
	}
	columns := m.turn()
	isText := func(j int) bool {
		head := columns.at(j, 0)
		if !m.isWord(head) || m.isCostLabel(head) {
			return false
		}
		names := 0
		for i := 1; i < m.height(); i++ {
			if c := columns.at(j, i); m.isName(c) {
				names++
			} else if c != sheet.Blank && (!m.measured() || !isNoDistance(m.Text(c))) {
				return false
			}
		}
		return names > oneIf(m.measured())
	}
	var texts []int
	flagged := -1
	for j := range m.width() {
		if heading := m.text(0, j); j > 0 && (words.Same(heading, m.options.SetColumn) || words.Same(heading, m.options.ElementColumn)) && !m.mostlyMarks(columns.row(j)[1:]) {
			flagged = j
		} else if isText(j) {
			texts = append(texts, j)
		}
	}
	first := columns.row(0)[1:]
	numbered := problem.CountsUp(m.TextsOf(first))
	isIndex := numbered && isIndexLabel(m.text(0, 0))
	isNames := isIndex || !m.mostlyMarks(first)
	if m.measured() {
		isNames = numbered || isCorner(m.text(0, 0)) || slices.ContainsFunc(first, m.isName)
	}
	names := 0
	switch {
	case flagged > 0:
		names = flagged
	case len(texts) == 0:
		return
	case !isNames, isIndex && texts[0] == 1 && m.width() > 2 && seq.Distinct(columns.texts(1)):
		names = texts[0]
	}
	others := slices.DeleteFunc(texts, func(j int) bool { return j == names || j == 0 })
	repeats := func(j int) bool { return !seq.Distinct(columns.texts(j)[1:]) }
	left := m.width() - len(others) - oneIf(names > 0 && (isNames || !m.measured()))
	if len(others) > maxExtras || left < 3 && flagged < 0 || repeats(names) || numbered && m.measured() && left < 5 && slices.ContainsFunc(others, repeats) {
		return // it has rather a line for each pair
	}
	for _, j := range others {
		if !reading.Apart(m.text(0, j), m.options) {
			m.notes.Warn("%s is passed over, since it holds text", columns.extra(j))
		}
	}
	if names > 0 && isNames && !m.isCostLabel(m.at(0, 0)) {
		m.notes.Add("the lines are named by the column %s, and the first column is passed over", source.Quote(m.text(0, names)))
		others = append(others, 0)
	}
	for _, j := range others {
		m.passed = append(m.passed, m.text(0, j))
	}
	place := columns.rows[names]
	columns = columns.without(others...)
	m.view = columns.withFirst(slices.Index(columns.rows, place)).turn()
}
