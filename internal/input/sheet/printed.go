package sheet

import (
	"strings"

	"scplab/internal/input/literal"
	"scplab/internal/input/source"
)

var (
	// nestedStart is what comes before the first row of a literal, such as "A = np.array([[" or "rbind(c(".
	nestedStart = source.Pattern(`^(?:\s*(?:[#%]|//).*\n)*\s*(?:[\w.\[\] ]+(?:=|<-)\s*)?((?:[\w.]*[\[({]\s*)+)(?i:[-+.\d]|true|false|inf|nan|none)`)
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
		rows, err := literal.Rows(src.Text[at[2]:], 1+strings.Count(head[:at[2]], "\n"))
		records := make([]Record, len(rows))
		for k, row := range rows {
			records[k] = Record(row)
		}
		return records, err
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
