package source

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxRanged is how many numbers the ranges of a file may stand for, so that a small file stays a small problem.
const maxRanged = 10_000_000

// span has no leading zeros, since 01-05 is rather a date and 08:30 a time.
var span = Pattern(`^(0|[1-9]\d{0,17}) ?(\.\.\.?|…|[-–:]) ?([1-9]\d{0,17})$`)

// rangeOf reads "1..5" and, if loosely, "1-5" and "1:5", which may also be names.
func rangeOf(cell string, loosely bool) (low, high int, ok bool) {
	if cell == "" || cell[0]-'0' > 9 || isPlainWhole(cell) {
		return 0, 0, false
	}
	parts := span().FindStringSubmatch(cell)
	if parts == nil || !loosely && !strings.ContainsAny(parts[2], ".…") {
		return 0, 0, false
	}
	low, _ = strconv.Atoi(parts[1])
	high, _ = strconv.Atoi(parts[3])
	return low, high, low <= high
}

// IsRange reports whether a cell may stand for a range of numbers, as 1..5, 1-5 and 1:5 do.
func IsRange(cell string) bool {
	_, _, ok := rangeOf(cell, true)
	return ok
}

var period = Pattern(`^0\d[-–]\d\d$`)

// IsPeriod reports whether a cell is a span of hours such as 04-08. In a file that has one, 12-16 is hours too, and not a range.
func IsPeriod(cell string) bool { return cell != "" && cell[0] == '0' && period().MatchString(cell) }

func isPlainWhole(cell string) bool {
	return cell == "0" || cell != "" && cell[0] != '0' && !strings.ContainsFunc(cell, func(r rune) bool { return r < '0' || r > '9' })
}

// ExpandRanges replaces each list by one in which "1..5" and "1, 2, ..., 5" are written out.
// So are "1-5" and "1:5", if some other entries are plain numbers and none is a name.
func ExpandRanges(lists [][]string, notes *Notes) error {
	example, plain, named := "", false, false
	for _, list := range lists {
		for _, cell := range list {
			switch _, _, sure := rangeOf(cell, false); {
			case sure || isPlainWhole(cell):
				plain = true
			case IsRange(cell):
				example = cell
			case !IsMissing(cell) && !isEllipsis(cell):
				named = true
			}
		}
	}
	loosely := example != "" && plain && !named
	if loosely {
		notes.Add("%s is read as a range of numbers; if it is one name, put a letter in it", Quote(example))
	}
	budget := maxRanged
	for k, list := range lists {
		if !slices.ContainsFunc(list, func(cell string) bool { return IsRange(cell) || isEllipsis(cell) }) {
			continue
		}
		lists[k] = nil
		for at, cell := range list {
			low, high, ok := rangeOf(cell, loosely)
			if isEllipsis(cell) {
				low, high, ok = leftOut(list, at)
			}
			if !ok {
				lists[k] = append(lists[k], cell)
				continue
			}
			if budget -= high - low + 1; budget < 0 {
				return fmt.Errorf("with %s, its ranges pass the limit of %d numbers: write them out", Quote(cell), maxRanged)
			}
			for number := low; number <= high; number++ {
				lists[k] = append(lists[k], strconv.Itoa(number))
			}
		}
	}
	return nil
}

func isEllipsis(cell string) bool { return cell == "..." || cell == "…" }

// leftOut returns the numbers that the dots at a position stand for, if the two before them count up by one.
func leftOut(list []string, at int) (low, high int, ok bool) {
	if at < 2 || at+1 == len(list) {
		return 0, 0, false
	}
	first, okFirst := ParseWhole(list[at-2])
	second, okSecond := ParseWhole(list[at-1])
	last, okLast := ParseWhole(list[at+1])
	return int(second) + 1, int(last) - 1, okFirst && okSecond && okLast && second == first+1 && second < last
}
