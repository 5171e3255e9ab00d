package answer

import (
	"fmt"
	"slices"

	"scplab/algo/scp"
	"scplab/internal/results/tabular"
)

// Covers has a row for each chosen set, with the number of elements that it covers, and that no other chosen set covers.
func Covers(answers []Answer) tabular.Table {
	var rows [][]tabular.Cell
	for _, a := range answers {
		serving := a.serving()
		for _, j := range a.Cover {
			var covers, alone tabular.Cell
			if a.Instance != nil {
				covers, alone = a.counts(j, serving)
			}
			rows = append(rows, a.row(a.Set(j), a.SetCost(j), tabular.Int(j+1), covers, alone))
		}
	}
	return tabular.New([]string{"experiment", "instance", "column", "cost", "position", "covers", "covers_alone"}, rows...)
}

// Coverage has a row for each element, with the chosen sets that cover it. Those that were left out come last.
func Coverage(answers []Answer) (tabular.Table, error) {
	if k := slices.IndexFunc(answers, func(a Answer) bool { return a.Instance == nil }); k >= 0 {
		return tabular.Table{}, fmt.Errorf("the coverage of %s cannot be told without its matrix", answers[k].Experiment.Instance)
	}
	return tabular.Table{Columns: []string{"experiment", "instance", "element", "covered_by", "sets"}, Rows: func(yield func([]tabular.Cell, error) bool) {
		for _, a := range answers {
			serving := a.serving()
			for i := range a.elements() {
				sets := serving.At(i)
				if !yield(a.row(a.name(a.Source.RowNames, i), a.list(a.columnsAt(sets)), tabular.Int(len(sets))), nil) {
					return
				}
			}
			for _, name := range a.Source.LeftOut {
				if !yield(a.row(tabular.Text(name), a.list(nil), tabular.Int(0)), nil) {
					return
				}
			}
		}
	}}, nil
}

// Summary has a row for each answer.
func Summary(answers []Answer) tabular.Table {
	var rows [][]tabular.Cell
	for _, a := range answers {
		var elements tabular.Cell
		if a.Instance != nil {
			elements = tabular.Int(a.elements())
		}
		rows = append(rows, a.row(tabular.Float(a.Cost), tabular.Int(len(a.Cover)), elements, tabular.Optional(a.Bound), tabular.Optional(a.Saving()),
			tabular.Int(len(a.Source.Required)), tabular.Int(len(a.Source.Forbidden)), tabular.Text(a.Source.Path), tabular.Text(a.Verdict()),
			tabular.Int(len(a.Source.LeftOut)), tabular.Text(a.Question())))
	}
	return tabular.New([]string{
		"experiment", "instance", "cost", "sets", "elements", "lower_bound", "saving_at_most", "required_sets", "forbidden_sets", "file", "verdict", "left_out",
		"question",
	}, rows...)
}

func (a Answer) row(cells ...tabular.Cell) []tabular.Cell {
	return append([]tabular.Cell{tabular.Int(a.Experiment.ID), tabular.Text(a.Experiment.Instance)}, cells...)
}

// serving lists, for each row, the places in the cover of the columns that cover it. It is empty without the instance.
func (a Answer) serving() (byRow scp.Lists) {
	if a.Instance != nil {
		var chosen scp.Lists
		for _, j := range a.Cover {
			chosen.Append(a.Instance.Column(j)...)
		}
		chosen.Transpose(&byRow, a.Instance.Rows())
	}
	return byRow
}

func (a Answer) counts(j int32, serving scp.Lists) (covers, alone tabular.Cell) {
	all, only := 0, 0
	for _, i := range a.Instance.Column(j) {
		if i < a.elements() {
			if all++; len(serving.At(i)) == 1 {
				only++
			}
		}
	}
	return tabular.Int(all), tabular.Int(only)
}

func (a Answer) columnsAt(places []int32) []int32 {
	columns := make([]int32, len(places))
	for k, place := range places {
		columns[k] = a.Cover[place]
	}
	return columns
}

func (a Answer) list(columns []int32) tabular.Cell {
	names := make([]tabular.Cell, len(columns))
	for k, j := range columns {
		names[k] = a.Set(j)
	}
	return tabular.List(names)
}
