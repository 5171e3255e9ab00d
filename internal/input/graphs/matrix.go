package graphs

import (
	"slices"
	"strconv"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// entry is what a cell of an adjacency matrix says.
type entry uint8

const (
	unread entry = iota
	noEdge
	plainEdge
	weightedEdge
	noEntry
)

func entryOf(cell string) entry {
	switch strings.ToLower(cell) {
	case "false", "no", "n", ".", "inf", "infinity", "∞":
		return noEdge
	case "true", "yes", "y", "x":
		return plainEdge
	}
	switch value, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64); {
	case source.IsMissing(cell), err == nil && value == 0:
		return noEdge
	case err == nil && value == 1:
		return plainEdge
	case err == nil && value > 0:
		return weightedEdge
	}
	return noEntry
}

// matrix is a grid without its comments and counts, with a row and a column for each vertex.
type matrix struct {
	*sheet.Grid
	rows []sheet.Row
	// top and side are the names above and beside it, and weights those of the rows. Each may be nil.
	top, side, weights []string
}

// proposeMatrix tells a matrix from a few edges with their weights by its names, its symmetry, or its cells of 0 and 1.
func proposeMatrix(src *source.File) guess {
	if !mayBeSquare(src) && !isPrinted(src) && !headOf(src).allBits() {
		return guess{}
	}
	m, err := matrixOf(src)
	var g *graph
	if err == nil {
		g, err = m.graph()
	}
	switch {
	case err != nil && headOf(src).allBits():
		return guess{reading.Structure, nil, source.Advise(settled(err), source.If("each line is an edge", source.LayoutFlag.Is(edgesLayout)))}
	case err != nil:
		return guess{reading.Convention, nil, err}
	}
	bits := !slices.ContainsFunc(m.rows, func(r sheet.Row) bool { return slices.ContainsFunc(r.Cells, m.IsText) })
	if m.top != nil && m.side != nil || g.vertices > 2 && (bits || m.simple() || isPrinted(src)) || g.vertices > mostBare {
		return guess{reading.Structure, g, nil}
	}
	return guess{}
}

func isPrinted(src *source.File) bool {
	grid, _ := sheet.SplitPrinted(src)
	return grid != nil
}

// mayBeSquare holds if a file has about as many lines as cells on one, which spares a long list the splitting.
func mayBeSquare(src *source.File) bool {
	l, count, width := linesOf(src, atAny), 0, 0
	for l.advance() && count <= width+4 {
		if strings.TrimSpace(l.text) == "" || isComment(l.text) {
			continue
		} else if count++; count <= 4 {
			width = max(width, len(l.split(l.text)), 1+strings.Count(l.text, string(headOf(src).delimiter)))
		}
	}
	return count <= width+4
}

// allBits reports whether the first lines have only 0 and 1 beside their names, and too many of them for edges.
func (h *head) allBits() bool {
	return len(h.rows) > 2 && !slices.ContainsFunc(h.rows[1:], func(row []string) bool {
		return len(row) < 3 || len(row) == 3 && len(wholes(row)) == 3 && wholes(row)[0] > 1 ||
			slices.ContainsFunc(row[1:], func(cell string) bool { return cell != "0" && cell != "1" })
	})
}

func readMatrix(src *source.File) (*graph, error) {
	m, err := matrixOf(src)
	if err != nil {
		return nil, err
	}
	return m.graph()
}

func matrixOf(src *source.File) (*matrix, error) {
	grid, err := sheet.SplitPrinted(src)
	if grid == nil && err == nil {
		grid, err = sheet.Split(src)
	}
	if err != nil {
		return nil, source.ErrorAt(0, "%w", err)
	}
	m := &matrix{Grid: grid, rows: slices.DeleteFunc(slices.Clone(grid.Rows), func(r sheet.Row) bool { return isComment(grid.Text(r.Cells[0])) })}
	if len(m.rows) == 0 {
		return nil, source.ErrorAt(0, "expected a matrix")
	}
	if n := len(m.rows[len(m.rows)-1].Cells); n > 2 && len(m.rows) > n && m.rows[0].Used() <= 2 && m.Text(m.rows[0].Cells[0]) == strconv.Itoa(n) {
		// The number of vertices comes first. The benchmarks of weighted vertex cover then have a line of weights.
		if m.rows = m.rows[1:]; len(m.rows) > n && len(m.rows[0].Cells) == n {
			if cells := m.TextsOf(m.rows[0].Cells); source.IsNumber(cells[0]) && !countsUp(cells) {
				m.weights, m.rows = cells, m.rows[1:]
			}
		}
	}
	m.takeNames()
	for _, r := range m.rows {
		if n := len(m.rows); r.Used() > n || len(r.Cells) < n && m.Delimiter == ' ' || m.top != nil && len(m.top) != n || m.top == nil && len(r.Cells) < n {
			return nil, source.ErrorAt(r.Line, "the matrix of a graph is square, but this has %d rows and %d columns", n, max(len(r.Cells), len(m.top)))
		}
	}
	if len(m.rows) == 0 {
		return nil, source.ErrorAt(0, "expected a matrix")
	}
	return m, nil
}

