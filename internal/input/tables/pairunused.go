package tables

import (
	"fmt"
	"slices"

	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// describesSets reports whether a column is the same on each set's lines, and not on each element's. Then it is no need.
func (t *pairTable) describesSets(f *field) bool {
	return f.followsFrom(t.set) && (!f.followsFrom(t.element) || t.element.holdsLists()) &&
		!words.Hints(f.Heading, words.Limit, words.Amount, words.Sense, words.Gain) && (!words.Is(f.Heading, words.Need, words.Demand) || f.isYesOrNo())
}

// checkQuestion stops at a column that may ask for more than a plain cover. A budget that differs between the sets is their cost.
func (t *pairTable) checkQuestion() error {
	return reading.CheckExtras(extrasOf(seq.Where(t.unused(), func(f *field) bool {
		return !t.describesSets(f) && !(words.Hints(f.Heading, words.Cost) && len(f.extra().Filled()) > 1 && f.followsFrom(t.set))
	})), t.options)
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
			return source.Advise(fmt.Errorf(`the column %s says yes or no: head it "covers" if it says which lines hold`, f), source.If("every line holds", source.IgnoreFlag.Is(f.Flag())))
		}
	}
	if unused = seq.Where(unused, func(f *field) bool { return !f.isEmpty() && !f.extra().Answered(t.options) }); len(unused) > 0 {
		t.notes.Warn("these columns are not read: %s", reading.List(unused))
	}
	for _, f := range seq.Where(unused, t.mayBeOutcomes) {
		t.notes.Warn(`every line counts, whether the column %s says %s or %s; if only some lines say that a set covers an element, `+
			`remove the others, or head that column "covers" and write yes or no in it`, f, source.Quote(f.values.List[0]), source.Quote(f.values.List[1]))
	}
	return nil
}

// mayBeOutcomes reports whether a column may say which lines hold, as KILLED and SURVIVED do:
// it has two values, or a few words that describe neither the sets nor the elements, or a telling heading.
func (t *pairTable) mayBeOutcomes(f *field) bool {
	const few = 6
	values := len(f.values.List)
	if values < 2 || values > few {
		return false
	}
	return words.Hints(f.Heading, words.Outcome) ||
		f.repeats() && (t.set.repeats() || t.element.repeats()) && (values == 2 && !f.isNumeric() || (values == 2 || !f.isNumeric()) && !f.followsFrom(t.set) && !f.followsFrom(t.element))
}
