package graphs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
)

// countLines reads the counts above a list of edges: "n", "n m", "n m 0", "n n m", or n and m on a line each.
func countLines(rows [][]string) (stated counts, taken int) {
	switch first := wholes(rows[0]); {
	case len(first) == 1 && len(rows) > 1 && len(wholes(rows[1])) == 1:
		return counts{first[0], wholes(rows[1])[0]}, 2
	case len(first) == 1:
		return counts{first[0], -1}, 1
	case len(first) == 2, len(first) == 3 && first[2] == 0:
		return counts{first[0], first[1]}, 1
	case len(first) == 3 && first[0] == first[1]:
		return counts{first[0], first[2]}, 1
	}
	return counts{}, 0
}

// readCounted reads the counts, perhaps a line with each vertex's weight, and then a line for each edge.
func readCounted(src *source.File) (*graph, error) {
	g, stated, err := scanCounted(src)
	if err != nil {
		return nil, err
	}
	return g.graph, g.settleEdges(stated, src.Problem)
}

func scanCounted(src *source.File) (*named, counts, error) {
	h := headOf(src)
	l := linesOf(src, h.separators)
	stated, taken := countLines(h.rows)
	for range max(taken, 1) {
		l.next()
	}
	if taken == 0 || stated.vertices == 0 {
		return nil, stated, l.expected("the numbers of vertices and edges")
	}
	var weights []string
	if ahead := *l; ahead.next() && len(ahead.cells) == stated.vertices && len(h.rows) > taken+1 && len(h.rows[taken]) > max(2, len(h.rows[taken+1])) {
		*l, weights, taken = ahead, slices.Clone(ahead.cells), taken+1
	}
	g, err := scanEdges(src, l, h.rows[taken:], countedLayout)
	if err == nil && weights != nil {
		if err = g.weigh(weights); !g.within(stated.vertices) {
			err = cmp.Or(err, fmt.Errorf("it has weights for %d numbered vertices, but the edges have other ends", len(weights)))
		}
	}
	if err == nil && weights == nil && stated.vertices == len(g.arcs) && stated.edges < stated.vertices && (stated.edges < 0 || g.within(stated.edges)) {
		stated = counts{stated.edges, stated.vertices} // the edges are counted first, or alone
	}
	return g, stated, err
}

// listsVertices reports whether a line for each vertex stands before the edges: there are as many lines as vertices and edges
// together, and the first have one cell or count up.
func listsVertices(src *source.File, stated counts, below [][]string) bool {
	var firsts []string
	single := true
	for _, row := range below[:min(len(below), stated.vertices)] {
		firsts, single = append(firsts, row[0]), single && len(row) == 1
	}
	if len(firsts) < 3 || stated.edges < 1 || !single && !problem.CountsUp(firsts) {
		return false
	}
	count := 0
	for l := linesOf(src, atAny); l.next(); {
		count++
	}
	return count == len(headOf(src).rows)-len(below)+stated.vertices+stated.edges
}

// guessCounted tells counts from a first edge. They are counts if the lines below agree with them, or if they could not be an
// edge. If they fit the vertices but not the edges, the file may be truncated, and is refused.
func guessCounted(src *source.File) guess {
	h := headOf(src)
	stated, taken := countLines(h.rows)
	if _, found := h.collection(); taken == 0 || found {
		return guess{}
	}
	below := h.rows[taken:]
	noEdge := len(h.rows[0]) == 1 || len(below) > 0 && (len(h.rows[0]) != len(below[len(below)-1]) && len(below[len(below)-1]) > 1 ||
		!slices.ContainsFunc(below, func(row []string) bool { return source.IsNumber(row[0]) }))
	beyond := func(row []string) bool {
		ends := wholes(row[:min(len(row), 2)])
		return len(row) <= 3 && ends != nil && slices.Max(ends) > stated.vertices
	}
	asEdge := source.If("the first line is an edge", source.LayoutFlag.Is(edgesLayout))
	if listsVertices(src, stated, below) {
		return guess{reading.Structure, nil, source.Advise(errors.New("it seems to have a line for each vertex before its edges: "+
			"remove those lines, and give any weights with --costs"), asEdge)}
	}
	if spare := strings.Count(src.Text, "\n") - stated.edges; !noEdge && slices.ContainsFunc(below, beyond) && (spare < 0 || spare > headLines) {
		return guess{} // the first line is plainly an edge, so the file need not be read twice
	}
	g, stated, err := scanCounted(src)
	if err != nil || guessMatrix(src).graph != nil {
		return guess{}
	}
	n, m, inRange := stated.vertices, stated.edges, g.within(stated.vertices)
	err = g.settleEdges(stated, src.Problem)
	switch sure := noEdge || g.weights != nil; {
	case err == nil && len(g.arcs) == 0 && m != 0:
		return guess{}
	case err == nil && sure:
		return guess{reading.Structure, g.graph, nil}
	case err == nil && (inRange || g.vertices == n):
		note := g.notes.Add("the first line is read as the numbers of vertices and edges")
		note.Advice, note.Warning = []source.Advice{asEdge}, m <= n
		return guess{reading.Structure, g.graph, nil}
	case sure:
		return guess{reading.Structure, nil, err}
	case inRange && len(g.arcs) > 0 && (m > n || m > len(g.arcs)) && 2*m <= n*(n-1):
		return guess{reading.Structure, nil, source.Advise(err, asEdge)}
	}
	return guess{}
}
