package table

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"io"
	"strconv"
	"strings"

	"scplab/internal/results/tabular"
)

// The formats for programs. Both stream.

// spreadsheetSafe puts an apostrophe before text that a spreadsheet would run as a formula.
func spreadsheetSafe(c tabular.Cell) string {
	if start := strings.TrimLeft(c.String(), " "); (c.Kind() == tabular.TextKind || c.Kind() == tabular.ListKind) && start != "" && strings.ContainsRune("=+-@\t\r", rune(start[0])) {
		if _, err := strconv.ParseFloat(c.String(), 64); err != nil {
			return "'" + c.String()
		}
	}
	return c.String()
}

func writeCSV(w io.Writer, t tabular.Table) error {
	out := csv.NewWriter(w)
	record := make([]string, len(t.Columns))
	for k, name := range t.Columns {
		record[k] = spreadsheetSafe(tabular.Text(name))
	}
	if err := out.Write(record); err != nil {
		return err
	}
	for row, err := range t.Rows {
		if err != nil {
			return err
		}
		for k, cell := range row {
			record[k] = spreadsheetSafe(cell)
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// jsonLine gathers JSON until it is written out.
type jsonLine struct {
	bytes.Buffer
	encoder *json.Encoder
}

func newJSONLine() *jsonLine {
	line := &jsonLine{}
	line.encoder = json.NewEncoder(&line.Buffer)
	line.encoder.SetEscapeHTML(false)
	return line
}

func (line *jsonLine) quote(text string) {
	_ = line.encoder.Encode(text) // a string always encodes
	line.Truncate(line.Len() - 1)
}

func (line *jsonLine) value(cell tabular.Cell) {
	switch {
	case cell.Kind() == tabular.EmptyKind:
		line.WriteString("null")
	case cell.Kind() == tabular.NumberKind, cell.Kind() == tabular.JSONKind && json.Valid([]byte(cell.String())):
		line.WriteString(cell.String())
	case cell.Kind() == tabular.ListKind:
		line.WriteByte('[')
		for k, item := range cell.Items() {
			if k > 0 {
				line.WriteByte(',')
			}
			line.value(item)
		}
		line.WriteByte(']')
	default:
		line.quote(cell.String())
	}
}

func (line *jsonLine) object(names []string, row []tabular.Cell, withEmpty bool) {
	line.WriteByte('{')
	separator := ""
	for k, cell := range row {
		if withEmpty || cell.Kind() != tabular.EmptyKind {
			line.WriteString(separator)
			line.quote(names[k])
			line.WriteByte(':')
			line.value(cell)
			separator = ","
		}
	}
	line.WriteByte('}')
}

func writeJSON(w io.Writer, t tabular.Table) error {
	line := newJSONLine()
	opening := "[\n"
	for row, err := range t.Rows {
		if err != nil {
			return err
		}
		line.WriteString(opening)
		line.object(t.Columns, row, true)
		if _, err := line.WriteTo(w); err != nil {
			return err
		}
		opening = ",\n"
	}
	closing := "\n]\n"
	if opening[0] == '[' {
		closing = "[]\n"
	}
	_, err := io.WriteString(w, closing)
	return err
}
