package tables

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// pairTable is a reading of a table: its columns with their roles. Only set and element are never nil.
type pairTable struct {
	fieldTable
	set, element, cost, distance *field
	covers                       *field // says yes or no of each line's pair
	// roles has the columns of needs and weights, which are no longer among the fields.
	roles map[source.FlagName]*field
	// How the cells of set and of element are split into names.
	setLists, elementLists listing
}

// unused lists the columns that have no role yet, less the lines' own numbers.
func (t *pairTable) unused() []*field {
	return seq.Where(t.fields, func(f *field) bool {
		return !slices.Contains([]*field{t.set, t.element, t.cost, t.distance, t.covers}, f) &&
			(!t.headed || len(t.fields) == 2 || !f.isIndex() || t.set == nil && t.namedByIndex())
	})
}

// replace puts a changed column in the place of another, which other readings still see.
func (t *pairTable) replace(old, changed *field) {
	t.fields = slices.Clone(t.fields)
	t.fields[slices.Index(t.fields, old)] = changed
	for _, role := range []**field{&t.set, &t.element} {
		if *role == old {
			*role = changed
		}
	}
}

func (t *pairTable) takeFlags() error {
	taken := map[*field]source.FlagName{}
	for _, flag := range []struct {
		source.Flag
		place **field
	}{
		{source.SetColumnFlag.Is(t.options.SetColumn), &t.set},
		{source.ElementColumnFlag.Is(t.options.ElementColumn), &t.element},
		{source.CostColumnFlag.Is(t.options.CostColumn), &t.cost},
		{source.DistanceColumnFlag.Is(t.options.DistanceColumn), &t.distance},
	} {
		f, err := reading.Find(t.fields, flag.Flag)
		if err != nil {
			return err
		} else if f != nil && taken[f] != "" {
			return fmt.Errorf("--%s and --%s both name the column %s", taken[f], flag.Name, f)
		}
		*flag.place, taken[f] = f, flag.Name
	}
	return t.takeRoles(taken)
}

// headedAs finds the one column without a role whose exact heading gives it one, or nil.
func (t *pairTable) headedAs(role words.Role, word string, flag source.FlagName) (*field, error) {
	found := seq.Where(t.unused(), func(f *field) bool { return words.Heads(f.Heading) == role })
	if exact := seq.Where(found, func(f *field) bool { return strings.EqualFold(f.Heading, word) }); len(exact) == 1 {
		return exact[0], nil
	} else if len(found) == 0 || len(found) > 1 && role == words.Cost && t.options.Unicost {
		return nil, nil
	} else if len(found) > 1 && (role == words.Cost || !sameGroups(found)) {
		return nil, reading.AnyOf(found, word+"s", flag)
	}
	return found[0], nil
}

// sameGroups reports whether some columns say the same in other words, as an id and a name do.
func sameGroups(fields []*field) bool {
	return fields[0].repeats() && seq.All(fields, func(f *field) bool { return slices.Equal(f.cells, fields[0].cells) })
}

// mayBeCosts holds for numbers whose heading does not say that they are something else.
func (t *pairTable) mayBeCosts(f *field) bool {
	return f.isNumeric() && !f.isYesOrNo() && (words.Hints(f.Heading, words.Cost) ||
		!words.Hints(f.Heading, words.Aside, words.Coordinate, words.Demand) && !isDistances(f) && words.Leaning(f.Heading) == 0 && f.extra().Asks(t.options) == "")
}

func isDistances(f *field) bool { return words.Hints(f.Heading, words.Distance) && f.isNumeric() }

// complete gives the other columns their roles, once the sets and the elements have theirs.
func (t *pairTable) complete() error {
	for _, step := range []func() error{t.checkNames, t.fillDown, t.qualifyLines, t.findDistances, t.findCovers, t.checkQuestion, t.findCosts, t.checkUnused} {
		if err := step(); err != nil {
			return err
		}
	}
	t.setLists, t.elementLists = t.listingOf(t.set, t.element), t.listingOf(t.element, t.set)
	return nil
}

