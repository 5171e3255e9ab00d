package source

import "scplab/internal/input/picks"

// Options say how to read a file. Every reader sees them, as part of its File.
type Options struct {
	// Layout, if set, is the only one tried.
	Layout string
	// Problem says what a list's lines, or a graph, ask. It is empty if the user has not said.
	Problem Problem
	// Costs names a second file that holds the costs.
	Costs string
	// Transpose swaps the sets and the elements of a matrix or of lists.
	Transpose bool
	// Unicost says that the costs will be set to 1, so a reader need not ask where they are.
	Unicost bool
	// Sheet names the sheet of a workbook.
	Sheet string
	// These name a table's columns, by their headings.
	SetColumn, ElementColumn, CostColumn, DistanceColumn string
	// Ignore has the headings and keys that play no part.
	Ignore []string
	// Radius, if not empty, is the greatest distance at which a set covers an element, as the user wrote it.
	Radius string
	// Coordinates names two columns, with a comma between. Sites names a file with the candidates, and SiteTable is that file or sheet, opened.
	Coordinates, Sites string
	SiteTable          *Table
	// Only, if given, names the elements that need covering.
	Only picks.List
	// SkipUncoverable leaves out the elements that no set covers.
	SkipUncoverable bool
	// KeepDear keeps the sets that are too dear ever to be chosen, even if the other costs must then be rounded.
	KeepDear bool
	Question
	// ElementTable is the opened file of Elements, or the sheet of the same workbook that stands for it.
	ElementTable *Table
}

// Table is a second file or sheet, with the notes on how it was opened.
type Table struct {
	*File
	// Name is how a message calls it.
	Name string
	// Headings has the cells of its first lines.
	Headings []string
	Notes    Notes
}

// Problem is a question that becomes a covering problem.
type Problem string

// The values of --problem.
const (
	Cover         Problem = "cover"
	HittingSet    Problem = "hitting-set"
	VertexCover   Problem = "vertex-cover"
	DominatingSet Problem = "dominating-set"
)

// Problems lists them.
var Problems = []Problem{Cover, HittingSet, VertexCover, DominatingSet}

// OfGraph reports whether a problem is asked of a graph.
func (p Problem) OfGraph() bool { return p == VertexCover || p == DominatingSet }

// ListsAreElements reports whether each list of the file stands for an element, and holds the sets that cover it.
func (o Options) ListsAreElements() bool { return o.Transpose || o.Problem == HittingSet }

// CostsGiven reports whether the costs come from elsewhere than the file.
func (o Options) CostsGiven() bool { return o.Costs != "" || o.Unicost }

// HasSideFile reports whether a heading that a flag gives may be in a second file.
func (o Options) HasSideFile() bool {
	return o.Costs != "" || o.ElementTable != nil || o.SiteTable != nil
}
