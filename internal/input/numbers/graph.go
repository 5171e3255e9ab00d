package numbers

import (
	"fmt"

	"scplab/algo/scp"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// maxIsolated is how many vertices a header may announce beyond those that its edges could touch.
const maxIsolated = 1 << 20

// isGraph looks for the "p ds" line of a PACE dominating set file.
func isGraph(src *source.File) bool { return hasProblemLine(src, "ds") }

// readGraph reads a line "p ds vertices edges", and a line an edge. Each vertex is both
// a row and a column, and covers itself and its neighbours.
func readGraph(src *source.File) (*problem.Draft, error) {
	s := newScanner(src)
	s.problemLine("ds", "VERTICES EDGES")
	n := s.size("vertices", scp.MaxRows)
	edges, ok := s.whole(0, (scp.MaxNonzeros-n)/2)
	if !ok {
		s.expected("the number of edges, up to the limit of %d", (scp.MaxNonzeros-n)/2)
	}
	s.endLine()
	var ends scp.Lists
	for k := 1; k <= edges && s.ok(); k++ {
		if s.nextPaceLine(); !s.more() {
			s.expected("edge %d of %d", k, edges)
		}
		s.list(&ends, 2, axis{"vertex", 1, n})
		s.endLine()
	}
	if s.nextPaceLine(); s.more() {
		s.failAt(s.next, fmt.Errorf("leftover data: the header's %d edges are complete", edges))
	}
	switch {
	case !s.ok():
		return nil, s.err
	case n > 2*edges+maxIsolated:
		return nil, fmt.Errorf("the header announces %d vertices, but the file has only %d edges", n, edges)
	}
	p := &problem.Draft{Rows: n, Columns: n, Lists: neighbourhoods(n, ends.Items), ByRow: true, FirstNumber: 1}
	p.Notes.Add("read as a graph to dominate: each of the %d vertices covers itself and its neighbours", n)
	return p, nil
}

// neighbourhoods lists each vertex with its neighbours. Edge k joins ends[2k] and ends[2k+1].
func neighbourhoods(n int, ends []int32) scp.Lists {
	lists := scp.Lists{Ends: make([]int32, n), Items: make([]int32, n+len(ends))}
	for _, v := range ends {
		lists.Ends[v]++
	}
	var start int32
	for v, degree := range lists.Ends {
		lists.Items[start] = int32(v)
		lists.Ends[v], start = start+1, start+1+degree
	}
	for k, v := range ends {
		lists.Items[lists.Ends[v]] = ends[k^1]
		lists.Ends[v]++
	}
	return lists
}
