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

// Without returns all columns but one.
func (s Sheet) Without(column string) Sheet {
	k := slices.Index(s.Columns, column)
	if k < 0 {
		return s
	}
	rest := Sheet{Columns: slices.Concat(s.Columns[:k], s.Columns[k+1:])}
	for _, row := range s.Rows {
		rest.Rows = append(rest.Rows, slices.Concat(row[:k], row[k+1:]))
	}
	return rest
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
