package graphs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// kind is what the word after the "p" of a DIMACS or PACE file says.
type kind struct {
	layout   string
	asks     source.Problem
	directed bool
}

var kinds = map[string]kind{
	"edge": {layout: dimacsLayout}, "edges": {layout: dimacsLayout}, "col": {layout: dimacsLayout}, "clq": {layout: dimacsLayout},
	"sp": {layout: dimacsLayout, directed: true},
	"ds": {layout: paceLayout, asks: source.DominatingSet}, "vc": {layout: paceLayout, asks: source.VertexCover},
	"td": {layout: paceLayout}, "tdp": {layout: paceLayout}, "tw": {layout: paceLayout}, "tww": {layout: paceLayout}, "cep": {layout: paceLayout},
}

// kindOf recognises the line "p KIND VERTICES EDGES". A vertex or a set may be called p, so the numbers must be there too.
func kindOf(cells []string) (kind, bool) {
	if len(cells) < 3 || !strings.EqualFold(cells[0], "p") || !source.IsNumber(cells[2]) {
		return kind{}, false
	}
	k, found := kinds[strings.ToLower(cells[1])]
	return k, found
}

// dimacsMark is the layout of a file that has a "p" line, or that has lost it and begins with lines such as "e 1 2".
func dimacsMark(src *source.File) (layout string) {
	seen, edges := 0, 0
	for l := linesOf(src, atAny); seen < source.HeadLines && l.advance(); {
		cells := l.split(l.text[:min(len(l.text), headWidth)])
		if k, found := kindOf(cells); found {
			return k.layout
		} else if len(cells) > 0 && letterOf(cells) != 'c' && !isComment(l.text) {
			if seen++; len(cells) == 3 && cells[0] == "e" && wholes(cells[1:]) != nil {
				edges++
			}
		}
	}
	if edges > 2 && edges == seen && !src.HeadHas("", func(words []string) bool { return len(words[0]) > 1 && words[0][0] == 'c' }) {
		return dimacsLayout
	}
	return ""
}

func letterOf(cells []string) byte { return cells[0][0] | 0x20 }

// readDimacs reads a line "p KIND VERTICES EDGES", and then a line for each edge, with or without an "e" before it.
// A line "n VERTEX WEIGHT" or "v VERTEX WEIGHT" gives a weight, and one that starts with c is a comment.
func readDimacs(src *source.File) (*graph, error) {
	l := linesOf(src, atAny)
	k, found := kind{}, false
	for !found && l.next() && !source.IsNumber(l.cells[0]) && l.cells[0] != "e" { // a title may come first
		k, found = kindOf(l.cells)
	}
	if !found {
		return nil, source.Advise(errors.New(`it does not begin with a line such as "p edge VERTICES EDGES"`), source.If("it is another kind of graph", source.LayoutFlag.Off()))
	} else if len(l.cells) != 4 {
		return nil, l.expected("the numbers of vertices and edges")
	}
	g, err := sized(l, l.cells[2], l.cells[3])
	if err != nil {
		return nil, err
	}
	g.asks, g.directed = k.asks, k.directed
	weights, weightedEdges := map[int32]string{}, false
	for err == nil && l.next() {
		cells, letter := l.cells, letterOf(l.cells)
		if len(cells[0]) == 1 && strings.IndexByte("eanv", letter) >= 0 {
			cells = cells[1:]
		}
		switch {
		case letter == 'c':
		case letter == 'n' || letter == 'v':
			err = g.noteWeight(l, cells, weights)
		case len(cells) == 3 && k.layout == dimacsLayout && source.IsNumber(cells[2]):
			weightedEdges, err = true, g.join(l, cells)
		case len(cells) == 2:
			err = g.join(l, cells)
		default:
			err = l.expected("an edge")
		}
	}
	if err == nil {
		err = g.settleEdges(g.stated, "")
	}
	if weightedEdges {
		g.leaveOut("the edges' weights")
	}
	if err != nil || len(weights) == 0 {
		return g.graph, err
	}
	texts := slices.Repeat([]string{"1"}, g.vertices)
	for v, text := range weights {
		texts[int(v)-g.first] = text
	}
	if missing := g.vertices - len(weights); missing > 0 {
		g.notes.Warn("a vertex that is given no weight costs 1 (%d of the %d)", missing, g.vertices)
	}
	return g.graph, g.weigh(texts)
}

func (g *numbered) noteWeight(l *lines, cells []string, weights map[int32]string) error {
	if len(cells) != 2 {
		return l.expected("a vertex and its weight")
	}
	v, err := g.vertex(l, cells[0])
	if err != nil {
		return err
	} else if _, err := new(problem.CostList).Parse(cells[1]); err != nil {
		return l.errorf("%w", err)
	} else if other, twice := weights[v]; twice && other != cells[1] {
		return l.errorf("vertex %d has a second weight", v)
	}
	weights[v] = cells[1]
	return nil
}

// numbered is a graph whose header says how many vertices it has. They count from 1, unless the file has a vertex 0.
type numbered struct {
	*named
	stated counts
}

func sized(l *lines, vertices, edges string) (*numbered, error) {
	stated := wholes([]string{vertices, edges})
	if stated == nil || stated[0] < 1 || stated[0] > scp.MaxRows {
		return nil, l.expected(fmt.Sprintf("the numbers of vertices, from 1 to the limit of %d, and of edges, up to %d", scp.MaxRows, maxWhole))
	}
	return &numbered{newNamed(min(stated[1], l.left())), counts{stated[0], stated[1]}}, nil
}

func (g *numbered) vertex(l *lines, cell string) (int32, error) {
	v, ok := whole(cell)
	if n := g.stated.vertices; !ok || v > n {
		return 0, l.errorf("expected a vertex from 1 to %d, found %s", n, source.Quote(cell))
	} else if g.number(v); !g.within(n) {
		return 0, l.errorf("it has both a vertex 0 and a vertex %d, but announces only %[1]d", n)
	}
	return int32(v), nil
}

// join adds the edge between the first two cells.
func (g *numbered) join(l *lines, cells []string) error {
	u, errU := g.vertex(l, cells[0])
	v, errV := g.vertex(l, cells[1])
	g.arcs = append(g.arcs, [2]int32{u, v})
	return cmp.Or(errU, errV)
}
