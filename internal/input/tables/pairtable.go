package tables

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// fieldTable is a table kept by columns, before it is known which column holds what.
type fieldTable struct {
	tableTop
	options      source.Options
	decimalComma bool
	fields       []*field
	lines        []int32 // the file's number for each line
	notes        source.Notes
}

// readFields reads the lines from a table's top on, without its totals and its empty margins.
func readFields(src *source.File, top tableTop) (*fieldTable, error) {
	delimiter := sheet.Delimiter(src)
	t := &fieldTable{tableTop: top, options: src.Options, decimalComma: delimiter == ';'}
	headings := top.headings
	if top.listFrom > 0 {
		headings = append(slices.Clone(headings[:top.listFrom]), stemOf(headings[top.listFrom]))
		t.notes.Add("the columns from %s on are read as one list", source.Quote(top.headings[top.listFrom]))
	}
	var remarks footnotes
	for k, heading := range headings {
		t.fields = append(t.fields, &field{heading: heading, number: k + 1, durations: HeadsAmounts(heading, src.Options) || src.Radius != "" && k > 1})
	}
	width, spills, joint := len(t.fields), endsInList(top.headings), ","
	numbered := top.headed && strings.Contains(sampleOf(src).Text, "\n\"1\""+string(delimiter))
	if delimiter == ' ' {
		joint = " "
	}
	for r, err := range sheet.Records(src) {
		if err != nil {
			return nil, err
		}
		cells := r.Cells[:r.Used()]
		if r.Line < top.line || top.headed && slices.Equal(cells, top.headings) { // exports may be joined end to end
			continue
		}
		if delimiter == '|' && strings.Trim(strings.Join(cells, ""), "-:+") == "" { // the rule under Markdown's headings
			continue
		}
		if isFootnote(r) {
			remarks.add(r.Line)
			continue
		}
		if top.listFrom > 0 {
			r.Cells = foldList(cells, top.listFrom)
			cells = r.Cells
		}
		// R's write.table numbers the lines, and gives the numbers no heading.
		if numbered = numbered && len(cells) == width+1 && byNumber(cells[0]) && !spills; numbered {
			cells = cells[1:]
		}
		if len(cells) > width {
			cells = rejoinBrackets(cells, width, joint)
		}
		if len(cells) > width && spills {
			cells = append(cells[:width-1], strings.Join(cells[width-1:], ","))
		}
		short := len(r.Cells) < width && !totalLabel().MatchString(cells[0]) && (!spills || len(r.Cells) < width-1)
		if short && strings.HasPrefix(cells[0], "# ") {
			remarks.add(r.Line)
			continue
		}
		if short || len(cells) > width {
			return nil, source.ErrorAt(r.Line, "expected %d cells as on line %d, found %d", width, top.line, len(cells))
		}
		for k, f := range t.fields {
			if k < len(cells) {
				f.add(cells[k])
			} else {
				f.add("")
			}
		}
		t.lines = append(t.lines, int32(r.Line))
	}
	remarks.report(&t.notes)
	t.dropTotals()
	t.fields = fieldsWhere(t.fields, func(f *field) bool { return f.heading != "" || !f.isEmpty() })
	return t, nil
}

// dropTotals removes the lines that sum up others. Since a set may be called Total, the label is not enough.
func (t *fieldTable) dropTotals() {
	var labelled []int
	for _, f := range t.fields {
		isLabel := make([]bool, len(f.values.List))
		for v, text := range f.values.List {
			isLabel[v] = text != "" && text[len(text)-1] > '9' && totalLabel().MatchString(text)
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
		t.notes.Add("warning: line %d is read like the others; if it is a total, remove it", t.lines[last])
	}
	for k, old := range t.fields {
		t.fields[k] = &field{heading: old.heading, number: old.number, durations: old.durations}
		for line := range old.cells {
			if !drop[line] {
				t.fields[k].add(old.at(line))
			}
		}
	}
	line := -1
	t.lines = slices.DeleteFunc(t.lines, func(int32) bool { line++; return drop[line] })
}

// sumsUp reports whether a labelled line has no other name, and lacks one, or has a count or a sum.
func (t *fieldTable) sumsUp(line int, numeric []bool) bool {
	sign, last := false, line == len(t.lines)-1
	for k, f := range t.fields {
		switch cell := f.at(line); {
		case totalLabel().MatchString(cell):
		case source.IsMissing(cell):
			sign = sign || !numeric[k] || last && f.heading != ""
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

// endsInSum reports whether a column's last number is about the sum of the distinct ones above it, or more.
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

func sameHeading(a, b string) bool {
	return strings.EqualFold(norm.NFC.String(strings.Join(strings.Fields(a), " ")), norm.NFC.String(strings.Join(strings.Fields(b), " ")))
}

// find returns the column that a flag names by its heading or its number, or nil if the flag is not given.
func (t *fieldTable) find(flag, value string) (*field, error) {
	if value == "" {
		return nil, nil
	}
	for _, matches := range []func(*field) bool{
		func(f *field) bool { return f.heading == value },
		func(f *field) bool { return sameHeading(f.heading, value) },
		func(f *field) bool { return strconv.Itoa(f.number) == value },
	} {
		if found := fieldsWhere(t.fields, matches); len(found) == 1 {
			return found[0], nil
		} else if len(found) > 1 {
			return nil, fmt.Errorf("%s %s: columns %d and %d both have that heading: give the number of one", flag, source.Quote(value), found[0].number, found[1].number)
		}
	}
	if !t.headed {
		return nil, fmt.Errorf("%s %s: the table has no headings: give the number of a column (%s)", flag, source.Quote(value), listFields(t.fields))
	}
	return nil, fmt.Errorf("%s %s: no column has that heading; the headings are %s", flag, source.Quote(value), listFields(t.fields))
}

// errorAt is an error on a line of a table whose layout is not in doubt.
func (t *fieldTable) errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", t.lines[line], fmt.Errorf(format, args...))
}
