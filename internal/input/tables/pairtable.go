package tables

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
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

// fieldsOf keeps the lines from a table's top on by columns, without its totals and its empty margins.
func fieldsOf(g *sheet.Grid, top tableTop, options source.Options) (*fieldTable, error) {
	t := &fieldTable{tableTop: top, options: options, decimalComma: g.Delimiter == ';'}
	headings := top.headings
	if top.listFrom > 0 {
		headings = append(slices.Clone(headings[:top.listFrom]), stemOf(headings[top.listFrom]))
		t.notes.Add("the columns from %s on are read as one list", source.Quote(top.headings[top.listFrom]))
	}
	for k, heading := range headings {
		t.fields = append(t.fields, &field{Column: reading.Column{Heading: heading, Number: k + 1}, durations: HeadsAmounts(heading, options) || options.Radius != "" && k > 1})
	}
	width, spills, joint := len(t.fields), endsInList(top.headings), ","
	if g.Delimiter == ' ' {
		joint = " "
	}
	var remarks []int
	var cells []string
	for _, r := range g.Rows {
		cells = cells[:0]
		for _, c := range r.Cells[:r.Used()] {
			cells = append(cells, g.Text(c))
		}
		if r.Line < top.line || top.headed && slices.Equal(cells, top.headings) { // exports may be joined end to end
			continue
		}
		if g.Delimiter == '|' && strings.Trim(strings.Join(cells, ""), "-:+") == "" { // the rule under Markdown's headings
			continue
		}
		if g.IsFootnote(r) {
			remarks = append(remarks, r.Line)
			continue
		}
		length := len(r.Cells)
		if top.listFrom > 0 {
			cells, length = foldList(cells, top.listFrom), width
		}
		if top.numbered && length == width+1 && len(cells) > 1 {
			cells = append(cells[:0], cells[1:]...)
		}
		if len(cells) > width {
			cells = rejoinBrackets(cells, width, joint)
		}
		if len(cells) > width && spills {
			cells = append(cells[:width-1], strings.Join(cells[width-1:], ","))
		}
		short := length < width && !isTotal(cells[0]) && (!spills || length < width-1)
		if short && strings.HasPrefix(cells[0], "# ") {
			remarks = append(remarks, r.Line)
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
	noteRemarks(remarks, &t.notes)
	t.dropTotals()
	t.fields = seq.Where(t.fields, func(f *field) bool { return f.Heading != "" || !f.isEmpty() })
	return t, nil
}

// dropIgnored leaves out the columns that --ignore-column names. One that is not there may be in a second file.
func (t *fieldTable) dropIgnored() error {
	var ignored []*field
	for _, name := range t.options.Ignore {
		f, err := reading.Find(t.fields, source.IgnoreFlag.Is(name))
		if err != nil && !t.options.HasSideFile() {
			return err
		}
		ignored = append(ignored, f)
	}
	t.fields = seq.Where(t.fields, func(f *field) bool { return !slices.Contains(ignored, f) })
	return nil
}

// errorAt is an error on a line of a table whose layout is not in doubt.
func (t *fieldTable) errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", t.lines[line], fmt.Errorf(format, args...))
}
