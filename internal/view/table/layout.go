package table

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/results/tabular"
)

// longestFact is the length of the longest value that goes to a caption.
const longestFact = 200

// Layout says how a table is set for readers. The zero Layout changes nothing.
type Layout struct {
	// Title opens the caption, and Note ends it. Both are sentences.
	Title, Note string
	// Glosses go before the Note.
	Glosses []Gloss
	// Chosen, if there are any, are exactly the columns to show. Otherwise all but the Hidden are,
	// less the empty ones and those that can go to the caption.
	Chosen, Hidden []string
	// Verbatim reports the columns that a user named, such as genes. They keep their names and all their digits.
	// One that is also in Headings never goes to the caption.
	Verbatim func(column string) bool
	// Costs reports the columns of costs that a user named, which never go to the caption.
	Costs func(column string) bool
	// Headings replace the usual ones.
	Headings map[string]string
	// Settings marks a table about solvers, modes and options, which a label must not replace.
	Settings bool
	// Cited is the column whose rows get a number that refers to their source in the caption.
	Cited string
	Bold  []Emphasis
	// Fit is for narrow screens.
	Fit Fit
}

// Gloss is a sentence that explains some columns. A caption has it only if the table shows one of them.
type Gloss struct {
	Text    string
	Columns []string
}

// Arranged is a table as readers see it, in no format yet. Nothing in it is escaped.
type Arranged struct {
	Title string
	// Remarks follow the title in the caption.
	Remarks []string
	Columns []Column
	// Totals counts the last rows, which sum up the others.
	Totals int
}

// Column is a column of an arranged table.
type Column struct {
	// Name is the column's in the sheet.
	Name, Heading string
	// Group is a heading above Heading, which neighbours with the same one share.
	Group   string
	Numeric bool
	Entries []Entry
}

// Entry is a cell of an arranged table.
type Entry struct {
	Text string
	Bold bool
}

func (l Layout) meaning(column string) meaning {
	m := meaningOf(column)
	if l.Title == "" || l.Verbatim != nil && l.Verbatim(column) {
		_, headed := l.Headings[column]
		m = meaning{heading: column, finding: headed}
	}
	if l.Costs != nil && l.Costs(column) {
		m = finding(column, cost)
	}
	if heading, ok := l.Headings[column]; ok {
		m.heading = heading
	}
	return m
}

// Arrange sets a sheet for readers. It must have the chosen columns.
func (l Layout) Arrange(sheet tabular.Sheet) Arranged {
	rest, caveats := l.Caveats(sheet)
	a := l.arrange(rest)
	if caveats != nil {
		a.Remarks = slices.Concat(a.Remarks, markCaveats(sheet, a.Columns), caveats)
	}
	return a
}

func (l Layout) arrange(sheet tabular.Sheet) Arranged {
	all := l.columns(sheet)
	a := Arranged{Title: l.Title}
	if l.Chosen != nil {
		a.Remarks = l.cite(sheet, all, slices.Contains(l.Chosen, l.Cited) && !slices.Contains(l.Chosen, "source"))
		for _, name := range l.Chosen {
			a.Columns = append(a.Columns, all[slices.Index(sheet.Columns, name)])
		}
		return a
	}
	sources := l.cite(sheet, all, true)
	var facts []string
	for k, c := range all {
		m := l.meaning(sheet.Columns[k])
		value, same := shared(c, m)
		switch same = same && l.Title != ""; {
		case slices.Contains(l.Hidden, sheet.Columns[k]), sheet.Columns[k] == "source" && sources != nil:
		case same && (value == "" || value == m.usual):
		case same && !m.finding && len(value) <= longestFact && sheet.Columns[k] != l.Cited:
			facts = append(facts, c.Heading+": "+value)
		default:
			a.Columns = append(a.Columns, c)
		}
	}
	if a.Columns == nil {
		a.Columns, facts = all, nil
	}
	if facts != nil {
		a.Remarks = append(a.Remarks, strings.Join(facts, "; ")+".")
	}
	for _, gloss := range l.Glosses {
		if slices.ContainsFunc(a.Columns, func(c Column) bool { return slices.Contains(gloss.Columns, c.Name) }) {
			a.Remarks = append(a.Remarks, gloss.Text)
		}
	}
	if l.Note != "" {
		a.Remarks = append(a.Remarks, l.Note)
	}
	a.Remarks = append(a.Remarks, sources...)
	return a
}

// shared returns the value of a column that has only one.
func shared(c Column, m meaning) (value string, ok bool) {
	values := map[string]bool{}
	for _, e := range c.Entries {
		if e.Text != "" || !m.ofRuns {
			values[e.Text], value = true, e.Text
		}
	}
	return value, len(c.Entries) > 0 && len(values) <= 1
}

// columns gives every column its heading, its rounding and its bold entries.
func (l Layout) columns(sheet tabular.Sheet) []Column {
	cells, ofCosts, ofRow := make([][]tabular.Cell, len(sheet.Columns)), -1, make([]int, len(sheet.Rows))
	for k, name := range sheet.Columns {
		isCost := l.meaning(name).rounding == cost
		for r, row := range sheet.Rows {
			if cells[k] = append(cells[k], row[k]); isCost {
				ofRow[r] = max(ofRow[r], row[k].Decimals())
				ofCosts = max(ofCosts, ofRow[r])
			}
		}
	}
	columns := make([]Column, len(cells))
	for k, numeric := range sheet.Numeric() {
		m := l.meaning(sheet.Columns[k])
		if m.rounding == nearCost && ofCosts < 0 {
			m.rounding = significant
		}
		decimals := m.rounding.decimals(cells[k], ofCosts)
		columns[k] = Column{Name: sheet.Columns[k], Heading: m.heading, Numeric: numeric, Entries: make([]Entry, len(sheet.Rows))}
		for r, cell := range cells[k] {
			switch entry := &columns[k].Entries[r]; {
			case !numeric:
				entry.Text = cell.String()
			case m.rounding == nearCost && decimals > mostPadding: // the tiny costs of one row do not lengthen the others
				entry.Text = m.rounding.show(cell, min(cell.Decimals(), ofRow[r]+2))
			default:
				entry.Text = m.rounding.show(cell, decimals)
			}
		}
	}
	for _, emphasis := range l.Bold {
		emphasis(sheet, func(row, column int) { columns[column].Entries[row].Bold = true })
	}
	return columns
}

// cite numbers the sources, marks the rows that have one, and returns a remark for each source.
func (l Layout) cite(sheet tabular.Sheet, columns []Column, wanted bool) (remarks []string) {
	cited := slices.Index(sheet.Columns, l.Cited)
	if !wanted || cited < 0 || !sheet.Has("source") {
		return nil
	}
	numbers := map[string]int{}
	for r, row := range sheet.Rows {
		source := sheet.Cell(row, "source").String()
		if source == "" {
			continue
		}
		if numbers[source] == 0 {
			numbers[source] = len(numbers) + 1
			remarks = append(remarks, fmt.Sprintf("[%d] Imported from %s.", len(numbers), strings.TrimSuffix(source, ".")))
		}
		columns[cited].Entries[r].Text += fmt.Sprintf(" [%d]", numbers[source])
	}
	return remarks
}