func countsUp(cells []string) bool {
	_, ok := problem.CountsFrom(cells)
	return ok
}

// takeNames cuts off a first line and a first column of names, and a last column headed like costs.
func (m *matrix) takeNames() {
	isName := func(cell string) bool { return entryOf(cell) == noEntry }
	top := m.TextsOf(m.rows[0].Cells[:m.rows[0].Used()])
	var side []string
	for _, r := range m.rows {
		side = append(side, m.Text(r.Cells[0]))
	}
	weighted := len(top) > 2 && words.Heads(top[len(top)-1]) == words.Cost
	if weighted {
		top = top[:len(top)-1]
	}
	n := len(m.rows) - 1
	switch {
	case n > 0 && len(top) >= n && len(top) <= n+1 && sameNames(top[len(top)-n:], side[1:]) && (n > 2 || len(top) == n && len(m.rows[1].Cells) > n || top[0] == "" || isName(side[1])):
		m.top, m.side, m.rows = top[len(top)-n:], side[1:], m.rows[1:]
	case len(top) == n && (slices.ContainsFunc(top, isName) || n > 2 && countsUp(top)) && len(m.rows[1].Cells) <= len(m.rows[0].Cells):
		m.top, m.rows = top, m.rows[1:]
	case len(top) == n+1 && len(m.rows[n].Cells) == n+1 && n > 0 && (top[0] == "" && countsUp(side[1:]) || slices.ContainsFunc(top[1:], isName) && countsUp(side[1:])):
		m.top, m.rows = top[1:], m.rows[1:] // the lines are only numbered
		m.cutSide()
	case len(m.rows[0].Cells) == n+2 && (slices.ContainsFunc(side, isName) || n > 1 && countsUp(side)):
		m.side = side
	}
	if m.side != nil {
		m.cutSide()
	}
	if weighted && m.top != nil {
		for i, r := range m.rows {
			last := min(len(r.Cells), n)
			m.weights, m.rows[i].Cells = append(m.weights, strings.Join(m.TextsOf(r.Cells[last:]), " ")), r.Cells[:last]
		}
	}
}

func (m *matrix) cutSide() {
	for i := range m.rows {
		m.rows[i].Cells = m.rows[i].Cells[1:]
	}
}

// sameNames reports whether two lists have the same names, each once.
func sameNames(a, b []string) bool {
	a = slices.Sorted(slices.Values(a))
	return slices.Equal(a, slices.Sorted(slices.Values(b))) && len(slices.Compact(a)) == len(b)
}

// simple reports whether the matrix is symmetric, and has an empty diagonal.
func (m *matrix) simple() bool {
	for i, r := range m.rows {
		if i < len(r.Cells) && entryOf(m.Text(r.Cells[i])) != noEdge {
			return false
		}
		for j, cell := range r.Cells[:min(len(r.Cells), i)] {
			if other := m.rows[j].Cells; i >= len(other) || m.Text(other[i]) != m.Text(cell) {
				return false
			}
		}
	}
	return true
}

// graph has the vertices in the order of the rows.
func (m *matrix) graph() (*graph, error) {
	g := &graph{vertices: len(m.rows), first: 1}
	var names problem.Names
	for _, name := range slices.Concat(m.side, m.top) {
		names.Add(name)
	}
	if names.List != nil {
		if len(names.List) != g.vertices {
			return nil, source.ErrorAt(m.rows[0].Line, "two vertices have the same name")
		}
		g.setNames(names.List)
	}
	vertexOf := make([]int32, g.vertices)
	for j := range vertexOf {
		if vertexOf[j] = int32(j); m.top != nil {
			vertexOf[j], _ = names.Position(m.top[j])
		}
	}
	entries := make([]entry, m.Distinct())
	for i, r := range m.rows {
		for j, cell := range r.Cells[:r.Used()] {
			if entries[cell] == unread {
				entries[cell] = entryOf(m.Text(cell))
			}
			if entries[cell] == noEntry {
				return nil, source.ErrorAt(r.Line, "expected 0, 1 or an edge's weight, found %s", source.Quote(m.Text(cell)))
			} else if entries[cell] != noEdge {
				g.arcs = append(g.arcs, [2]int32{int32(i), vertexOf[j]})
			}
		}
	}
	g.dropFullDiagonal()
	g.markDirected()
	if slices.Contains(entries, weightedEdge) {
		g.leaveOut("the edges' weights")
		if g.vertices > 2 && len(g.arcs) >= g.vertices*(g.vertices-1) {
			g.notes.Warn("every two vertices are joined; if the cells are distances, leave out --problem and give --radius")
		}
	}
	if m.weights != nil {
		return g, g.weigh(m.weights)
	}
	return g, nil
}
