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
	noEdge entry = iota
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

// guessMatrix tells a matrix from a few edges with their weights by its names, its symmetry, or its cells of 0 and 1.
func guessMatrix(src *source.File) guess {
	if !mayBeSquare(src) && !isPrinted(src) && !headOf(src).allBits() {
		return guess{}
	}
	m, err := matrixOf(src)
	var g *graph
	if err == nil {
		g, err = m.graph()
	}
	switch {
	case err != nil && (headOf(src).allBits() || headOf(src).namedBothWays()):
		return guess{reading.Structure, nil, source.Advise(source.Settled(err), source.If("each line is an edge", source.LayoutFlag.Is(edgesLayout)))}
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

// mayBeSquare spares a long list the splitting: a matrix has a separator or two for each of its cells.
func mayBeSquare(src *source.File) bool {
	rows := max(strings.Count(src.Text, "\n")-headLines, 0)
	return rows*rows <= 4*len(src.Text)
}

// allBits reports whether the first lines have only 0 and 1 beside their names, and too many of them for edges.
func (h *head) allBits() bool {
	return len(h.rows) > 2 && !slices.ContainsFunc(h.rows[1:], func(row []string) bool {
		return len(row) < 3 || len(row) == 3 && len(wholes(row)) == 3 && wholes(row)[0] > 1 ||
			slices.ContainsFunc(row[1:], func(cell string) bool { return cell != "0" && cell != "1" })
	})
}

// namedBothWays reports whether three or more names on the first line also begin the lines below, which hold no other names.
func (h *head) namedBothWays() bool {
	named := 0
	for _, row := range h.rows[1:] {
		if slices.ContainsFunc(row[1:], func(cell string) bool { return entryOf(cell) == noEntry }) {
			return false
		} else if entryOf(row[0]) == noEntry && slices.Contains(h.rows[0], row[0]) {
			named++
		}
	}
	return named > 2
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
		g.names = names.List
		if first, ok := problem.CountsFrom(g.names); ok && !slices.ContainsFunc(g.names, func(name string) bool { return len(name) > 1 && name[0] == '0' }) {
			g.first, g.names = first, nil
		}
	}
	vertexOf := make([]int32, g.vertices)
	for j := range vertexOf {
		if vertexOf[j] = int32(j); m.top != nil {
			vertexOf[j], _ = names.Position(m.top[j])
		}
	}
	entries := make([]entry, m.Distinct())
	for cell := range entries {
		entries[cell] = entryOf(m.Text(sheet.Cell(cell)))
	}
	weighted := false
	for i, r := range m.rows {
		for j, cell := range r.Cells[:r.Used()] {
			if entries[cell] == noEntry {
				return nil, source.ErrorAt(r.Line, "expected 0, 1 or an edge's weight, found %s", source.Quote(m.Text(cell)))
			} else if entries[cell] != noEdge {
				g.arcs, weighted = append(g.arcs, [2]int32{int32(i), vertexOf[j]}), weighted || entries[cell] == weightedEdge
			}
		}
	}
	g.settleMatrix()
	if weighted {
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
