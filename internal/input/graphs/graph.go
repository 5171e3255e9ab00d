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

// spell appends a vertex's name to a text.
func (g *graph) spell(text []byte, v int32) []byte {
	if g.names != nil {
		return append(text, g.names[v]...)
	}
	return strconv.AppendInt(text, int64(v)+int64(g.first), 10)
}

func (g *graph) name(v int32) string { return string(g.spell(nil, v)) }

// edges are a graph's distinct edges, in an order that does not depend on the file's.
type edges struct {
	// above has for each vertex its neighbours from itself upwards, ascending.
	above scp.Lists
	// loops are the vertices that are joined to themselves.
	loops []int32
	// oneWay is an edge that is given from only one of its ends, or nil.
	oneWay []int32
}

func (e *edges) count() int { return len(e.above.Items) }

func (g *graph) edges() *edges {
	// An arc is filed under its lower end, as twice its higher end, plus one if it falls.
	filed := make([][2]int32, len(g.arcs))
	for k, arc := range g.arcs {
		if filed[k] = [2]int32{arc[0], 2 * arc[1]}; arc[0] > arc[1] {
			filed[k] = [2]int32{arc[1], 2*arc[0] + 1}
		}
	}
	e := &edges{above: problem.GroupPairs(filed, g.vertices)}
	ends, items := e.above.Ends, e.above.Items
	var start, kept int32
	for v := range int32(g.vertices) {
		list := items[start:ends[v]]
		slices.Sort(list)
		for k := 0; k < len(list); kept++ {
			least := list[k]
			for k < len(list) && list[k]/2 == least/2 {
				k++
			}
			if least/2 == v {
				e.loops = append(e.loops, v)
			} else if least == list[k-1] {
				e.oneWay = append(e.oneWay[:0], v, least/2)
				if least%2 == 1 {
					slices.Reverse(e.oneWay)
				}
			}
			items[kept] = least / 2
		}
		start, ends[v] = ends[v], kept
	}
	e.above.Items = items[:kept]
	return e
}

// settleMatrix leaves out a full diagonal, which is no loops, but "each is next to itself".
// The graph is undirected if the matrix is symmetric or has only one triangle.
func (g *graph) settleMatrix() {
	var above, on, below int
	for _, arc := range g.arcs {
		switch {
		case arc[0] < arc[1]:
			above++
		case arc[0] > arc[1]:
			below++
		default:
			on++
		}
	}
	if on == g.vertices {
		g.arcs = slices.DeleteFunc(g.arcs, func(arc [2]int32) bool { return arc[0] == arc[1] })
		g.notes.Add("the whole diagonal is filled, and is left out")
	}
	g.mirrored, g.directed = true, above > 0 && below > 0
}

func (g *graph) weigh(texts []string) error {
	g.weights = new(problem.CostList)
	for _, text := range texts {
		if err := g.weights.AppendText(text); err != nil {
			return err
		}
	}
	return nil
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
