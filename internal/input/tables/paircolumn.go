package tables

import (
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// field is a column of a table. Each distinct cell is kept once, so that it is also parsed only once.
type field struct {
	reading.Column
	// durations holds if times in it would be amounts, and not the names of shifts.
	durations bool
	values    problem.Names
	cells     []int32 // for each line, a position in values
}

func (f *field) add(cell string) {
	v, _ := f.values.Add(cell)
	f.cells = append(f.cells, v)
}

func (f *field) at(line int) string { return f.values.List[f.cells[line]] }

func (f *field) extra() reading.Extra {
	return reading.Extra{Kind: "column", Heading: f.Heading, Cells: f.values.List}
}

func extrasOf(fields []*field) (extras []reading.Extra) {
	for _, f := range fields {
		extras = append(extras, f.extra())
	}
	return extras
}

// changed returns a column with the same heading and other cells.
func (f *field) changed(cell func(line int) string) *field {
	other := &field{Column: f.Column, durations: f.durations}
	for line := range f.cells {
		other.add(cell(line))
	}
	return other
}

// counts says how many lines hold each value.
func (f *field) counts() []int {
	counts := make([]int, len(f.values.List))
	for _, v := range f.cells {
		counts[v]++
	}
	return counts
}

// share is the part of the lines whose cell passes a test.
func (f *field) share(test func(string) bool) float64 {
	passed := 0
	for v, count := range f.counts() {
		if test(f.values.List[v]) {
			passed += count
		}
	}
	return float64(passed) / float64(max(1, len(f.cells)))
}

func (f *field) repeats() bool { return len(f.values.List) < len(f.cells) }

func (f *field) isEmpty() bool {
	return !slices.ContainsFunc(f.values.List, func(v string) bool { return v != "" })
}

// isNumeric allows a few other cells, so that a typing error is reported rather than the column passed over.
func (f *field) isNumeric() bool {
	if f.durations && source.AreTimes(f.values.List) {
		return true
	}
	numbers := f.share(func(v string) bool { return source.IsAmount(v) || sheet.IsError(v) })
	return numbers > 0 && numbers >= 0.75*(1-f.share(isNoDistance))
}

// isMarks reports whether the column looks like one of a 0/1 matrix.
func (f *field) isMarks() bool {
	others := 0
	for _, v := range f.values.List {
		if len(v) > 8 || !markWord().MatchString(v) {
			if others++; others > 2 {
				return false
			}
		}
	}
	return f.share(markWord().MatchString) > 0.6
}

// isIndex recognises the numbers that pandas, R and databases give to the lines.
func (f *field) isIndex() bool {
	return !f.repeats() && (isIndexLabel(f.Heading) || words.Hints(f.Heading, words.Index)) && f.isNumeric()
}

// followsFrom reports whether the column has one value, missing ones aside, for each value of key.
func (f *field) followsFrom(key *field) bool {
	missing := make([]bool, len(f.values.List))
	for v, text := range f.values.List {
		missing[v] = source.IsMissing(text)
	}
	seen := make([]int32, len(key.values.List)) // 1 + a position in f.values
	for line, v := range f.cells {
		if k := key.cells[line]; !missing[v] {
			if seen[k] != 0 && seen[k] != v+1 {
				return false
			}
			seen[k] = v + 1
		}
	}
	return true
}

// sharesNames reports whether two columns have a value in common.
func (f *field) sharesNames(other *field) bool {
	return slices.ContainsFunc(f.values.List, func(v string) bool {
		_, found := other.values.Position(v)
		return found && v != ""
	})
}

// sharesMostNames reports whether two columns draw on the same names, as the ends of a graph's edges do.
func (f *field) sharesMostNames(other *field) bool {
	shared := seq.Count(f.values.List, func(v string) bool { _, found := other.values.Position(v); return found })
	return 3*shared >= min(len(f.values.List), len(other.values.List)) && shared > 0 &&
		(!f.isNumeric() || words.Leaning(f.Heading)*words.Leaning(other.Heading) >= 0)
}

// answers says of each distinct cell whether it means yes. It is nil unless the column holds both yes and no, and nothing else.
// An empty cell, a sign, and a letter other than y and n are answers only under a heading such as "covers".
func (f *field) answers() []bool {
	var seen [source.MarkKinds]bool
	kinds, asked := make([]source.Mark, 0, 2), words.Hints(f.Heading, words.Covers)
	for _, cell := range f.values.List {
		kind := source.MarkOf(cell)
		if kind == source.NotMark || !asked && len(cell) < 2 && !strings.ContainsAny(cell, "01ynYN") {
			return nil
		}
		kinds, seen[kind] = append(kinds, kind), true
	}
	yes := make([]bool, len(kinds))
	for v, kind := range kinds {
		yes[v] = kind != source.NoMark && (kind != source.CrossMark || !seen[source.TickMark])
	}
	if !slices.Contains(yes, true) || !slices.Contains(yes, false) || seen[source.CrossMark] && seen[source.YesMark] {
		return nil
	}
	return yes
}

func (f *field) isYesOrNo() bool { return f.answers() != nil }
