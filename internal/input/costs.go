package input

import (
	"fmt"
	"path/filepath"

	"scplab/internal/input/problem"
	"scplab/internal/input/source"
	"scplab/internal/input/tables"
)

// costFile returns the reader of the file that --costs names or of a workbook's sheet of costs, or nil if there is neither.
func costFile(instance *source.File, draft *problem.Draft) problem.CostReader {
	path := instance.Costs
	if path == "" || instance.CostSheet != nil && draft.Costs != nil {
		return nil
	}
	return func(p *problem.Draft) (costs *problem.CostList, err error) {
		p.Terms.Costs = filepath.Base(path)
		if instance.CostSheet != nil {
			p.Terms.Costs = "the sheet " + source.Quote(path)
			p.Notes.Add("the costs are taken from the sheet %s; --unicost or --costs changes that", source.Quote(path))
			if costs, err = tables.ReadCosts(instance.CostSheet, p); err != nil {
				return costs, sideErrorf("the sheet %s seems to hold the costs, but %s; mend it, or give --unicost or --costs", source.Quote(path), err)
			}
			return costs, nil
		}
		var notes source.Notes
		src, err := open(path, Options{CostColumn: instance.CostColumn, Ignore: instance.Ignore}, page.listsCosts, &notes)
		if err != nil {
			return costs, sideErrorf("--costs %s", err)
		}
		if costs, err = tables.ReadCosts(src, p); err != nil {
			return costs, sideErrorf("--costs %s: %s", path, err)
		}
		for _, note := range notes {
			p.Notes.Add("%s (--costs %s)", note.Text, path).Warning = note.Warning
		}
		return costs, nil
	}
}

// sideError is a fault of the file of costs or of elements. It hides its cause, whose line is not one of the instance's file.
type sideError struct{ message string }

func (e *sideError) Error() string { return e.message }

func sideErrorf(format string, args ...any) error { return &sideError{fmt.Sprintf(format, args...)} }

// ownOptions leaves out --cost-column if it names a heading of the file of costs.
func ownOptions(src *source.File) *source.File {
	if src.Costs == "" {
		return src
	}
	return src.With(source.CostColumnFlag.Off())
}
