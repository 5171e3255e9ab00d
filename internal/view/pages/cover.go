package pages

import (
	"errors"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
	"scplab/store"
)

// The matrix of a larger instance takes too long to read, so its cover is shown without costs.
const mostNonzeros = 1_000_000

const coverSQL = `-- The cover, as positions from 1, and the file's names for them. Costs and counts come from the matrix.
SELECT cover, column_names FROM best_covers JOIN experiments e ON e.id = experiment JOIN sources s ON s.id = source_id
WHERE experiment IN (SELECT value FROM json_each(:experiments));
`

func coverTable(e store.Experiment, best func() (answer.Answer, error)) *source {
	cover := &source{
		about: "The sets of the best cover, with how many elements each covers, and how many no other does.", sql: withBinding(coverSQL, "experiments", []int64{e.ID}),
		layout: table.Layout{
			Title: "The cover.", Chosen: []string{"column", "cost", "covers", "covers_alone"}, Headings: map[string]string{"column": "Set"},
		},
		read: func() (tabular.Sheet, error) {
			a, err := best()
			if err != nil {
				return tabular.Sheet{}, err
			}
			return answer.Covers([]answer.Answer{a}).Sheet()
		},
	}
	if e.Asked != nil && e.Asked.MostNeed > 1 {
		cover.layout.Chosen = slices.Insert(cover.layout.Chosen, 1, "copies")
	}
	if e.Asked != nil && e.Asked.Limit != "" {
		cover.layout.Chosen = append(cover.layout.Chosen, "weight", "weight_alone")
	}
	return cover
}

func (r reader) answerOf(e store.Experiment) (a answer.Answer, err error) {
	covers, err := r.db.BestCovers(r.ctx, []int64{e.ID})
	if err != nil {
		return a, err
	} else if len(covers) == 0 {
		return a, fault.Inputf("it has no cover")
	}
	a = answer.Answer{Experiment: e, Cover: covers[0].Cover, Cost: covers[0].Cost, Bound: e.LowerBound, Figures: covers[0].Figures}
	err = r.addInstance(&a)
	return a, err
}

// addInstance gives an answer its source, and its instance if that is at hand and not too large.
func (r reader) addInstance(a *answer.Answer) (err error) {
	e := a.Experiment
	if a.Source, err = r.db.Source(r.ctx, e.SourceID); err != nil {
		return err
	}
	size, err := r.query("nonzeros", []int64{e.ID}).read()
	if err != nil || len(size.Rows) == 0 {
		return err
	}
	if nonzeros, _ := size.Rows[0][0].Number(); nonzeros <= mostNonzeros {
		if a.Instance, err = r.db.Instance(r.ctx, e.InstanceHash); errors.Is(err, store.ErrNoMatrix) {
			err = nil
		}
	}
	return err
}
