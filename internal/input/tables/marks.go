package tables

import (
	"slices"
	"strings"
	"sync"

	"scplab/internal/input/reading"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// mark is what a word or a sign in a matrix means.
type mark int

const (
	notMark mark = iota
	yesMark
	noMark
	// A cross means yes on its own, and no beside ticks.
	crossMark
	tickMark
	markKinds
)

var markWords = [markKinds]string{
	yesMark: "yes y t sí si s sim ja j oui vrai wahr verdadero verdadeiro vero waar sant sand tak prawda ano igen evet kyllä da да истина так " +
		"是 はい 예 ya covered * + • ● ■",
	noMark: "no n f não nao nein non nee nej nei faux falsch falso onwaar falskt falsk nie fałsz ne nem hayır ei nu нет ложь ні " +
		"否 いいえ 아니오 tidak - – — . · ☐ □ na nan n/a",
	crossMark: "x х × ✗ ✘ ✕ ✖ ❌ ☒",
	tickMark:  "✓ ✔ ✅ ☑ √ ○ 〇 ◯",
}

var marks = sync.OnceValue(func() map[string]mark {
	all := map[string]mark{}
	for kind, list := range markWords {
		for word := range strings.FieldsSeq(list) {
			all[word] = mark(kind)
		}
	}
	return all
})

func markOfWord(word string) mark {
	if len(word) > 12 {
		return notMark
	}
	return marks()[strings.ToLower(strings.TrimSuffix(word, "\ufe0f"))] // the suffix asks for an emoji
}

func (v view) markOf(c sheet.Cell) mark {
	if !v.IsText(c) {
		return notMark
	}
	return markOfWord(v.Text(c))
}

// readMarks turns words and signs for yes and no into 1 and 0. It learns them from the inside of the
// table, since x, y and n are also common names for a first line or column.
func (m *matrix) readMarks() error {
	var example [markKinds]string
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
	if seen[sheet.One] && (seen[sheet.Zero] || example[noMark] == "") { // a stray letter among 0 and 1 is an error
		return nil
	}
	meaning := [markKinds]sheet.Cell{yesMark: sheet.One, noMark: sheet.Zero, crossMark: sheet.One, tickMark: sheet.One}
	if cross, other := example[crossMark], example[tickMark]+example[yesMark]; cross != "" && other != "" {
		if example[tickMark] == "" || example[noMark] != "" {
			return source.ErrorAt(m.line(m.height()-1, 0), "beside %s, the mark %s may mean yes or no: use one mark for each", source.Quote(other), source.Quote(cross))
		}
		meaning[crossMark] = sheet.Zero
		m.notes.Add("%s is read as covered, and %s as not covered", source.Quote(example[tickMark]), source.Quote(cross))
	}
	if strings.Join(example[yesMark:], "") == "" {
		return nil
	}
	if no := example[noMark]; hasLetter(no) && isNoDistance(no) {
		m.notes.Warn("%s is read as not covered", source.Quote(no))
	}
	firstColumn := m.mostlyMarks(m.column(0)[min(1, m.height()-1):])
	for i := range m.height() {
		row := m.row(i)
		if !m.mayHoldMarks(row) || i == 0 && m.looksLikeNames(row[1:], example) {
			continue
		}
		for j, c := range row {
			if kind := m.markOf(c); kind != notMark && (j > 0 || firstColumn) {
				m.lines[i].Cells[m.columns[j]] = meaning[kind]
			}
		}
	}
	return nil
}

// isBeside recognises the label of costs, totals or a right-hand side, which are numbers even in a matrix of marks.
func (m *matrix) isBeside(c sheet.Cell) bool {
	return m.IsText(c) && (m.isCostLabel(c) || words.Is(m.Text(c), words.Total, words.Aside, words.Need, words.Demand) ||
		words.Hints(m.Text(c), words.Need) && words.Leaning(m.Text(c)) <= 0 && !hasDigit(m.Text(c)) || reading.Apart(m.Text(c), m.options))
}

// mayHoldMarks allows for a name and a remark, wherever they stand in a line.
func (v view) mayHoldMarks(row []sheet.Cell) bool {
	return v.mostlyMarks(row[1:]) || len(row) > 2 && v.mostlyMarks(row[:len(row)-1])
}

func (v view) mostlyMarks(cells []sheet.Cell) bool {
	others := 0
	for _, c := range cells {
		if v.IsText(c) && v.markOf(c) == notMark {
			others++
		}
	}
	return 2*others < len(cells) || others == 0
}

// looksLikeNames reports whether a first line has words that the inside of the table does not use.
func (v view) looksLikeNames(cells []sheet.Cell, example [markKinds]string) bool {
	return slices.ContainsFunc(cells, func(c sheet.Cell) bool {
		kind := v.markOf(c)
		return v.IsText(c) && (kind == notMark || example[kind] == "" && kind != noMark)
	})
}

var markWord = source.Pattern(`(?i)^(?:[01](?:[.,]0+)?|x|y|n|t|f|yes|no|true|false|sí|si|sim|não|ja|nein|oui|non|[-.*✓✔✗]|)$`)
