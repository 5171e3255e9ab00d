package tables

import (
	"fmt"
	"slices"

	"scplab/internal/input/source"
)

// nameFields finds the two columns of names, in the order of the file.
func (t *pairTable) nameFields() (pair []*field) {
	free := fieldsWhere(t.unused(), func(f *field) bool {
		return !f.isEmpty() && (!f.isNumeric() || !hints(f.heading, costRole) && !hints(f.heading, distanceRole))
	})
	given := fieldsWhere(t.fields, func(f *field) bool { return f == t.set || f == t.element })
	hinted := func(sign int, have *field) []*field {
		found := fieldsWhere(free, func(f *field) bool {
			return have == nil && leaning(f.heading) == sign && (!f.isNumeric() || !hints(f.heading, otherRole))
		})
		if len(found) > 1 && sameGroups(found) {
			return found[:1]
		}
		return found
	}
	sets, elements := hinted(1, t.set), hinted(-1, t.element)
	texts := fieldsWhere(free, func(f *field) bool { return !f.isNumeric() && !f.isYesOrNo() })
	choices := [][]*field{free}
	if len(sets) <= 1 && len(elements) <= 1 {
		choices = append(choices, slices.Concat(sets, elements))
	}
	if lists := fieldsWhere(free, (*field).holdsLists); len(lists) == 1 && lists[0] != free[0] && !free[0].repeats() && len(given) == 0 {
		choices = append(choices, []*field{free[0], lists[0]})
	}
	if len(given) == 1 && len(free) > 0 && !free[0].repeats() && given[0].holdsLists() {
		choices = append(choices, free[:1])
	}
	choices = append(choices, texts, fieldsWhere(texts, func(f *field) bool { return f.share(source.IsMissing) < 0.25 }))
	if len(given)+len(free) == 3 && len(given)+len(texts) < 2 { // numbers as names: they come first, unless those are a text's costs
		if len(texts) == 1 && free[0] == texts[0] && free[0].repeats() && free[1].followsFrom(free[0]) {
			choices = append(choices, []*field{free[0], free[2]})
		}
		choices = append(choices, free[:len(free)-1])
	}
	for _, choice := range choices {
		if len(given)+len(choice) == 2 {
			return fieldsWhere(t.fields, func(f *field) bool { return slices.Contains(given, f) || slices.Contains(choice, f) })
		}
	}
	return nil
}

// guessNames finds the columns of the sets and of the elements, where neither flags nor headings name both.
func (t *pairTable) guessNames() error {
	if t.set != nil && t.element != nil {
		return nil
	}
	pair := t.nameFields()
	if pair == nil {
		return fmt.Errorf("its columns are %s: say which is which with --set-column, --element-column and, if it has costs, --cost-column", listFields(t.fields))
	}
	a, b := pair[0], pair[1]
	byWords, byCosts := leaning(a.heading)-leaning(b.heading), t.leaningByCosts(a, b)
	switch {
	case t.set == a || t.element == b:
	case t.set == b || t.element == a:
		a, b = b, a
	case byWords*byCosts < 0, byWords == 0 && byCosts == 0 && t.headed && !b.holdsLists():
		more := ""
		if t.doubtful {
			more = fmt.Sprintf("; if line %d is a pair too, give the columns' numbers instead", t.line)
		}
		if t.options.Radius == "" && slices.ContainsFunc(t.fields, isDistances) {
			more = ", and --radius for its distances"
		}
		return fmt.Errorf("either column may hold the sets to choose from: "+
			"give --set-column %s --element-column %s, or --set-column %[2]s --element-column %[1]s%[3]s", a, b, more)
	case byWords+byCosts < 0:
		a, b = b, a
	}
	t.set, t.element = a, b
	t.notes.Add("the sets are taken from the column %s and the elements from %s; --set-column and --element-column change that", a, b)
	return nil
}

// leaningByCosts is 1 if the costs are constant for each value of a alone, -1 if for b alone, and otherwise 0.
func (t *pairTable) leaningByCosts(a, b *field) int {
	costs := []*field{t.cost}
	if t.cost == nil {
		costs = fieldsWhere(t.unused(), func(f *field) bool { return f != a && f != b && mayBeCosts(f) })
	}
	ofA := slices.ContainsFunc(costs, func(f *field) bool { return f.followsFrom(a) })
	ofB := slices.ContainsFunc(costs, func(f *field) bool { return f.followsFrom(b) })
	switch {
	case ofA == ofB:
		return 0
	case ofA:
		return 1
	}
	return -1
}
