package lists

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
)

// underCounts returns each way in which counts at the top agree with the number of lines.
func (fr frame) underCounts(options source.Options) []frame {
	if title := fr.lists[0]; len(fr.lists) > 2 && !strings.ContainsAny(title.text[:1], source.Digits+"\"\t") {
		fr.describe("line %d is a title", title.line)
		fr.lists = fr.lists[1:]
	}
	numbers, body := leadingCounts(fr.lists)
	switch fr.lists, fr.counted = body, true; len(numbers) {
	case 1:
		ofLists := fr
		ofLists.describe("the first number counts the lists")
		fr.describe("the first number counts the elements")
		fr.size = numbers[0]
		return append(ofLists.holding(0, numbers[0], options), fr)
	case 2:
		fr.describe("the first two numbers are counts")
		frames := fr.holding(numbers[0], numbers[1], options)
		if numbers[0] != numbers[1] {
			frames = append(frames, fr.holding(numbers[1], numbers[0], options)...)
		}
		return frames
	}
	return nil
}

// holding returns the ways in which the lines make n lists of m members: a line each, two lines each,
// or a line each beside a universe or a line of costs.
func (fr frame) holding(m, n int, options source.Options) (frames []frame) {
	fr.size = m
	spare, sets := len(fr.lists)-n, n
	if options.ListsAreElements() {
		sets = m
	}
	if spare == 0 {
		return []frame{fr}
	}
	if spare == n {
		paired := fr
		paired.describe("a set takes two lines")
		paired.paired = true
		frames = append(frames, paired)
	}
	if first := fr.lists[0].items; (spare == 1 || spare == 2) && len(first) == m && !hasRepeat(first) && fr.universe.items == nil {
		frames = append(frames, fr.underUniverse().holding(m, n, options)...)
	}
	for _, k := range []int{0, len(fr.lists) - 1} {
		if l := fr.lists[k]; spare == 1 && len(l.items) == sets && seq.All(l.items, isAmount) {
			priced := fr
			priced.takeCosts(fmt.Sprint("line ", l.line), l.items)
			priced.lists = slices.Concat(fr.lists[:k], fr.lists[k+1:])
			frames = append(frames, priced)
		}
	}
	return frames
}

// leadingCounts takes the one or two whole numbers, on one line or two, with which a file may start.
func leadingCounts(lines []list) (numbers []int, rest []list) {
	for rest = lines; len(rest) > 1 && len(numbers) < 2 && len(rest[0].text) < 1000; rest = rest[1:] {
		cells := strings.FieldsFunc(rest[0].text, isSeparator)
		if len(numbers)+len(cells) > 2 || !seq.All(cells, func(cell string) bool { n, _ := whole(cell); return n > 0 }) {
			break
		}
		for _, cell := range cells {
			n, _ := whole(cell)
			numbers = append(numbers, n)
		}
	}
	return numbers, rest
}

// mayBeCounts reports whether the first of some lines of numbers may describe the file, and if so, whether it could also be a list.
func mayBeCounts(lines []list) (counts, orList bool) {
	first, below := lines[0].items, lines[1:]
	if len(first) == 0 || len(first) > 6 || len(below) == 0 || !seq.All(first, isDigits) {
		return false, true
	}
	top, most := largest(first), 0
	for _, l := range below {
		most = max(most, largest(l.items))
	}
	countsLines := slices.Contains(first, strconv.Itoa(len(below)))
	switch {
	case len(first) == 1:
		return true, top < min(most, len(below)) && len(below[0].items) > 1
	case len(first) == 2: // the file may have been cut short, so the counts need not be right
		return countsLines || top >= min(most, len(membersOf(below))), false
	case !ascending(first):
		return countsLines && (top >= most || hasRepeat(first) || seq.All(below, inOrder)), false
	}
	return countsLines && (top > most+len(first) || len(first) == 3 && top >= most), top <= most+1
}

// maxUnlisted is how many members a file may announce beyond those that it lists.
const maxUnlisted = 1 << 16

// meetCounts checks the file's counts, and adds the numbered members that it announces but no list has.
func (f *family) meetCounts(members *problem.Names, stated int) error {
	found, size := len(members.List), f.size
	for _, n := range f.counts {
		switch {
		case n == len(f.lists) || n == size || size == 0 && (n == found || n == stated):
		case size == 0 && slices.Contains(f.counts, len(f.lists)):
			size = n
		default:
			return fmt.Errorf("it announces %d sets or elements, but has %d sets of %d elements", n, len(f.lists), found)
		}
	}
	if size == 0 || size == found || size == stated {
		return nil
	}
	first := 1
	if _, fromZero := members.Position("0"); fromZero {
		first = 0
	}
	for i := 0; i < size && size <= found+maxUnlisted && stated == 0; i++ {
		members.Add(strconv.Itoa(first + i))
	}
	if len(members.List) != size {
		return fmt.Errorf("it announces %d elements, but has %d", size, found)
	}
	return nil
}
