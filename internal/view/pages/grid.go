package pages

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/results/analysis"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
)

// A table shows the usual rows until its reader asks for more. A report, which cannot ask, has more from the start.
const usualRows, savedRows, mostRows = 30, 400, 5000

// grid is a table as a page shows it.
type grid struct {
	About, SQL string
	Headings   []heading
	Rows       [][]cell
	// Cut says that rows are left out, and More leads to them.
	Cut, More string
	CSV       download
}

type heading struct {
	Text, Href string
	// Order is "ascending" or "descending" if the rows are sorted by this column.
	Order   string
	Numeric bool
}

type cell struct {
	table.Entry
	Href, Class string
}

// classes says how the style sheet treats some columns.
var classes = map[string]string{
	"progress": "progress", "output": "output", "note": "prose", "cause": "prose", "genes": "prose", "winner": "prose",
}

// sorted reads all rows of a section's table, in the order that the address asks for.
func (v View) sorted(s section) (tabular.Sheet, error) {
	sheet, err := s.table.read()
	column, descending := strings.CutPrefix(v.address.query.Get("sort-"+s.id), "-")
	if k := slices.Index(sheet.Columns, column); k >= 0 {
		slices.SortStableFunc(sheet.Rows, func(a, b []tabular.Cell) int { return order(a[k], b[k], descending) })
	}
	return sheet, err
}

// order puts empty cells last either way.
func order(a, b tabular.Cell, descending bool) int {
	if a.String() == "" || b.String() == "" {
		return len(b.String()) - len(a.String())
	}
	if descending {
		a, b = b, a
	}
	x, _ := a.Number()
	y, _ := b.Number()
	return cmp.Or(cmp.Compare(x, y), strings.Compare(a.String(), b.String()))
}

// grid returns nil for a table without rows.
func (v View) grid(s section, saved bool) (*grid, error) {
	sorting, limit := v.address.query.Get("sort-"+s.id), usualRows
	if saved {
		limit = savedRows
	} else if v.address.query.Has("all-" + s.id) {
		limit = mostRows
	}
	read := func() (tabular.Sheet, error) { return v.sorted(s) }
	if s.table.preview != nil && sorting == "" && limit == usualRows {
		read = s.table.preview
	}
	sheet, err := read()
	if err != nil || len(sheet.Rows) == 0 {
		return nil, err
	}
	shown := sheet
	if s.table.layout.Chosen == nil {
		shown = analysis.ByLabel(analysis.Concise(sheet), s.table.layout.Settings)
	}
	arranged, total := s.table.layout.Arrange(shown), max(s.table.total, len(sheet.Rows))
	g := &grid{About: strings.Join(append([]string{s.table.about}, arranged.Remarks...), " "), SQL: s.table.sql, Rows: make([][]cell, min(limit, len(sheet.Rows)))}
	for _, column := range arranged.Columns {
		if !slices.ContainsFunc(column.Entries, func(e table.Entry) bool { return e.Text != "" }) {
			continue
		}
		h := heading{Text: column.Heading, Numeric: column.Numeric}
		if !saved {
			h.Href, h.Order = v.sortLink(s.id, column.Name, sorting)
		}
		g.Headings = append(g.Headings, h)
		for k := range g.Rows {
			c := cell{Entry: column.Entries[k], Class: classes[column.Name]}
			if column.Numeric && c.Class != "progress" {
				c.Class = "number"
			}
			if !saved {
				c.Href = v.link(column.Name, c.Text)
			}
			g.Rows[k] = append(g.Rows[k], c)
		}
	}
	if len(g.Rows) < total {
		g.Cut = fmt.Sprintf("These are the first %d of %d rows.", len(g.Rows), total)
	}
	if g.Cut != "" && limit == usualRows {
		g.More = v.address.with("all-"+s.id, "yes").at(s.id)
	}
	g.CSV, err = v.offer(s.id, csvFormat, saved, func(w *bytes.Buffer) error { return table.Write(w, sheet.Table(), table.CSV, 0) })
	return g, err
}

func (v View) sortLink(id, column, sorting string) (href, order string) {
	next := column
	switch sorting {
	case column:
		next, order = "-"+column, "ascending"
	case "-" + column:
		order = "descending"
	}
	return v.address.with("sort-"+id, next).at(id), order
}

// link is where a cell leads. Within a study, an instance narrows the page and keeps its other state.
func (v View) link(column, value string) string {
	switch {
	case column == "instance" && v.address.path == studyPath && value != "":
		return v.address.with(column, value).String()
	case column == "instance" && v.address.path != "/":
		return ""
	}
	return target(column, value)
}
