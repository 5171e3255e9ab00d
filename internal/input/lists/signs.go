package lists

import (
	"slices"
	"strconv"
	"strings"

	"scplab/internal/input/seq"
	"scplab/internal/input/source"
)

// The functions here each look for one sign in a file's lists.

func itemsOf(lists []list) [][]string {
	items := make([][]string, len(lists))
	for j, l := range lists {
		items[j] = l.items
	}
	return items
}

func namesOf(lists []list) []string {
	names := make([]string, len(lists))
	for j, l := range lists {
		names[j] = l.name
	}
	return names
}

// membersOf counts the lists that have each member.
func membersOf(lists []list) map[string]int {
	members := map[string]int{}
	for _, l := range lists {
		for _, item := range l.items {
			members[canonical(item)]++
		}
	}
	return members
}

func entries(lists []list) (n int) {
	for _, l := range lists {
		n += len(l.items)
	}
	return n
}

// mayBeSet reports whether a list repeats no item, and has no fractions or prices among them.
func mayBeSet(l list) bool {
	return !hasRepeat(l.items) && seq.All(l.items, func(item string) bool { return isDigits(canonical(item)) || !isAmount(item) })
}

func inOrder(l list) bool  { return ascending(l.items) }
func hasWords(l list) bool { return !slices.ContainsFunc(l.items, isNumber) }

func areEven(lists []list) bool {
	return seq.All(lists, func(l list) bool { return len(l.items) == len(lists[0].items) })
}

// chance is how many lines or steps may show a sign by accident. It takes more to count as evidence.
const chance = 3

// areSorted reports whether the lists ascend in more steps than chance explains.
func areSorted(lists []list) bool {
	return entries(lists)-seq.Count(lists, func(l list) bool { return len(l.items) > 0 }) > chance && seq.All(lists, inOrder)
}

// startsWithUniverse reports whether the first of several lists has every member.
func startsWithUniverse(lists []list) bool {
	return len(lists) > 2 && seq.All(lists, func(l list) bool { return len(l.items) <= len(lists[0].items) }) && len(lists[0].items) == len(membersOf(lists))
}

// costsStandApart reports whether what was cut from some lists as their costs is unlike the rest: a
// number among words, a fraction, out of order, or (if it is last) far above every member.
func costsStandApart(uncut, cut []list, form Form) bool {
	if entries(cut) == 0 {
		return false
	} else if seq.All(cut, hasWords) || !seq.All(cut, func(l list) bool { return isDigits(canonical(l.cost)) }) || areSorted(cut) && !seq.All(uncut, inOrder) {
		return true
	}
	most, costs := 0, make([]int, len(cut))
	for j, l := range cut {
		most = max(most, largest(l.items))
		costs[j], _ = whole(l.cost)
	}
	return form.has("C") && len(cut) > 2 && slices.Min(costs) > most && slices.Max(costs) > most+len(cut)
}

// wrongSize is an error if most lists, but not all, start with the number of their other items. Such a file has sizes, and a mistake.
func wrongSize(lists []list) error {
	unsized := func(l list) bool { return len(l.items) == 0 || l.items[0] != strconv.Itoa(len(l.items)-1) }
	if len(lists) < chance || 3*seq.Count(lists, unsized) > len(lists) {
		return nil
	} else if seq.All(lists, inOrder) && areEven(slices.DeleteFunc(slices.Clone(lists), unsized)) { // many lists share their least member
		return nil
	} else if j := slices.IndexFunc(lists, unsized); j >= 0 {
		return source.ErrorAt(lists[j].line, "most lines have a size before their elements, but this one has none that fits")
	}
	return source.ErrorAt(lists[0].line, "every line seems to have a size, but the rest are no sets of the elements that it announces")
}

func stemOf(name string) string { return strings.TrimRight(name, source.Digits) }

// shareStem reports whether the names are like S1, S2, S3, or are single capitals.
func shareStem(lists []list) bool {
	stem := stemOf(lists[0].name)
	return seq.All(lists, func(l list) bool { return l.name != stem && stemOf(l.name) == stem }) ||
		seq.All(lists, func(l list) bool { return len(l.name) == 1 && l.name[0]-'A' < 26 })
}

// isOddName reports whether the other lists are named in one way, such as S1, S2, S3, but list j is not.
func isOddName(lists []list, j int) bool {
	return len(lists) > 2 && lists[j].name != "" && !shareStem(lists) && shareStem(slices.Concat(lists[:j], lists[j+1:]))
}
