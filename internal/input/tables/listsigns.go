package tables

import (
	"cmp"
	"slices"
	"strings"

	"scplab/internal/input/literal"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// listSigns is what a column's distinct cells would hold, were they lists.
type listSigns struct {
	example string // the first cell with several items, if there is one
	items   int    // distinct ones
	// moving counts the items of several cells that have a neighbour before them somewhere, and one after them
	// somewhere. That tells lists from names such as "New York" and "Smith, John", whose parts keep their places.
	moving            int
	shortest, longest int
}

func (f *field) listSigns(separators string) (s listSigns) {
	type places struct {
		cells          int
		follows, leads bool
	}
	seen := map[string]places{}
	for _, cell := range f.values.List {
		inside, _ := literal.Unwrap(cell)
		items := literal.Items(inside, separators)
		if len(items) == 0 || source.IsMissing(cell) {
			continue
		}
		if s.shortest == 0 || len(items) < s.shortest {
			s.shortest = len(items)
		}
		if s.longest = max(s.longest, len(items)); s.example == "" && len(items) > 1 {
			s.example = cell
		}
		for k, item := range items {
			p := seen[item]
			seen[item] = places{p.cells + 1, p.follows || k > 0, p.leads || k < len(items)-1}
		}
	}
	for _, p := range seen {
		if p.cells > 1 && p.follows && p.leads {
			s.moving++
		}
	}
	s.items = len(seen)
	return s
}

// strong allows for the few names that move by chance, as in "Washington, DC" and "Seattle, Washington".
func (s listSigns) strong() bool { return s.moving > 0 && 4*s.moving >= s.items }

// saysOne reports whether the heading is a known word for one thing, such as "Town".
func (f *field) saysOne() bool {
	return words.Leaning(f.Heading) != 0 && !words.Plural(f.Heading) && !words.Hints(f.Heading, words.Covers)
}

// separators returns what parts the items of a column's lists. Under a singular heading, words need to show that they are items.
func (f *field) separators() string {
	if !f.splitsAtSpaces() {
		return listSeparators
	}
	if f.Heading == "" || words.Plural(f.Heading) || words.Hints(f.Heading, words.Covers) || f.share(isBracketed) > 0 || !slices.ContainsFunc(f.values.List, hasPlainWord) {
		return spaceSeparators
	}
	if signs := f.listSigns(spaceSeparators); signs.moving == 0 || f.saysOne() && !signs.strong() {
		return listSeparators
	}
	return spaceSeparators
}

// hasPlainWord reports whether a cell has a word that is no code such as 7, x or S12.
func hasPlainWord(cell string) bool {
	return !source.IsMissing(cell) && slices.ContainsFunc(strings.Fields(cell), func(word string) bool {
		return len(word) > 1 && word[0] != '\'' && !source.HasDigit(word)
	})
}

// listsDespiteRepeats reports whether a column holds lists although some name in the other has several lines,
// which is otherwise the mark of a table of pairs. It warns of either reading that is in doubt.
func (t *pairTable) listsDespiteRepeats(f, other *field) bool {
	signs := f.listSigns(f.separators())
	if signs.example == "" {
		if k := slices.IndexFunc(f.values.List, source.IsRange); k >= 0 && words.Plural(f.Heading) {
			t.notes.Warn("%s is read as one name; if it is a range, write out its numbers", source.Quote(f.values.List[k]))
		}
		return false
	}
	counts := other.counts()
	repeated := source.Quote(other.values.List[slices.IndexFunc(counts, func(n int) bool { return n > 1 })])
	plural, uneven := words.Plural(f.Heading), signs.longest > max(2, signs.shortest)
	fewRepeats := 2*len(other.values.List) > len(other.cells)+1
	switch {
	case words.Heads(f.Heading) != words.None && !plural: // "element" is how a user says that the cells are names
	case plural && (f.followsFrom(other) || fewRepeats && (uneven || signs.moving > 0)),
		signs.strong() && (plural && (signs.longest > signs.shortest || hasPlainWord(signs.example)) || fewRepeats && uneven):
		heading := "element"
		if f == t.set {
			heading = "set"
		}
		t.notes.Warn("%s has several lines, and their lists are joined; if they are not the same one, rename one, "+
			"and if a cell such as %s is one name, head its column %q", repeated, source.Quote(signs.example), heading)
		return true
	}
	if (plural || signs.strong() || uneven && (fewRepeats || signs.moving > 0) || fewRepeats && !f.saysOne() && !f.repeats()) && f.share(isBracketed) == 0 {
		t.notes.Warn("a cell such as %s is read as one name, since %s has several lines; if it is a list, give each name in the column %s one line",
			source.Quote(signs.example), repeated, other)
	}
	return false
}

// noteSplit says that cells were split, unless that is plain, and warns if they may well be names.
func (t *pairTable) noteSplit(f *field, cell, separators string) {
	plural := words.Plural(f.Heading)
	if separators == listSeparators && plural {
		return
	}
	note := t.notes.Add("a cell such as %s is read as a list; if it is one name, write it as ['name']", source.Quote(cell))
	if source.HasLetter(cell) && (!plural || hasPlainWord(cell)) {
		signs := f.listSigns(separators)
		note.Warning = signs.moving == 0 && (signs.longest < 4 || f.saysOne()) || f.saysOne() && !signs.strong()
	}
}

var conjunction = source.Pattern(`(?i)(?:^| )(?:and|&) `)

// splitAtAnd reads the lists "Mon, Tue, and Wed" and "Mon, Tue and Wed". The second needs each name
// to stand alone somewhere, unlike those in "Trinidad and Tobago". Under the heading "elements", only separators part names.
func (t *pairTable) splitAtAnd(f *field, lists [][]string) {
	var alone map[string]bool
	example := ""
	for v, list := range lists {
		if cell := f.values.List[v]; !strings.Contains(cell, "&") && !strings.Contains(strings.ToLower(cell), "and ") || isBracketed(cell) {
			continue
		}
		if alone == nil {
			alone = map[string]bool{}
			for _, name := range slices.Concat(lists...) {
				alone[name] = true
			}
		}
		lists[v] = nil
		for k, item := range list {
			switch parts := conjunction().Split(item, -1); {
			case len(parts) == 2 && parts[0] == "" && k > 0:
				lists[v] = append(lists[v], parts[1])
			case len(parts) > 1 && parts[0] != parts[1] && words.Heads(f.Heading) == words.None && !slices.ContainsFunc(parts, func(part string) bool { return !alone[part] }):
				lists[v], example = append(lists[v], parts...), cmp.Or(example, item)
			default:
				lists[v] = append(lists[v], item)
			}
		}
	}
	if example != "" {
		t.notes.Warn("%s is read as several names, since each also stands alone; if it is one name, write it as ['name']", source.Quote(example))
	}
}
