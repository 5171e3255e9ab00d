package tables

import (
	"errors"
	"fmt"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/input/problem"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// ReadCosts reads the costs of a draft's columns from a second file: one line or one
// column of numbers, perhaps under a heading, and perhaps beside the columns' names.
// A draft that has no names for its columns takes those.
func ReadCosts(src *source.File, p *problem.Draft) (*problem.CostList, error) {
	if costs, ok, err := costsByName(src, p); ok || err != nil {
		return costs, err
	}
	grid, err := sheet.Split(src)
	if err != nil {
		return nil, err
	}
	m := &matrix{view: view{Grid: grid}}
	rows := m.withoutTitles(withoutRemarks(grid, &p.Notes))
	if len(rows) > 1 && len(rows[0].Cells) == len(rows[1].Cells)-1 { // R leaves out the corner
		rows[0].Cells = slices.Concat([]sheet.Cell{sheet.Blank}, rows[0].Cells)
	}
	v := viewOf(grid, rows)
	if v.Delimiter == ',' && v.splitAtDecimalCommas(p.Columns) {
		return nil, errors.New("a line such as 12,5 may be a number and its cost, or a cost with a decimal comma: " +
			`add a header such as "set,cost", or write the costs with points`)
	}
	if v.runsDown() {
		v = v.turn()
	}
	names, values, first, err := v.costLines()
	if err != nil {
		return nil, err
	}
	if len(values) != p.Columns {
		return nil, fmt.Errorf("it has %d costs for %d columns", len(values), p.Columns)
	}
	order, err := matchNames(names, p)
	if err != nil {
		return nil, err
	}
	costs, texts := &problem.CostList{DecimalComma: v.Delimiter == ';'}, make([]string, len(order))
	for j, k := range order {
		texts[j] = values[k]
	}
	if err := costs.AppendAmounts(texts, &p.Notes, func(j int, err error) error {
		return source.ErrorAt(v.line(v.height()-1, first+order[j]), "%w", err)
	}); err != nil {
		return nil, err
	}
	return costs, costs.CheckMarks(&p.Notes)
}

// splitAtDecimalCommas reports whether lines such as 12,5 may be costs that were split at their
// decimal comma: there is no header, and the first cells are numbers that do not count up.
func (v view) splitAtDecimalCommas(columns int) bool {
	if v.width() != 2 || v.height() != columns {
		return false
	}
	first := v.TextsOf(v.column(0))
	return !problem.CountsUp(first) && seq.All(first, source.IsNumber)
}

func (v view) saysCost(i, j int) bool { return words.Heads(v.text(i, j)) == words.Cost }

// runsDown reports whether the costs stand in a column rather than on a line.
func (v view) runsDown() bool {
	if v.height() == 2 && v.width() == 2 { // the costs are where the numbers are
		return !source.IsAmount(v.text(1, 0)) && !v.saysCost(1, 0) || v.saysCost(0, 1)
	}
	return v.height() > v.width()
}

// costLines returns the costs of a grid in which they run across, their names if
// it has any, and how many cells of heading stand before them.
func (v view) costLines() (names, values []string, first int, err error) {
	if v.height() > 2 {
		return nil, nil, 0, fmt.Errorf("expected one line or column of costs, with at most their names beside it, found %d by %d cells", v.height(), v.width())
	}
	costRow := v.height() - 1
	if v.saysCost(0, 0) {
		costRow = 0
	}
	values = v.texts(costRow)
	// A heading of 0 is what pandas puts over a nameless series, beside an empty corner.
	if _, err := (&problem.CostList{}).Parse(values[0]); err != nil && !source.IsAmount(values[0]) || v.height() == 2 && v.at(1-costRow, 0) == sheet.Blank {
		first = 1
	}
	if v.height() == 2 {
		names = v.texts(1 - costRow)[first:]
	}
	return names, values[first:], first, nil
}

// matchNames returns, for each column, the position of its cost.
func matchNames(names []string, p *problem.Draft) ([]int, error) {
	position := make(map[string]int, len(names))
	for k, name := range names {
		position[name] = k
	}
	order := make([]int, p.Columns)
	missing := -1
	for j := range order {
		k, ok := position[p.ColumnName(j)]
		if order[j] = k; !ok && missing < 0 {
			missing = j
		}
	}
	if missing < 0 && len(position) == len(names) {
		return order, nil
	}
	// Plain numberings agree by position, even if one starts at 0 and the other at 1.
	switch {
	case names == nil, problem.CountsUp(names) && (p.ColumnNames == nil || problem.CountsUp(p.ColumnNames)), slices.Equal(names, p.ColumnNames):
	case p.ColumnNames == nil && !slices.ContainsFunc(names, source.IsNumber):
		p.ColumnNames = names
	case missing < 0:
		return nil, errors.New("it names a column twice")
	default:
		return nil, fmt.Errorf("it has no cost for column %s", source.Quote(p.ColumnName(missing)))
	}
	if names == nil && p.Reordered {
		p.Notes.Warn("the costs have no names beside them, so they go to the sets in the order %s", fault.List(p.ColumnNames))
	}
	for j := range order {
		order[j] = j
	}
	return order, nil
}
