package pages

import (
	"scplab/internal/fault"
	"scplab/internal/results/answer"
	"scplab/internal/view/figure"
)

// mapSection is hidden unless there is an answer, and it has coordinates.
func (r reader) mapSection(best func() (answer.Answer, error)) section {
	return section{id: "map", title: "Map", optional: true, figure: func(bool) (f figure.Figure, err error) {
		a, err := best()
		if err != nil {
			return f, err
		}
		located, err := answer.Locate(r.ctx, r.db, a)
		if err != nil {
			return f, err
		}
		return figure.DrawMap(located), nil
	}}
}

// latestLocated is the answer that a study's map shows.
func (s study) latestLocated() (a answer.Answer, err error) {
	found, err := s.query("mapped", s.ids).read()
	if err != nil {
		return a, err
	} else if len(found.Rows) == 0 {
		return a, fault.Inputf("none of these experiments has both coordinates and a cover")
	}
	id, _ := found.Rows[0][0].Number()
	experiments, err := s.db.Experiments(s.ctx, []int64{int64(id)})
	if err != nil {
		return a, err
	} else if len(experiments) == 0 {
		return a, fault.Inputf("experiment %.0f has just been deleted", id)
	}
	return s.answerOf(experiments[0])
}

// tradeoffSections are hidden unless an experiment has a limit or a share.
func (s study) tradeoffSections() []section {
	steps := s.query("tradeoff", s.ids)
	steps.layout.Chosen = []string{
		"curve", "limit", "amount", "sets", "spent", "covered", "covered_percent", "more_covered", "more_spent", "verdict", "covered_at_most", "spent_at_least", "experiment",
	}
	return []section{
		{id: "tradeoff", title: "Trade-off", optional: true, figure: func(bool) (figure.Figure, error) { return figure.DrawTradeoff(s.ctx, s.db, s.ids) }},
		{id: "steps", title: "Step by step", optional: true, table: steps},
	}
}
