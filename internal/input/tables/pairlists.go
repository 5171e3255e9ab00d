package tables

import (
	"slices"
	"strings"

	"scplab/internal/input/source"
)

const listSeparators, spaceSeparators = ",;|\n", " \n"

var (
	listCall    = source.Pattern(`(?s)^(?:c|list|set|frozenset|tuple|array|np\.array)\((.*?)(?:,\s*dtype=[^()]*)?\)$`)
	emptyVector = source.Pattern(`^(?:(?:character|integer|numeric|logical)\(0\)|∅)$`)
	typedItem   = source.Pattern(`np\.\w+\(([^()]*)\)|\b(\d+)L\b`)
)

// unwrap returns what stands inside a list as Python, R or a mathematician writes it.
func unwrap(cell string) (inside string, wrapped bool) {
	if last := len(cell) - 1; last < 1 || cell[last] != ')' && cell[last] != ']' && cell[last] != '}' && cell != "∅" {
		return cell, false
	}
	if emptyVector().MatchString(cell) {
		return "", true
	}
	if call := listCall().FindStringSubmatch(cell); call != nil {
		cell, wrapped = call[1], true
	}
	if len(cell) > 1 && slices.Contains([]string{"[]", "{}", "()"}, cell[:1]+cell[len(cell)-1:]) && closes(cell) {
		cell, wrapped = cell[1:len(cell)-1], true
	}
	return cell, wrapped
}

// closes reports whether the first bracket is closed by the last, unlike in "(1, 2), (3, 4)".
func closes(cell string) bool {
	inner := cell[1 : len(cell)-1]
	end := strings.IndexByte(inner, cell[len(cell)-1])
	return end < 0 || strings.IndexByte(inner[:end], cell[0]) >= 0
}

func isBracketed(cell string) bool {
	_, wrapped := unwrap(cell)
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

// splitItems splits a list at separators that are outside quotes and inner brackets.
func splitItems(list, separators string) (items []string) {
	start, depth := 0, 0
	var quote byte
	begun := false
	flush := func(end int) {
		item := strings.TrimSpace(list[start:end])
		if len(item) > 1 && (item[0] == '\'' || item[0] == '"') && item[len(item)-1] == item[0] {
			item = item[1 : len(item)-1]
		}
		if start, begun = end+1, false; item != "" {
			items = append(items, item)
		}
	}
	balanced := strings.Count(list, "(") == strings.Count(list, ")") && strings.Count(list, "[") == strings.Count(list, "]")
	lastSingle, lastDouble := strings.LastIndexByte(list, '\''), strings.LastIndexByte(list, '"')
	for k := range len(list) {
		switch c := list[k]; {
		case quote != 0:
			if c == quote && list[k-1] != '\\' {
				quote = 0
			}
		case !begun && (c == '\'' && k < lastSingle || c == '"' && k < lastDouble):
			quote, begun = c, true
		case depth == 0 && strings.IndexByte(separators, c) >= 0:
			flush(k)
		case balanced && (c == '(' || c == '['):
			depth, begun = depth+1, true
		case depth > 0 && (c == ')' || c == ']'):
			depth--
		case c != ' ':
			begun = true
		}
	}
	flush(len(list))
	return items
}

// holdsLists reports whether a column's cells look like lists, whatever its heading.
func (f *field) holdsLists() bool {
	if !slices.ContainsFunc(f.values.List, func(v string) bool { return strings.Trim(v, "01 ,;[]()") != "" }) { // lines of a matrix
		return false
	}
	if leaning(f.heading) == 0 && f.isNumeric() {
		return false
	}
	return f.share(func(v string) bool { return isBracketed(v) || strings.ContainsAny(v, listSeparators) }) > 0.3 || !f.isNumeric() && f.splitsAtSpaces() &&
		(leaning(f.heading) != 0 || isPlural(f.heading) || f.share(func(v string) bool { return strings.ContainsAny(v, source.Digits) }) > 0.5)
}

// splitsAtSpaces tells lists such as "1 4 7" from names such as "New York": no cell has another separator,
// and either every word has a digit or is quoted, or the same words come in lists of several lengths.
func (f *field) splitsAtSpaces() bool {
	seen, lengths := map[string]bool{}, map[int]bool{}
	coded, several, recurring := true, false, 0
	for _, v := range f.values.List {
		inside, _ := unwrap(v)
		if source.IsMissing(v) || inside == "" {
			continue
		}
		if len(splitItems(inside, ",;|")) > 1 {
			return false
		}
		words := splitItems(inside, spaceSeparators)
		lengths[len(words)], several = true, several || len(words) > 1
		for _, word := range words {
			coded = coded && (strings.ContainsAny(word, source.Digits) || len(word) == 1 || inside[0] == '\'')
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
		for _, item := range splitItems(cell, separators) {
			if first, met := seen[item]; met && first != v {
				return true
			}
			seen[item] = v
		}
	}
	return false
}

// mayList reports whether a column's cells are to be read as lists. That mostly needs each value of the other column to have one line.
func (t *pairTable) mayList(f, other *field) bool {
	switch {
	case t.distance != nil:
		return false
	case f == t.set && (t.element.holdsLists() || !isPlural(f.heading) && !f.holdsLists()): // else a line for each element, with a list of its sets
		return false
	case other.repeats():
		return t.listsDespiteRepeats(f, other)
	case f == t.element && f.number < other.number && !f.holdsLists() && other.holdsLists():
		return false
	}
	return roleOf(f.heading) == noRole || isPlural(f.heading) || f.share(isBracketed) > 0 || f.itemsRecur() // else names such as "Doe, J"
}

// namesIn returns the names in each distinct cell of a column.
func (t *pairTable) namesIn(f, other *field) ([][]string, error) {
	mayList, separators := t.mayList(f, other), listSeparators
	if mayList {
		separators = f.separators()
	}
	t.setsListed = t.setsListed || mayList && f == t.set
	names, split := make([][]string, len(f.values.List)), ""
	for v, cell := range f.values.List {
		inside, wrapped := unwrap(cell)
		if wrapped {
			inside = typedItem().ReplaceAllString(inside, "$1$2")
		}
		switch {
		case source.IsNull(cell):
		case mayList, f == t.element && t.distance == nil && (wrapped && cell[0] != '(' || !wrapped && isPlural(f.heading) && t.known):
			names[v] = splitItems(inside, separators)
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
	for _, list := range names {
		if k := slices.IndexFunc(list, source.IsRange); k >= 0 {
			t.notes.Add("warning: %s is read as one name; if it is a range, write out its numbers", source.Quote(list[k]))
			break
		}
	}
	return names, nil
}
