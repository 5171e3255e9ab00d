package tables

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// headedTable is nil unless the file is a table under headings.
func headedTable(src *source.File, split func(*source.File) (*sheet.Grid, error)) *fieldTable {
	head, err := sheet.Head(src)
	if err != nil {
		return nil
	}
	top, ok := findTop(head, src.Options)
	g, err := split(src)
	if !ok || !top.headed || err != nil {
		return nil
	}
	t, _ := fieldsOf(g, top, src.Options) // one that is damaged is none
	return t
}

// costFields lists the columns that the flag, or else their headings, mark as costs.
func (t *fieldTable) costFields() []*field {
	if t.options.CostColumn != "" {
		if f, err := reading.Find(t.fields, source.CostColumnFlag.Is(t.options.CostColumn)); err == nil {
			return []*field{f}
		}
		return nil
	}
	if found := seq.Where(t.fields, func(f *field) bool { return words.Heads(f.Heading) == words.Cost && f.isNumeric() }); len(found) > 0 {
		return found
	}
	return seq.Where(t.fields, func(f *field) bool { return words.Hints(f.Heading, words.Cost) && f.isNumeric() })
}

// costsByName reads a table with a line for each set, which may have further columns, and further sets.
// ok is false if it has no column of costs, or none that names every set.
func costsByName(src *source.File, p *problem.Draft) (costs *problem.CostList, ok bool, err error) {
	t := headedTable(src, sheet.Split)
	if t == nil && src.CostColumn != "" {
		return costs, false, errors.New("it is not a table with headings: leave out --cost-column")
	} else if t == nil {
		return costs, false, nil
	}
	if _, err := reading.Find(t.fields, source.CostColumnFlag.Is(src.CostColumn)); err != nil {
		return costs, false, err
	}
	t.fields = seq.Where(t.fields, func(f *field) bool { return !reading.Apart(f.Heading, src.Options) })
	found := t.costFields()
	if len(found) == 0 {
		return costs, false, nil
	}
	cost := found[0]
	names, lacking := t.setNames(p, cost)
	switch {
	case len(found) > 1 && names != nil:
		return costs, false, reading.AnyOf(found, "costs", source.CostColumnFlag)
	case names == nil && lacking != "":
		return costs, false, fmt.Errorf("it has no cost for set %s", source.Quote(lacking))
	case names == nil:
		return costs, false, nil
	case !cost.followsFrom(names):
		return costs, false, errors.New("it names a set twice, with different costs")
	}
	texts, lineOf := slices.Clone(cost.values.List), make([]int, len(names.values.List))
	if err := source.PlainAmounts(texts, t.decimalComma, &t.notes); err != nil {
		return costs, false, err
	}
	for line, v := range names.cells {
		lineOf[v] = line
	}
	list, spare := &problem.CostList{DecimalComma: t.decimalComma}, slices.Clone(names.values.List)
	for j := range p.Columns {
		v, _ := names.values.Position(p.ColumnName(j))
		if err := list.AppendText(texts[cost.cells[lineOf[v]]]); err != nil {
			return costs, false, t.errorAt(lineOf[v], "%w", err)
		}
		spare[v] = ""
	}
	if spare = slices.DeleteFunc(spare, func(name string) bool { return name == "" }); len(spare) > 0 {
		t.notes.Warn("these have a cost, but are not among the sets: %s", fault.List(spare))
	}
	p.Terms.Costs = cost.Term() + " in " + p.Terms.Costs
	if unused := seq.Where(t.fields, func(f *field) bool { return f != names && f != cost && !f.isIndex() }); len(unused) > 0 {
		if err := reading.CheckExtras(extrasOf(seq.Where(unused, func(f *field) bool { return words.Hints(f.Heading, words.Limit) })), src.Options); err != nil {
			return nil, false, err
		}
		t.notes.Add("the costs are those of the column %s, and not of %s; --cost-column changes that", cost, reading.List(unused))
	}
	p.Notes = append(p.Notes, t.notes...)
	return list, true, list.CheckMarks(&p.Notes)
}

// setNames finds the column that names every set. Failing that, lacking is a set that a column with most of them has not.
func (t *fieldTable) setNames(p *problem.Draft, cost *field) (names *field, lacking string) {
	for _, f := range t.fields {
		// Plain numbers name the sets only if there are as many, since one file may count from 0 and the other from 1.
		if f == cost || len(t.fields) > 2 && f.Heading == "" && f.isIndex() || p.ColumnNames == nil && len(f.cells) != p.Columns {
			continue
		}
		found, missing := 0, ""
		for j := range p.Columns {
			if _, ok := f.values.Position(p.ColumnName(j)); ok {
				found++
			} else {
				missing = p.ColumnName(j)
			}
		}
		if found == p.Columns {
			return f, ""
		} else if 2*found >= p.Columns && strings.Trim(missing, source.Digits) != "" {
			lacking = missing
		}
	}
	return nil, lacking
}
