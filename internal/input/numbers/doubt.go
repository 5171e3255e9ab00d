package numbers

import (
	"slices"

	"scplab/internal/input/source"
)

// A list of sets under its counts may fit one of these layouts by chance. The functions here say,
// in one cheap pass over a file that fits, whether that is worth looking into.

// doubtOrlib holds unless each row starts a line.
func doubtOrlib(src *source.File) bool { return !recordsStartLines(src, true) }

// doubtRail holds unless each column starts a line.
func doubtRail(src *source.File) bool { return !recordsStartLines(src, false) }

func recordsStartLines(src *source.File, byRow bool) bool {
	s := newScanner(src)
	s.skipTitle()
	p := s.rowsThenColumns(1)
	if lines := len(s.LineEnds); lines > 2*max(p.Rows, p.Columns)+source.HeadLines || lines < min(p.Rows, p.Columns) {
		return true // no list has so many lines, or so few
	}
	if byRow {
		s.next += p.Columns
	}
	for line := 0; s.more(); {
		for int(s.LineEnds[line]) < s.next {
			line++
		}
		if int(s.LineEnds[line]) != s.next {
			return false
		}
		if !byRow {
			s.next++
		}
		size := s.count("list", 0)
		s.next += size
	}
	return true
}

// doubtCoursera holds if the first number of each line could well be a size, a numbering or
// an element, or the second a size.
func doubtCoursera(src *source.File) bool {
	s := newScanner(src)
	s.skipTitle()
	s.nextLine()
	p := s.rowsThenColumns(0)
	sized, sizedSecond, numbered, element := p.Columns > 1, p.Columns > 2, p.Columns > 3, true
	restSorted, wholeSorted, previous := true, true, int32(0)
	for j := 0; j < p.Columns && (sized || sizedSecond || numbered || element); j++ {
		s.nextLine()
		first, rest := s.Values[s.next], s.Values[s.next+1:s.end]
		sized = sized && int(first) == len(rest)
		sizedSecond = sizedSecond && len(rest) > 0 && int(rest[0]) == len(rest)-1
		numbered, previous = numbered && (j == 0 && first <= 1 || j > 0 && first == previous+1), first
		element = element && first >= 0 && int(first) <= p.Rows && !slices.Contains(rest, first)
		restSorted, wholeSorted = restSorted && slices.IsSorted(rest), wholeSorted && slices.IsSorted(s.Values[s.next:s.end])
		s.skipLine()
	}
	return sized || sizedSecond || numbered || element && (wholeSorted || !restSorted)
}

// doubtCVRP holds for a file that is small enough to fit by chance.
func doubtCVRP(src *source.File) bool { return len(src.Words().LineEnds) < 100 }

// doubtSteiner holds if every line starts with 2, as it does in a list of pairs with their sizes.
func doubtSteiner(src *source.File) bool {
	w := src.Words()
	for _, end := range w.LineEnds[1:] {
		if end < 3 || w.Values[end-3] != 2 {
			return false
		}
	}
	return true
}
