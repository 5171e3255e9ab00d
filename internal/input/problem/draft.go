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
	// Binding is how many of the last rows stand for sets that must be chosen, and so stay under --only. It needs ByRow.
	Binding int
	// Unwanted counts the file's elements that need no covering, and are not among the rows.
	Unwanted int
	// Reordered holds if the columns are not in the order of the file.
	Reordered bool
	// Question is what the file itself asks. Needs and Weights are the attributes that flags name, once they are found.
	Question       scp.Question
	Needs, Weights *Attribute
	// Places is nil unless the file gives coordinates.
	Places *Places
	// Remedy, if not nil, says what radius would reach the elements at some of those places.
	Remedy func(elements [][2]float64) string
	// Notes reach the user only if this reading of the file is the one chosen.
	Notes source.Notes
	Terms Terms
	// Doubts are possible misreadings, to be named if some element cannot be covered.
	Doubts source.Notes
	gaps   bool
	// added has the elements that are known only from their needs or weights.
	added []string
	// owner is what a message calls the problem, if not "it".
	owner string
}

// CostReader reads the costs of a draft's columns from a second file.
type CostReader func(*Draft) (*CostList, error)

// SideFiles read what the user gave apart. Each is nil if there is no such file.
type SideFiles struct {
	Costs    CostReader
	Elements func(*Draft) error
}

// Build checks the draft and makes its instance. It adds to the draft's notes, and leaves it to the caller to word them.
func (p *Draft) Build(layout string, side SideFiles, options source.Options) (*Result, error) {
	entries := len(p.Lists.Items)
	leftOut, err := p.settleRows(side.Elements, options)
	if err != nil {
		return nil, err
	}
	// A header may claim any size, so check it against the data before allocating by it.
	if p.ByRow && p.Costs == nil && p.Columns > entries+maxEmptyColumns {
		return nil, fmt.Errorf("the header announces %d columns, but the file has only %d entries", p.Columns, entries)
	}
	list, err := p.finalCosts(side.Costs)
	if err != nil {
		return nil, err
	}
	costs := list.costs
	if list.unrounded != nil {
		costs = scp.UnitCosts(p.Columns) // for now: how they are rounded depends on what the columns cover
	}
	given := len(p.Lists.Items)
	file := &Result{
		Layout: layout, Terms: p.Terms, FirstNumber: p.FirstNumber, RowNames: p.RowNames, ColumnNames: p.ColumnNames, LeftOut: leftOut, OwnCosts: p.Costs != nil,
		Unwanted: p.Unwanted, Gaps: p.gaps, Places: p.Places,
	}
	if file.Instance, err = p.instance(costs); err != nil {
		return nil, err
	}
	if repeats := given - file.Instance.Nonzeros(); repeats > 0 {
		p.Notes.Warn("a row is repeated within a column, or a column within a row, and counts once (repeats: %d)", repeats)
	}
	if list.unrounded != nil && !options.Unicost {
		err = p.fitCosts(file, list.unrounded, options.KeepDear || !file.Instance.Plain())
	}
	return file, err
}

// maxEmptyColumns is how many columns a header may announce beyond what the file could use.
const maxEmptyColumns = 1 << 20

func (p *Draft) finalCosts(costFile CostReader) (*CostList, error) {
	switch {
	case costFile != nil && p.Costs != nil:
		return nil, errors.New("the file has costs of its own: leave out --costs")
	case costFile != nil:
		return costFile(p)
	case p.Costs == nil:
		return &CostList{costs: scp.UnitCosts(p.Columns)}, nil
	}
	return p.Costs, p.Costs.CheckMarks(&p.Notes)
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
