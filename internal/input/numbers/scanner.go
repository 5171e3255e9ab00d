package numbers

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"scplab/algo/scp"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// scanner walks over a file's words for one layout. After its first error it
// does nothing, so a reader can follow its grammar and look at err once.
type scanner struct {
	*source.Words
	next      int // the next word
	end       int // the index past the last word that may be read: of the file, or of the current line
	lineIndex int // the next line, as an index into LineEnds
	err       *source.LineError
}

func newScanner(src *source.File) *scanner {
	w := src.Words()
	return &scanner{Words: w, end: len(w.Values)}
}

func (s *scanner) ok() bool { return s.err == nil }

func (s *scanner) more() bool { return s.ok() && s.next < s.end }

// failAt records an error at word k, or at the last word if the file has ended.
func (s *scanner) failAt(k int, err error) {
	if s.ok() {
		s.err = &source.LineError{Line: 1, Word: k, Err: err}
		if line, _ := slices.BinarySearch(s.LineEnds, int32(min(k+1, len(s.Values)))); line < len(s.LineNumbers) {
			s.err.Line = int(s.LineNumbers[line])
		}
	}
}

// expected fails on the next word.
func (s *scanner) expected(format string, args ...any) {
	what := fmt.Sprintf(format, args...)
	switch {
	case s.next < s.end:
		s.failAt(s.next, fmt.Errorf("expected %s, found %s", what, source.Quote(s.Text(s.next))))
	case s.next < len(s.Values):
		s.failAt(s.next-1, fmt.Errorf("expected %s, but the line ends", what))
	default:
		s.failAt(s.next, fmt.Errorf("expected %s, but the file ends: is it truncated?", what))
	}
}

// skipTitle passes over leading lines that hold words with letters, and so cannot be a header of numbers.
func (s *scanner) skipTitle() {
	start, line := 0, 0
	for ; line < min(source.HeadLines, len(s.LineEnds)); line++ {
		end := int(s.LineEnds[line])
		title := false
		for k := start; k < min(end, start+50) && !title; k++ {
			title = !source.IsNumber(s.Text(k)) && (k == start || strings.ContainsFunc(s.Text(k), unicode.IsLetter))
		}
		if !title {
			s.next, s.lineIndex = start, line
			return
		}
		start = end
	}
}

// nextLine confines the scanner to the next line, once the current one is used up.
func (s *scanner) nextLine() {
	if s.lineIndex < len(s.LineEnds) {
		s.end = int(s.LineEnds[s.lineIndex])
		s.lineIndex++
	}
}

// endLine requires that the current line is used up.
func (s *scanner) endLine() {
	if s.more() {
		s.expected("the end of the line")
	}
}

// skipLine passes over the rest of the current line.
func (s *scanner) skipLine() { s.next = s.end }

// keyword consumes the next word if it is the given one, in any letter case.
func (s *scanner) keyword(word string) bool {
	found := s.more() && s.Values[s.next] < 0 && strings.EqualFold(strings.TrimSuffix(s.Text(s.next), ":"), word)
	if found {
		s.next++
	}
	return found
}

// whole consumes the next word if it is a whole number from low to high.
func (s *scanner) whole(low, high int) (int, bool) {
	if !s.more() {
		return 0, false
	}
	value, ok := int64(s.Values[s.next]), true
	if value < 0 {
		value, ok = source.ParseWhole(s.Text(s.next))
	}
	if !ok || value < int64(low) || value > int64(high) {
		return 0, false
	}
	s.next++
	return int(value), true
}

// size reads a number of rows or columns from a header.
func (s *scanner) size(what string, limit int) int {
	value, ok := s.whole(1, limit)
	if !ok && s.ok() {
		s.expected("the number of %s, from 1 to the limit of %d", what, limit)
	}
	return value
}

// count reads how many positions follow for a row or column.
func (s *scanner) count(owner string, number int) int {
	value, ok := s.whole(0, math.MaxInt32)
	if !ok && s.ok() {
		s.expected("the number of entries of %s %d", owner, number)
	}
	return value
}

// axis describes the positions that a list holds.
type axis struct {
	name        string // "row" or "column"
	first, size int
}

func rowAxis(p *problem.Draft) axis    { return axis{"row", p.FirstNumber, p.Rows} }
func columnAxis(p *problem.Draft) axis { return axis{"column", p.FirstNumber, p.Columns} }

// list reads count positions, and appends them to lists as one list.
func (s *scanner) list(lists *scp.Lists, count int, of axis) {
	if lists.Items == nil {
		lists.Items = make([]int32, 0, min(len(s.Values)-s.next, scp.MaxNonzeros))
	}
	for count > 0 && s.ok() {
		// The fast path takes plain numbers that are in range; one unsigned comparison checks both ends.
		run := s.Values[s.next:min(s.next+count, s.end)]
		items, taken := lists.Items, 0
		for ; taken < len(run) && uint32(run[taken]-int32(of.first)) < uint32(of.size); taken++ {
			items = append(items, run[taken]-int32(of.first))
		}
		lists.Items, s.next, count = items, s.next+taken, count-taken
		if count == 0 {
			break
		}
		value, ok := s.whole(of.first, of.first+of.size-1) // a position spelled like 3.0, or an error
		if !ok {
			s.expected("a %s from %d to %d", of.name, of.first, of.first+of.size-1)
		}
		lists.Items, count = append(lists.Items, int32(value-of.first)), count-1
	}
	lists.Append()
}

// restOfLine is list for all the positions that remain on the line.
func (s *scanner) restOfLine(lists *scp.Lists, of axis) { s.list(lists, s.end-s.next, of) }

func (s *scanner) newCosts() *problem.CostList { return &problem.CostList{DecimalComma: s.Semicolons} }

// cost reads the cost of the next column.
func (s *scanner) cost(costs *problem.CostList, column int) {
	if !s.more() {
		if s.ok() {
			s.expected("the cost of column %d", column)
		}
		return
	}
	var err error
	if value := s.Values[s.next]; value >= 0 {
		costs.Append(source.Decimal{Units: int64(value)})
	} else {
		err = costs.AppendText(s.Text(s.next))
	}
	if err != nil {
		s.failAt(s.next, err)
	}
	s.next++
}

// finish requires that nothing is left over.
func (s *scanner) finish(p *problem.Draft) (*problem.Draft, error) {
	if s.ok() && s.next < len(s.Values) {
		s.failAt(s.next, fmt.Errorf("leftover data, from %s on: the header's %d rows and %d columns are complete",
			source.Quote(s.Text(s.next)), p.Rows, p.Columns))
	}
	if !s.ok() {
		return nil, s.err
	}
	return p, nil
}
