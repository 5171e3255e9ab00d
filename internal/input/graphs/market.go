package graphs

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/internal/input/source"
)

// bannerOf returns the words of a Matrix Market file's first line, or nil. Some collections begin it with a single %.
func bannerOf(src *source.File) []string {
	if h := headOf(src); h.comments != nil && strings.HasPrefix(strings.TrimLeft(h.comments[0], "% "), "matrixmarket") {
		return strings.Fields(h.comments[0])
	}
	return nil
}

// readMarket reads a square matrix in the Matrix Market format. Each entry other than 0 is an edge.
func readMarket(src *source.File) (*graph, error) {
	banner, l := bannerOf(src), linesOf(src, atAny)
	dense, general := slices.Contains(banner, "array"), slices.Contains(banner, "general")
	l.next()
	sizes := wholes(l.cells)
	switch {
	case len(sizes) != 3 && (!dense || len(sizes) != 2):
		return nil, l.expected("the numbers of rows, columns and entries")
	case sizes[0] != sizes[1]:
		return nil, fmt.Errorf("it has %d rows and %d columns, and scplab reads this format only as a graph, whose matrix is square: "+
			"for a covering problem, keep just the entries, under the heading \"element set\"", sizes[0], sizes[1])
	}
	g, stated, err := sized(l, l.cells[0], l.cells[len(sizes)-1])
	if err != nil {
		return nil, err
	}
	m := &market{numbered: g}
	if dense {
		err = m.readArray(l, general, slices.Contains(banner, "skew-symmetric"))
	} else {
		err = m.readEntries(l, stated)
	}
	if err == nil {
		err = g.settle(len(g.arcs))
	}
	if err != nil {
		return nil, err
	}
	if m.weighted {
		g.leaveOut("the entries' values")
	}
	if m.zeros > 0 && !dense {
		g.notes.Add("an entry of 0 is no edge (entries: %d)", m.zeros)
	}
	g.dropFullDiagonal()
	if general {
		g.markDirected()
	}
	return g.graph, nil
}

// markDirected is for a matrix, which is of an undirected graph if it is symmetric or has only one triangle.
func (g *graph) markDirected() {
	g.mirrored = true
	g.directed = slices.ContainsFunc(g.arcs, func(arc [2]int32) bool { return arc[0] < arc[1] }) &&
		slices.ContainsFunc(g.arcs, func(arc [2]int32) bool { return arc[0] > arc[1] })
}

type market struct {
	*numbered
	zeros    int
	weighted bool
}

// isEdge reads an entry's value, which has no part if it is a pattern, and two if it is complex.
func (m *market) isEdge(l *lines, parts []string) (bool, error) {
	edge := len(parts) == 0
	for _, part := range parts {
		value, err := strconv.ParseFloat(part, 64)
		if err != nil {
			return false, l.expected("an entry")
		}
		edge, m.weighted = edge || value != 0, m.weighted || value != 0 && value != 1
	}
	if !edge {
		m.zeros++
	}
	return edge, nil
}

func (m *market) readEntries(l *lines, stated int) error {
	for l.next() {
		if len(l.cells) < 2 || len(l.cells) > 4 {
			return l.expected("an entry")
		}
		edge, err := m.isEdge(l, l.cells[2:])
		if edge {
			err = m.join(l, l.cells)
		}
		if err != nil {
			return err
		}
	}
	if given := len(m.arcs) + m.zeros; given < stated {
		return fmt.Errorf("it announces %d entries, but has %d: %w", stated, given, errTruncated)
	} else if given > stated {
		return fmt.Errorf("it announces %d entries, but has %d", stated, given)
	}
	return nil
}

// readArray reads a value a line, column by column. A symmetric matrix has only its lower triangle, and a skew one no diagonal.
func (m *market) readArray(l *lines, general, skew bool) error {
	for j := int32(1); int(j) <= m.vertices; j++ {
		i := j
		if general {
			i = 1
		} else if skew {
			i++
		}
		for ; int(i) <= m.vertices; i++ {
			if !l.next() || len(l.cells) > 2 {
				return l.expected(fmt.Sprintf("the entry in row %d and column %d", i, j))
			}
			if edge, err := m.isEdge(l, l.cells); err != nil {
				return err
			} else if edge {
				m.arcs = append(m.arcs, [2]int32{i, j})
			}
		}
	}
	if l.next() {
		return l.expected("the end of the file")
	}
	return nil
}
