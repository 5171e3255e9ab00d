package tabular

import "slices"

// Sheet is a table in memory, whose cells can be looked up by column.
type Sheet struct {
	Columns []string
	Rows    [][]Cell
}

// Sheet reads all the rows.
func (t Table) Sheet() (Sheet, error) {
	rows, err := t.Collect()
	return Sheet{Columns: t.Columns, Rows: rows}, err
}

// Table streams the sheet.
func (s Sheet) Table() Table { return New(s.Columns, s.Rows...) }

// Cell returns a row's cell in a column that the sheet has.
func (s Sheet) Cell(row []Cell, column string) Cell { return row[slices.Index(s.Columns, column)] }

// Pick returns some of the columns, in the order given.
func (s Sheet) Pick(columns ...string) Sheet {
	picked := Sheet{Columns: columns, Rows: make([][]Cell, len(s.Rows))}
	for k, row := range s.Rows {
		for _, column := range columns {
			picked.Rows[k] = append(picked.Rows[k], s.Cell(row, column))
		}
	}
	return picked
}

// Without returns all columns but some, which the sheet need not have.
func (s Sheet) Without(columns ...string) Sheet {
	rest := Sheet{Columns: slices.DeleteFunc(slices.Clone(s.Columns), func(c string) bool { return slices.Contains(columns, c) }), Rows: make([][]Cell, len(s.Rows))}
	for k, column := range s.Columns { // by place, since two may have one name
		if !slices.Contains(columns, column) {
			for r, row := range s.Rows {
				rest.Rows[r] = append(rest.Rows[r], row[k])
			}
		}
	}
	return rest
}

// With returns the sheet with one more column, on the right.
func (s Sheet) With(column string, cell func(row int) Cell) Sheet {
	wider := Sheet{Columns: append(slices.Clip(s.Columns), column), Rows: make([][]Cell, len(s.Rows))}
	for k, row := range s.Rows {
		wider.Rows[k] = append(slices.Clip(row), cell(k))
	}
	return wider
}

// Has reports whether the sheet has a column.
func (s Sheet) Has(column string) bool { return slices.Contains(s.Columns, column) }

// All reports whether every row has one of some texts in a column.
func (s Sheet) All(column string, values ...string) bool {
	return !slices.ContainsFunc(s.Rows, func(row []Cell) bool { return !slices.Contains(values, s.Cell(row, column).text) })
}

// Distinct lists the texts of a column, in the order in which they first come.
func (s Sheet) Distinct(column string) (texts []string) {
	seen := map[string]bool{}
	for _, row := range s.Rows {
		if text := s.Cell(row, column).text; !seen[text] {
			texts, seen[text] = append(texts, text), true
		}
	}
	return texts
}

// Caveat is the column that says why a row may mislead. Programs get it as it is, and readers beside the table.
const Caveat = "caveat"

// Where returns the rows that have a text in a column.
func (s Sheet) Where(column, value string) Sheet {
	s.Rows = slices.DeleteFunc(slices.Clone(s.Rows), func(row []Cell) bool { return s.Cell(row, column).text != value })
	return s
}

// Numeric reports, for each column, whether it holds numbers and nothing else.
// Empty cells do not count.
func (s Sheet) Numeric() []bool {
	numeric := make([]bool, len(s.Columns))
	for k := range numeric {
		for _, row := range s.Rows {
			if row[k].kind == EmptyKind {
				continue
			}
			if numeric[k] = row[k].kind == NumberKind; !numeric[k] {
				break
			}
		}
	}
	return numeric
}
