package pages

import (
	"bytes"
	"encoding/json"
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
	// Folded is true if a row needs more than one line on paper.
	Folded bool
	// Cut says that rows are left out, and More leads to them.
	Cut, More string
	CSV       download
}

type heading struct {
	cell
	ID string
	// Order is "ascending" or "descending" if the rows are sorted by this column.
	Order string
	// Ranks is the JSON of ranksOf, on a saved page.
	Ranks string
}

type cell struct {
	table.Entry
	Href, Class string
	// Rest is the rest of a row's label. A narrow screen shows it in the first cell, which stays in view.
	Rest string
}

// shown is a sheet as readers see it, with its rows in the same order.
func (s *source) shown(sheet tabular.Sheet) tabular.Sheet {
	if s.layout.Chosen != nil {
		return sheet
	}
	return analysis.ByLabel(analysis.Concise(sheet), s.layout.Settings)
}

// sorted reads all rows of a section's table, in the order that the address asks for.
func (v View) sorted(s section) (tabular.Sheet, error) {
	sheet, err := s.table.read()
	column, descending := strings.CutPrefix(v.address.query.Get("sort-"+s.id), "-")
	if err != nil || column == "" {
		return sheet, err
	}
	shown, result := s.table.shown(sheet), sheet
	if k := slices.Index(shown.Columns, column); k >= 0 {
		result.Rows = nil
		for _, r := range orderBy(shown.Rows, k, descending) {
			result.Rows = append(result.Rows, sheet.Rows[r])
		}
	}
	return result, nil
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
	shown := s.table.shown(sheet)
	arranged, total := s.table.layout.Arrange(shown), max(s.table.total, len(sheet.Rows))
	g := &grid{About: strings.Join(append([]string{s.table.about}, arranged.Remarks...), " "), SQL: s.table.sql, Rows: make([][]cell, min(limit, len(sheet.Rows)))}
	for _, column := range arranged.Columns {
		if !slices.ContainsFunc(column.Entries, func(e table.Entry) bool { return e.Text != "" }) {
			continue
		}
		h := heading{ID: fmt.Sprint(v.prefix, s.id, "-", len(g.Headings)+1)}
		if k := slices.Index(shown.Columns, column.Name); !saved {
			h.Href, h.Order = v.sortLink(s.id, column.Name, sorting, h.ID)
		} else if k >= 0 {
			ranks, _ := json.Marshal(ranksOf(shown.Rows[:len(g.Rows)], k)) // numbers always encode
			h.Href, h.Ranks = "#"+h.ID, string(ranks)
		}
		g.add(h, column, s.table.layout.Fit, v.link)
	}
	g.Folded = printedWidth(g) > paperWidth
	switch cut := fmt.Sprintf("These are the first %d of %d rows.", len(g.Rows), total); {
	case len(g.Rows) == total:
	case saved:
		g.Cut = cut + " Only they are sorted here; the download has all."
	case limit == usualRows:
		g.Cut, g.More = cut, v.address.with("all-"+s.id, "yes").at(s.id)
	default:
		g.Cut = cut
	}
	g.CSV, err = v.offer(s.id, csvFormat, saved, func(w *bytes.Buffer) error { return table.Write(w, sheet.Table(), table.CSV, 0) })
	return g, err
}

// sortLink leads to the heading itself, so that a browser without the script scrolls back to it.
func (v View) sortLink(id, column, sorting, anchor string) (href, order string) {
	next := column
	switch sorting {
	case column:
		next, order = "-"+column, "ascending"
	case "-" + column:
		order = "descending"
	}
	return v.address.with("sort-"+id, next).at(anchor), order
}

// link is where a cell leads. Within a study, an instance narrows the page and keeps its other state.
func (v View) link(column, value string) string {
	switch {
	case v.anchors != nil:
		return v.anchors[target(column, value)]
	case column == "instance" && v.address.path == studyPath && value != "":
		return v.address.with(column, value).String()
	case column == "instance" && v.address.path != "/":
		return ""
	}
	return target(column, value)
}
