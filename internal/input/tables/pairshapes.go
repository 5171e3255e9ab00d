package tables

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/source"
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
	if from == 0 || len(headings)-from < 2 || len(headings) > maxFields || leaning(stem) == 0 {
		return 0
	}
	names := map[string]bool{}
	for _, cells := range records[1:] {
		for _, cell := range cells[min(from, len(cells)):] {
			if slices.Contains(headings[from:], cell) { // the first line is a list like the others
				return 0
			}
			if hasLetter(cell) && !markWord().MatchString(cell) && !source.IsMissing(cell) && !source.IsAmount(cell) && (cell[0] < '0' || cell[0] > '9') {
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
	if second.number < first.number {
		first, second = second, first
	}
	if meansSame(first.at(0)) || !slices.ContainsFunc(first.values.List, meansSame) {
		return nil
	}
	ofFirst, ofSecond, sure := first.counts(), second.counts(), false
	dittos := !slices.Contains(first.values.List, "")
	filled := field{heading: first.heading, number: first.number}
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
		*first = filled
		t.notes.Add("warning: a gap or a ditto mark in the column %s is read as the name above it; if it is not, fill it in", first)
	}
	return nil
}

var fileHeading = source.Pattern(`(?i)^(?:(?:source[ _]?)?file[ _]?(?:name|path)?|path|module)$`)

// qualifyLines names each line of a coverage report by its file too, since every file has a line 1.
func (t *pairTable) qualifyLines() error {
	files := fieldsWhere(t.unused(), func(f *field) bool { return fileHeading().MatchString(f.heading) })
	if len(files) != 1 || t.options.ElementColumn != "" || !t.element.isNumeric() || t.element.holdsLists() || files[0].followsFrom(t.element) {
		return nil
	}
	joined := field{heading: t.element.heading, number: t.element.number}
	for line := range t.lines {
		if number := t.element.at(line); source.IsMissing(number) {
			joined.add(number)
		} else {
			joined.add(files[0].at(line) + ":" + number)
		}
	}
	t.notes.Add("an element is named by the columns %s and %s together; --element-column takes one alone", files[0], t.element)
	*t.element = joined
	t.fields = fieldsWhere(t.fields, func(f *field) bool { return f != files[0] })
	return nil
}

// checkGuess refuses to take measurements for names, or a column that says one thing for the elements.
func (t *pairTable) checkGuess() error {
	if !t.headed || t.options.SetColumn+t.options.ElementColumn != "" {
		return nil
	}
	for _, f := range []*field{t.set, t.element} {
		if leaning(f.heading) == 0 && (f == t.element && len(f.values.List) == 1 && !f.holdsLists() || f.isNumeric() && f.share(hasFraction) > 0.5) {
			return fmt.Errorf("the column %s does not seem to name sets or elements, so this may be a table of results; "+
				"if it is a covering problem, give --set-column and --element-column", f)
		}
	}
	return nil
}

func hasFraction(number string) bool {
	_, decimals, _ := strings.Cut(number, ".")
	return strings.Trim(decimals, "0") != ""
}
