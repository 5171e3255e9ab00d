package pages

import (
	"cmp"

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
	located, err := s.db.Located(s.ctx, s.ids)
	if err != nil || len(located) == 0 {
		return a, cmp.Or(err, answer.ErrNoCoordinates)
	}
	return s.answerOf(located[len(located)-1])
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
