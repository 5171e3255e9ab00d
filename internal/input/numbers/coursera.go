package numbers

import (
	"errors"
	"slices"

	"scplab/algo/scp"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// columnLines reads a line "m n", and a line a column: its cost, perhaps a number to ignore, and its rows from 0.
func (s *scanner) columnLines(ignoreSecond bool) *problem.Draft {
	s.skipTitle()
	s.nextLine()
	p := s.rowsThenColumns(0)
	s.endLine()
	for j := 0; j < p.Columns && s.ok(); j++ {
		s.nextLine()
		s.cost(p.Costs, j)
		if ignoreSecond {
			if !s.more() || s.Values[s.next] < 0 && !source.IsNumber(s.Text(s.next)) {
				s.expected("a number after the cost")
				break
			}
			s.next++
		}
		s.restOfLine(&p.Lists, rowAxis(p))
	}
	return p
}

// readCoursera reads a line "m n", and a line a column: its cost and its rows, from 0.
func readCoursera(src *source.File) (*problem.Draft, error) {
	s := newScanner(src)
	return s.finish(s.columnLines(false))
}

// readCVRP reads the coursera layout with one more number after each cost, and a last line
// with a known cover. That line has to be a cover, or a coursera file with a line too many would pass.
func readCVRP(src *source.File) (*problem.Draft, error) {
	s := newScanner(src)
	p := s.columnLines(true)
	if !s.ok() || src.Layout != "" && s.next == len(s.Values) {
		return s.finish(p)
	}
	s.nextLine()
	start := s.next
	if !s.more() {
		s.expected("a last line with a known cover")
	}
	var known scp.Lists
	if s.restOfLine(&known, columnAxis(p)); s.ok() {
		var covered []int32
		slices.Sort(known.Items)
		for _, j := range slices.Compact(known.Items) {
			covered = append(covered, p.Lists.At(j)...)
		}
		if problem.FirstMissing(covered) < p.Rows {
			s.failAt(start, errors.New("the last line should be a known cover, but leaves a row uncovered"))
		}
	}
	return s.finish(p)
}
