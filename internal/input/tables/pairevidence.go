package tables

import (
	"slices"
	"strings"

	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// evidenceOfPairs judges from a file's first lines whether it is a table with a line for each pair, or with a column of lists.
func evidenceOfPairs(src *source.File) (reading.Evidence, tableTop) {
	flagged := src.Layout == pairsLayout || src.SetColumn != "" && src.ElementColumn != "" || src.DistanceColumn != ""
	if !flagged && !source.HasLetter(src.Text[:min(len(src.Text), 1<<14)]) || src.Problem.OfGraph() {
		return reading.Possible, tableTop{}
	}
	g, err := sheet.Head(src)
	if err != nil {
		return reading.Possible, tableTop{}
	}
	top, ok := findTop(g, src.Options)
	start := strings.TrimSpace(src.Text)[0]
	switch {
	case !ok:
	case flagged && (src.Layout != "" || start != '{' && start != '['), top.known && src.SetColumn == "" && src.ElementColumn == "" && start != '{' && start != '[':
		return reading.Heading, top
	case top.listFrom > 0:
		return reading.Structure, top
	case start != '{' && start != '[' && !src.Transpose:
		if t, err := fieldsOf(g, top, src.Options); err == nil && t.looksLikePairs(g.Delimiter == ' ') {
			return reading.Structure, top
		}
	}
	return reading.Possible, top
}

// looksLikePairs tells a table with unknown headings, or none, from a matrix and from a list of sets,
// both of which name each line differently.
func (t *fieldTable) looksLikePairs(spaced bool) bool {
	names := seq.Where(t.fields, func(f *field) bool {
		return !f.isMarks() || words.Leaning(f.Heading) != 0 && len(t.fields) <= 3 && t.fields[0].repeats()
	})
	if len(names) > 2 && t.headed && names[0].isIndex() && !t.namedByIndex() {
		names = names[1:]
	}
	if len(names) < 2 || len(t.lines) < 2 || t.titled && !t.headed || t.startsWithLabels() {
		return false
	}
	texts := seq.Where(names, func(f *field) bool { return !f.isNumeric() })
	hinted := slices.ContainsFunc(names, func(f *field) bool { return words.Leaning(f.Heading) != 0 })
	switch a, b := names[0], names[1]; {
	case spaced && !hinted && (len(texts) == 0 || !a.repeats()):
		return false
	case !a.repeats() && slices.ContainsFunc(names[1:], (*field).holdsLists):
		return t.headed || len(t.fields) <= 3 && !strings.ContainsAny(a.at(0), ":=")
	case !t.headed || t.doubtful:
		return len(texts) > 0 && len(texts) <= 2 && len(t.fields) <= 3 && a.repeats() && !a.sharesNames(b) && t.fields[0] == a && t.fields[1] == b &&
			(len(t.fields) == 2 || t.fields[2].isNumeric())
	case len(texts) >= 2:
		return len(seq.Where(texts, (*field).repeats)) >= 2 && len(names)+2 >= len(t.fields) && (a.repeats() || hinted && !texts[len(texts)-1].sharesNames(texts[len(texts)-2])) ||
			a.repeats() || len(texts) == 2 && words.Leaning(texts[0].Heading)*words.Leaning(texts[1].Heading) < 0
	case len(texts) == 1:
		return texts[0].repeats() && len(t.fields) <= 6
	default:
		isEnd := func(f *field) bool { return words.Is(words.Stem(f.Heading), words.End) }
		distances := slices.ContainsFunc(names, func(f *field) bool { return words.Hints(f.Heading, words.Distance) }) || t.options.Radius != "" && isEnd(a) && isEnd(b)
		return a.repeats() && len(t.fields) <= len(names)+1 && (len(names) <= 3 && t.options.Radius == "" || distances || words.Leaning(a.Heading)*words.Leaning(b.Heading) < 0)
	}
}

// namedByIndex reports whether the lines have lists, and nothing but their numbers to name them.
func (t *fieldTable) namedByIndex() bool {
	others := seq.Where(t.fields[1:], func(f *field) bool { return !f.isNumeric() || words.Leaning(f.Heading) != 0 })
	return len(others) == 1 && others[0].holdsLists()
}

// startsWithLabels reports whether every line, the headings too, begins like "A: x". Then its commas separate a list, and not columns.
func (t *fieldTable) startsWithLabels() bool {
	labelled := func(cell string) bool { return strings.Contains(cell, ": ") }
	return labelled(t.fields[0].Heading) && seq.All(t.fields[0].values.List, labelled)
}
