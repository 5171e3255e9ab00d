// Package graphs reads a graph, in any of the usual formats, and asks one of two covering problems of it:
// a vertex cover or a dominating set. The vertices are the sets in both.
package graphs

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"scplab/algo/scp"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// graph is what every parser makes of its file.
type graph struct {
	vertices int
	// names is nil if the vertices are numbered, from first.
	names []string
	first int
	// reordered holds if the vertices are not in the order of the file.
	reordered bool
	// arcs are the edges as the file gives them, with their repeats.
	arcs [][2]int32
	// weights is nil if the vertices have none.
	weights *problem.CostList
	// directed holds if an edge that is given one way only may be meant so, and mirrored if the format gives each both ways.
	directed, mirrored bool
	// asks is the problem that the file itself names, if any.
	asks  source.Problem
	notes source.Notes
}

func (g *graph) name(v int32) string {
	if g.names != nil {
		return g.names[v]
	}
	return strconv.Itoa(int(v) + g.first)
}

// setNames keeps names that only count up as a numbering.
func (g *graph) setNames(names []string) {
	g.vertices, g.names = len(names), names
	if first, ok := problem.CountsFrom(names); ok && !slices.ContainsFunc(names, func(name string) bool { return len(name) > 1 && name[0] == '0' }) {
		g.first, g.names = first, nil
	}
}

// edges are a graph's distinct edges, in an order that does not depend on the file's.
type edges struct {
	// above has for each vertex its neighbours from itself upwards, ascending.
	above scp.Lists
	// loops are the vertices that are joined to themselves.
	loops []int32
	// rising and falling count the edges that are given only from their lower end, and only from their higher.
	rising, falling int
	// oneWay is an example of those.
	oneWay [2]int32
}

func (e *edges) count() int { return len(e.above.Items) }

func (g *graph) edges() *edges {
	// An arc is filed under its lower end, as twice its higher end, plus one if it falls.
	e := &edges{above: scp.Lists{Ends: make([]int32, g.vertices), Items: make([]int32, len(g.arcs))}}
	ends, items := e.above.Ends, e.above.Items
	for _, arc := range g.arcs {
		ends[min(arc[0], arc[1])]++
	}
	var start, kept int32
	for v, size := range ends {
		ends[v], start = start, start+size
	}
	for _, arc := range g.arcs {
		low, item := arc[0], 2*arc[1]
		if arc[0] > arc[1] {
			low, item = arc[1], 2*arc[0]+1
		}
		items[ends[low]] = item
		ends[low]++
	}
	start = 0
	for v := range int32(g.vertices) {
		list := items[start:ends[v]]
		slices.Sort(list)
		for k := 0; k < len(list); kept++ {
			least := list[k]
			for k < len(list) && list[k]/2 == least/2 {
				k++
			}
			e.tally(v, least, list[k-1])
			items[kept] = least / 2
		}
		start, ends[v] = ends[v], kept
	}
	e.above.Items = items[:kept]
	return e
}

// tally notes the ways in which one edge is given, from the least and the greatest of its items.
func (e *edges) tally(low, least, greatest int32) {
	switch high := least / 2; {
	case high == low:
		e.loops = append(e.loops, low)
	case least != greatest:
	case least%2 == 0:
		e.rising, e.oneWay = e.rising+1, [2]int32{low, high}
	default:
		e.falling, e.oneWay = e.falling+1, [2]int32{high, low}
	}
}

// dropFullDiagonal leaves out the diagonal of a matrix in which every vertex has it: that is no loop, but "each is next to itself".
func (g *graph) dropFullDiagonal() {
	isLoop := func(arc [2]int32) bool { return arc[0] == arc[1] }
	loops := 0
	for _, arc := range g.arcs {
		if isLoop(arc) {
			loops++
		}
	}
	if loops == g.vertices {
		g.arcs = slices.DeleteFunc(g.arcs, isLoop)
		g.notes.Add("the whole diagonal is filled, and is left out")
	}
}

// maxIsolated is how many vertices a header may announce beyond those that its edges could touch.
const maxIsolated = 1 << 20

// checkVertices keeps a header from claiming memory that the file does not justify.
func (g *graph) checkVertices(stated int) error {
	if stated > 2*len(g.arcs)+maxIsolated {
		return fmt.Errorf("it announces %d vertices, but has only %s", stated, several(len(g.arcs), "edge", "edges"))
	}
	return nil
}

var errTruncated = errors.New("is it truncated?")

// checkEdges compares a stated number with the lines, or else with the distinct edges, since some files give each both ways.
func (g *graph) checkEdges(stated int) error {
	switch given := len(g.arcs); {
	case given < stated:
		return fmt.Errorf("it announces %s, but has %d: %w", several(stated, "edge", "edges"), given, errTruncated)
	case given > stated && g.edges().count() != stated:
		return fmt.Errorf("it announces %s, but has %d", several(stated, "edge", "edges"), given)
	}
	return nil
}

func (g *graph) leaveOut(what string) {
	g.notes.Add("left out %s: only vertices have costs, and --costs gives those", what)
}

func several(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}
