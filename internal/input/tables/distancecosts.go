package tables

import (
	"fmt"
	"slices"

	"scplab/internal/input/source"
)

func (t *distanceTable) isCostLabel(text string) bool {
	if t.options.CostColumn != "" {
		return sameHeading(text, t.options.CostColumn)
	}
	return roleOf(text) == costRole
}

// deleteLine takes a line out, with its name.
func (t *distanceTable) deleteLine(i int) {
	t.rows, t.lineNames = slices.Delete(t.rows, i, i+1), slices.Delete(t.lineNames, i, i+1)
}

func (t *distanceTable) takeCostLine() error {
	if i := slices.IndexFunc(t.lineNames, t.isCostLabel); i >= 0 {
		t.costs = t.rows[i].Cells[:t.rows[i].Used()]
		t.costLines = slices.Repeat([]int{t.rows[i].Line}, len(t.costs))
		t.notes.Add("the costs are on line %d", t.rows[i].Line)
		t.deleteLine(i)
	}
	for i := len(t.lineNames) - 1; i >= 0; i-- {
		if isBesideDistances(t.lineNames[i]) {
			t.notes.Add("the line %s is passed over; if it holds the costs, give --cost-column %[1]s", source.Quote(t.lineNames[i]))
			t.deleteLine(i)
		}
	}
	if len(t.rows) == 0 {
		return source.ErrorAt(1, "expected a matrix of distances")
	}
	return nil
}

var placeLabel = source.Pattern(`(?i)^(?:population|pop\.?|inhabitants|residents|households|einwohner|población|priority|capacity|supply|` +
	`lat|latitude|lon|lng|longitude|mean|average|median|maximum)$`)

// isBesideDistances recognises the heading of a line or a column that planners keep next to their distances.
func isBesideDistances(label string) bool {
	return sumLabel().MatchString(label) || demandLabel().MatchString(label) || placeLabel().MatchString(label)
}

func (t *distanceTable) takeCostColumn() error {
	lines, err := linesRole(t.corner, t.options)
	if err != nil {
		return err
	}
	t.linesAreSets = t.options.Transpose || lines == setRole && (t.costs == nil || t.options.SetColumn != "")
	if t.costs != nil && (t.linesAreSets || len(t.costs) != len(t.rows[0].Cells)) {
		return fmt.Errorf("line %d: expected a cost for each set, under the sets' columns", t.rows[0].Line)
	}
	for j := len(t.heads) - 1; j >= 0; j-- {
		isCosts := t.isCostLabel(t.heads[j]) && t.costs == nil && (lines != elementRole || t.options.Transpose)
		switch {
		case isCosts:
			t.linesAreSets = true
			t.notes.Add("the costs are under %s", source.Quote(t.heads[j]))
		case t.isCostLabel(t.heads[j]):
			return fmt.Errorf("the column %s gives costs to the lines, which are elements: remove it", source.Quote(t.heads[j]))
		case isBesideDistances(t.heads[j]):
			t.notes.Add("the column %s is passed over; if it holds the costs, give --cost-column %[1]s", source.Quote(t.heads[j]))
		default:
			continue
		}
		t.heads = slices.Delete(t.heads, j, j+1)
		for i, r := range t.rows {
			if isCosts {
				t.costs, t.costLines = append(t.costs, r.Cells[j]), append(t.costLines, r.Line)
			}
			t.rows[i].Cells = slices.Delete(r.Cells, j, j+1)
		}
	}
	if t.options.CostColumn != "" && t.costs == nil {
		return fmt.Errorf("--cost-column: no line or column of the matrix is headed %s", source.Quote(t.options.CostColumn))
	}
	if len(t.rows[0].Cells) == 0 {
		return source.ErrorAt(t.rows[0].Line, "expected a matrix of distances")
	}
	return nil
}
