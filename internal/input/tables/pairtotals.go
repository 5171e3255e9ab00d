package tables

import (
	"slices"
	"strconv"
	"strings"

	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// isTotal recognises a label such as "Sum", "Total cost" or "North total".
func isTotal(label string) bool {
	const word = "total"
	n := len(label) - len(word)
	return words.Is(label, words.Total) || n > 1 && (strings.EqualFold(label[:len(word)+1], word+" ") || strings.EqualFold(label[n-1:], " "+word))
}

// dropTotals removes the lines that sum up others. Since a set may be called Total, the label is not enough.
func (t *fieldTable) dropTotals() {
	var labelled []int
	for _, f := range t.fields {
		isLabel := make([]bool, len(f.values.List))
		for v, text := range f.values.List {
			isLabel[v] = text != "" && text[len(text)-1] > '9' && isTotal(text)
		}
		for line, v := range f.cells {
			if isLabel[v] {
				labelled = append(labelled, line)
			}
		}
	}
	if len(labelled) == 0 {
		return
	}
	numeric, drop := make([]bool, len(t.fields)), map[int]bool{}
	for k, f := range t.fields {
		numeric[k] = f.isNumeric() || f.isEmpty()
	}
	for _, line := range labelled {
		if !t.sumsUp(line, numeric) {
			continue
		}
		if drop[line] = true; len(drop) == 1 {
			t.notes.Add("line %d is read as a total, and left out with any like it; if it is a set, give it another name", t.lines[line])
		}
	}
	if last := len(t.lines) - 1; !drop[last] && slices.Contains(labelled, last) {
		t.notes.Warn("line %d is read like the others; if it is a total, remove it", t.lines[last])
	}
	for k, old := range t.fields {
		t.fields[k] = &field{Column: old.Column, durations: old.durations}
		for line := range old.cells {
			if !drop[line] {
				t.fields[k].add(old.at(line))
			}
		}
	}
	line := -1
	t.lines = slices.DeleteFunc(t.lines, func(int32) bool { line++; return drop[line] })
}

// sumsUp reports whether a line with a label such as "Total" is a total. It must hold no other name, and show one more sign:
// an empty cell or a number where a name belongs, or, on the last line, a count or a sum of those above.
func (t *fieldTable) sumsUp(line int, numeric []bool) bool {
	sign, last := false, line == len(t.lines)-1
	for k, f := range t.fields {
		switch cell := f.at(line); {
		case isTotal(cell):
		case source.IsMissing(cell):
			sign = sign || !numeric[k] || last && f.Heading != ""
		case !source.IsAmount(cell) && !sheet.IsError(cell):
			return false
		default:
			sign = sign || !numeric[k] && !f.holdsListOn(line) || last && (cell == strconv.Itoa(line) || f.endsInSum())
		}
	}
	return sign
}

// holdsListOn reports whether a lone number on a line may be a list like the one above it.
func (f *field) holdsListOn(line int) bool {
	return line < len(f.cells)-1 && line > 0 && strings.Trim(f.at(line-1), source.Digits+listSeparators+" ") == ""
}

// endsInSum reports whether a column's last number is at least about the sum of the distinct ones above it, and so half of all.
func (f *field) endsInSum() bool {
	texts := slices.Clone(f.values.List)
	if len(texts) < 3 || source.PlainAmounts(texts, false, new(source.Notes)) != nil {
		return false
	}
	var sum, last float64
	for v, text := range texts {
		value, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		if sum += value; v == int(f.cells[len(f.cells)-1]) {
			last = value
		}
	}
	return last >= 0.499*sum
}
