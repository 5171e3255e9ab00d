package answer

import (
	"cmp"
	"fmt"
	"slices"

	"scplab/internal/results/tabular"
	"scplab/internal/wording"
)

// gap is how far an element is from its need: by how many copies, and for a shortfall what those weigh.
type gap struct {
	row, copies int32
	units       int64
}

// shortfalls has the elements that get less than they need, the greatest loss first.
func (a Answer) shortfalls() (gaps []gap) {
	for i, served := range a.Instance.Served(a.Cover)[:a.elements()] {
		if short := a.Instance.Need(int32(i)) - served; short > 0 { // even if it weighs nothing
			gaps = append(gaps, gap{int32(i), short, int64(short) * a.Instance.Weight(int32(i))})
		}
	}
	slices.SortStableFunc(gaps, func(x, y gap) int { return cmp.Compare(y.units, x.units) })
	return gaps
}

// Balance says which elements get less than they need, or where a roster is over. It is empty if there is nothing to tell.
func (a Answer) Balance() string {
	switch asked := a.Experiment.Asked; {
	case a.Instance == nil || asked == nil:
		return ""
	case a.Limited():
		return a.underNeed()
	case asked.MostNeed > 1 && asked.Exact < a.Instance.Rows():
		return a.overNeed()
	}
	return ""
}

func (a Answer) underNeed() string {
	asked, gaps := a.Experiment.Asked, a.shortfalls()
	where, list := wording.Count(len(gaps), "element"), wording.Few(gaps, func(g gap) string {
		if asked.Weighted || asked.MostNeed > 1 {
			return element(a.Source, g.row) + " (" + amount(a.weights().Value(g.units)) + ")"
		}
		return element(a.Source, g.row)
	})
	switch {
	case gaps == nil:
		return ""
	case asked.MostNeed > 1:
		return fmt.Sprintf("It falls short at %s: %s.", where, list)
	}
	return fmt.Sprintf("It does not reach %s: %s.", where, list)
}

func (a Answer) overNeed() string {
	var gaps []gap
	var total int64
	for i, served := range a.Instance.Served(a.Cover) {
		if over := served - a.Instance.Need(int32(i)); over > 0 {
			gaps, total = append(gaps, gap{row: int32(i), copies: over}), total+int64(over)
		}
	}
	if gaps == nil {
		return "Every element gets just what it needs."
	}
	slices.SortStableFunc(gaps, func(x, y gap) int { return cmp.Compare(y.copies, x.copies) })
	return fmt.Sprintf("It is over the need at %s, by %d in all: %s.", wording.Count(len(gaps), "element"), total,
		wording.Few(gaps, func(g gap) string { return fmt.Sprint(element(a.Source, g.row), " by ", g.copies) }))
}

// Uncovered has a row for each element that gets less than it needs, the greatest loss first.
// Those that were left out of the instance come last, and are all that is known without it.
func (a Answer) Uncovered() tabular.Sheet {
	sheet := tabular.Sheet{Columns: []string{"element", "need", "short", "weight_lost", "note"}}
	var none tabular.Cell
	if a.Instance != nil && a.Limited() {
		for _, g := range a.shortfalls() {
			row := []tabular.Cell{a.name(a.Source.RowNames, g.row), none, none, none, none}
			if a.Experiment.Asked.MostNeed > 1 {
				row[1], row[2] = tabular.Int(a.Instance.Need(g.row)), tabular.Int(g.copies)
			}
			if a.Experiment.Asked.Weighted {
				row[3] = tabular.Float(a.weights().Value(g.units))
			}
			if len(a.Instance.Row(g.row)) == 0 {
				row[4] = outOfReach
			}
			sheet.Rows = append(sheet.Rows, row)
		}
	}
	for _, name := range a.Source.LeftOut {
		sheet.Rows = append(sheet.Rows, []tabular.Cell{tabular.Text(name), none, none, none, outOfReach})
	}
	return sheet
}

var outOfReach = tabular.Text("no allowed set covers it")
