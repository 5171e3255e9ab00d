package tables

import (
	"math"
	"slices"

	"scplab/internal/input/reading"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// view is some rows and columns of a grid, perhaps turned round. What is written for its rows so serves its columns too.
type view struct {
	*sheet.Grid
	lines         []sheet.Row
	rows, columns []int
	// turned holds if rows has the file's columns, and columns its lines.
	turned bool
}

// viewOf shows all of some lines, but for the columns at either side that are wholly empty.
func viewOf(g *sheet.Grid, lines []sheet.Row) view {
	v := view{Grid: g, lines: lines}
	from, to := math.MaxInt, 0
	for i, r := range lines {
		if v.rows, to = append(v.rows, i), max(to, r.Used()); r.Used() > 0 {
			from = min(from, slices.IndexFunc(r.Cells, func(c sheet.Cell) bool { return c != sheet.Blank }))
		}
	}
	for j := from; j < to; j++ {
		v.columns = append(v.columns, j)
	}
	return v
}

func (v view) height() int { return len(v.rows) }
func (v view) width() int  { return len(v.columns) }

func (v view) turn() view {
	v.rows, v.columns, v.turned = v.columns, v.rows, !v.turned
	return v
}

// place finds a cell among the lines.
func (v view) place(i, j int) (line *sheet.Row, k int) {
	if v.turned {
		return &v.lines[v.columns[j]], v.rows[i]
	}
	return &v.lines[v.rows[i]], v.columns[j]
}

// at is blank past the end of a short line.
func (v view) at(i, j int) sheet.Cell {
	if line, k := v.place(i, j); k < len(line.Cells) {
		return line.Cells[k]
	}
	return sheet.Blank
}

func (v view) text(i, j int) string { return v.Text(v.at(i, j)) }

// line is the line of the file on which a cell stands.
func (v view) line(i, j int) int {
	line, _ := v.place(i, j)
	return line.Line
}

func (v view) row(i int) []sheet.Cell {
	cells := make([]sheet.Cell, v.width())
	for j := range cells {
		cells[j] = v.at(i, j)
	}
	return cells
}

func (v view) column(j int) []sheet.Cell { return v.turn().row(j) }
func (v view) texts(i int) []string      { return v.TextsOf(v.row(i)) }

// without leaves out some rows. Positions below 0 stand for none.
func (v view) without(positions ...int) view {
	var kept []int
	for i, row := range v.rows {
		if !slices.Contains(positions, i) {
			kept = append(kept, row)
		}
	}
	v.rows = kept
	return v
}

// withFirst moves a row to the top.
func (v view) withFirst(i int) view {
	v.rows = slices.Concat(v.rows[i:i+1], v.rows[:i], v.rows[i+1:])
	return v
}

// extra describes a row by its first cell.
func (v view) extra(i int) reading.Extra {
	texts := v.texts(i)
	return reading.Extra{Kind: v.kind(), Heading: texts[0], Cells: texts[1:]}
}

// kind is what the file's reader would call a row of the view.
func (v view) kind() string {
	if v.turned {
		return "column"
	}
	return "line"
}

// isWord reports whether a cell is text that is no number.
func (v view) isWord(c sheet.Cell) bool { return v.IsText(c) && !source.IsAmount(v.Text(c)) }
