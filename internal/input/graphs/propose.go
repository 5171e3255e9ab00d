package graphs

import (
	"errors"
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
	// propose is nil if the format has a signature, or is the one that is left when no other fits.
	propose func(*source.File) guess
}

// guess is a reading with its evidence. The zero guess is none.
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
	metis    = Format{"metis", "a METIS graph", nil, "each line below the counts has the neighbours of one vertex", readMetis, proposeMetis}
	square   = Format{"adjacency-matrix", "an adjacency matrix", nil, "it has a row and a column for each vertex", readMatrix, proposeMatrix}
	edgeList = Format{edgesLayout, "a list of edges", []source.FlagName{source.IgnoreFlag}, "each line is an edge", readEdges, nil}
)

// Unmarked are the formats that are read only when --problem asks for a graph.
var Unmarked = []Format{
	metis,
	{countedLayout, "a list of edges under its counts", nil, "each line below the counts is an edge", readCounted, proposeCounted},
	square,
	{listsLayout, "adjacency lists", nil, "each line has a vertex and then its neighbours", readNeighbours, proposeNeighbours},
	edgeList,
}

// lazily proposes the format, and reads the file only if it is chosen.
func (f Format) lazily(src *source.File, evidence reading.Evidence) reading.Proposal {
	return reading.Of(f.Name, evidence, f.about, func() (*problem.Draft, error) {
		g, err := f.read(src)
		return f.draft(src, guess{evidence, g, err})
	})
}

func (f Format) proposal(src *source.File, found guess) reading.Proposal {
	return reading.Of(f.Name, found.evidence, f.about, func() (*problem.Draft, error) { return f.draft(src, found) })
}

func (f Format) draft(src *source.File, found guess) (*problem.Draft, error) {
	if found.err != nil {
		return nil, found.err
	}
	return found.graph.draft(f.What, src.Problem)
}

// ProposeMarked proposes the format whose signature a file has.
func ProposeMarked(src *source.File) []reading.Proposal {
	layout := marketLayout
	if bannerOf(src) == nil {
		layout = dimacsMark(src)
	}
	for _, f := range Marked {
		if f.Name == layout || layout == "" && f.Name == src.Layout {
			return []reading.Proposal{f.lazily(src, reading.Signature)}
		}
	}
	return nil
}

// Propose proposes the other formats. A list of edges has the least evidence, since so much can be read as one.
func Propose(src *source.File) (proposals []reading.Proposal) {
	if k := slices.IndexFunc(Unmarked, func(f Format) bool { return f.Name == src.Layout }); k >= 0 {
		return []reading.Proposal{Unmarked[k].lazily(src, reading.Flag)}
	} else if !src.Problem.OfGraph() {
		return unasked(src)
	}
	for _, f := range Unmarked {
		if f.propose == nil {
			proposals = append(proposals, f.lazily(src, reading.Convention))
		} else if found := f.propose(src); found != (guess{}) {
			proposals = append(proposals, f.proposal(src, found))
		}
	}
	return proposals
}

// settled makes an error final, where the format is no longer in doubt.
func settled(err error) error {
	if stop, ok := errors.AsType[*source.LineError](err); ok {
		return errors.New(stop.Error())
	}
	return err
}
