package numbers

import (
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// isPace looks for the "p hs" line of a PACE hitting set file.
func isPace(src *source.File) bool {
	return src.HeadHas("c", func(words []string) bool { return len(words) > 1 && words[0] == "p" && words[1] == "hs" })
}

// nextPaceLine is nextLine, but passes over comments: the lines that start with c.
func (s *scanner) nextPaceLine() {
	for s.nextLine(); s.more() && s.Values[s.next] < 0 && s.Text(s.next)[0]|0x20 == 'c'; s.nextLine() {
		s.skipLine()
	}
}

// problemLine reads up to the sizes in the line "p hs COLUMNS ROWS".
func (s *scanner) problemLine() {
	for s.nextPaceLine(); s.more() && s.Values[s.next] < 0 && !s.keyword("p"); s.nextPaceLine() {
		s.skipLine() // a title
	}
	if !s.keyword("hs") {
		s.expected(`a line "p hs COLUMNS ROWS"`)
	}
}

// readPace reads a line "p hs n m", and a line a row with its columns.
func readPace(src *source.File) (*problem.Draft, error) {
	s := newScanner(src)
	s.problemLine()
	p := s.columnsThenRows()
	for i := 1; i <= p.Rows && s.ok(); i++ {
		if s.nextPaceLine(); !s.more() {
			s.expected("the columns of row %d", i)
		}
		s.restOfLine(&p.Lists, columnAxis(p))
	}
	s.nextPaceLine()
	return s.finish(p)
}
