package lists

import (
	"slices"
	"strings"
	"unicode"

	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

var askingRoles = []words.Role{words.Need, words.Demand, words.Limit, words.Sense}

func (l list) extra() reading.Extra {
	return reading.Extra{Kind: "key", Heading: l.name, Cells: l.items}
}

// mayAsk reports whether a list's name and items could be a need or a limit, such as "k = 2".
func mayAsk(l list) bool {
	if l.name == "" || source.HasDigit(l.name) || !words.Is(l.name, askingRoles...) && !words.Hints(l.name, askingRoles...) {
		return false
	}
	return seq.All(l.items, func(item string) bool { return isAmount(item) || strings.EqualFold(item, "true") }) &&
		(l.extra().Plain() || l.extra().Asks(source.Options{}) != "")
}

// takeSettings moves to the extras those lists that are more likely a need or a limit than a set of that name. keyed shows a list's name and items.
func (f *family) takeSettings(keyed func(list) list) {
	var asking, others []list
	for _, l := range f.lists {
		if l = keyed(l); mayAsk(l) {
			asking = append(asking, l)
		}
	}
	if asking == nil {
		return
	}
	for _, l := range f.lists {
		if l = keyed(l); !mayAsk(l) {
			others = append(others, l)
		}
	}
	members := len(membersOf(others))
	isSetting := func(l list) bool {
		single := len(l.items) == 1 && !l.bracketed
		switch exact := words.Is(l.name, askingRoles...); {
		case len(l.name) == 1: // K and P may be two of the sets from A on
			return single && !slices.ContainsFunc(others, func(other list) bool {
				return len(other.name) == 1 && !other.bracketed && unicode.IsUpper(rune(other.name[0])) == unicode.IsUpper(rune(l.name[0]))
			})
		case exact && len(l.name) > len("min"):
			return single || !words.Is(l.name, words.Limit, words.Sense)
		case !exact && (len(asking) > 2 || slices.ContainsFunc(others, func(other list) bool { return words.Hints(other.name, askingRoles...) })):
			return false // the word is part of many names
		}
		return single && !l.extra().Plain() || hasRepeat(l.items) || len(l.items) == members && !inOrder(l)
	}
	taken := map[string]bool{}
	for _, l := range asking {
		if _, judged := taken[l.name]; !judged {
			if taken[l.name] = isSetting(l); taken[l.name] {
				f.extras = append(f.extras, l.extra())
			}
		}
	}
	f.lists = slices.DeleteFunc(slices.Clone(f.lists), func(l list) bool { return taken[keyed(l).name] })
}

func itself(l list) list { return l }

// dropIgnored leaves out the lists that flags set apart, and is an error if --ignore-column names nothing.
func (f *family) dropIgnored(keyed func(list) list, options source.Options, keys ...string) error {
	if options.Ignore == nil && options.NeedColumn+options.WeightColumn == "" {
		return nil
	}
	for _, e := range f.extras {
		keys = append(keys, e.Heading)
	}
	f.lists = slices.DeleteFunc(slices.Clone(f.lists), func(l list) bool {
		if keys = append(keys, keyed(l).name); reading.HasRole(keyed(l).name, options) {
			f.extras = append(slices.Clip(f.extras), keyed(l).extra())
		}
		return reading.Apart(keyed(l).name, options)
	})
	return reading.CheckIgnored(keys, options)
}

// takeCount takes a number under a name such as "n", "sets" or "universe size", and reports whether it is one.
func (f *family) takeCount(name, text string) bool {
	switch n, ok := whole(text); {
	case ok && (words.Is(name, words.ElementCount, words.Universe, words.Members) || name == "U"):
		f.size = n
	case ok && words.Is(name, words.SetCount, words.Family, words.EitherCount):
		f.counts = append(f.counts, n)
	default:
		return false
	}
	return true
}

// namesUniverse reports whether a name among those of the sets is that of the universe. Some are only if they come first.
func namesUniverse(name string, first bool) bool {
	return words.Is(name, words.Universe) || first && (name == "U" || words.Is(name, words.Members))
}

func (f *family) takeUniverse(l list) {
	f.universe = l
	if l.name != "" {
		f.terms.Elements = "elements of " + source.Quote(l.name)
		f.describe("the universe from %s", source.Quote(l.name))
	} else {
		f.describe("line %d is the universe", l.line)
	}
}

func (f *family) takeCosts(from string, costs []string) {
	f.costs, f.terms.Costs = costs, from
	f.describe("costs from %s", from)
}
