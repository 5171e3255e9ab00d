package sheet

import (
	"errors"
	"slices"
	"strings"

	"scplab/internal/input/source"
)

var (
	// nestedStart is what comes before the first row of a literal, such as "A = np.array([[" or "rbind(c(".
	nestedStart = source.Pattern(`^(?:\s*(?:[#%]|//).*\n)*\s*(?:[\w.\[\] ]+(?:=|<-)\s*)?((?:[\w.]*[\[({]\s*)+)(?i:[-+.\d]|true|false|inf|nan|none)`)
	// nestedEnd is what may follow the last row.
	nestedEnd = source.Pattern(`^[\s,;)]*(?:dtype=[\w.']+[\s;)]*)?$`)
	// blockHeading starts a block of the columns of a wide matrix, in R or in MATLAB.
	blockHeading = source.Pattern(`(?m)^\s*(?:(?:\[,\d+\]\s*)+|Columns? \d+(?: (?:through|and) \d+)?:?\s*)$`)
	rowLabel     = source.Pattern(`^\[\d+,\]$`)
	assignment   = source.Pattern(`^\s*(?:[\w.]+ =\s*$|> )`)
)

// printed reads a matrix as Python, NumPy, R or MATLAB print it, or as their programs spell it.
// It returns no rows and no error for any other text.
func printed(src *source.File) ([]Record, error) {
	head := src.Text[:min(len(src.Text), 1000)]
	if !strings.ContainsAny(head, "[({C") {
		return nil, nil
	}
	if blockHeading().MatchString(head) {
		return joinBlocks(src)
	}
	if at := nestedStart().FindStringSubmatchIndex(head); at != nil {
		return splitNested(src.Text[at[2]:], 1+strings.Count(head[:at[2]], "\n"))
	}
	return nil, nil
}

// joinBlocks puts side by side the blocks in which a wide matrix is printed.
func joinBlocks(src *source.File) ([]Record, error) {
	var rows []Record
	next := 0
	for number, line := range src.Lines() {
		if assignment().MatchString(line) {
			continue
		}
		if blockHeading().MatchString(line) {
			next = 0
			continue
		}
		cells := strings.Fields(line)
		if rowLabel().MatchString(cells[0]) {
			cells = cells[1:]
		} else if next < len(rows) && len(rows[next].Cells) > 0 && !source.IsNumber(cells[0]) && cells[0] == rows[next].Cells[0] {
			cells = cells[1:] // each block repeats the rows' names
		}
		if len(cells) == 0 {
			return nil, source.ErrorAt(number, "expected the cells of a row")
		}
		if next == len(rows) {
			rows = append(rows, Record{Line: number})
		}
		rows[next].Cells = append(rows[next].Cells, cells...)
		next++
	}
	return rows, nil
}

// splitNested ends a row at a closing bracket and, as MATLAB does, at a semicolon or a line's end within a single bracket.
func splitNested(text string, line int) ([]Record, error) {
	var rows []Record
	row, depth, lastClose := Record{}, 0, 0
	endRow := func() {
		if len(row.Cells) > 0 {
			rows, row = append(rows, row), Record{}
		}
	}
	for at := 0; at < len(text); at++ {
		switch c := text[at]; c {
		case '[', '(', '{':
			depth++
		case ']', ')', '}':
			if depth--; depth < 0 {
				return nil, source.ErrorAt(line, "found %q, which closes no bracket", c)
			}
			if before := strings.TrimRight(text[lastClose:at], " \t\n"); before != "" && strings.Contains("[({", before[len(before)-1:]) {
				return nil, source.ErrorAt(line, "expected a row of a matrix, found an empty list")
			}
			lastClose = at
			endRow()
		case ';':
			endRow()
		case '\n':
			if line++; depth == 1 && text[0] == '[' && len(rows) > 0 || depth == 1 && !strings.HasSuffix(strings.TrimSpace(text[max(0, at-9):at]), ",") {
				endRow()
			}
		case '#', '%':
			comment, _, _ := strings.Cut(text[at:], "\n")
			at += len(comment) - 1
		case ' ', '\t', ',':
		default:
			length := strings.IndexAny(text[at:], " \t\n,;[](){}")
			if length < 0 {
				length = len(text) - at
			}
			switch word, rest := text[at:at+length], text[at+length:]; {
			case word == "...":
				return nil, errors.New(`the matrix was printed with "..." for some of its cells: save it whole, as numpy.savetxt does`)
			case strings.HasPrefix(word, "dtype=") && nestedEnd().MatchString(text[at:]):
				return rows, nil
			case strings.Contains(word, "="):
				return nil, source.ErrorAt(line, "expected one matrix, a list for each row, found %s", source.Quote(word))
			case !strings.HasPrefix(rest, "(") || !slices.Contains(constructors, word[strings.LastIndex(word, ".")+1:]):
				if len(row.Cells) == 0 {
					row.Line = line
				}
				row.Cells = append(row.Cells, word)
			}
			at += length - 1
		}
	}
	if depth > 0 || len(row.Cells) > 0 {
		return nil, source.ErrorAt(line, "expected the matrix to end with a closing bracket")
	}
	return rows, nil
}

// constructors are the functions whose arguments are rows, or lists of rows. R's cbind is not among them.
var constructors = []string{"array", "asarray", "matrix", "tensor", "rbind", "c", "list", "logical", "sparse"}
