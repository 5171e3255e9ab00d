package graphs

import (
	"slices"
	"strings"

	"scplab/internal/input/literal"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// Any number of these stand between two cells. A single separator, such as a comma, may also have empty cells beside it.
const (
	atSpaces = " \t"
	// atAny is for numbers.
	atAny = " \t\v\f,;\""
)

// lines walks over a text without allocating. Unlike the grids of package sheet, it sees comments and blank lines.
type lines struct {
	rest       string
	separators string
	separates  [256]bool
	// number, text and cells are those of the current line. The cells are valid until the next.
	number int
	text   string
	cells  []string
}

func linesOf(src *source.File, separators string) *lines {
	l := &lines{rest: src.Text, separators: separators}
	for k := range len(separators) {
		l.separates[separators[k]] = true
	}
	return l
}

// advance moves to the next line of any kind, and does not split it.
func (l *lines) advance() bool {
	if l.rest == "" {
		return false
	}
	l.text, l.rest, _ = strings.Cut(l.rest, "\n")
	l.number++
	return true
}

// isComment also holds for Excel's line "sep=;", and for the rule below a table's headings.
func isComment(line string) bool {
	if line == "" || line[0]-'0' <= 9 {
		return false
	}
	line = strings.TrimSpace(line)
	return line != "" && (line[0] == '#' || line[0] == '%' || strings.HasPrefix(line, "//") ||
		len(line) == len("sep=;") && strings.HasPrefix(line, "sep=") || strings.Contains(line, "---") && strings.Trim(line, "|-:+ ") == "")
}

// next moves to the next line that has cells.
func (l *lines) next() bool {
	for l.advance() {
		if !isComment(l.text) && len(l.split(l.text)) > 0 {
			return true
		}
	}
	l.cells = nil
	return false
}

// left is an upper limit on the lines to come.
func (l *lines) left() int { return min(strings.Count(l.rest, "\n"), len(l.rest)/4) + 1 }

func (l *lines) errorf(format string, args ...any) error {
	return source.ErrorAt(l.number, format, args...)
}

func (l *lines) expected(what string) error {
	if l.cells == nil {
		return l.errorf("expected %s, but the file ends: %w", what, errTruncated)
	}
	return l.errorf("expected %s, found %s", what, source.Quote(strings.TrimSpace(l.text)))
}

// split sets the cells. Empty ones at the end are dropped.
func (l *lines) split(text string) []string {
	spaced := len(l.separators) > 1
	if l.cells = l.cells[:0]; !l.separates['"'] && strings.Contains(text, `"`) && !strings.HasSuffix(text, "}") {
		if l.cells = literal.Fields(text, l.separators); spaced {
			l.cells = slices.DeleteFunc(l.cells, func(cell string) bool { return cell == "" })
		}
		text = ""
	}
	for at := 0; at < len(text); at++ {
		start, afterEnds := at, len(l.cells) >= 2
		if text[at] == '#' && spaced && (afterEnds || l.separators == atAny) {
			break
		} else if afterEnds && !l.separates[text[at]] && strings.HasPrefix(strings.TrimLeft(text[at:], " "), "{") { // NetworkX's attributes of an edge
			at = len(text)
		}
		for at < len(text) && !l.separates[text[at]] {
			at++
		}
		if !spaced {
			l.cells = append(l.cells, strings.TrimSpace(text[start:at]))
		} else if at > start {
			l.cells = append(l.cells, text[start:at])
		}
	}
	l.cells = l.cells[:sheet.Record{Cells: l.cells}.Used()]
	return l.cells
}

// maxWhole is the greatest number of a vertex, or of edges.
const maxWhole = 999_999_999

// whole reads a number from 0 to maxWhole, which may be spelled like 3.0.
func whole(cell string) (int, bool) {
	value := 0
	for at := range len(cell) {
		if digit := cell[at] - '0'; digit <= 9 && at < 9 {
			value = 10*value + int(digit)
		} else if cell[at] == '.' && at > 0 {
			long, ok := source.ParseWhole(cell)
			return int(long), ok && long <= maxWhole
		} else {
			return 0, false
		}
	}
	return value, cell != ""
}

// wholes is nil unless every cell is a whole number.
func wholes(cells []string) (values []int) {
	for _, cell := range cells {
		value, ok := whole(cell)
		if !ok {
			return nil
		}
		values = append(values, value)
	}
	return values
}
