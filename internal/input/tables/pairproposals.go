package tables

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

const pairsLayout = "pairs"

// ProposePairs proposes a table with a line for each pair, or with a column of lists, with either of two columns as the sets.
func ProposePairs(src *source.File) []reading.Proposal {
	shape, top := evidenceOfPairs(src)
	if shape == reading.Possible {
		return nil
	}
	refusal := func(err error) []reading.Proposal {
		if _, misfit := errors.AsType[*source.LineError](err); misfit { // lines of several lengths may be lists
			shape = min(shape, reading.Structure)
		}
		return []reading.Proposal{reading.Refusal(pairsLayout, shape, err)}
	}
	g, err := sheet.Split(src)
	if err != nil {
		return refusal(err)
	}
	fields, err := fieldsOf(g, top, src.Options)
	if err != nil {
		return refusal(err)
	}
	t := &pairTable{fieldTable: *fields}
	a, b, err := t.twoColumns()
	if err != nil {
		return refusal(err)
	}
	var proposals []reading.Proposal
	for _, pair := range [][2]*field{{a, b}, {b, a}} {
		if p, ok := t.propose(pair[0], pair[1]); ok {
			p.Shape = shape
			proposals = append(proposals, p)
		}
	}
	if src.Problem == "" && src.Radius == "" && a.sharesMostNames(b) {
		for _, problem := range []source.Problem{source.VertexCover, source.DominatingSet} {
			offer := source.If("each line is an edge of a graph, and you want a "+strings.ReplaceAll(string(problem), "-", " "), source.ProblemFlag.Is(string(problem)))
			proposals = append(proposals, reading.Proposal{Layout: pairsLayout, Shape: shape, Advice: offer})
		}
	}
	return proposals
}

// propose weighs the evidence that one column has the sets and another the elements. Against a flag or an exact heading there is no such reading.
func (t *pairTable) propose(set, element *field) (reading.Proposal, bool) {
	flags := []source.Flag{source.SetColumnFlag.Is(set.Flag()), source.ElementColumnFlag.Is(element.Flag())}
	if t.options.Radius == "" && t.cost == nil && slices.ContainsFunc(t.fields, isDistances) {
		flags = append(flags, source.AnyRadius)
	}
	about, byNeeds := fmt.Sprintf("the sets to choose from are in the column %s", set), 0
	for _, f := range seq.Where(t.unused(), func(f *field) bool { return f != set && f != element && f.isNumeric() }) {
		switch ofSets, ofElements := f.followsFrom(set), f.followsFrom(element); {
		case !ofSets && !ofElements && t.options.Radius == "" && len(t.fields) == 3 && t.mayBeCosts(f):
			about, flags = about+fmt.Sprintf(", and cover what is at most R away in %s", f), append(flags, source.AnyRadius)
		case ofSets == ofElements:
		case f.extra().Asks(source.Options{Ignore: t.options.Ignore}) != "": // without the radius, so that a demand counts too
			byNeeds += oneIf(ofElements) - oneIf(ofSets)
		case t.cost != nil || t.options.CostsGiven() || !t.mayBeCosts(f):
		case ofSets:
			about += fmt.Sprintf(", and their costs in %s", f)
		default:
			about, flags = about+fmt.Sprintf(", and %s plays no part", f), append(flags, source.IgnoreFlag.Is(f.Flag()))
		}
	}
	for _, f := range t.roles {
		byNeeds += oneIf(f.followsFrom(element)) - oneIf(f.followsFrom(set))
	}
	p := reading.Proposal{Layout: pairsLayout, Advice: source.If(about, flags...)}
	// In a hitting set, what the file calls elements are chosen, so that each of its sets has one.
	called, members := set, element
	flagged := t.options.SetColumn+t.options.ElementColumn != ""
	if t.options.Problem == source.HittingSet && !flagged {
		called, members = element, set
	}
	byWords, byCosts := words.Leaning(called.Heading)-words.Leaning(members.Heading), t.leaningByCosts(set, element)
	if byWords == 0 && byCosts == 0 { // a need belongs to the elements
		byWords = byNeeds
	}
	switch {
	case t.set == members || t.element == called:
		return p, false
	case flagged:
		p.Roles = reading.Flag
	case t.set != nil || t.element != nil:
		p.Roles = reading.Heading
	case byCosts > 0 && byWords >= 0:
		p.Roles = reading.Structure
	case byCosts > 0 || byWords > 0: // numbers do not outweigh a heading that says otherwise
		p.Roles = reading.Vocabulary
	case byCosts == 0 && byWords == 0 && called.Number < members.Number && (!t.headed || members.holdsLists()):
		p.Roles = reading.Convention
	default:
		return p, true
	}
	r := *t
	r.set, r.element, r.notes = set, element, slices.Clone(t.notes)
	err := r.complete()
	p.Apply = func() (*problem.Draft, error) {
		if err != nil {
			return nil, err
		}
		return r.apply()
	}
	return p, true
}

// leaningByCosts is 1 if the costs are constant for each value of a alone, which makes a the sets; -1 if for b alone; and otherwise 0.
// A column "weight" does not count for a column that is headed like elements, since elements have weights too.
func (t *pairTable) leaningByCosts(a, b *field) int {
	costs := []*field{t.cost}
	if t.cost == nil {
		costs = seq.Where(t.unused(), func(f *field) bool { return f != a && f != b && t.mayBeCosts(f) })
	}
	of := func(key, other *field) int {
		return oneIf(slices.ContainsFunc(costs, func(f *field) bool {
			return f.followsFrom(key) && !(words.Is(f.Heading, words.Weight) && t.options.CostColumn == "" && words.Leaning(key.Heading) < words.Leaning(other.Heading) && !f.followsFrom(other))
		}))
	}
	return of(a, b) - of(b, a)
}
