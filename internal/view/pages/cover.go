package pages

import (
	"slices"

	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
)

const coverSQL = `-- The cover, as positions from 1, and the file's names for them. Costs and counts come from the matrix.
SELECT cover, column_names, required FROM best_covers JOIN experiments e ON e.id = experiment JOIN sources s ON s.id = source_id
WHERE experiment IN (SELECT value FROM json_each(:experiments));
`

const withoutMatrix = "The sets' costs and counts are left out, since this database lacks the matrix. Repeat the command that first read the instance to bring it back."

// coverSections list the chosen sets, and the elements that they leave uncovered.
func (s solved) coverSections() []section {
	cover := s.tableOf("The sets of the best cover, with how many elements each covers, and how many no other does.", coverSheet,
		"column", "required", "cost", "covers", "covers_alone")
	if s.e.Asked != nil && s.e.Asked.MostNeed > 1 {
		cover.layout.Chosen = slices.Insert(cover.layout.Chosen, 1, "copies")
	}
	if s.e.Asked != nil && s.e.Asked.Limit != "" {
		cover.layout.Chosen = append(cover.layout.Chosen, "weight", "weight_alone")
	}
	uncovered := s.tableOf("The elements that get less than they need.", func(a answer.Answer) (tabular.Sheet, error) { return a.Uncovered(), nil },
		"element", "need", "short", "weight_lost", "note")
	return []section{
		{id: "cover", title: "Chosen sets", table: cover, optional: true},
		{id: "uncovered", title: "Left uncovered", table: uncovered, optional: true},
	}
}

func (s solved) tableOf(about string, sheetOf func(answer.Answer) (tabular.Sheet, error), columns ...string) *source {
	return &source{
		about: about, sql: withBinding(coverSQL, "experiments", []int64{s.e.ID}),
		layout: table.Layout{Title: "The cover.", Chosen: columns, Headings: map[string]string{"column": "Set"}},
		read: func() (tabular.Sheet, error) {
			a, err := s.best()
			if err != nil {
				return tabular.Sheet{}, err
			}
			return sheetOf(a)
		},
	}
}

// coverSheet is what `export cover` writes, with the required sets marked, and a caveat if the costs are missing.
func coverSheet(a answer.Answer) (tabular.Sheet, error) {
	sheet, err := answer.Covers([]answer.Answer{a}).Sheet()
	if err != nil {
		return sheet, err
	}
	choices := a.Choices()
	sheet = sheet.With("required", func(row int) tabular.Cell {
		if a.Required(choices[row].Set) {
			return tabular.Text("yes")
		}
		return tabular.Cell{}
	})
	if a.Instance == nil {
		sheet = sheet.With(tabular.Caveat, func(int) tabular.Cell { return tabular.Text(withoutMatrix) })
	}
	return sheet, nil
}
