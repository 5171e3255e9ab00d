package numbers

import (
	"scplab/algo/scp"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// isLinhas looks for the line "LINHAS m".
func isLinhas(src *source.File) bool {
	return src.HeadHas("", func(words []string) bool {
		return len(words) == 2 && (words[0] == "linhas" || words[0] == "linhas:") && source.IsNumber(words[1])
	})
}

// readLinhas reads the lines "LINHAS m", "COLUNAS n" and "DADOS" or "Densidade
// x %", and then a line a column: its number, its cost and its rows.
func readLinhas(src *source.File) (*problem.Draft, error) {
	s := newScanner(src)
	for s.nextLine(); !s.keyword("linhas"); s.nextLine() {
		if !s.more() || s.Values[s.next] >= 0 {
			s.expected("LINHAS and the number of rows")
			return nil, s.err
		}
		s.skipLine() // a title
	}
	p := &problem.Draft{Rows: s.size("rows", scp.MaxRows), Costs: s.newCosts(), FirstNumber: 1}
	s.endLine()
	if s.nextLine(); !s.keyword("colunas") {
		s.expected("COLUNAS and the number of columns")
	}
	p.Columns = s.size("columns", scp.MaxColumns)
	s.endLine()
	for s.nextLine(); s.keyword("dados") || s.keyword("densidade"); s.nextLine() {
		s.skipLine()
	}
	for j := 1; j <= p.Columns && s.ok(); j++ {
		if _, ok := s.whole(j, j); !ok {
			s.expected("a line that starts with column number %d", j)
		}
		s.cost(p.Costs, j)
		s.restOfLine(&p.Lists, rowAxis(p))
		s.nextLine()
	}
	return s.finish(p)
}
