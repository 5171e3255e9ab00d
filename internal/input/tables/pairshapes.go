package tables

import (
	"slices"
	"strings"

	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// stemOf is a heading such as "Town 2" without its number.
func stemOf(heading string) string { return strings.TrimRight(heading, source.Digits+" _.#") }

// listStart finds where headings such as "Town 1, Town 2" start to stand over names, unlike those of a matrix.
// It is 0 if there are none.
func listStart(records [][]string) int {
	headings := records[0]
	from := len(headings) - 1
	stem := stemOf(headings[from])
	for from > 0 && stemOf(headings[from-1]) == stem {
		from--
	}
	if from == 0 || len(headings)-from < 2 || len(headings) > maxFields || words.Leaning(stem) == 0 {
		return 0
	}
	names := map[string]bool{}
	for _, cells := range records[1:] {
		for _, cell := range cells[min(from, len(cells)):] {
			if slices.Contains(headings[from:], cell) { // the first line is a list like the others
				return 0
			}
			if source.HasLetter(cell) && !markWord().MatchString(cell) && !source.IsMissing(cell) && !source.IsAmount(cell) && (cell[0] < '0' || cell[0] > '9') {
				names[cell] = true
			}
		}
	}
	// Each line of a list has a name in its first column, where a matrix has gaps or numbers.
	if len(names) < 3 || slices.ContainsFunc(records[1:], func(cells []string) bool { return len(cells) > from && !names[cells[from]] }) {
		return 0
	}
	return from
}

// foldList writes a line's cells from a column on as one list in brackets.
func foldList(cells []string, from int) []string {
	folded := make([]string, from, from+1)
	var items []string
	for _, cell := range cells[copy(folded, cells):] {
		if strings.Contains(cell, `"`) {
			items = append(items, "'"+cell+"'")
		} else if cell != "" {
			items = append(items, `"`+cell+`"`)
		}
	}
	return append(folded, "["+strings.Join(items, ", ")+"]")
}

func meansSame(cell string) bool {
	return cell == "" || cell == "〃" || cell == `"` || cell == "''"
}

// fillDown reads a gap in the first column of names as the name above, as a pivot table means it. The signs are
// that no name in that column comes twice, and that a name beside a gap has another line, and so is no leftover of a join.
func (t *pairTable) fillDown() error {
	first, second := t.set, t.element
	if second.Number < first.Number {
		first, second = second, first
	}
	if meansSame(first.at(0)) || !slices.ContainsFunc(first.values.List, meansSame) {
		return nil
	}
	ofFirst, ofSecond, sure := first.counts(), second.counts(), false
	dittos := !slices.Contains(first.values.List, "")
	filled := &field{Column: first.Column}
	for line, v := range first.cells {
		switch name := first.at(line); {
		case meansSame(name) && second.at(line) != "":
			sure = sure || name != "" || ofSecond[second.cells[line]] > 1
			filled.add(filled.at(line - 1))
		case ofFirst[v] > 1 && !dittos || meansSame(name):
			return nil
		default:
			filled.add(name)
		}
	}
	if sure {
		t.replace(first, filled)
		t.notes.Warn("a gap or a ditto mark in the column %s is read as the name above it; if it is not, fill it in", first)
	}
	return nil
}

// qualifyLines names each line of a coverage report by its file too, since every file has a line 1.
func (t *pairTable) qualifyLines() error {
	files := seq.Where(t.unused(), func(f *field) bool { return words.Is(f.Heading, words.File) })
	if len(files) != 1 || t.options.ElementColumn != "" || !t.element.isNumeric() || t.element.holdsLists() || files[0].followsFrom(t.element) {
		return nil
	}
	t.notes.Add("an element is named by the columns %s and %s together", files[0], t.element).If("one alone names it", source.ElementColumnFlag.Is(t.element.Flag()))
	numbers := t.element
	t.replace(numbers, numbers.changed(func(line int) string {
		if number := numbers.at(line); !source.IsMissing(number) {
			return files[0].at(line) + ":" + number
		}
		return numbers.at(line)
	}))
	t.fields = seq.Where(t.fields, func(f *field) bool { return f != files[0] })
	return nil
}
