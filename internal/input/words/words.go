// Package words has the one table of what headings, keys and labels mean.
package words

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// longest is the length of the longest text that may be a heading.
const longest = 60

// roleSet has a bit for each role.
type roleSet uint64

func (s roleSet) has(wanted ...Role) bool {
	return slices.ContainsFunc(wanted, func(r Role) bool { return s&(1<<r) != 0 })
}

var index = sync.OnceValues(func() (whole, hints map[string]roleSet) {
	whole, hints = map[string]roleSet{}, map[string]roleSet{}
	for r, entry := range table {
		for word := range strings.FieldsSeq(entry.whole) {
			word, plural := strings.CutSuffix(word, "+")
			means := roleSet(1) << r
			if means.has(axes...) {
				means |= 1 << Coordinate
			}
			if whole[word] |= means; plural {
				whole[word+"s"] |= means
			}
		}
		for word := range strings.FieldsSeq(entry.hints) {
			hints[word] |= 1 << r
			hints[word+"s"] |= 1 << r
		}
	}
	return whole, hints
})

func isSign(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }

// Is reports whether a text as a whole means one of some roles, as Universe, set_costs or "Number of sets" do.
func Is(text string, wanted ...Role) bool {
	if len(text) > longest {
		return false
	}
	whole, _ := index()
	return whole[strings.Map(func(r rune) rune {
		if isSign(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, text)].has(wanted...)
}

// fillers say only that a column holds names.
var fillers = []string{"id", "name", "no", "nr", "number", "index", "label"}

// Heads is Set, Element or Cost for an exact heading such as ELEMENTS, set_id, ElementName or "Set cost (EUR)", and otherwise None.
func Heads(heading string) Role {
	if len(heading) > longest {
		return None
	}
	heading, _, _ = strings.Cut(strings.ToLower(heading), "(")
	parts := slices.DeleteFunc(strings.FieldsFunc(heading, isSign), func(word string) bool { return slices.Contains(fillers, word) })
	for k, word := range parts {
		parts[k] = strings.TrimSuffix(strings.TrimSuffix(word, "id"), "name")
	}
	switch {
	case len(parts) <= 3 && slices.ContainsFunc(parts, func(word string) bool { return Is(word, Cost) }):
		return Cost
	case len(parts) == 1 && Is(parts[0], Set):
		return Set
	case len(parts) == 1 && Is(parts[0], Element):
		return Element
	}
	return None
}

// Split returns the words of a heading such as DepotName or lines_covered, in lower case.
func Split(heading string) []string {
	var spaced strings.Builder
	lower := false
	for _, r := range heading {
		if lower && unicode.IsUpper(r) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		lower = unicode.IsLower(r)
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}

// Hints reports whether a heading has a word for one of some roles. An exact heading hints only at its own role, or at distances.
func Hints(heading string, wanted ...Role) bool {
	if len(heading) > longest {
		return false
	}
	var found roleSet
	_, hints := index()
	for _, word := range Split(heading) {
		found |= hints[word]
	}
	if exact := Heads(heading); exact != None {
		found = found&(1<<Distance) | 1<<exact
	}
	return found.has(wanted...)
}

// Names reports whether a heading such as demand_id says that its column holds names, even if they are numbers.
func Names(heading string) bool {
	parts := Split(heading)
	return len(parts) > 0 && slices.Contains([]string{"id", "name", "index", "label", "code", "point", "node"}, parts[len(parts)-1])
}

// Stem is a heading without a last word such as "id".
func Stem(heading string) string {
	parts := Split(heading)
	if len(parts) > 1 && (Names(heading) || parts[len(parts)-1] == "zone") {
		return strings.Join(parts[:len(parts)-1], " ")
	}
	return heading
}

// Leaning is 1 for a heading that suggests sets, -1 for one that suggests elements, and otherwise 0.
func Leaning(heading string) int {
	switch set, element := Hints(heading, Set), Hints(heading, Element); {
	case set == element:
		return 0
	case set:
		return 1
	}
	return -1
}

var axes = []Role{Latitude, Longitude, X, Y}

// Axis is the one that a heading such as lat, "Longitude (deg)" or POINT_Y stands for, or None. "Site X" is a name.
func Axis(heading string) Role {
	for _, axis := range axes {
		if Is(heading, axis) {
			return axis
		}
	}
	for _, axis := range axes {
		if n := len(Split(heading)); Hints(heading, axis) && (axis < X && n <= 4 ||
			n <= 2 && !strings.ContainsFunc(heading, unicode.IsDigit) && (!strings.Contains(heading, " ") || Leaning(heading) == 0)) {
			return axis
		}
	}
	return None
}

// Plural reports whether a heading may stand over lists.
func Plural(heading string) bool { return strings.HasSuffix(strings.ToLower(heading), "s") }

// Fold is a name without regard to its letter case, its spacing, and how its accents are encoded.
func Fold(name string) string {
	return strings.ToLower(norm.NFC.String(strings.Join(strings.Fields(name), " ")))
}

// Same reports whether a flag's value names a heading.
func Same(heading, flag string) bool {
	return flag != "" && strings.EqualFold(Fold(heading), Fold(flag))
}
