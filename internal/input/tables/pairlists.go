package tables

import (
	"slices"
	"strings"

	"scplab/internal/input/literal"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

const listSeparators, spaceSeparators = ",;|\n", " \n"

func isBracketed(cell string) bool {
	_, wrapped := literal.Unwrap(cell)
	return wrapped
}

// rejoinBrackets puts together a list in brackets that was written without quotes, and so split like the line.
// It leaves the cells as they are if the result is narrower than width.
func rejoinBrackets(cells []string, width int, joint string) []string {
	from := slices.IndexFunc(cells, func(cell string) bool { return strings.ContainsAny(cell, "[{(") && !strings.ContainsAny(cell, "]})") })
	if from < 0 {
		return cells
	}
	size := slices.IndexFunc(cells[from:], func(cell string) bool { return strings.ContainsAny(cell, "]})") })
	if size < 0 || len(cells)-size < width {
		return cells
	}
	return slices.Concat(cells[:from], []string{strings.Join(cells[from:from+size+1], joint)}, cells[from+size+1:])
}

// holdsLists reports whether a column's cells look like lists, whatever its heading.
func (f *field) holdsLists() bool {
	if !slices.ContainsFunc(f.values.List, func(v string) bool { return strings.Trim(v, "01 ,;[]()") != "" }) { // lines of a matrix
		return false
	}
	if words.Leaning(f.Heading) == 0 && f.isNumeric() {
		return false
	}
	return f.share(func(v string) bool { return isBracketed(v) || strings.ContainsAny(v, listSeparators) }) > 0.3 || !f.isNumeric() && f.splitsAtSpaces() &&
		(words.Leaning(f.Heading) != 0 || words.Plural(f.Heading) || f.share(func(v string) bool { return source.HasDigit(v) }) > 0.5)
}

// splitsAtSpaces tells lists such as "1 4 7" from names such as "New York": no cell has another separator,
// and either every word has a digit or is quoted, or the same words come in lists of several lengths.
func (f *field) splitsAtSpaces() bool {
	seen, lengths := map[string]bool{}, map[int]bool{}
	coded, several, recurring := true, false, 0
	for _, v := range f.values.List {
		inside, _ := literal.Unwrap(v)
		if source.IsMissing(v) || inside == "" {
			continue
		}
		if len(literal.Items(inside, ",;|")) > 1 {
			return false
		}
		words := literal.Items(inside, spaceSeparators)
		lengths[len(words)], several = true, several || len(words) > 1
		for _, word := range words {
			coded = coded && (source.HasDigit(word) || len(word) == 1 || inside[0] == '\'')
			if again, met := seen[word]; met && !again {
				recurring++
			}
			_, seen[word] = seen[word]
		}
	}
	return several && (coded || len(lengths) > 1 && 3*recurring > len(seen))
}

// itemsRecur reports whether two different cells would share an item, were they lists.
func (f *field) itemsRecur() bool {
	separators, seen := f.separators(), map[string]int{}
	for v, cell := range f.values.List {
		for _, item := range literal.Items(cell, separators) {
			if first, met := seen[item]; met && first != v {
				return true
			}
			seen[item] = v
		}
	}
	return false
}

// mayList reports whether a column's cells are read as lists, and not as one name each. In a table of lists,
// each name of the other column usually has a single line.
func (t *pairTable) mayList(f, other *field) bool {
	switch {
	case t.distance != nil:
		return false
	case f == t.set && (t.element.holdsLists() || !words.Plural(f.Heading) && !f.holdsLists()): // else a line for each element, with a list of its sets
		return false
	case other.repeats():
		return t.listsDespiteRepeats(f, other)
	case f == t.element && f.Number < other.Number && !f.holdsLists() && other.holdsLists():
		return false
	}
	return words.Heads(f.Heading) == words.None || words.Plural(f.Heading) || f.share(isBracketed) > 0 || f.itemsRecur() // else names such as "Doe, J"
}

// listing says whether a column's cells are lists, and what parts their items.
type listing struct {
	listed     bool
	separators string
}

func (t *pairTable) listingOf(f, other *field) listing {
	if t.mayList(f, other) {
		return listing{true, f.separators()}
	}
	return listing{false, listSeparators}
}

// namesIn returns the names in each distinct cell of a column.
func (t *pairTable) namesIn(f *field, cells listing) ([][]string, error) {
	mayList, separators := cells.listed, cells.separators
	names, split := make([][]string, len(f.values.List)), ""
	for v, cell := range f.values.List {
		inside, wrapped := literal.Unwrap(cell)
		switch {
		case source.IsNull(cell):
		case mayList, f == t.element && t.distance == nil && (wrapped && cell[0] != '(' || !wrapped && words.Plural(f.Heading) && t.known):
			names[v] = literal.Items(inside, separators)
			if len(names[v]) > 1 && !mayList {
				return nil, t.errorAt(slices.Index(f.cells, int32(v)), `some cells look like lists, but some sets have several lines: give each set one line, or head the column "element"`)
			}
			if len(names[v]) > 1 && !wrapped && split == "" {
				split = cell
			}
		default:
			names[v] = f.values.List[v : v+1 : v+1]
		}
	}
	if split != "" {
		t.noteSplit(f, split, separators)
	}
	if !mayList {
		return names, nil
	}
	t.splitAtAnd(f, names)
	if err := source.ExpandRanges(names, &t.notes); err != nil {
		return nil, err
	}
	source.WarnOfEndMark(names, &t.notes)
	if slices.ContainsFunc(names, func(list []string) bool { return slices.ContainsFunc(list, source.IsPeriod) }) {
		return names, nil
	}
	for _, list := range names {
		if k := slices.IndexFunc(list, source.IsRange); k >= 0 {
			t.notes.Warn("%s is read as one name; if it is a range, write out its numbers", source.Quote(list[k]))
			break
		}
	}
	return names, nil
}
