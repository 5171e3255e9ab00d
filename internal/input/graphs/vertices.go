package graphs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
)

// named is a graph whose vertices are known only as they are met. Until it is settled, a vertex is its own
// number, which needs no table, or else the complement of its place among the words.
type named struct {
	*graph
	words problem.Names
	// lone are the vertices that were met outside an edge.
	lone []int32
	// least and greatest are of the numbers; greatest is -1 if there are none.
	least, greatest int
	// mentions counts how often a number was met.
	mentions int
}

func newNamed(arcs int) *named {
	return &named{graph: &graph{arcs: make([][2]int32, 0, arcs)}, least: maxWhole, greatest: -1}
}

func (g *named) number(v int) int32 {
	g.least, g.greatest, g.mentions = min(g.least, v), max(g.greatest, v), g.mentions+1
	return int32(v)
}

func (g *named) vertex(cell string) int32 {
	if v, ok := whole(cell); ok && (cell[0] != '0' || len(cell) == 1 || cell[1] == '.') { // 007 is a name
		return g.number(v)
	}
	place, _ := g.words.Add(cell)
	return ^place
}

// each visits every mention of a vertex.
func (g *named) each(visit func(v *int32)) {
	for k := range g.arcs {
		visit(&g.arcs[k][0])
		visit(&g.arcs[k][1])
	}
	for k := range g.lone {
		visit(&g.lone[k])
	}
}

// within reports whether the vertices could be numbered ones, of which there are n.
func (g *named) within(n int) bool {
	return g.words.List == nil && n > 0 && (g.greatest < n || g.greatest == n && g.least > 0)
}

// settle puts the numbers first, ascending, and then the words, so that the order of the lines plays no part.
// stated is the number of vertices that the file announces, or 0.
func (g *named) settle(stated int) error {
	if err := g.checkVertices(stated); err != nil {
		return err
	}
	if g.within(stated) {
		g.vertices, g.first = stated, min(g.least, 1)
		g.each(func(v *int32) { *v -= int32(g.first) })
		return nil
	}
	numbers, placeOf := g.numbers()
	words, wordPlace := g.words.Sorted()
	g.each(func(v *int32) {
		if *v < 0 {
			*v = int32(len(numbers)) + wordPlace[^*v]
		} else {
			*v = placeOf(*v)
		}
	})
	if g.vertices = len(numbers) + len(words); g.within(g.vertices) {
		g.first = g.least
		return nil
	}
	g.names, g.reordered = make([]string, 0, g.vertices), true
	for _, number := range numbers {
		g.names = append(g.names, strconv.Itoa(int(number)))
	}
	g.names = append(g.names, words...)
	return nil
}

// numbers lists the distinct numbers, ascending, with a way to find each one's place.
func (g *named) numbers() (numbers []int32, placeOf func(int32) int32) {
	if g.greatest > 8*(len(g.arcs)+len(g.lone)) { // too sparse for a table
		place := map[int32]int32{}
		g.each(func(v *int32) {
			if _, met := place[*v]; !met && *v >= 0 {
				place[*v], numbers = 0, append(numbers, *v)
			}
		})
		slices.Sort(numbers)
		for k, v := range numbers {
			place[v] = int32(k)
		}
		return numbers, func(v int32) int32 { return place[v] }
	}
	place := make([]int32, g.greatest+1)
	g.each(func(v *int32) {
		if *v >= 0 {
			place[*v] = 1
		}
	})
	for v, met := range place {
		if met == 1 {
			place[v], numbers = int32(len(numbers)), append(numbers, int32(v))
		}
	}
	return numbers, func(v int32) int32 { return place[v] }
}

// checkWords looks for names that are unlikely to be vertices. It is for a graph that is not yet settled.
func (g *named) checkWords(src *source.File, layout string) error {
	if k := slices.IndexFunc(g.words.List, isComment); k >= 0 {
		return fmt.Errorf("the vertex %s begins like a comment, so the lines that start with such a name would be lost: rename them", source.Quote(g.words.List[k]))
	}
	if doubt := g.doubt(); doubt != "" && src.Layout == "" {
		return source.Advise(errors.New(doubt), source.If("that is a vertex all the same", source.LayoutFlag.Is(layout)))
	}
	return nil
}

func (g *named) doubt() string {
	isVertex := func(name string) bool {
		_, met := g.words.Position(name)
		_, number := whole(name)
		return met || number
	}
	text := ""
	for _, word := range g.words.List {
		if strings.Trim(word, source.Digits) != "" {
			text = cmp.Or(text, word)
		}
		if !strings.ContainsAny(word, " ,;|()[]{}") {
			continue
		}
		parts := strings.FieldsFunc(word, func(r rune) bool { return strings.ContainsRune(" ,;|[]'", r) })
		if len(parts) > 1 && seq.All(parts, isVertex) {
			return source.Quote(word) + ` seems to list several vertices: write a line such as "a: b c" for each vertex`
		} else if word[0] == '{' || strings.ContainsAny(word, "([{") != strings.ContainsAny(word, ")]}") {
			return source.Quote(word) + " does not seem to name a vertex"
		}
	}
	if text != "" && g.mentions > 0 && g.mentions >= len(g.arcs) { // as under a title, or in a table of names and amounts
		return "it has numbers for vertices, but also " + source.Quote(text)
	}
	return ""
}

// warnOfGaps matters to a dominating set, which must hold every vertex that has no edge.
func (g *named) warnOfGaps(asked source.Problem) {
	missing := g.greatest - min(g.least, 1) + 1 - g.vertices
	if asked == source.DominatingSet && g.words.List == nil && missing > 0 && missing <= g.vertices {
		g.notes.Warn("the numbers up to %d that are on no line (%d of them) are not read as vertices; if one is a vertex with no edge, give it a line of its own", g.greatest, missing)
	}
}
