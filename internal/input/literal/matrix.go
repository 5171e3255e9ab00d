package literal

import (
	"errors"
	"strings"

	"scplab/internal/input/source"
)

// Row is a row of a printed matrix.
type Row struct {
	Line  int
	Cells []string
}

// matrix gathers rows as they are parsed, since a tree of all the cells would be several times as large.
type matrix struct {
	rows []Row
	row  Row
}

// constructors are the functions whose arguments are rows, or lists of rows. R's cbind is not among them.
var constructors = []string{"array", "asarray", "matrix", "tensor", "rbind", "c", "list", "logical", "sparse"}

// Rows reads a matrix as Python, NumPy, R or MATLAB spell it. The text starts on a given line of its file.
func Rows(text string, line int) ([]Row, error) {
	p := &parser{text: text, line: int32(line), matrix: new(matrix)}
	for p.skip(",;"); p.at < len(text); p.skip(",;") {
		if v, err := p.value(0); err != nil {
			return nil, err
		} else if v.Kind != List {
			return nil, source.ErrorAt(int(v.Line), "expected one matrix, a list for each row, found %s", v)
		}
	}
	return p.matrix.rows, nil
}

func (m *matrix) endRow() {
	if m.row.Cells != nil {
		m.rows, m.row = append(m.rows, m.row), Row{}
	}
}

// rows reads up to a closing bracket. That ends a row and, as in MATLAB, so does a semicolon or a line's end within a single bracket.
func (p *parser) rows(closing byte, depth int) error {
	m := p.matrix
	if p.take(closing) {
		return source.ErrorAt(int(p.line), "expected a row of a matrix, found an empty list")
	}
	for {
		v, err := p.value(depth + 1)
		switch {
		case err != nil:
			return err
		case v.Text == "...":
			return errors.New(`the matrix was printed with "..." for some of its cells: save it whole, as numpy.savetxt does`)
		case v.Kind == List || strings.HasPrefix(v.Text, "dtype="):
		case strings.Contains(v.Text, "="):
			return source.ErrorAt(int(v.Line), "expected one matrix, a list for each row, found %s", v)
		default:
			if m.row.Cells == nil {
				m.row.Line = int(v.Line)
			}
			m.row.Cells = append(m.row.Cells, v.Text)
		}
		line := p.line
		continued := p.take(',') && (m.rows == nil || p.text[0] != '[')
		if p.take(';') || depth == 0 && p.line > line && !continued {
			m.endRow()
		}
		if p.take(closing) {
			m.endRow()
			return nil
		}
	}
}
