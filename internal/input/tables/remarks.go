package tables

import (
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// withoutRemarks returns a matrix's lines less its footnotes, the comments above it, and the "A =" that MATLAB prints there.
func withoutRemarks(g *sheet.Grid, notes *source.Notes) (rows []sheet.Row) {
	var passed []int
	for k, r := range g.Rows {
		switch first := g.Text(r.Cells[0]); {
		case rows != nil && g.IsFootnote(r):
			passed = append(passed, r.Line)
		case rows == nil && k < len(g.Rows)-1 && (g.IsFootnote(r) || g.Text(r.Cells[r.Used()-1]) == "=" || strings.HasPrefix(first, "//") ||
			strings.HasPrefix(first, "%") || first == "#" && g.Delimiter == ' ' && r.Used() != g.Rows[k+1].Used()):
		default:
			rows = append(rows, r)
		}
	}
	noteRemarks(passed, notes)
	return rows
}

func noteRemarks(lines []int, notes *source.Notes) {
	if len(lines) > 0 {
		notes.Add("remarks are passed over (%d, the first on line %d); if one is a name, start it otherwise", len(lines), lines[0])
	}
}

// warnOfRemarks points to a line that may have been commented out, but has all its cells and so is read.
func warnOfRemarks(p *problem.Draft) {
	for _, names := range [][]string{p.ColumnNames, p.RowNames} {
		if k := slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(name, "# ") }); k >= 0 {
			p.Notes.Warn("%s is read as a name; if its line is a remark, remove it", source.Quote(names[k]))
		}
	}
}
