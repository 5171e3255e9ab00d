package graphs

import (
	"strings"

	"scplab/internal/input/source"
)

// The ways to split a line, besides at a delimiter such as a comma.
const (
	// atAny splits numbers at spaces, commas, semicolons and quotes alike.
	atAny byte = 0
	// atSpaces splits names at spaces and tabs.
	atSpaces byte = ' '
)

// lines walks over a text without allocating. Unlike the grids of package sheet, it sees comments and blank lines.
type lines struct {
	rest      string
	delimiter byte
	// number, text and cells are those of the current line. The cells are valid until the next.
	number int
	text   string
	cells  []string
}

func linesOf(src *source.File, delimiter byte) *lines {
	return &lines{rest: src.Text, delimiter: delimiter}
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
	if l.cells = l.cells[:0]; l.delimiter == atAny {
		return l.splitNumbers(text)
	}
	spaced := l.delimiter == atSpaces
	for text != "" {
		for text != "" && (text[0] == ' ' || text[0] == '\t' && l.delimiter != '\t') {
			text = text[1:]
		}
		if text == "" || len(l.cells) >= 2 && spaced && text[0] == '#' {
			break
		}
		cell, rest, quoted := cutQuoted(text)
		end := 0
		if !quoted && len(l.cells) >= 2 && text[0] == '{' { // NetworkX's attributes of an edge
			end = len(rest)
		}
		for end < len(rest) && rest[end] != l.delimiter && (!spaced || rest[end] != '\t') {
			end++
		}
		l.cells, text = append(l.cells, cell+strings.TrimSpace(rest[:end])), rest[min(end+1, len(rest)):]
	}
	for len(l.cells) > 0 && l.cells[len(l.cells)-1] == "" {
		l.cells = l.cells[:len(l.cells)-1]
	}
	return l.cells
}

// cutQuoted takes a cell in double quotes from the start of a text.
func cutQuoted(text string) (cell, rest string, ok bool) {
	for end := 1; text[0] == '"' && end < len(text); end++ {
		if strings.HasPrefix(text[end:], `""`) {
			end++
		} else if text[end] == '"' {
			return strings.ReplaceAll(text[1:end], `""`, `"`), text[end+1:], true
		}
	}
	return "", text, false
}

var separates = [256]bool{' ': true, '\t': true, '\v': true, '\f': true, ',': true, ';': true, '"': true}

func (l *lines) splitNumbers(text string) []string {
	for at := 0; at < len(text) && text[at] != '#'; at++ {
		start := at
		for at < len(text) && !separates[text[at]] {
			at++
		}
		if at > start {
			l.cells = append(l.cells, text[start:at])
		}
	}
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
