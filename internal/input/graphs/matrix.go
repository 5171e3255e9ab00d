package graphs

import (
	"slices"
	"strconv"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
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
	case err != nil && slices.ContainsFunc(headOf(src).rows, func(row []string) bool { return len(row) > mostBare }):
		return guess{reading.Convention, nil, err}
	case err != nil:
		return guess{}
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
