// Package problem holds the covering problem on its way in and out: the Draft that
// a reader fills, with its costs and names, the checked Result, and the Printer
// with which a writer prints one.
package problem

import (
	"errors"
	"fmt"

	"scplab/algo/scp"
	"scplab/internal/input/source"
)

// Draft is what a reader makes of a file. Build checks it.
type Draft struct {
	Rows, Columns int
	// Lists has the columns of each row if ByRow, else the rows of each column. Positions count from 0.
	Lists scp.Lists
	ByRow bool
	// Costs is nil if the file has none.
	Costs *CostList
	// FirstNumber is what the file calls its first row and column: 0 or 1.
	FirstNumber int
	// RowNames and ColumnNames are nil if the file only numbers them.
	RowNames, ColumnNames []string
	// Reordered holds if the columns are not in the order of the file.
	Reordered bool
	// Notes reach the user only if this reading of the file is the one chosen.
	Notes source.Notes
	// Doubt, if not empty, is a possible misreading and its remedy, to be named if some element cannot be covered.
	Doubt string
}

// Result is an instance with the names and numbering that its file gives it.
type Result struct {
	Instance *scp.Instance
	// Name is the file's, without folder or extension.
	Name   string
	Layout string
	// FirstNumber is what the file calls its first row and column, where it has no names for them.
	FirstNumber           int
	RowNames, ColumnNames []string
	// Notes say what the user should know about the reading.
	Notes []string
	// Skipped is how many of the file's rows were left out because no column covers them.
	Skipped int
	// OwnCosts holds if the costs are in the file itself.
	OwnCosts bool
}

// CostReader reads the costs of a draft's columns from a second file.
type CostReader func(*Draft) (scp.Costs, error)

// Build checks the draft and makes its instance. costFile is nil unless the user gave the costs apart.
func (p *Draft) Build(layout string, costFile CostReader, skipUncoverable bool) (*Result, error) {
	given := len(p.Lists.Items)
	skipped, err := p.settleUncoverable(skipUncoverable)
	if err != nil {
		return nil, err
	}
	// A header may claim any size, so check it against the data before allocating by it.
	if p.ByRow && p.Costs == nil && p.Columns > given+maxEmptyColumns {
		return nil, fmt.Errorf("the header announces %d columns, but the file has only %d entries", p.Columns, given)
	}
	costs, err := p.finalCosts(costFile)
	if err != nil {
		return nil, err
	}
	var instance *scp.Instance
	if p.ByRow {
		instance, err = scp.FromRows(p.Lists, costs)
	} else {
		instance, err = scp.FromColumns(p.Rows, p.Lists, costs)
	}
	if err != nil {
		return nil, err
	}
	if repeats := given - instance.Nonzeros(); repeats > 0 {
		p.Notes.Add("warning: a row is repeated within a column, or a column within a row, and counts once (repeats: %d)", repeats)
	}
	return &Result{
		Instance: instance, Layout: layout, FirstNumber: p.FirstNumber, RowNames: p.RowNames, ColumnNames: p.ColumnNames, Notes: p.Notes,
		Skipped: skipped, OwnCosts: p.Costs != nil,
	}, nil
}

// maxEmptyColumns is how many columns a header may announce beyond what the file could use.
const maxEmptyColumns = 1 << 20

func (p *Draft) finalCosts(costFile CostReader) (scp.Costs, error) {
	switch {
	case costFile != nil && p.Costs != nil:
		return scp.Costs{}, errors.New("the file has costs of its own: leave out --costs")
	case costFile != nil:
		return costFile(p)
	case p.Costs == nil:
		return scp.UnitCosts(p.Columns), nil
	}
	return p.Costs.Finish(&p.Notes)
}

// FirstMissing returns the least position that is not among the items.
func FirstMissing(items []int32) int {
	seen := make([]bool, len(items)+1)
	for _, i := range items {
		if int(i) < len(seen) {
			seen[i] = true
		}
	}
	missing := 0
	for seen[missing] {
		missing++
	}
	return missing
}
