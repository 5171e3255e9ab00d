package picks

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"scplab/internal/input/seq"
	"scplab/internal/input/words"
)

// Plan is a choice of sets by name, with a name as often as its set is chosen.
type Plan struct {
	// Lines is a text with a name, or a list of names, on each line. Only the instance's own names tell which.
	Lines string
	Names []string
}

// Headings are those under which a plan may list its sets, the surest first.
var Headings = []string{"column", "set", "sets", "site", "sites", "name", "names"}

// HeadsSets reports whether a text is one of the Headings, or a word for sets, such as Shift or "Station name".
func HeadsSets(text string) bool {
	return slices.Contains(Headings, words.Fold(text)) ||
		!strings.ContainsFunc(text, unicode.IsDigit) && len(words.Split(words.Stem(text))) == 1 && words.Hints(words.Stem(text), words.Set)
}

// Unknown is a name that no set has, and the error that says so.
type Unknown struct {
	Name string
	Err  error
}

// Find returns the positions that a plan names, ascending, and the names that match none. One that matches several is an error.
func (p Plan) Find(among Among) (positions []int32, unknown []Unknown, err error) {
	x, names := indexOf(among), slices.Clone(p.Names)
	isUnknown := func(name string) bool { return x.matches(name) == nil }
	isHeading := func(cell string) bool { return isUnknown(cell) && HeadsSets(cell) }
	lines := x.namesIn(p.Lines)
	if len(lines) > 2 && isUnknown(lines[1]) && slices.ContainsFunc(cellsOf(lines[1]), isHeading) &&
		isUnknown(strings.TrimRight(lines[0], ",;")) && seq.All(cellsOf(lines[0]), isUnknown) && !slices.ContainsFunc(cellsOf(lines[0]), isHeading) {
		lines = lines[1:] // a title above the headings
	}
	for k, line := range lines {
		if isUnknown(line) { // a spreadsheet may save empty cells after a name
			line = strings.TrimRight(line, ",;")
		}
		if line == "" || k == 0 && isHeading(line) {
			continue
		}
		if cells := cellsOf(line); k == 0 && isUnknown(line) && len(cells) > 1 && slices.ContainsFunc(cells, isHeading) {
			return nil, nil, fmt.Errorf(`its headings %q are not those of a plan, which lists the chosen sets, with at most "chosen", "copies" and "cost" beside them`, line)
		}
		pieces := x.split(line)
		if x.Names == nil {
			pieces = strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(" \t,;", r) })
		} else if slices.ContainsFunc(pieces, isUnknown) { // "Paris, Texas" must not choose Paris
			pieces = []string{line}
		}
		names = append(names, pieces...)
	}
	for _, name := range names {
		if isUnknown(name) && !isUnknown(strings.TrimPrefix(name, "'")) { // which guards a name such as =A1 in a CSV file
			name = name[1:]
		}
		if isUnknown(name) {
			if unknown = append(unknown, Unknown{Name: name}); len(unknown) == 1 { // looking for a near name is slow
				_, unknown[0].Err = x.one(name)
			}
			continue
		}
		position, err := x.one(name)
		if err != nil {
			return nil, nil, err
		}
		positions = append(positions, position)
	}
	slices.Sort(positions)
	return positions, unknown, nil
}

func cellsOf(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",;\t", r) })
}
