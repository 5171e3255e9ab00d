package input

import (
	"fmt"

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
	// Of an error only the message is kept, or detection would take its line for one of the instance's file.
	return func(p *problem.Draft) (costs *problem.CostList, err error) {
		if instance.CostSheet != nil {
			p.Notes.Add("the costs are taken from the sheet %s; --unicost or --costs changes that", source.Quote(path))
			if costs, err = tables.ReadCosts(instance.CostSheet, p); err != nil {
				return costs, fmt.Errorf("the sheet %s seems to hold the costs, but %s; mend it, or give --unicost or --costs", source.Quote(path), err.Error())
			}
			return costs, nil
		}
		var notes source.Notes
		src, err := open(path, Options{CostColumn: instance.CostColumn}, page.listsCosts, &notes)
		if err != nil {
			return costs, fmt.Errorf("--costs %s", err.Error())
		}
		if costs, err = tables.ReadCosts(src, p); err != nil {
			return costs, fmt.Errorf("--costs %s: %s", path, err.Error())
		}
		for _, note := range notes {
			p.Notes.Add("%s (--costs %s)", note, path)
		}
		return costs, nil
	}
}
