package tables

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// elementTable finds the headings on the first line that has one which a flag gives, or else as in any table.
func elementTable(src *source.File) (*fieldTable, error) {
	g, err := sheet.Split(src)
	if err != nil {
		return nil, err
	}
	for k, r := range g.Rows[:min(len(g.Rows), source.HeadLines)] {
		if cells := g.TextsOf(r.Cells[:r.Used()]); slices.ContainsFunc(cells, func(cell string) bool { return !byNumber(cell) && reading.HasRole(cell, src.Options) }) &&
			(len(cells) > 1 || len(g.Rows[len(g.Rows)-1].Cells) == 1) {
			return fieldsOf(g, tableTop{line: r.Line, headings: cells, headed: true, numbered: numbersLines(g, k)}, src.Options)
		}
	}
	if top, ok := findTop(g, source.Options{}); ok {
		return fieldsOf(g, top, src.Options)
	}
	return nil, errors.New("expected a table with a line for each element, under headings such as element,need")
}

// ReadElements gives a draft the needs and the weights that it lacks, from a table with a line for each element. where is how messages call the table.
// An element that only the table has is one that no set covers.
func ReadElements(src *source.File, where string, p *problem.Draft) error {
	t, err := elementTable(src)
	if err != nil {
		return err
	}
	taken := map[source.FlagName]*field{}
	for _, role := range p.Roles(src.Question) {
		if *role.Place == nil {
			if taken[role.Flag.Name], err = reading.Find(t.fields, role.Flag); err != nil {
				return err
			}
		}
	}
	others := seq.Where(t.fields, func(f *field) bool {
		return f != taken[source.NeedColumnFlag] && f != taken[source.WeightColumnFlag] && !reading.Apart(f.Heading, src.Options)
	})
	key, rows, err := t.matchElements(others, p)
	if err != nil {
		return err
	}
	unread := seq.Where(others, func(f *field) bool { return f != key })
	if err := reading.CheckExtras(extrasOf(unread), src.Options); err != nil {
		return err
	}
	if unread = seq.Where(unread, func(f *field) bool { return f.isNumeric() && !f.isIndex() }); len(unread) > 0 {
		t.notes.Add("columns of numbers in %s that play no part: %s", where, reading.List(unread))
	}
	for _, role := range p.Roles(src.Question) {
		if f := taken[role.Flag.Name]; f != nil {
			if *role.Place, err = t.attribute(f, p, func(line int) []int32 { return rows[line : line+1] }); err != nil {
				return err
			}
			(*role.Place).From += " in " + where
		}
	}
	p.Notes = append(p.Notes, t.notes...)
	return nil
}

// attribute gives each row the one value that a column has on its lines.
func (t *fieldTable) attribute(f *field, p *problem.Draft, rowsOn func(line int) []int32) (*problem.Attribute, error) {
	a := &problem.Attribute{From: f.Term(), Cells: make([]string, p.Rows), DecimalComma: t.decimalComma}
	givenOn := make([]int32, p.Rows)
	for line := range t.lines {
		for _, i := range rowsOn(line) {
			switch cell := f.at(line); {
			case source.IsMissing(cell):
			case givenOn[i] == 0:
				a.Cells[i], givenOn[i] = cell, t.lines[line]
			case !source.SameNumber(cell, a.Cells[i]):
				return nil, t.errorAt(line, "element %s has %s in the column %s here, but %s on line %d",
					source.Quote(p.RowName(int(i))), source.Quote(cell), f, source.Quote(a.Cells[i]), givenOn[i])
			}
		}
	}
	return a, nil
}

// matchElements finds the column that names the most elements, and each line's row. Without one, lines go to numbered elements in order.
func (t *fieldTable) matchElements(candidates []*field, p *problem.Draft) (key *field, rows []int32, err error) {
	find, most := p.RowFinder(), 0
	var rowOf []int32 // for each distinct cell of key
	for _, f := range candidates {
		found, n := t.rowsNamed(f, p, find)
		switch better := keyRank(f) - keyRank(key); {
		case n > most, n == most && n > 0 && better > 0:
			key, rowOf, most = f, found, n
		case n == most && n == p.Rows && better == 0 && !slices.EqualFunc(f.cells, key.cells, func(a, b int32) bool { return found[a] == rowOf[b] }):
			return nil, nil, fmt.Errorf("either of the columns %s and %s may name the elements: leave one out with --ignore-column", key, f)
		}
	}
	if numbers := p.RowNames == nil; key == nil || numbers && keyRank(key) == 0 && most < p.Rows {
		if !numbers || len(t.lines) != p.Rows {
			return nil, nil, fmt.Errorf("none of its columns names the %d elements, such as %s, and it has %d lines", p.Rows, source.Quote(p.RowName(0)), len(t.lines))
		}
		t.notes.Warn("no column of the table of elements has their numbers, so its lines go to the elements in order")
		for line := range t.lines {
			rows = append(rows, int32(line))
		}
		return nil, rows, nil
	}
	for v, name := range key.values.List {
		if name == "" {
			return nil, nil, t.errorAt(slices.Index(key.cells, int32(v)), "the column %s names no element; if the line is a total, remove it", key)
		} else if rowOf[v] < 0 {
			rowOf[v] = p.AddRow(name)
		}
	}
	for _, v := range key.cells {
		rows = append(rows, rowOf[v])
	}
	return key, rows, nil
}

// keyRank says how much a heading suggests the names of elements.
func keyRank(f *field) int {
	switch {
	case f == nil:
		return 0
	case words.Heads(f.Heading) == words.Element:
		return 3
	case words.Leaning(f.Heading) < 0 || words.Names(f.Heading):
		return 2
	}
	return oneIf(f.Number == 1)
}

// rowsNamed returns the row of each distinct cell, or -1, and how many have one.
// Two whole numberings agree, even if one starts at 0 and the other at 1.
func (t *fieldTable) rowsNamed(f *field, p *problem.Draft, find func(string) int32) (rows []int32, found int) {
	sorted, place := f.values.Sorted()
	if problem.CountsUp(sorted) && p.RowNames == nil && len(sorted) == p.Rows && sorted[0] != strconv.Itoa(p.FirstNumber) {
		return place, p.Rows
	}
	for _, name := range f.values.List {
		rows = append(rows, find(name))
	}
	return rows, seq.Count(rows, func(i int32) bool { return i >= 0 })
}
