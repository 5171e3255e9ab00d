package tables

import (
	"fmt"
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// fillTriangle accepts lines of several lengths if they are a triangle of distances, and moves those of an upper one to their columns.
func (m *matrix) fillTriangle() error {
	top, left := oneIf(m.headed), m.columns[0]+oneIf(m.named)
	width := m.width() - oneIf(m.named)
	var body []*sheet.Row
	for i := top; i < m.height(); i++ {
		if !m.named || !m.isCostLabel(m.at(i, 0)) {
			body = append(body, &m.lines[i])
		}
	}
	length := func(r *sheet.Row) int { return len(r.Cells) - left }
	short := slices.IndexFunc(body, func(r *sheet.Row) bool { return length(r) < width })
	if heads := m.lines[0].Used() - left; m.headed && heads < width {
		return fmt.Errorf("the heading has %d names, but some line has %d distances", heads, width)
	} else if short < 0 {
		return nil
	}
	n, first := len(body), length(body[0])
	lower, upper := first <= 1, first == n || first == n-1
	for i, r := range body {
		lower, upper = lower && length(r) == first+i, upper && length(r) == first-i
	}
	if !lower && !upper {
		return source.ErrorAt(body[short].Line, "expected %d distances, or a triangle of them, but found %d", width, length(body[short]))
	}
	// Without names or a diagonal, the line that would be empty is left out.
	lacksLine := !m.named && first > 0 && !isZero(m.text(top, 0)) && !isNoDistance(m.text(top, 0))
	if n += oneIf(lacksLine); m.headed && width != n {
		return fmt.Errorf("the heading has %d names, but the triangle of distances has %d lines: write the whole matrix", width, n)
	}
	for _, r := range body {
		if upper {
			r.Cells = slices.Concat(r.Cells[:left], make([]sheet.Cell, n-length(r)), r.Cells[left:])
		}
	}
	if lacksLine {
		m.lines = slices.Insert(m.lines, top+oneIf(upper)*(n-1), sheet.Row{Line: body[0].Line})
		m.rows = append(m.rows, len(m.rows))
	}
	for m.width() < n+oneIf(m.named) {
		m.columns = append(m.columns, m.columns[m.width()-1]+1)
	}
	return nil
}

// mirrored completes a square matrix of the distances between one list of places: its diagonal, and a half that is left empty.
func (r *matrixReading) mirrored(cells view, p *problem.Draft) view {
	n := cells.height()
	if n < 2 || cells.width() != n || p.RowNames != nil && p.ColumnNames != nil && !slices.Equal(p.RowNames, p.ColumnNames) {
		return cells
	}
	unset := func(text string) bool { return isNoDistance(text) || n > 2 && isZero(text) }
	lowerUnset, upperUnset, noDiagonal := true, true, true
	for i := range n {
		if !isNoDistance(cells.text(i, i)) && !isZero(cells.text(i, i)) {
			return cells
		}
		noDiagonal = noDiagonal && isNoDistance(cells.text(i, i))
		for j := 0; j < i && (lowerUnset || upperUnset); j++ {
			lowerUnset, upperUnset = lowerUnset && unset(cells.text(i, j)), upperUnset && unset(cells.text(j, i))
		}
	}
	if lowerUnset == upperUnset && !noDiagonal {
		return cells
	}
	full := view{Grid: cells.Grid}
	for i := range n {
		row := cells.row(i)
		for j := range row {
			if i == j && noDiagonal {
				row[j] = sheet.Zero
			} else if lowerUnset != upperUnset && (j < i) == lowerUnset {
				row[j] = cells.at(j, i)
			}
		}
		full.lines, full.rows = append(full.lines, sheet.Row{Line: cells.line(i, i), Cells: row}), append(full.rows, i)
	}
	if full.columns = full.rows; noDiagonal {
		p.Notes.Add("the diagonal has no distances, and each place is taken to cover itself")
	}
	if lowerUnset != upperUnset {
		p.Notes.Add("only a triangle is filled in, so each distance is taken to hold both ways")
	}
	return full
}
