package graphs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

var aims = map[source.Problem]string{
	source.VertexCover:   "each edge needs a chosen end",
	source.DominatingSet: "each vertex must be chosen or have a chosen neighbour",
}

// Choices is the advice to ask either problem, with some further flags. first is empty, or a condition that ends in "and".
func Choices(first string, flags ...source.Flag) []source.Advice {
	ask := func(first string, p source.Problem) source.Advice {
		return source.If(strings.TrimSpace(first+" "+aims[p]), append(slices.Clip(flags), source.ProblemFlag.Is(string(p)))...)
	}
	return []source.Advice{ask(first, source.VertexCover), ask("", source.DominatingSet)}
}

// draft asks of the graph what the user says, or else what the file does.
func (g *graph) draft(what string, asked source.Problem) (*problem.Draft, error) {
	if g.asks != "" && asked != "" && asked != g.asks {
		g.notes.Warn("the file asks for a %s, but --problem %s goes before that", spoken(g.asks), asked)
	}
	if asked = cmp.Or(asked, g.asks); asked == "" {
		return nil, source.Advise(errors.New("it is a graph, and does not say what is asked of it"), Choices("")...)
	}
	e := g.edges()
	p := &problem.Draft{Columns: g.vertices, ColumnNames: g.names, FirstNumber: g.first, Reordered: g.reordered, ByRow: true, Costs: g.weights}
	if p.Terms.Sets = "vertices"; g.weights != nil {
		p.Terms.Costs = "their weights"
	}
	p.Notes.Add("read as %s, with %s and %s, for a %s: %s",
		what, several(g.vertices, "vertex", "vertices"), several(e.count(), "edge", "edges"), spoken(asked), aims[asked])
	p.Notes = append(p.Notes, g.notes...)
	if repeats := len(g.arcs) - e.count(); repeats > 0 && !g.mirrored {
		p.Notes.Add("an edge that is given twice, or both ways, counts once (repeats: %d)", repeats)
	}
	p.WarnOfLookAlikes()
	if asked == source.DominatingSet {
		g.dominatingSet(e, p)
		return p, nil
	}
	return p, g.vertexCover(e, p)
}

func spoken(p source.Problem) string { return strings.ReplaceAll(string(p), "-", " ") }

// vertexCover makes each edge an element, which its two ends cover.
func (g *graph) vertexCover(e *edges, p *problem.Draft) error {
	switch {
	case e.count() == 0:
		return errors.New("the graph has no edges, so its vertex cover is empty, and there is nothing to solve")
	case e.count() > scp.MaxRows:
		return fmt.Errorf("it has %d edges, and the limit for a vertex cover is %d", e.count(), scp.MaxRows)
	}
	p.Rows, p.Terms.Elements, p.Terms.Demand = e.count(), "edges", "is touched"
	p.Lists = scp.Lists{Ends: make([]int32, 0, p.Rows), Items: make([]int32, 0, 2*p.Rows)}
	for u := range int32(g.vertices) {
		for _, v := range e.above.At(u) {
			if u != v {
				p.Lists.Items = append(p.Lists.Items, u)
			}
			p.Lists.Append(v)
		}
	}
	p.RowNames = g.edgeNames(&p.Lists)
	if e.loops != nil {
		p.Notes.Warn("a vertex with an edge to itself must be chosen: %s", g.list(e.loops))
	}
	if g.directed && e.oneWay != nil {
		p.Notes.Add("the edges' directions play no part")
	}
	return nil
}

// edgeNames calls each edge by its ends.
func (g *graph) edgeNames(rows *scp.Lists) []string {
	dash := "-"
	if slices.ContainsFunc(g.names, func(name string) bool { return strings.Contains(name, dash) }) {
		dash = " -- "
	}
	names := make([]string, rows.Len())
	var name []byte
	for i := range names {
		ends := rows.At(int32(i))
		name = g.spell(append(g.spell(name[:0], ends[0]), dash...), ends[len(ends)-1])
		names[i] = string(name)
	}
	return names
}

// dominatingSet makes each vertex an element too, which itself and its neighbours cover.
func (g *graph) dominatingSet(e *edges, p *problem.Draft) {
	p.Rows, p.RowNames, p.Terms.Elements, p.Terms.Demand = g.vertices, g.names, "vertices", "is dominated"
	var below scp.Lists
	e.above.Transpose(&below, g.vertices)
	p.Lists = scp.Lists{Ends: make([]int32, 0, p.Rows), Items: make([]int32, 0, p.Rows+2*e.count())}
	var isolated []int32
	for v := range int32(g.vertices) {
		lower, higher := below.At(v), e.above.At(v)
		if len(higher) > 0 && higher[0] == v { // a loop adds nothing
			lower, higher = lower[:len(lower)-1], higher[1:]
		}
		if len(lower)+len(higher) == 0 {
			isolated = append(isolated, v)
		}
		p.Lists.Items = append(append(p.Lists.Items, lower...), v)
		p.Lists.Append(higher...)
	}
	if isolated != nil {
		p.Notes.Add("a vertex with no neighbour must be chosen: %s", g.list(isolated))
	}
	if g.directed && e.oneWay != nil {
		p.Notes.Warn("some edges are given one way only, as from %s to %s, but each counts both ways", g.name(e.oneWay[0]), g.name(e.oneWay[1]))
	}
}

func (g *graph) list(vertices []int32) string {
	names := make([]string, len(vertices))
	for k, v := range vertices {
		names[k] = g.name(v)
	}
	return fault.List(names)
}
