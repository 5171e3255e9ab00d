package tables

import (
	"cmp"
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

// twoColumns gives the roles that flags and exact headings settle, and returns the two columns of names in the order of the file.
func (t *pairTable) twoColumns() (a, b *field, err error) {
	if len(t.lines) == 0 {
		return nil, nil, errors.New("the table has no pairs under its header")
	}
	if err := errors.Join(t.dropIgnored(), t.dropUnits(), t.takeFlags()); err != nil {
		return nil, nil, err
	}
	for _, want := range []struct {
		role  words.Role
		word  string
		flag  source.FlagName
		place **field
	}{{words.Set, "set", source.SetColumnFlag, &t.set}, {words.Element, "element", source.ElementColumnFlag, &t.element}, {words.Cost, "cost", source.CostColumnFlag, &t.cost}} {
		if *want.place == nil {
			if *want.place, err = t.headedAs(want.role, want.word, want.flag); err != nil {
				return nil, nil, err
			}
		}
	}
	pair := t.nameFields()
	if pair == nil {
		return nil, nil, cmp.Or(reading.CheckExtras(extrasOf(t.unused()), t.options),
			fmt.Errorf("its columns are %s: say which is which with --set-column, --element-column and, if it has costs, --cost-column", reading.List(t.fields)))
	}
	return pair[0], pair[1], nil
}

// nameFields finds the two columns of names, in the order of the file.
func (t *pairTable) nameFields() []*field {
	free := seq.Where(t.unused(), func(f *field) bool {
		return !f.isEmpty() && (!f.isNumeric() || !words.Hints(f.Heading, words.Cost, words.Distance))
	})
	given := seq.Where(t.fields, func(f *field) bool { return f == t.set || f == t.element })
	// Numbers under a heading such as "demand" are names only if nothing else can be.
	plain := seq.Where(free, func(f *field) bool { return f.extra().Asks(source.Options{}) == "" })
	forElements := func(f *field) bool { return words.Leaning(f.Heading) < 0 && !words.Hints(f.Heading, words.Demand) }
	if len(given)+len(plain) >= 2 && (t.element != nil || seq.Count(plain, forElements) > 0 || seq.Count(free, forElements) == 0) {
		free = plain
	}
	hinted := func(sign int, have *field) []*field {
		found := seq.Where(free, func(f *field) bool {
			return have == nil && words.Leaning(f.Heading) == sign && (!f.isNumeric() || words.Names(f.Heading) || !words.Hints(f.Heading, words.Aside, words.Coordinate, words.Demand))
		})
		if len(found) > 1 && sameGroups(found) {
			return found[:1]
		}
		return found
	}
	sets, elements := hinted(1, t.set), hinted(-1, t.element)
	texts := seq.Where(free, func(f *field) bool { return !f.isNumeric() && !f.isYesOrNo() })
	choices := [][]*field{nil, free}
	if len(sets) <= 1 && len(elements) <= 1 {
		choices = append(choices, slices.Concat(sets, elements))
	}
	if lists := seq.Where(free, (*field).holdsLists); len(lists) == 1 && lists[0] != free[0] && !free[0].repeats() && len(given) == 0 {
		choices = append(choices, []*field{free[0], lists[0]})
	}
	if len(given) == 1 && len(free) > 0 && !free[0].repeats() && given[0].holdsLists() {
		choices = append(choices, free[:1])
	}
	choices = append(choices, texts, seq.Where(texts, func(f *field) bool { return f.share(source.IsMissing) < 0.25 }))
	if len(given)+len(free) == 3 && len(given)+len(texts) < 2 { // numbers as names: they come first, unless those are a text's costs
		if len(texts) == 1 && free[0] == texts[0] && free[0].repeats() && free[1].followsFrom(free[0]) {
			choices = append(choices, []*field{free[0], free[2]})
		}
		choices = append(choices, free[:len(free)-1])
	}
	for _, choice := range choices {
		if len(given)+len(choice) == 2 {
			return seq.Where(t.fields, func(f *field) bool { return slices.Contains(given, f) || slices.Contains(choice, f) })
		}
	}
	return nil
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
		case f.extra().Asks(source.Options{Ignore: t.options.Ignore}) != "": // also a demand beside distances
			byNeeds += margin(ofElements) - margin(ofSets)
		case t.cost != nil || t.options.CostsGiven() || !t.mayBeCosts(f):
		case ofSets:
			about += fmt.Sprintf(", and their costs in %s", f)
		default:
			about, flags = about+fmt.Sprintf(", and %s plays no part", f), append(flags, source.IgnoreFlag.Is(f.Flag()))
		}
	}
	for _, f := range t.roles {
		byNeeds += margin(f.followsFrom(element)) - margin(f.followsFrom(set))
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

// leaningByCosts is 1 if the costs are constant for each value of a alone, -1 if for b alone, and otherwise 0.
// A weight may as well belong to the elements, so it yields to their heading.
func (t *pairTable) leaningByCosts(a, b *field) int {
	costs := []*field{t.cost}
	if t.cost == nil {
		costs = seq.Where(t.unused(), func(f *field) bool { return f != a && f != b && t.mayBeCosts(f) })
	}
	of := func(key, other *field) int {
		return margin(slices.ContainsFunc(costs, func(f *field) bool {
			return f.followsFrom(key) && !(words.Is(f.Heading, words.Weight) && t.options.CostColumn == "" && words.Leaning(key.Heading) < words.Leaning(other.Heading) && !f.followsFrom(other))
		}))
	}
	return of(a, b) - of(b, a)
}

// checkNames refuses to take measurements for names, or a column that says one thing for the elements.
func (t *pairTable) checkNames() error {
	if !t.headed || t.options.SetColumn+t.options.ElementColumn != "" {
		return nil
	}
	if t.element.share(func(cell string) bool { return strings.HasPrefix(cell, "[[") || strings.HasPrefix(cell, "[{") }) > 0.5 {
		return fmt.Errorf("the column %s holds lists of lists, so each line may be a whole problem: save one such cell as a file of its own", t.element)
	}
	for _, f := range []*field{t.set, t.element} {
		if words.Leaning(f.Heading) == 0 && (f == t.element && len(f.values.List) == 1 && !f.holdsLists() || f.isNumeric() && f.share(hasFraction) > 0.5) {
			return fmt.Errorf("the column %s does not seem to name sets or elements, so this may be a table of results; "+
				"if it is a covering problem, give --set-column and --element-column", f)
		}
	}
	return nil
}

func hasFraction(number string) bool {
	_, decimals, _ := strings.Cut(number, ".")
	return strings.Trim(decimals, "0") != ""
}
