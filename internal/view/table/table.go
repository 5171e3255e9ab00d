// Package table prints rows as an aligned table, CSV, JSON, Markdown, LaTeX or a workbook.
// Text stays text in each of them, and numbers stay exact unless a Layout rounds them for readers.
package table

import (
	"bufio"
	"io"

	"scplab/internal/fault"
	"scplab/internal/results/tabular"
)

// Format is a way to print a table.
type Format string

// The formats.
const (
	Plain    Format = "table"
	CSV      Format = "csv"
	JSON     Format = "json"
	Markdown Format = "markdown"
	LaTeX    Format = "latex"
	Workbook Format = "xlsx"
	// GeoJSON is only for WriteGeoJSON.
	GeoJSON Format = "geojson"
	// Names is no table, but the chosen sets alone.
	Names Format = "names"
)

// Formats are those that a user can ask for.
var Formats = []Format{Plain, CSV, JSON, Markdown, LaTeX, Workbook, GeoJSON, Names}

// ParseFormat checks the name of a format.
func ParseFormat(name string) (Format, error) {
	return fault.OneOf("format", name, Formats...)
}

// ForPrograms reports whether the format is read by programs, which get every column and every digit.
func (f Format) ForPrograms() bool { return f == CSV || f == JSON || f == Workbook }

// Write prints a table. Width is how wide a plain table may be.
func Write(w io.Writer, t tabular.Table, format Format, width int) error {
	out := bufio.NewWriterSize(w, 1<<16)
	var err error
	switch format {
	case CSV:
		err = writeCSV(out, t)
	case JSON:
		err = writeJSON(out, t)
	case Markdown:
		err = writeMarkdown(out, t)
	case LaTeX:
		var sheet tabular.Sheet
		if sheet, err = t.Sheet(); err == nil {
			err = WriteLaTeX(out, Layout{}.Arrange(sheet))
		}
	case Workbook:
		err = WriteWorkbook(out, Tab{"results", t})
	default:
		var sheet tabular.Sheet
		if sheet, err = t.Sheet(); err == nil {
			err = Fit{}.Write(out, sheet, width)
		}
	}
	if err != nil {
		return err
	}
	return out.Flush()
}
