package graphs

import (
	"fmt"
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
)

// metisLine says what stands on a vertex's line: perhaps a size, then its weights, then its neighbours, each perhaps with a weight.
type metisLine struct{ sizes, weights, step int }

// metisHeader reads the line "VERTICES EDGES [FORMAT [WEIGHTS]]". The format's three digits stand for sizes, weights and edge weights.
func metisHeader(cells []string) (metisLine, bool) {
	values := wholes(cells[:min(len(cells), 5)])
	if len(values) < 2 || len(values) > 4 {
		return metisLine{}, false
	}
	values = append(values, 0, 0)
	format, weights := values[2], max(values[3], 1)
	return metisLine{format / 100, format / 10 % 10 * weights, 1 + format%10}, slices.Contains([]int{0, 1, 10, 11, 100, 101, 110, 111}, format)
}

// guessMetis reads the whole file, since the only evidence is that its counts are right and each edge is given from both its ends.
func guessMetis(src *source.File) guess {
	h := headOf(src)
	if _, ok := metisHeader(h.rows[0]); !ok {
		return guess{}
	}
	g, err := readMetis(src)
	if g == nil && !h.ragged() {
		return guess{}
	}
	return guess{reading.Structure, g, err}
}

// ragged reports whether the lines after the first have too many lengths to be edges, of which one may be damaged.
func (h *head) ragged() bool {
	widths, most := map[int]int{}, 0
	for _, row := range h.rows[1:] {
		widths[len(row)]++
		most = max(most, widths[len(row)])
	}
	return len(h.rows)-1-most > 1
}

// readMetis reads a header, and then a line for each vertex with its neighbours, from 1. An empty line is a vertex that has none.
func readMetis(src *source.File) (*graph, error) {
	l := linesOf(src, atAny)
	l.next()
	form, ok := metisHeader(l.cells)
	if !ok {
		return nil, l.expected("the numbers of vertices and edges, and perhaps a format such as 010")
	}
	header, err := sized(l, l.cells[0], l.cells[1])
	if err != nil {
		return nil, err
	}
	g, stated := &graph{vertices: header.stated.vertices, first: 1, mirrored: true}, header.stated.edges
	if form.weights == 1 {
		g.weights = new(problem.CostList)
	}
	v := 0
	for ; v < g.vertices && l.advance(); v++ {
		if isComment(l.text) {
			v--
		} else if err := form.read(l, g, v); err != nil {
			return nil, err
		} else if len(g.arcs) > 2*stated {
			return nil, l.errorf("it has more than the %d edges that it announces", stated)
		}
	}
	switch {
	case v < g.vertices && (len(g.arcs) < 2*stated || form.weights > 0): // else only empty lines are lost
		return nil, l.errorf("it announces %d vertices, but has lines for %d: %w", g.vertices, v, errTruncated)
	case l.next():
		return nil, l.errorf("it has lines for more than the %d vertices that it announces", g.vertices)
	case len(g.arcs) < 2*stated:
		return nil, l.errorf("it announces %d edges, which have %d ends, but lists %d: %w", stated, 2*stated, len(g.arcs), errTruncated)
	}
	if err := g.checkVertices(g.vertices); err != nil {
		return nil, source.ErrorAt(0, "%w", err)
	}
	if e := g.edges(); e.oneWay != nil {
		return nil, source.ErrorAt(0, "vertex %s lists %s, which does not list it", g.name(e.oneWay[0]), g.name(e.oneWay[1]))
	}
	return g, form.noteUnused(g, src.Options)
}

func (form metisLine) read(l *lines, g *graph, v int) error {
	cells, before := l.split(l.text), form.sizes+form.weights
	if len(cells) < before || (len(cells)-before)%form.step != 0 {
		return l.errorf("vertex %d lacks a weight that the header announces", v+1)
	}
	if g.weights != nil {
		if err := g.weights.AppendText(cells[form.sizes]); err != nil {
			return l.errorf("%w", err)
		}
	}
	for k := before; k < len(cells); k += form.step {
		u, ok := whole(cells[k])
		if !ok || u < 1 || u > g.vertices || u == v+1 {
			return l.errorf("expected a neighbour of vertex %d, from 1 to %d, found %s", v+1, g.vertices, source.Quote(cells[k]))
		}
		g.arcs = append(g.arcs, [2]int32{int32(v), int32(u - 1)})
	}
	return nil
}

func (form metisLine) noteUnused(g *graph, options source.Options) error {
	if form.weights > 1 && !options.CostsGiven() {
		return source.Advise(fmt.Errorf("each vertex has %d weights, and can have only one cost: give the costs with --costs", form.weights),
			source.If("every vertex costs the same", source.UnicostFlag.Is("")))
	}
	if form.step > 1 {
		g.leaveOut("the edges' weights")
	}
	if form.sizes > 0 {
		g.notes.Add("the vertices' sizes are left out")
	}
	return nil
}
