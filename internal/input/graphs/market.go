package graphs

import (
	"fmt"
	"math"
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
	g, err := sized(l, l.cells[0], l.cells[len(sizes)-1])
	if err != nil {
		return nil, err
	}
	n, entries := sizes[0], g.stated.edges
	if dense && general {
		entries = n * n
	} else if dense {
		entries = n * (n + 1) / 2
	}
	// An array has its values column by column, and only the lower triangle unless it is general.
	row, column, weighted := 1, 1, false
	for k := range entries {
		if !l.next() {
			return nil, fmt.Errorf("it announces %d entries, but has %d: %w", entries, k, errTruncated)
		}
		cells := l.cells
		if dense {
			cells = append([]string{strconv.Itoa(row), strconv.Itoa(column)}, cells...)
			if row++; row > n && general {
				row, column = 1, column+1
			} else if row > n {
				row, column = column+1, column+1
			}
		}
		value, ok := valueOf(cells)
		if !ok {
			return nil, l.expected("an entry")
		} else if value == 0 {
			continue
		} else if err := g.join(l, cells); err != nil {
			return nil, err
		}
		weighted = weighted || value != 1
	}
	if l.next() {
		return nil, fmt.Errorf("it announces %d entries, but has more", entries)
	} else if err := g.settle(n); err != nil {
		return nil, err
	}
	if weighted {
		g.leaveOut("the entries' values")
	}
	if zeros := entries - len(g.arcs); zeros > 0 && !dense {
		g.notes.Add("an entry of 0 is no edge (entries: %d)", zeros)
	}
	g.settleMatrix()
	g.directed = g.directed && general
	return g.graph, nil
}

// valueOf reads what follows an entry's row and column: nothing in a pattern, and else a real or a complex number.
func valueOf(cells []string) (size float64, ok bool) {
	if len(cells) <= 2 {
		return 1, len(cells) == 2
	}
	for _, part := range cells[2:] {
		value, err := strconv.ParseFloat(part, 64)
		if err != nil {
			return 0, false
		}
		size += math.Abs(value)
	}
	return size, len(cells) <= 4
}
