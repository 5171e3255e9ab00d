package graphs

import (
	"cmp"
	"slices"
	"strings"

	"scplab/internal/input/literal"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// cutAt splits a line at the sign between a vertex and its neighbours. A colon within a name or a time is no such sign.
func cutAt(line, sign string) (vertex, neighbours string, ok bool) {
	vertex, neighbours, ok = strings.Cut(line, sign)
	if vertex = strings.TrimSpace(vertex); vertex == "" || strings.ContainsAny(vertex, ",;\t{") {
		return "", "", false
	}
	spaced := neighbours == "" || neighbours[0] == ' ' || neighbours[0] == '\t'
	return literal.Unquote(vertex), neighbours, ok && (sign != ":" || spaced || !strings.Contains(vertex, " ") && !strings.Contains(neighbours, ":"))
}

// sign is what most of the first lines have after their vertex, or is empty.
func (h *head) sign() string {
	for _, sign := range []string{":", "<->", "-->", "->", "→", "--", " - "} {
		found := 0
		for _, text := range h.texts {
			if _, _, ok := cutAt(text, sign); ok {
				found++
			}
		}
		if 2*found > len(h.texts) {
			return sign
		}
	}
	return ""
}

// guessNeighbours has its evidence in the sign or, where there is none, in that each vertex begins exactly one line.
func guessNeighbours(src *source.File) guess {
	h := headOf(src)
	if h.sign() != "" {
		g, err := readNeighbours(src)
		return guess{reading.Structure, g, source.Settled(err)}
	}
	if len(h.rows) < 2 || !slices.ContainsFunc(h.rows, func(row []string) bool { return len(row) > 2 && !strings.HasPrefix(row[2], "{") }) {
		return guess{} // a list of edges says the same
	}
	g, err := scanNeighbours(src)
	if err != nil {
		return guess{}
	}
	// Lines such as "1 2 7" may be weighted edges. Adjacency lists give each edge both ways, or once in lines of several lengths.
	e := g.edges()
	once := e.count() == len(g.arcs) && slices.ContainsFunc(h.rows, func(row []string) bool { return len(row) != len(h.rows[len(h.rows)-1]) && len(row) > 1 })
	if g.vertices > len(g.lone) || e.oneWay != nil && !once {
		return guess{reading.Possible, g.graph, nil}
	}
	return guess{reading.Structure, g.graph, nil}
}

// readNeighbours reads a line for each vertex, with its name, perhaps a colon or an arrow, and its neighbours.
func readNeighbours(src *source.File) (*graph, error) {
	g, err := scanNeighbours(src)
	if err != nil {
		return nil, err
	}
	g.warnOfGaps(src.Problem)
	return g.graph, nil
}

// weighedName is a name with a number attached, such as "b (3)" or "b:3".
var weighedName = source.Pattern(`\([\d. ]+\)$|.[:=] ?[\d.]+$`)

func scanNeighbours(src *source.File) (*named, error) {
	h := headOf(src)
	g, l, sign := newNamed(0), linesOf(src, h.separators), h.sign()
	if sign != "" {
		l = linesOf(src, h.neighbourSeparators(sign))
	}
	seen, longest, repeated := map[int32]bool{}, 0, false
	for l.next() {
		vertex, neighbours := l.cells[0], l.cells[1:]
		if sign != "" {
			var rest string
			var ok bool
			if vertex, rest, ok = cutAt(l.text, sign); !ok {
				return nil, l.expected("a vertex, " + source.Quote(sign) + " and its neighbours")
			} else if words.Is(vertex, words.Cost, words.Universe) || slices.Contains([]string{"vertices", "nodes", "edges"}, strings.ToLower(vertex)) {
				return nil, l.expected("a vertex and its neighbours")
			}
			rest, _, _ = strings.Cut(rest, " # ")
			neighbours = l.split(strings.Trim(rest, " \t[]{},;"))
		}
		v := g.vertex(vertex)
		longest, repeated = max(longest, len(neighbours)), repeated || seen[v]
		if repeated && longest > 1 || vertex == "" { // else each line is just an edge
			return nil, l.errorf("expected one line for each vertex, with all its neighbours")
		}
		seen[v], g.lone = true, append(g.lone, v)
		for _, name := range neighbours {
			if name = strings.Trim(name, "'"); !source.IsMissing(name) {
				g.arcs = append(g.arcs, [2]int32{v, g.vertex(name)})
			}
		}
	}
	if k := slices.IndexFunc(g.words.List, weighedName().MatchString); k >= 0 {
		return nil, source.ErrorAt(0, "%s seems to be a name with a weight: write the names alone, and give the vertices' weights with --costs", source.Quote(g.words.List[k]))
	} else if !slices.ContainsFunc(g.lone, func(v int32) bool { return v >= 0 }) && g.greatest >= 0 {
		return nil, source.ErrorAt(0, "the lines begin with names, but list numbers, which are no vertices of theirs")
	}
	g.mirrored, g.directed = !repeated, !slices.Contains([]string{"", "<->", "--", " - "}, sign)
	return g, cmp.Or(g.checkWords(src, listsLayout), g.settle(0))
}

// neighbourSeparators is a comma if the lists have one, or if a name has a space.
func (h *head) neighbourSeparators(sign string) string {
	separators := atSpaces
	for _, text := range h.texts {
		vertex, rest, _ := cutAt(text, sign)
		if rest = strings.Trim(rest, " \t,;"); strings.Contains(rest, ";") {
			return ";"
		} else if strings.Contains(rest, ",") || strings.Contains(vertex, " ") {
			separators = ","
		}
	}
	return separators
}
