package pages

import (
	"cmp"
	"fmt"

	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
	"scplab/internal/view/figure"
	"scplab/store"
)

// A study with more experiments than this is not a planner's.
const mostPlanned = 1000

// planSections lead a planner's study with an answer, and then list any others. They are nil for a comparison of methods.
// It also returns the experiment whose answer that is.
func (s study) planSections() (sections []section, answered *store.Experiment) {
	if len(s.ids) > mostPlanned {
		return nil, nil
	}
	leading, err := s.query("leading", s.ids).read()
	if err != nil || len(leading.Rows) == 0 { // the other sections will report a database that cannot be read
		return nil, nil
	}
	number := func(column string) int64 { return whole(leading.Cell(leading.Rows[0], column)) }
	found, err := s.db.Experiments(s.ctx, []int64{number("experiment")})
	if err != nil || len(found) == 0 {
		return nil, nil
	}
	lead := s.solved(found[0])
	var preface []string
	if n := number("instances"); n > 1 {
		preface = []string{fmt.Sprintf("This is %s, one of %d questions. The answers to all follow below.", lead.e.Instance, n)}
	}
	sections = lead.leadSections(preface...)
	if number("questions") > 1 {
		answers := s.withChosen(s.query("answers", s.ids))
		answers.layout.Chosen = []string{"instance", "sets", "spent", "covered_percent", "verdict", "chosen", "experiment"}
		sections = append(sections, section{id: "answers", title: "All answers", table: answers})
	}
	if number("instances") > number("questions") {
		sections = append(sections, s.tradeoffSections(number("questions") > 1)...)
	}
	covers := lead.coverSections()
	for k := range covers {
		if preface != nil {
			covers[k].table.about = "For " + lead.e.Instance + ". " + covers[k].table.about
		}
	}
	return append(sections, covers...), &lead.e
}

func whole(c tabular.Cell) int64 {
	number, _ := c.Number()
	return int64(number)
}

// withChosen adds to a table the column chosen, with the first sets of the best cover of each row's experiment.
func (r reader) withChosen(s *source) *source {
	read := s.read
	s.read = func() (tabular.Sheet, error) {
		sheet, err := read()
		if err != nil {
			return sheet, err
		}
		names := make([]tabular.Cell, len(sheet.Rows))
		for k, row := range sheet.Rows {
			if names[k], err = r.chosenBy(whole(sheet.Cell(row, "experiment"))); err != nil {
				return sheet, err
			}
		}
		return sheet.With("chosen", func(row int) tabular.Cell { return names[row] }), nil
	}
	return s
}

// chosenBy needs no matrix, so that a table of many instances stays quick.
func (r reader) chosenBy(id int64) (none tabular.Cell, err error) {
	covers, err := r.db.BestCovers(r.ctx, []int64{id})
	if err != nil || len(covers) == 0 {
		return none, err
	}
	found, err := r.db.Experiments(r.ctx, []int64{id})
	if err != nil || len(found) == 0 {
		return none, err
	}
	source, err := r.db.Source(r.ctx, found[0].SourceID)
	return tabular.Text(answer.Answer{Source: source, Cover: covers[0].Cover}.Named(namedSets)), err
}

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

// latestLocated is the answer that the map of a comparison shows.
func (s study) latestLocated() (a answer.Answer, err error) {
	located, err := answer.WithPlaces(s.ctx, s.db, s.ids)
	if err != nil || len(located) == 0 {
		return a, cmp.Or(err, answer.ErrNoCoordinates)
	}
	return s.solved(located[len(located)-1]).best()
}

// tradeoffSections are hidden unless an experiment has a limit or a share.
func (s study) tradeoffSections(severalCurves bool) []section {
	steps := s.withChosen(s.query("tradeoff", s.ids))
	steps.layout.Chosen = []string{
		"curve", "limit", "amount", "sets", "spent", "covered", "covered_percent", "more_covered", "more_spent", "verdict", "covered_at_most", "spent_at_least", "chosen", "experiment",
	}
	if !severalCurves {
		steps.layout.Chosen = steps.layout.Chosen[1:]
	}
	return []section{
		{id: "tradeoff", title: "Trade-off", optional: true, figure: func(bool) (figure.Figure, error) { return figure.DrawTradeoff(s.ctx, s.db, s.ids) }},
		{id: "steps", title: "Step by step", optional: true, table: steps},
	}
}
