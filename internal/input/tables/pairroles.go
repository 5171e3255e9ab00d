package tables

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// pairTable is a table whose columns have their roles. Only set and element are never nil.
type pairTable struct {
	*fieldTable
	set, element, cost, distance *field
	covers                       *field // says yes or no of each line's pair
	setsListed                   bool   // the cells of set are lists
}

// assignRoles goes by the flags, then by the headings, and at last by the cells.
func assignRoles(fields *fieldTable) (*pairTable, error) {
	t := &pairTable{fieldTable: fields}
	for _, step := range []func() error{t.dropUnits, t.takeFlags, t.takeHeadings, t.guessNames, t.checkGuess, t.fillDown, t.qualifyLines, t.findDistances, t.findCovers, t.guessCosts, t.checkUnused} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// unused lists the columns that have no role yet, less the lines' own numbers.
func (t *pairTable) unused() []*field {
	return fieldsWhere(t.fields, func(f *field) bool {
		return !slices.Contains([]*field{t.set, t.element, t.cost, t.distance, t.covers}, f) &&
			(!t.headed || len(t.fields) == 2 || !f.isIndex() || t.set == nil && t.namedByIndex())
	})
}

func (t *pairTable) costsGiven() bool { return t.options.Costs != "" || t.options.Unicost }

func (t *pairTable) takeFlags() error {
	taken := map[*field]string{}
	for _, flag := range []struct {
		name, value string
		place       **field
	}{
		{"--set-column", t.options.SetColumn, &t.set},
		{"--element-column", t.options.ElementColumn, &t.element},
		{"--cost-column", t.options.CostColumn, &t.cost},
		{"--distance-column", t.options.DistanceColumn, &t.distance},
	} {
		f, err := t.find(flag.name, flag.value)
		if err != nil {
			return err
		} else if f != nil && taken[f] != "" {
			return fmt.Errorf("%s and %s both name the column %s", taken[f], flag.name, f)
		}
		*flag.place, taken[f] = f, flag.name
	}
	return nil
}

func (t *pairTable) takeHeadings() error {
	for _, want := range []struct {
		role  role
		word  string
		place **field
	}{{setRole, "set", &t.set}, {elementRole, "element", &t.element}, {costRole, "cost", &t.cost}} {
		if *want.place != nil {
			continue
		}
		found := fieldsWhere(t.unused(), func(f *field) bool { return roleOf(f.heading) == want.role })
		if len(found) == 0 || len(found) > 1 && want.role == costRole && t.options.Unicost {
			continue
		}
		exact := fieldsWhere(found, func(f *field) bool { return strings.EqualFold(f.heading, want.word) })
		if len(exact) == 1 {
			found = exact
		} else if len(found) > 1 && (want.role == costRole || !sameGroups(found)) {
			return fmt.Errorf("the %ss may be in any of the columns %s: choose one with --%s-column", want.word, listFields(found), want.word)
		}
		*want.place = found[0]
	}
	return nil
}

// sameGroups reports whether some columns say the same in other words, as an id and a name do.
func sameGroups(fields []*field) bool {
	return fields[0].repeats() && !slices.ContainsFunc(fields, func(f *field) bool { return !slices.Equal(f.cells, fields[0].cells) })
}

func mayBeCosts(f *field) bool {
	return f.isNumeric() && !f.isYesOrNo() && (hints(f.heading, costRole) || !hints(f.heading, otherRole) && !isDistances(f) && leaning(f.heading) == 0)
}

func isDistances(f *field) bool { return hints(f.heading, distanceRole) && f.isNumeric() }

func (t *pairTable) findDistances() error {
	if t.distance == nil {
		found := fieldsWhere(t.unused(), isDistances)
		if t.options.Radius == "" { // the length of a route, say, is not a distance between a pair
			found = fieldsWhere(found, func(f *field) bool { return !f.followsFrom(t.set) || t.cost == nil && !t.costsGiven() })
		} else if len(found) == 0 {
			found = fieldsWhere(t.unused(), func(f *field) bool { return f.isNumeric() && !f.followsFrom(t.set) && !f.followsFrom(t.element) })
		}
		switch {
		case t.options.Radius == "" && len(found) == 0:
			return nil
		case t.options.Radius != "" && len(found) != 1:
			return fmt.Errorf("--radius needs a column of distances: name one of %s with --distance-column", listFields(t.fields))
		}
		t.distance = found[0]
	}
	if t.options.Radius == "" {
		return fmt.Errorf("the column %s holds distances: give --radius, the greatest at which a set covers an element (or --cost-column, if they are the sets' costs)", t.distance)
	}
	return nil
}

// findCovers finds the column that says which pairs hold. A "value" that is constant for each set may rather be its cost.
func (t *pairTable) findCovers() error {
	found := fieldsWhere(t.unused(), func(f *field) bool {
		return hints(f.heading, coversRole) && f.isYesOrNo() && (leaning(f.heading) < 0 || !f.followsFrom(t.set))
	})
	if len(found) == 1 {
		t.covers = found[0]
		t.notes.Add("a line counts only where the column %s says yes; if every line counts, remove that column", t.covers)
	}
	return nil
}

func (t *pairTable) guessCosts() error {
	if t.cost != nil || t.costsGiven() {
		return nil
	}
	numbers := fieldsWhere(t.unused(), func(f *field) bool { return mayBeCosts(f) || hints(f.heading, costRole) })
	if named := fieldsWhere(numbers, func(f *field) bool { return hints(f.heading, costRole) }); len(named) > 0 {
		numbers = named
	}
	switch constant := fieldsWhere(numbers, func(f *field) bool { return f.followsFrom(t.set) }); {
	case len(constant) == 1:
		t.cost = constant[0]
		t.notes.Add("the column %s has one value for each set, and is taken for its cost; --cost-column or --unicost changes that", t.cost)
	case len(constant) > 1:
		return fmt.Errorf("the costs may be in any of the columns %s: choose one with --cost-column, or give --unicost", listFields(constant))
	case len(numbers) > 0:
		return fmt.Errorf("the numbers in the column %s differ within a set, so they are not its cost: "+
			"if they are distances give --radius and --distance-column, and otherwise --unicost or --costs", numbers[0])
	}
	return nil
}

// checkUnused refuses a table whose unused columns seem to matter, or whose used ones hold a spreadsheet's errors.
func (t *pairTable) checkUnused() error {
	unused := t.unused()
	for _, f := range t.fields {
		if !slices.Contains(unused, f) && slices.ContainsFunc(f.values.List, sheet.IsError) {
			line := slices.IndexFunc(f.cells, func(v int32) bool { return sheet.IsError(f.values.List[v]) })
			return t.errorAt(line, "the column %s holds the error %s: mend its formula", f, f.at(line))
		}
	}
	named := t.options.SetColumn != "" && t.options.ElementColumn != ""
	for _, f := range unused {
		if f.isYesOrNo() && (!named || !f.followsFrom(t.set) && !f.followsFrom(t.element)) {
			return errors.New("the column " + f.String() + " says yes or no, but every line is read as a pair that holds: " +
				`head it "covers" if it says which do, or remove it`)
		}
	}
	if unused = fieldsWhere(unused, func(f *field) bool { return !f.isEmpty() }); len(unused) > 0 {
		t.notes.Add("warning: these columns are not read: %s", listFields(unused))
	}
	for _, f := range fieldsWhere(unused, t.mayBeOutcomes) {
		t.notes.Add(`warning: every line counts, whether the column %s says %s or %s; if only some lines say that a set covers an element, `+
			`remove the others, or head that column "covers" and write yes or no in it`, f, source.Quote(f.values.List[0]), source.Quote(f.values.List[1]))
	}
	return nil
}

var outcomeHeading = source.Pattern(`(?i)status|result|outcome|verdict`)

// mayBeOutcomes reports whether a column may say which lines hold, as KILLED and SURVIVED do:
// it has two values, or a few words that describe neither the sets nor the elements, or a telling heading.
func (t *pairTable) mayBeOutcomes(f *field) bool {
	const few = 6
	values := len(f.values.List)
	if values < 2 || values > few {
		return false
	}
	return outcomeHeading().MatchString(f.heading) ||
		f.repeats() && (t.set.repeats() || t.element.repeats()) && (values == 2 && !f.isNumeric() || (values == 2 || !f.isNumeric()) && !f.followsFrom(t.set) && !f.followsFrom(t.element))
}
