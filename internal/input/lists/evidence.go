package lists

import (
	"slices"
	"strconv"
	"strings"

	"scplab/internal/input/source"
)

// plausible reports whether a line could be the set after the earlier ones: it repeats no element, has no
// fractions among them, and if its name is a number, that continues a numbering.
func plausible(s set, earlier []set) bool {
	if isNumber(s.name) {
		number, ok := whole(s.name)
		if !ok || len(earlier) == 0 && number > 1 || len(earlier) > 0 && !consecutive([]string{earlier[len(earlier)-1].name, s.name}) {
			return false
		}
	}
	return !hasRepeat(s.elements) && all(s.elements, func(e string) bool { return isDigits(canonical(e)) || !isAmount(e) })
}

func hasRepeat(cells []string) bool {
	return !ascending(cells) && len(slices.Compact(slices.Sorted(slices.Values(cells)))) < len(cells)
}

// ascending reports whether the cells are whole numbers, each above the last.
func ascending(cells []string) bool {
	last := -1
	for _, cell := range cells {
		number, ok := whole(cell)
		if !ok || number <= last {
			return false
		}
		last = number
	}
	return true
}

func consecutive(pair []string) bool {
	a, ok := whole(pair[0])
	return ok && canonical(pair[1]) == strconv.Itoa(a+1) || ok && ascending(pair) && strings.TrimLeft(pair[1], "0") == strconv.Itoa(a+1)
}

func allAscending(sets []set) bool {
	return all(sets, func(s set) bool { return ascending(s.elements) })
}

// uses counts the sets that have each element.
func uses(sets []set) map[string]int {
	count := map[string]int{}
	for _, s := range sets {
		for _, e := range s.elements {
			count[canonical(e)]++
		}
	}
	return count
}

func distinct(sets []set) int { return len(uses(sets)) }

// startsWithUniverse reports whether the first of several sets has every element.
func startsWithUniverse(sets []set) bool {
	return len(sets) > 2 && len(sets[0].elements) == distinct(sets)
}

// hiddenCost names the form to use if the first or the last element of every set is unlike the rest: a
// number among words, a fraction, out of order, or (if it is last) above the rest of every set.
func hiddenCost(sets []set) string {
	if len(sets) < 2 || !all(sets, func(s set) bool { return len(s.elements) > 0 }) {
		return ""
	}
	sorted := allAscending(sets)
	for _, form := range []Form{{Name: "cost-sets", fields: "c"}, {Name: "sets-cost", fields: "C"}} {
		var rests []set
		for _, s := range sets {
			rest, err := form.cut(0, s.elements)
			if err != nil {
				break
			}
			rests = append(rests, rest)
		}
		if len(rests) < len(sets) || !slices.ContainsFunc(rests, func(s set) bool { return len(s.elements) > 0 }) {
			continue
		}
		words := all(rests, func(s set) bool { return !slices.ContainsFunc(s.elements, isNumber) })
		fraction := !all(rests, func(s set) bool { return isDigits(canonical(s.cost)) })
		if words || fraction || !sorted && allAscending(rests) && isLong(rests) || form.has("C") && costsExceedElements(rests) {
			return form.Name
		}
	}
	return ""
}

// isLong reports whether the sets have enough elements for their order to be no accident.
func isLong(sets []set) bool {
	steps := 0
	for _, s := range sets {
		steps += max(len(s.elements)-1, 0)
	}
	return steps >= 4
}

func costsExceedElements(sets []set) bool {
	largest, elements := 0, uses(sets)
	for e := range elements {
		number, _ := whole(e)
		largest = max(largest, number)
	}
	return len(sets) > 2 && all(sets, func(s set) bool { cost, _ := whole(s.cost); return cost > largest }) &&
		slices.ContainsFunc(sets, func(s set) bool { cost, _ := whole(s.cost); return cost > largest+len(sets) })
}

// mostlySized reports whether the first element of most sets, but not all, is the number of the
// others. Such a file is one with sizes and a mistake.
func mostlySized(sets []set) bool {
	sized := 0
	for _, s := range sets {
		if len(s.elements) > 0 && s.elements[0] == strconv.Itoa(len(s.elements)-1) {
			sized++
		}
	}
	return len(sets) > 2 && 3*sized >= 2*len(sets)
}

// shareStem reports whether the names are like S1, S2, S3, or are single letters.
func shareStem(sets []set) bool {
	stem := strings.TrimRight(sets[0].name, source.Digits)
	return all(sets, func(s set) bool { return s.name != stem && strings.TrimRight(s.name, source.Digits) == stem }) ||
		all(sets, func(s set) bool { return len(s.name) == 1 && s.name[0]-'A' < 26 })
}
