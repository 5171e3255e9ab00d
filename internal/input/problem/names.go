package problem

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"scplab/internal/input/source"
)

// Names numbers names in the order in which they first appear.
type Names struct {
	List  []string
	index map[string]int32
}

// Add returns a name's position, giving it the next one if it is new.
func (n *Names) Add(name string) (position int32, isNew bool) {
	if position, ok := n.index[name]; ok {
		return position, false
	}
	if n.index == nil {
		n.index = map[string]int32{}
	}
	name = strings.Clone(name) // so that the file's text can be freed
	n.index[name], n.List = int32(len(n.List)), append(n.List, name)
	return int32(len(n.List) - 1), true
}

// Position finds a name that was added.
func (n *Names) Position(name string) (position int32, found bool) {
	position, found = n.index[name]
	return position, found
}

// Sorted returns the names in natural order, and for each position in List its place among them.
func (n *Names) Sorted() (names []string, place []int32) {
	names, place = slices.SortedFunc(slices.Values(n.List), compareNaturally), make([]int32, len(n.List))
	for k, name := range names {
		place[n.index[name]] = int32(k)
	}
	return names, place
}

// compareNaturally puts S2 before S10.
func compareNaturally(a, b string) int {
	for x, y := a, b; ; {
		if x == "" || y == "" {
			return cmp.Or(len(x)-len(y), strings.Compare(a, b))
		}
		restX, restY := strings.TrimLeft(x, source.Digits), strings.TrimLeft(y, source.Digits)
		order := 0
		if len(restX) < len(x) && len(restY) < len(y) {
			numberX, numberY := strings.TrimLeft(x[:len(x)-len(restX)], "0"), strings.TrimLeft(y[:len(y)-len(restY)], "0")
			order, x, y = cmp.Or(len(numberX)-len(numberY), strings.Compare(numberX, numberY)), restX, restY
		} else {
			order, x, y = cmp.Compare(x[0], y[0]), x[1:], y[1:]
		}
		if order != 0 {
			return order
		}
	}
}

// CountsFrom reports whether names are just the numbers from 0 or from 1, and which.
func CountsFrom(names []string) (first int, ok bool) {
	for k, name := range names {
		value, whole := source.ParseWhole(name)
		if k == 0 {
			first = int(value)
		}
		if !whole || int(value) != first+k || first != 0 && first != 1 {
			return 0, false
		}
	}
	return first, len(names) > 0
}

// CountsUp is CountsFrom for a caller to whom the first number is all the same.
func CountsUp(names []string) bool {
	_, ok := CountsFrom(names)
	return ok
}

// ColumnName is what the file calls a column.
func (p *Draft) ColumnName(j int) string {
	if p.ColumnNames != nil {
		return p.ColumnNames[j]
	}
	return strconv.Itoa(j + p.FirstNumber)
}

// WarnOfLookAlikes notes two sets, and two elements, whose names may be meant as one.
func (p *Draft) WarnOfLookAlikes() {
	for _, names := range [][]string{p.ColumnNames, p.RowNames} {
		switch a, b, found := lookAlikes(names); {
		case found && a == b:
			p.Notes.Warn("%s is given twice, and read as two; join them if they are one, and otherwise rename one", source.Quote(a))
		case found:
			p.Notes.Warn("%s and %s look alike, but are read as two; spell them the same if they are one", source.Quote(a), source.Quote(b))
		}
	}
}

// lookAlikes finds two names that differ only in letter case, a final "." or ".0", or how their letters are encoded.
func lookAlikes(names []string) (a, b string, found bool) {
	seen := make(map[string]string, len(names))
	for _, name := range names {
		key := strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(norm.NFKC.String(name)), ".0"), ".")
		if other, ok := seen[key]; ok {
			return other, name, true
		}
		seen[key] = name
	}
	return "", "", false
}

// RowName is what the file calls a row.
func (p *Draft) RowName(i int) string {
	if p.RowNames != nil {
		return p.RowNames[i]
	}
	return strconv.Itoa(i + p.FirstNumber)
}
