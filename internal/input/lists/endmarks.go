package lists

import (
	"slices"
	"strings"

	"scplab/internal/input/source"
)

// closedBy reports whether a mark ends a list of numbers, and is none of them.
func closedBy(mark string, cells []string) bool {
	last := len(cells) - 1
	return last >= 0 && cells[last] == mark && all(cells[:last], func(cell string) bool { return cell != mark && (isAmount(cell) || source.IsRange(cell)) })
}

// endMarkOf is the 0 or -1 that closes each of several lists, or else empty.
func endMarkOf[T any](lists []T, cells func(T) []string) string {
	for _, mark := range source.EndMarks {
		if len(lists) > 1 && all(lists, func(list T) bool { return closedBy(mark, cells(list)) }) {
			return mark
		}
	}
	return ""
}

// withoutEndMarks removes the mark that closes every line below the headings and the counts, and returns it.
func withoutEndMarks(lines []line) (_ []line, mark string) {
	numbers := func(l line) []string { // without the set's name
		cells := strings.FieldsFunc(l.text, isSeparator)
		if len(cells) > 1 && !isAmount(cells[0]) {
			return cells[1:]
		}
		return cells
	}
	body := lines
	if !slices.ContainsFunc(numbers(body[0]), isAmount) {
		body = body[1:]
	}
	_, body = counts(body)
	if mark = endMarkOf(body, numbers); mark == "" {
		return lines, ""
	}
	lines = slices.Clone(lines)
	for k := len(lines) - len(body); k < len(lines); k++ {
		text := strings.TrimRightFunc(lines[k].text, isSeparator)
		text = strings.TrimRight(strings.TrimSuffix(text, mark), " \t,;")
		if strings.Count(text, `"`)%2 == 1 { // the mark stood within quotes
			text += `"`
		}
		lines[k].text, lines[k].closed = text, true
	}
	return lines, mark
}

// dropEndMarks is withoutEndMarks for lists that are already cut from their labels.
func (f *family) dropEndMarks() {
	mark := endMarkOf(f.sets, func(s set) []string { return s.elements })
	universe := f.universe
	if closedBy(mark, universe) {
		universe = universe[:len(universe)-1]
	}
	if mark == "" || slices.Contains(universe, mark) || f.size > 0 && f.size == distinct(f.sets) {
		return
	}
	f.universe, f.endMark = universe, mark
	for j, s := range f.sets {
		f.sets[j].elements = s.elements[:len(s.elements)-1]
	}
}

// noteEndMark says that an end mark was left out, or warns of an element that may be one.
func (f *family) noteEndMark(notes *source.Notes) {
	if f.endMark != "" {
		notes.Add("the %s that closes every list is read as an end mark, and left out; if it is an entry, put it first in some list", f.endMark)
		return
	}
	lists := make([][]string, len(f.sets))
	for j, s := range f.sets {
		lists[j] = s.elements
	}
	source.WarnOfEndMark(lists, notes)
}
