package graphs

import (
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
)

const (
	paceLayout    = "graph"
	dimacsLayout  = "dimacs"
	marketLayout  = "matrix-market"
	edgesLayout   = "edges"
	countedLayout = "counted-edges"
	listsLayout   = "adjacency-lists"
)

// Format is a way of writing a graph.
type Format struct {
	// Name is what --input-format calls it, and What is how a message does.
	Name, What string
	// Obeys has the flags that it follows, beside those that every layout does.
	Obeys []source.FlagName
	// about completes the words "if …".
	about string
	read  func(*source.File) (*graph, error)
	// guess is nil if the format has a signature.
	guess func(*source.File) guess
}

// guess is a reading with its evidence. It has neither graph nor error if the file is yet to be read. The zero guess is none.
type guess struct {
	evidence reading.Evidence
	graph    *graph
	err      error
}

// Marked are the formats that have a signature.
var Marked = []Format{
	{Name: paceLayout, What: "a PACE graph", read: readDimacs},
	{Name: dimacsLayout, What: "a DIMACS graph", read: readDimacs},
	{Name: marketLayout, What: "a Matrix Market file", read: readMarket},
}

var (
	metis    = Format{"metis", "a METIS graph", nil, "each line below the counts has the neighbours of one vertex", readMetis, guessMetis}
	square   = Format{"adjacency-matrix", "an adjacency matrix", nil, "it has a row and a column for each vertex", readMatrix, guessMatrix}
	edgeList = Format{edgesLayout, "a list of edges", []source.FlagName{source.IgnoreFlag}, "each line is an edge", readEdges, guessEdges}
)

// Unmarked are the formats that are read only when --problem asks for a graph.
var Unmarked = []Format{
	metis,
	{countedLayout, "a list of edges under its counts", nil, "each line below the counts is an edge", readCounted, guessCounted},
	square,
	{listsLayout, "adjacency lists", nil, "each line has a vertex and then its neighbours", readNeighbours, guessNeighbours},
	edgeList,
}

func (f Format) propose(src *source.File, found guess) []reading.Proposal {
	return []reading.Proposal{reading.Of(f.Name, found.evidence, f.about, func() (*problem.Draft, error) {
		g, err := found.graph, found.err
		if g == nil && err == nil {
			g, err = f.read(src)
		}
		if err != nil {
			return nil, err
		}
		return g.draft(f.What, src.Problem)
	})}
}

// guessEdges has the least evidence, since so much can be read as a list of edges.
func guessEdges(*source.File) guess { return guess{evidence: reading.Convention} }

// ProposeMarked proposes the format whose signature a file has.
func ProposeMarked(src *source.File) []reading.Proposal {
	layout := marketLayout
	if bannerOf(src) == nil {
		layout = dimacsMark(src)
	}
	for _, f := range Marked {
		if f.Name == layout || layout == "" && f.Name == src.Layout {
			return f.propose(src, guess{evidence: reading.Signature})
		}
	}
	return nil
}

// Propose proposes the other formats.
func Propose(src *source.File) (proposals []reading.Proposal) {
	if len(headOf(src).rows) == 0 { // only comments
		return nil
	} else if k := slices.IndexFunc(Unmarked, func(f Format) bool { return f.Name == src.Layout }); k >= 0 {
		return Unmarked[k].propose(src, guess{evidence: reading.Flag})
	} else if !src.Problem.OfGraph() {
		return unasked(src)
	}
	for _, f := range Unmarked {
		if found := f.guess(src); found != (guess{}) {
			proposals = append(proposals, f.propose(src, found)...)
		}
	}
	return proposals
}
