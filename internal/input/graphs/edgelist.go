package graphs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// counts are what a file announces. Each is -1 if it does not.
type counts struct{ vertices, edges int }

var (
	snapCounts   = source.Pattern(`^#\s*(?:nodes|vertices):\s*(\d+),?\s+edges:\s*(\d+)`)
	konectKind   = source.Pattern(`^% (sym|asym|bip) \w+$`)
	konectCounts = source.Pattern(`^% (\d+) (\d+) \d+$`)
	saysDirected = source.Pattern(`^(#\s*directed|% asym )`)
)

// collection reads the comments with which SNAP and KONECT begin their files.
func (h *head) collection() (stated counts, found bool) {
	stated, found = counts{-1, -1}, h.comments != nil && konectKind().MatchString(h.comments[0])
	for _, comment := range h.comments {
		if parts := snapCounts().FindStringSubmatch(comment); parts != nil && wholes(parts[1:]) != nil {
			return counts{wholes(parts[1:])[0], wholes(parts[1:])[1]}, true
		} else if parts := konectCounts().FindStringSubmatch(comment); found && parts != nil && wholes(parts[1:]) != nil {
			stated = counts{wholes(parts[1:])[1], wholes(parts[1:])[0]}
		}
	}
	return stated, found
}

// readEdges reads a line for each edge, perhaps under headings. A name alone on a line is a vertex with no edge.
func readEdges(src *source.File) (*graph, error) {
	h := headOf(src)
	if h.comments != nil && strings.HasPrefix(h.comments[0], "% bip ") {
		return nil, errors.New("it is a bipartite graph whose two sides are numbered apart, so one number stands for two vertices: give each side names of its own")
	}
	l, titles := linesOf(src, h.separators), h.titles()
	for range titles {
		l.next()
	}
	g, err := scanEdges(src, l, h.rows[titles:], edgesLayout)
	if err != nil {
		return nil, err
	}
	stated, found := h.collection()
	if !found && src.Layout == "" && len(g.arcs) > 2 && len(wholes(h.rows[0])) == 2 && g.words.List == nil && mayBeCounts(g.arcs) {
		g.notes.Warn("the first line is read as an edge; if it has the numbers of vertices and edges, they are wrong: mend or remove it")
	}
	g.directed = slices.ContainsFunc(h.comments, func(comment string) bool { return saysDirected().MatchString(comment) })
	if stated.edges < 0 && len(g.arcs) == 0 {
		return nil, source.ErrorAt(0, "expected a line with the two ends of an edge")
	}
	return g.graph, g.settleEdges(stated, src.Problem)
}

// titles counts the lines of one cell above headings such as source and target.
func (h *head) titles() int {
	k := slices.IndexFunc(h.rows, func(row []string) bool { return len(row) > 1 && row[1] != "" })
	if k > 0 && words.Is(h.rows[k][0], words.End) && words.Is(h.rows[k][1], words.End) {
		return k
	}
	return 0
}

// mayBeCounts reports whether no other edge has an end above the first number of all.
func mayBeCounts(arcs [][2]int32) bool {
	return !slices.ContainsFunc(arcs[1:], func(arc [2]int32) bool { return max(arc[0], arc[1]) > arcs[0][0] })
}

// scanEdges reads the remaining lines, of which rows are the first.
func scanEdges(src *source.File, l *lines, rows [][]string, layout string) (*named, error) {
	g := newNamed(l.left())
	t, err := columnsOf(rows, src.Options)
	if err != nil {
		return nil, err
	}
	if t.headings != nil || isHeadingLine(*l, rows, &g.notes) {
		l.next()
	}
	if len(t.headings) > 2 {
		g.notes.Add("the ends of the edges are in the columns %s and %s", source.Quote(t.headings[t.a]), source.Quote(t.headings[t.b]))
	}
	for l.next() {
		a, b := t.ends(l.cells)
		switch {
		case a == "":
			return nil, l.expected("the two ends of an edge")
		case b == "" && l.rest == "" && !strings.HasSuffix(src.Text, "\n") && len(l.cells) == 1 && l.text == a:
			return nil, l.errorf("expected the two ends of an edge, but the file ends after one: %w", errTruncated)
		case b == "":
			g.lone = append(g.lone, g.vertex(a))
		case !t.takeExtras(l.cells):
			return nil, l.expected("the two ends of an edge, and as much after them as on the other lines")
		default:
			g.arcs = append(g.arcs, [2]int32{g.vertex(a), g.vertex(b)})
		}
	}
	return g, cmp.Or(t.leaveOutExtras(g.graph, src.Options), g.checkWords(src, layout))
}

// settleEdges also checks the lone vertices, and what the file announces.
func (g *named) settleEdges(stated counts, asked source.Problem) error {
	if err := g.settle(max(stated.vertices, 0)); err != nil {
		return err
	}
	if g.lone != nil {
		isLone := make([]bool, g.vertices)
		for _, v := range g.lone {
			isLone[v] = true
		}
		for _, arc := range g.arcs {
			if k := slices.IndexFunc(arc[:], func(v int32) bool { return isLone[v] }); k >= 0 {
				return fmt.Errorf("%s is alone on a line, but has edges on others, so that line may have lost its other end", source.Quote(g.name(arc[k])))
			}
		}
		g.notes.Add("a name alone on its line is read as a vertex with no edge: %s", g.list(g.lone))
	}
	if stated.edges >= 0 {
		if err := g.checkEdges(stated.edges); err != nil {
			return err
		}
	}
	switch {
	case stated.vertices < 0:
		g.warnOfGaps(asked)
	case g.vertices > stated.vertices:
		return fmt.Errorf("it announces %d vertices, but names %d", stated.vertices, g.vertices)
	case g.vertices < stated.vertices && asked == source.DominatingSet:
		return fmt.Errorf("it announces %d vertices, but names only %d: give each of the others a line of its own", stated.vertices, g.vertices)
	}
	return nil
}
