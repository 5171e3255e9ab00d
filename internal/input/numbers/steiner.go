package numbers

import (
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// readSteiner reads a line "n m", and a line a row with its three columns.
func readSteiner(src *source.File) (*problem.Draft, error) {
	s := newScanner(src)
	s.skipTitle()
	s.nextLine()
	p := s.columnsThenRows()
	for i := 0; i < p.Rows && s.ok(); i++ {
		s.nextLine()
		s.list(&p.Lists, 3, columnAxis(p))
		s.endLine()
	}
	if n := p.Columns; src.Layout == "" && 6*p.Rows != n*(n-1) {
		p.Notes.Warn("each line is read as an element with the three sets that cover it; if each line is a set, give --input-format counted-sets")
	}
	return s.finish(p)
}