func (t *pairTable) findDistances() error {
	if t.distance == nil {
		found := seq.Where(t.unused(), isDistances)
		if t.options.Radius == "" { // the length of a route, say, is not a distance between a pair
			found = seq.Where(found, func(f *field) bool { return !f.followsFrom(t.set) || t.cost == nil && !t.options.CostsGiven() })
		} else if len(found) == 0 {
			found = seq.Where(t.unused(), func(f *field) bool { return f.isNumeric() && !f.followsFrom(t.set) && !f.followsFrom(t.element) })
		}
		switch {
		case t.options.Radius == "" && len(found) == 0:
			return nil
		case t.options.Radius != "" && len(found) > 1:
			return reading.AnyOf(found, "distances", source.DistanceColumnFlag)
		case len(found) == 0:
			return fmt.Errorf("--radius needs a column of distances, which --distance-column names; its columns are %s", reading.List(t.fields))
		}
		t.distance = found[0]
	}
	if t.options.Radius == "" {
		return source.Advise(fmt.Errorf("the column %s seems to hold distances", t.distance), ifDistances, source.If("they are the sets' costs", source.CostColumnFlag.Is(t.distance.Flag())))
	}
	return nil
}

// findCovers finds the column that says which pairs hold. A "value" that is constant for each set may rather be its cost.
func (t *pairTable) findCovers() error {
	found := seq.Where(t.unused(), func(f *field) bool {
		return words.Hints(f.Heading, words.Covers) && f.isYesOrNo() && (words.Leaning(f.Heading) < 0 || !f.followsFrom(t.set))
	})
	if len(found) == 1 {
		t.covers = found[0]
		t.notes.Add("a line counts only where the column %s says yes", t.covers).If("every line counts", source.IgnoreFlag.Is(t.covers.Flag()))
	}
	return nil
}

// isWorth reports whether a column such as "weight" is the same on each element's lines, and not on each set's.
func (t *pairTable) isWorth(f *field) bool {
	return slices.ContainsFunc(words.Split(f.Heading), func(word string) bool { return words.Is(word, words.Weight) }) && f.followsFrom(t.element) && !f.followsFrom(t.set)
}

func (t *pairTable) findCosts() error {
	if t.cost != nil && t.options.CostColumn == "" && t.isWorth(t.cost) {
		t.cost = nil
	}
	if t.cost != nil || t.options.CostsGiven() {
		return nil
	}
	hinted := func(f *field) bool { return words.Hints(f.Heading, words.Cost) }
	numbers := seq.Where(t.unused(), func(f *field) bool {
		return (t.mayBeCosts(f) || hinted(f)) && !t.isWorth(f) && !f.extra().Plain() && !f.extra().Answered(t.options)
	})
	if slices.ContainsFunc(numbers, hinted) {
		numbers = seq.Where(numbers, hinted)
	}
	unicost := source.If("every set costs 1", source.UnicostFlag.Is(""))
	switch constant := seq.Where(numbers, func(f *field) bool { return f.followsFrom(t.set) }); {
	case len(constant) == 1:
		t.cost = constant[0]
		t.notes.Add("the column %s has one value for each set, and is taken for its cost", t.cost).If("it is not", source.IgnoreFlag.Is(t.cost.Flag()))
	case len(constant) > 1:
		return source.Advise(reading.AnyOf(constant, "costs", source.CostColumnFlag), unicost)
	case len(numbers) > 0:
		f := numbers[0]
		return source.Advise(fmt.Errorf("the numbers in the column %s differ within a set, so they are not its cost", f),
			source.If(ifDistances.If, source.DistanceColumnFlag.Is(f.Flag()), source.AnyRadius), source.If("they play no part in what must be covered", source.IgnoreFlag.Is(f.Flag())))
	}
	return nil
}
