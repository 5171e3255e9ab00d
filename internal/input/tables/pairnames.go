package tables

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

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

// nameFields finds the two columns of names, in the order of the file, or returns nil. It takes the first choice that makes
// exactly two with those already given: all free columns, those with telling headings, a name beside a list, and those of text.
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
	if len(given)+len(free) == 3 && len(given)+len(texts) < 2 { // the names are numbers: take the first two columns, unless the second is the first one's cost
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
