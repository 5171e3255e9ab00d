package answer

import (
	"fmt"
	"slices"

	"scplab/algo/scp"
	"scplab/internal/results/tabular"
)

// Covers has a row for each chosen set, with the number of elements that it covers, and that no other chosen set covers.
// Under a limit or a share, it also has their weights.
func Covers(answers []Answer) tabular.Table {
	var rows [][]tabular.Cell
	for _, a := range answers {
		reaches := a.Reaches()
		for k, c := range a.Choices() {
			var covers, alone, weight, loss tabular.Cell
			if reaches != nil {
				covers, alone = tabular.Int(reaches[k].Elements), tabular.Int(reaches[k].Alone)
			}
			if reaches != nil && a.Limited() {
				weight, loss = tabular.Float(reaches[k].Weight), tabular.Float(reaches[k].Loss)
			}
			rows = append(rows, a.row(a.Set(c.Set), a.SetCost(c.Set), tabular.Int(c.Set+1), covers, alone, tabular.Int(c.Copies), weight, loss))
		}
	}
	sheet := tabular.Sheet{Columns: []string{"experiment", "instance", "column", "cost", "position", "covers", "covers_alone", "copies", "weight", "weight_alone"}, Rows: rows}
	if !slices.ContainsFunc(answers, Answer.Limited) {
		sheet = sheet.Without("weight", "weight_alone")
	}
	return sheet.Table()
}

func (a Answer) asked() bool { return a.Experiment.Asked != nil }

// Coverage has a row for each element, with the chosen sets that cover it. Those that were left out come last.
// Unless all instances are plain, it also says what each needs, and how far it is over or short.
func Coverage(answers []Answer) (tabular.Table, error) {
	if k := slices.IndexFunc(answers, func(a Answer) bool { return a.Instance == nil }); k >= 0 {
		return tabular.Table{}, fmt.Errorf("the coverage of %s cannot be told without its matrix", answers[k].Experiment.Instance)
	}
	columns := []string{"experiment", "instance", "element", "covered_by", "sets"}
	if slices.ContainsFunc(answers, Answer.asked) {
		columns = append(columns, "need", "over", "short", "weight")
	}
	return tabular.Table{Columns: columns, Rows: func(yield func([]tabular.Cell, error) bool) {
		var none tabular.Cell
		for _, a := range answers {
			serving, served := a.serving(), a.Instance.Served(a.Cover)
			for i := range a.elements() {
				need := a.Instance.Need(i)
				row := a.row(a.name(a.Source.RowNames, i), a.list(serving.At(i)), tabular.Int(served[i]), tabular.Int(need),
					tabular.Int(max(0, served[i]-need)), tabular.Int(max(0, need-served[i])), tabular.Float(a.weights().Value(a.Instance.Weight(i))))
				if !yield(row[:len(columns)], nil) {
					return
				}
			}
			for _, name := range a.Source.LeftOut {
				if !yield(a.row(tabular.Text(name), a.list(nil), tabular.Int(0), none, none, none, none)[:len(columns)], nil) {
					return
				}
			}
		}
	}}, nil
}

// Summary has a row for each answer. Unless all instances are plain, it leads with what is spent and covered.
// A cost under a limit is no money, so it is left out.
func Summary(answers []Answer) tabular.Table {
	columns := []string{
		"experiment", "instance", "cost", "sets", "elements", "lower_bound", "saving_at_most", "required_sets", "forbidden_sets", "file", "verdict", "left_out",
		"question",
	}
	figures := []string{"spent", "covered", "covered_percent", "covered_at_most"}
	sheet := tabular.Sheet{Columns: slices.Concat(columns, figures)}
	for _, a := range answers {
		var elements, cost, bound tabular.Cell
		if a.Instance != nil {
			elements = tabular.Int(a.elements())
		}
		if !a.Experiment.Asked.Caps() {
			cost, bound = tabular.Float(a.Cost), tabular.Optional(a.Bound)
		}
		sheet.Rows = append(sheet.Rows, a.row(cost, tabular.Int(len(a.Cover)), elements, bound, tabular.Optional(a.Saving()),
			tabular.Int(len(a.Source.Required)), tabular.Int(len(a.Source.Forbidden)), tabular.Text(a.Source.Path), tabular.Text(a.Verdict()),
			tabular.Int(len(a.Source.LeftOut)), tabular.Text(a.Question()),
			tabular.Float(a.Figures.Spent), tabular.Float(a.Figures.Covered), tabular.Float(a.Figures.CoveredPercent), tabular.Optional(a.MostCovered())))
	}
	if !slices.ContainsFunc(answers, Answer.asked) {
		return sheet.Pick(columns...).Table()
	}
	sheet = sheet.Pick(slices.Concat(columns[:2], []string{"sets"}, figures, []string{"cost"}, columns[4:])...)
	for _, column := range []string{"covered_at_most", "cost", "lower_bound", "saving_at_most"} {
		if sheet.All(column, "") {
			sheet = sheet.Without(column)
		}
	}
	return sheet.Table()
}

func (a Answer) row(cells ...tabular.Cell) []tabular.Cell {
	return append([]tabular.Cell{tabular.Int(a.Experiment.ID), tabular.Text(a.Experiment.Instance)}, cells...)
}

// serving lists, for each row, the chosen columns that cover it, each once.
func (a Answer) serving() (byRow scp.Lists) {
	var chosen scp.Lists
	choices := a.Choices()
	for _, c := range choices {
		chosen.Append(a.Instance.Column(c.Set)...)
	}
	chosen.Transpose(&byRow, a.Instance.Rows())
	for k, place := range byRow.Items {
		byRow.Items[k] = choices[place].Set
	}
	return byRow
}

func (a Answer) list(columns []int32) tabular.Cell {
	names := make([]tabular.Cell, len(columns))
	for k, j := range columns {
		names[k] = a.Set(j)
	}
	return tabular.List(names)
}
