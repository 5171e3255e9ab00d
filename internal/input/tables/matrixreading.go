package tables

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// matrixReading is a matrix whose rows are the elements, with the places of its margins.
type matrixReading struct {
	matrix
	way way
	// header and costs are the rows of the sets' names and of their costs, or -1.
	header, costs int
}

// cells is the matrix without its margins.
func (r *matrixReading) cells() view {
	return r.without(r.header, r.costs).turn().without(oneIf(r.named) - 1).turn()
}

func (r *matrixReading) apply() (*problem.Draft, error) {
	cells := r.cells()
	p := &problem.Draft{Rows: cells.height(), Columns: cells.width(), FirstNumber: 1}
	if r.named {
		p.RowNames = r.without(r.header, r.costs).turn().texts(0)
		for i, name := range p.RowNames {
			p.RowNames[i] = strings.TrimSuffix(name, ":")
		}
	}
	if r.header >= 0 {
		p.ColumnNames = r.texts(r.header)[oneIf(r.named):]
	}
	r.describe(p)
	if err := r.readRoles(p, cells); err != nil {
		return nil, err
	}
	read := r.readMarksInto
	if r.measured() {
		read = r.readDistancesInto
	}
	if err := read(p, cells); err != nil {
		return nil, err
	}
	p.WarnOfLookAlikes()
	warnOfRemarks(p)
	if r.costs < 0 {
		return p, nil
	}
	p.Costs = &problem.CostList{DecimalComma: r.Delimiter == ';'}
	return p, p.Costs.AppendAmounts(r.texts(r.costs)[oneIf(r.named):], &p.Notes, func(j int, err error) error {
		return source.ErrorAt(r.line(r.costs, j+oneIf(r.named)), "%w", err)
	})
}

// fill gives a draft a list for each line of the file, with the cells that say yes.
func fill(p *problem.Draft, cells view, covers func(sheet.Cell) (bool, error)) error {
	if p.ByRow = !cells.turned; cells.turned {
		cells = cells.turn()
	}
	for i := range cells.height() {
		for j := range cells.width() {
			if yes, err := covers(cells.at(i, j)); err != nil {
				return source.ErrorAt(cells.line(i, j), "%w", err)
			} else if yes {
				p.Lists.Items = append(p.Lists.Items, int32(j))
			}
		}
		p.Lists.Append()
	}
	return nil
}

func (r *matrixReading) readMarksInto(p *problem.Draft, cells view) error {
	var seen [sheet.One + 1]int
	err := fill(p, cells, func(c sheet.Cell) (bool, error) {
		if r.IsText(c) {
			return false, fmt.Errorf("expected 0 or 1, found %s", source.Quote(r.Text(c)))
		}
		seen[r.Bit(c)]++
		return r.Bit(c) == sheet.One, nil
	})
	switch {
	case err != nil:
		return err
	case seen[sheet.One] == 0:
		return source.ErrorAt(r.line(0, 0), "expected a matrix of 0 and 1, but no cell says 1")
	case seen[sheet.Blank] > 0 && seen[sheet.Zero] > 0:
		p.Notes.Warn("%d empty cells are read as 0, though other cells say so outright", seen[sheet.Blank])
	}
	if p.Rows > 3 && p.Columns > 1 && seq.All(cells.column(p.Columns-1), func(c sheet.Cell) bool { return r.Bit(c) == sheet.One }) {
		p.Notes.Warn("the last set covers every element; if it is a right-hand side, remove it or head it rhs")
	}
	return nil
}

// describe notes how the matrix is read, and gives the question the file's words.
func (r *matrixReading) describe(p *problem.Draft) {
	corner, across := cornerWords(r.corner())
	if r.isCostLabel(r.at(0, 0)) || !r.named || r.header < 0 || words.Leaning(corner) == 2*oneIf(!r.way.linesAreSets)-1 {
		corner = "" // it does not head the lines' names
	}
	lines, columns := cmp.Or(problem.ValuesOf(corner), "lines"), cmp.Or(problem.ValuesOf(across), "columns")
	kind, each, costs := "a matrix", "an element", ""
	if p.Terms.Sets, p.Terms.Elements = columns, lines; r.way.linesAreSets {
		p.Terms.Sets, p.Terms.Elements, each = lines, columns, "a set"
	}
	if r.way.because != "" {
		each += ", since " + r.way.because
	}
	switch {
	case r.costs >= 0 && r.named && source.HasLetter(r.text(r.costs, 0)):
		p.Terms.Costs = source.Quote(r.text(r.costs, 0))
	case r.costs >= 0 && r.turned:
		p.Terms.Costs = fmt.Sprint("column ", r.rows[r.costs]+1)
	case r.costs >= 0:
		p.Terms.Costs = fmt.Sprint("line ", r.line(r.costs, 0))
	case !r.options.CostsGiven():
		costs = ", every cost 1"
	}
	if p.Terms.Costs != "" {
		costs = ", costs from " + p.Terms.Costs
	}
	if r.measured() {
		kind, p.Terms.Demand = "a matrix of distances", "is within "+r.options.Radius
	}
	note := p.Notes.Add("read as %s in which each line is %s: %d sets, %d elements%s", kind, each, p.Columns, p.Rows, costs)
	// A corner that suggests the other way round may head the names above, and not those beside, so it only makes this a warning.
	lean, _ := cornerWords(r.corner())
	note.Warning = r.way.guessed || r.way.evidence < reading.Flag && r.way.evidence != reading.Heading && corner == "" && words.Leaning(lean) != 0 &&
		r.named && r.header >= 0 && !slices.Equal(p.RowNames, p.ColumnNames)
	p.Notes = append(p.Notes, r.notes...)
}
