package answer

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"scplab/algo/scp"
	"scplab/internal/results/tabular"
	"scplab/internal/wording"
	"scplab/store"
)

// WhyNone says why an instance that is proven to have no cover has none, and what would help. It is a sentence without its full stop.
func WhyNone(in *scp.Instance, s store.Source) string {
	q := in.Question()
	switch required := in.Measure(q.Required); q.Limit.Kind {
	case scp.MaxSets:
		return fmt.Sprintf("%s required, and --max-sets allows %s. Require fewer, or raise it to %d", setsAre(required.Sets), amount(q.Limit.Amount), required.Sets)
	case scp.Budget:
		return fmt.Sprintf("what is required costs %s, and --budget is %s. Require less, or raise it to %[1]s", amount(required.Spent), amount(q.Limit.Amount))
	case scp.Share:
		return largestShare(in, s)
	}
	if row, most := in.Short(); row >= 0 {
		return shortRow(in, s, row, most)
	}
	for i, count := range in.Served(q.Required) {
		if i := int32(i); count > in.Most(i) {
			return fmt.Sprintf("%s is in %d of the required sets, and may be in %d. Require fewer", element(s, i), count, in.Most(i))
		}
	}
	why := "the search has proven that every choice which meets all needs covers some element too often. Allow that by leaving out --exactly, or add sets"
	if len(s.Required)+len(s.Forbidden) > 0 {
		why += ", or require and forbid fewer"
	}
	return why
}

func setsAre(count int) string {
	if count == 1 {
		return "one set is"
	}
	return strconv.Itoa(count) + " sets are"
}

func shortRow(in *scp.Instance, s store.Source, row int32, most int64) string {
	var why string
	switch {
	case len(in.Row(row)) == 0:
		why = fmt.Sprintf("no set covers %s", element(s, row))
	case most == 0:
		why = fmt.Sprintf("every set that covers %s is forbidden", element(s, row))
	default:
		why = fmt.Sprintf("%s needs %d, and its sets can give it only %d", element(s, row), in.Need(row), most)
	}
	short, copies := 0, int32(0) // the rows that fall short, and the least --copies that would mend them all
	for i := range int32(in.Rows()) {
		if reach(in, i) < int64(in.Need(i)) {
			short++
		}
		if sets := allowed(in, i); sets > 0 {
			copies = max(copies, (in.Need(i)+sets-1)/sets)
		} else if in.Need(i) > 0 {
			copies = scp.Any
		}
	}
	if short > 1 {
		why += fmt.Sprintf(" (in all, %d elements fall short)", short)
	}
	if copies == scp.Any {
		return why + ". Add or allow a set for each element that has none, leave those out with --skip-uncoverable, or ask for a --share"
	}
	return why + fmt.Sprintf(". Let a set be chosen more often with --copies %d or --copies any, or lower the need", copies)
}

// reach is how often a row is covered if every column is chosen as often as it may be.
func reach(in *scp.Instance, i int32) (most int64) {
	for _, j := range in.Row(i) {
		most += int64(in.Copies(j))
	}
	return most
}

// allowed counts the columns of a row that may be chosen.
func allowed(in *scp.Instance, i int32) int32 {
	return int32(len(slices.DeleteFunc(slices.Clone(in.Row(i)), func(j int32) bool { return in.Copies(j) == 0 })))
}

func largestShare(in *scp.Instance, s store.Source) string {
	var units int64
	copiesHelp := false
	for i := range int32(in.Rows()) {
		most := min(reach(in, i), int64(in.Need(i)))
		units += in.Weight(i) * most
		copiesHelp = copiesHelp || most > 0 && most < int64(in.Need(i))
	}
	// It is rounded down, so that it can be asked for.
	percent := math.Floor(1e5*float64(units)/float64(max(1, in.TotalWeight()))) / 1e3
	why := fmt.Sprintf("even all the allowed sets together cover only %s%% of the weight, and --share asks for %s%%", amount(percent), amount(in.Question().Limit.Amount))
	if row, _ := in.Short(); row >= 0 {
		why += fmt.Sprintf(" (for one, %s falls short)", element(s, row))
	}
	if why += fmt.Sprintf(". Ask for --share %s%% or less", amount(percent)); copiesHelp {
		why += ", or allow more --copies"
	}
	return why
}

func element(s store.Source, i int32) string {
	name := wording.Name(s.RowNames, s.FirstNumber, i)
	if s.RowNames == nil {
		return "element " + name
	}
	return strconv.Quote(name)
}

func amount(value float64) string { return tabular.Float(value).String() }
