// Package printout knows how each of scplab's results is set for readers, and prints those that are more than one table.
package printout

import (
	"io"
	"math"
	"slices"
	"strings"

	"scplab/internal/results/analysis"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
)

// allColumns chooses every column.
const allColumns = "all"

// Style is what the user asked of a printout.
type Style struct {
	Format table.Format
	// Width is how wide a plain table may be.
	Width int
	// Unbounded lifts that limit from tables, so that each row is one line with every column.
	Unbounded bool
	// Columns replace the default ones, if there are any.
	Columns []string
	// Float is what a LaTeX table floats in, if anything.
	Float table.Float
	// Remark is a sentence that readers get with every table.
	Remark string
	// Warn gets the caveats that a table for programs has no column for.
	Warn func(string)
}

// Table prints one table. The layout applies to LaTeX, but for its caveats, which every format for readers has beside the table.
func (s Style) Table(w io.Writer, t tabular.Table, layout table.Layout) (err error) {
	if s.Columns == nil && !s.Format.ForPrograms() && layout.Title != "" && layout.Verbatim == nil {
		sheet, err := t.Sheet()
		if err != nil {
			return err
		}
		t = analysis.ByLabel(sheet, layout.Settings).Table()
	}
	chosen := t
	if s.Columns != nil {
		if layout.Chosen = s.Columns; slices.Equal(s.Columns, []string{allColumns}) {
			layout.Chosen = t.Columns
		}
		if chosen, err = t.Pick(layout.Chosen); err != nil {
			return err
		}
	}
	if s.Format != table.LaTeX && (s.Format.ForPrograms() && s.Columns == nil || !slices.Contains(t.Columns, tabular.Caveat) && s.Remark == "") {
		return s.write(w, chosen, layout.Fit)
	}
	sheet, err := t.Sheet() // what is bold, and the caveats, may depend on columns that are not shown
	if err != nil {
		return err
	} else if s.Format == table.LaTeX {
		return s.Arranged(w, layout.Arrange(sheet))
	}
	sheet, caveats := layout.Caveats(sheet)
	if s.Remark != "" && !s.Format.ForPrograms() {
		caveats = append([]string{s.Remark}, caveats...)
	}
	if layout.Chosen != nil {
		sheet = sheet.Pick(layout.Chosen...)
	}
	if err = s.write(w, sheet.Table(), layout.Fit); err != nil || caveats == nil {
		return err
	}
	if !s.Format.ForPrograms() {
		_, err = io.WriteString(w, "\n"+table.Sentences(caveats, s.Format, s.Width))
	} else if s.Warn != nil {
		s.Warn(strings.Join(caveats, " "))
	}
	return err
}

// write leaves out no column that the user chose.
func (s Style) write(w io.Writer, t tabular.Table, fit table.Fit) error {
	if s.Unbounded {
		s.Width = math.MaxInt32
	}
	if s.Format != table.Plain || s.Columns != nil {
		return table.Write(w, t, s.Format, s.Width)
	}
	sheet, err := t.Sheet()
	if err != nil {
		return err
	}
	return fit.Write(w, sheet, s.Width)
}

// Arranged prints a table that is already set for readers, in LaTeX, in Markdown or for a terminal.
func (s Style) Arranged(w io.Writer, a table.Arranged) error {
	if s.Remark != "" {
		a.Remarks = append([]string{s.Remark}, a.Remarks...)
	}
	if s.Format == table.LaTeX {
		return s.Float.Write(w, a)
	}
	return a.Write(w, s.Format, s.Width)
}

// Check refuses a choice of columns that a table does not have, before the work of making it is done.
func (s Style) Check(columns []string) error {
	s.Format = table.CSV
	return s.Table(io.Discard, tabular.New(columns), table.Layout{})
}
