// Package sheet splits delimited text into cells, as a stream of records or as a
// whole grid. It knows delimiters, quotes and titles, but not what the cells mean.
package sheet

import (
	"encoding/csv"
	"errors"
	"io"
	"iter"
	"strings"

	"scplab/internal/input/source"
)

// Record is a line of a table that is not blank. Its cells are trimmed, and valid until the next record.
type Record struct {
	Line  int
	Cells []string
}

// Used is the number of cells up to the last that is not empty.
func (r Record) Used() int {
	n := len(r.Cells)
	for n > 0 && r.Cells[n-1] == "" {
		n--
	}
	return n
}

// separatorHint is the first line, such as "sep=;", with which a file tells Excel its delimiter.
var separatorHint = source.Pattern(`^"?sep=(.)"?\n`)

// HasSeparatorHint reports whether a file's first line only tells Excel its delimiter.
func HasSeparatorHint(src *source.File) bool { return separatorHint().MatchString(src.Text) }

// Delimiter is the separator of most of the first lines, or a space if they have none.
func Delimiter(src *source.File) rune {
	if src.Workbook {
		return '\t'
	}
	if hint := separatorHint().FindStringSubmatch(src.Text); hint != nil {
		return []rune(hint[1])[0]
	}
	var head []string
	inCell := false // the line goes on with a quoted cell, as when NumPy has wrapped a long vector
	for _, line := range src.Lines() {
		odd := strings.Count(line, `"`)%2 == 1
		if inCell {
			inCell = !odd
			continue
		}
		last := strings.LastIndexByte(line, '"')
		inCell = odd && last > 0 && strings.IndexByte("\t;|,", line[last-1]) >= 0
		var unquoted strings.Builder
		for k, part := range strings.Split(line[:min(len(line), 1000)], `"`) {
			if k%2 == 0 {
				unquoted.WriteString(part)
			}
		}
		if head = append(head, unquoted.String()); len(head) == source.HeadLines {
			break
		}
	}
	// A comma comes last: beside any of the others it is a decimal mark, or part of a name.
	best, most := ' ', len(head)/2
	for _, candidate := range "\t;|," {
		lines := 0
		for _, line := range head {
			if strings.ContainsRune(line, candidate) && (candidate != ',' || !spacedNumbers().MatchString(line)) {
				lines++
			}
		}
		if lines > most || lines == most && lines > 0 && best == ' ' {
			best, most = candidate, lines
		}
	}
	return best
}

// spacedNumbers is a line such as "3 7 2,5", whose comma is a decimal mark.
var spacedNumbers = source.Pattern(`^[^,]*\S +\S+ +\d+,\d+ *$`)

// Records yields the lines of a delimited text.
func Records(src *source.File) iter.Seq2[Record, error] {
	return func(yield func(Record, error) bool) {
		delimiter := Delimiter(src)
		reader := csv.NewReader(strings.NewReader(src.Text))
		reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.ReuseRecord = delimiter, -1, true, true
		reader.TrimLeadingSpace = delimiter != '\t'
		for {
			cells, err := reader.Read()
			if errors.Is(err, io.EOF) {
				return
			} else if err != nil {
				yield(Record{}, err)
				return
			}
			r := Record{Cells: cells}
			r.Line, _ = reader.FieldPos(0)
			for k, cell := range cells {
				cells[k] = strings.TrimSpace(cell)
			}
			if delimiter == ' ' {
				r.Cells = cells[:r.Used()]
			}
			if r.Used() > 0 && (r.Line > 1 || !HasSeparatorHint(src)) && !yield(r, nil) {
				return
			}
		}
	}
}
