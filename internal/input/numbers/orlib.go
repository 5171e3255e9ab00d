package numbers

import (
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// readOrlib reads "m n", n costs, and for each row a count and its columns.
func readOrlib(src *source.File) (*problem.Draft, error) {
	s := newScanner(src)
	s.skipTitle()
	p := s.rowsThenColumns(1)
	p.Terms = orlibTerms
	p.ByRow = true
	for j := 1; j <= p.Columns && s.ok(); j++ {
		s.cost(p.Costs, j)
	}
	for i := 1; i <= p.Rows && s.ok(); i++ {
		s.list(&p.Lists, s.count("row", i), columnAxis(p))
	}
	return s.finish(p)
}

// readRail reads "m n", and for each column its cost, a count and its rows.
func readRail(src *source.File) (*problem.Draft, error) {
	s := newScanner(src)
	s.skipTitle()
	p := s.rowsThenColumns(1)
	p.Terms = orlibTerms
	for j := 1; j <= p.Columns && s.ok(); j++ {
		s.cost(p.Costs, j)
		s.list(&p.Lists, s.count("column", j), rowAxis(p))
	}
	return s.finish(p)
}

// orlibTerms are OR-Library's words.
var orlibTerms = problem.Terms{Sets: "columns", Elements: "rows"}
