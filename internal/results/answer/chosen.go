package answer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/results/tabular"
	"scplab/internal/wording"
)

// Required reports whether the user asked for a set.
func (a Answer) Required(j int32) bool { return slices.Contains(a.Source.Required, j) }

// Named lists the cover's first sets by name, each with its copies and whether it is required, and counts the rest.
func (a Answer) Named(most int) string {
	choices := a.Choices()
	var names []string
	for _, c := range choices[:min(len(choices), most)] {
		name := a.Set(c.Set).String()
		if strings.Contains(name, ",") {
			name = `"` + name + `"`
		}
		if c.Copies > 1 {
			name += fmt.Sprintf(" × %d", c.Copies)
		}
		if a.Required(c.Set) {
			name += " (required)"
		}
		names = append(names, name)
	}
	if len(choices) > most {
		names = append(names, "and "+wording.Grouped(len(choices)-most)+" more")
	}
	return strings.Join(names, ", ")
}

// Uncovered has a row for each element that gets less than it needs, the greatest loss first.
// Those that were left out of the instance come last, and are all that is known without it.
func (a Answer) Uncovered() tabular.Sheet {
	sheet := tabular.Sheet{Columns: []string{"element", "need", "short", "weight_lost", "note"}}
	var none tabular.Cell
	if a.Instance != nil && a.Limited() {
		in, served := a.Instance, a.Instance.Served(a.Cover)
		lost := func(i int32) int64 { return int64(in.Need(i)-served[i]) * in.Weight(i) }
		var short []int32
		for i := range a.elements() {
			if served[i] < in.Need(i) {
				short = append(short, i)
			}
		}
		slices.SortStableFunc(short, func(x, y int32) int { return cmp.Compare(lost(y), lost(x)) })
		for _, i := range short {
			row := []tabular.Cell{a.name(a.Source.RowNames, i), none, none, none, none}
			if a.Experiment.Asked.MostNeed > 1 {
				row[1], row[2] = tabular.Int(in.Need(i)), tabular.Int(in.Need(i)-served[i])
			}
			if a.Experiment.Asked.Weighted {
				row[3] = tabular.Float(a.weights().Value(lost(i)))
			}
			if len(in.Row(i)) == 0 {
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
