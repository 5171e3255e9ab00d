package input

import (
	"fmt"
	"slices"

	"scplab/internal/input/graphs"
	"scplab/internal/input/lists"
	"scplab/internal/input/models"
	"scplab/internal/input/numbers"
	"scplab/internal/input/points"
	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
	"scplab/internal/input/tables"
)

// family proposes the readings of a file in some layouts.
type family struct {
	propose func(*source.File) []reading.Proposal
	// strongest is the most evidence that it ever has. It is not asked once a reading with more has been accepted.
	strongest reading.Evidence
	layouts   []layout
}

// layout is one way of writing a problem in a file.
type layout struct {
	// name is what --input-format and --write call it, and what is how a message does.
	name, what string
	// obeys has those of the particular flags that its readings follow.
	obeys []source.FlagName
	// asks has the values of --problem that it can answer. Nil stands for cover alone.
	asks []source.Problem
	// write is nil for a layout that is only read.
	write func(*problem.Printer, *File)
	// writesAll holds if it can write every question.
	writesAll bool
}

// The flags that only some layouts obey, which together are the particular ones, and the problems that some can be asked.
var (
	turning      = []source.FlagName{source.TransposeFlag, source.IgnoreFlag}
	keyed        = []source.FlagName{source.SetColumnFlag, source.ElementColumnFlag, source.CostColumnFlag, source.IgnoreFlag}
	measured     = []source.FlagName{source.RadiusFlag, source.DistanceColumnFlag}
	located      = []source.FlagName{source.RadiusFlag, source.CoordinatesFlag, source.SitesFlag}
	particular   = slices.Concat(turning, keyed, measured, located)
	coverOrHit   = []source.Problem{source.Cover, source.HittingSet}
	graphProblem = []source.Problem{source.VertexCover, source.DominatingSet}
)

// families is every layout. Where two read a file as the same problem, the earlier gives its name.
var families = []family{
	{proposeUnread, reading.Signature, nil},
	{numbers.ProposeMarked, reading.Signature, []layout{
		{name: "pace", what: "a PACE hitting set file", asks: coverOrHit},
		{name: "linhas", what: "a file in the linhas layout"},
	}},
	{graphs.ProposeMarked, reading.Signature, graphLayouts(graphs.Marked)},
	{points.Propose, reading.Signature, []layout{
		{name: points.GlobeLayout, what: "points on the globe", obeys: slices.Concat(keyed, located)},
		{name: points.PlaneLayout, what: "points on a plane", obeys: slices.Concat(keyed, located)},
	}},
	{models.Propose, reading.Heading, []layout{
		{name: "lp", what: "an LP model", write: models.WriteLP, writesAll: true},
		{name: "mps", what: "an MPS model"},
	}},
	{lists.ProposeJSON, reading.Heading, []layout{{name: "json", what: "JSON", obeys: slices.Concat(turning, keyed), asks: coverOrHit}}},
	{tables.ProposePairs, reading.Heading, []layout{{name: "pairs", what: "a table of sets and elements", obeys: slices.Concat(keyed, measured), asks: coverOrHit}}},
	{numbers.Propose, reading.Structure, []layout{
		{name: "orlib", what: "an OR-Library file", write: numbers.WriteOrlib},
		{name: "rail", what: "an OR-Library file in the rail layout", write: numbers.WriteRail},
		{name: "coursera", what: "a file in the coursera layout"},
		{name: "cvrp", what: "a file in the cvrp layout"},
		{name: "steiner", what: "a file in the steiner layout", asks: coverOrHit},
	}},
	{tables.ProposeMatrix, reading.Structure, []layout{{name: "dense", what: "a matrix", obeys: slices.Concat(turning, keyed, measured), asks: coverOrHit}}},
	{graphs.Propose, reading.Structure, graphLayouts(graphs.Unmarked)},
	{tables.ProposeDamaged, reading.Vocabulary, nil},
	{proposeForeign, reading.Vocabulary, nil},
	{lists.Propose, reading.Convention, listLayouts()},
}

func listLayouts() (forms []layout) {
	for _, form := range lists.Forms {
		forms = append(forms, layout{name: form.Name, what: "a list of sets", obeys: turning, asks: coverOrHit})
	}
	return forms
}

func graphLayouts(formats []graphs.Format) (forms []layout) {
	for _, f := range formats {
		forms = append(forms, layout{name: f.Name, what: f.What, obeys: f.Obeys, asks: graphProblem})
	}
	return forms
}

func (l layout) ofGraph() bool { return slices.Equal(l.asks, graphProblem) }

func (l layout) ofPoints() bool { return slices.Contains(l.obeys, source.SitesFlag) }

func allLayouts() (all []layout) {
	for _, f := range families {
		all = append(all, f.layouts...)
	}
	return all
}

// Layouts lists the layouts that can be read.
func Layouts() (names []string) {
	for _, l := range allLayouts() {
		names = append(names, l.name)
	}
	return names
}

// layout finds one of the family's own. For any other name it returns the zero layout.
func (f family) layout(name string) layout {
	if k := slices.IndexFunc(f.layouts, func(l layout) bool { return l.name == name }); k >= 0 {
		return f.layouts[k]
	}
	return layout{}
}

// without is the advice to leave out a flag. A graph may then need to be told its problem.
func (l layout) without(condition string, flag source.FlagName, options Options) []source.Advice {
	advice := []source.Advice{source.If(condition, flag.Off())}
	switch {
	case !l.ofGraph() || options.Problem.OfGraph():
		return advice
	case flag == source.ProblemFlag:
		return append(advice, graphs.Choices("")...)
	}
	return append(advice, graphs.Choices("", flag.Off())...)
}

// refuses is an error if the user gave a flag that means nothing in the layout.
func (l layout) refuses(options Options) error {
	if l.name == "" { // the proposal is a refusal itself
		return nil
	}
	for _, flag := range particular {
		if options.Has(flag) && !slices.Contains(l.obeys, flag) {
			return source.Advise(fmt.Errorf("--%s means nothing in this layout", flag), source.If("the layout is right", flag.Off()))
		}
	}
	if asked := options.Problem; asked != "" && !slices.Contains(l.asks, asked) && (l.asks != nil || asked != source.Cover) {
		return source.Advise(fmt.Errorf("--problem %s cannot be asked of this layout", asked), l.without("the layout is right", source.ProblemFlag, options)...)
	}
	if options.Layout != "" && options.Layout != l.name {
		return source.Advise(fmt.Errorf("its own first lines say that it is not in the layout %s", options.Layout), l.without("they are right", source.LayoutFlag, options)...)
	}
	return nil
}
