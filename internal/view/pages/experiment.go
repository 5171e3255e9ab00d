package pages

import (
	"fmt"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/view/figure"
	"scplab/store"
)

// A page reads about so many runs for its plots of genes.
const plottedRuns = 3000

func (r reader) experiment(id int64) (View, error) {
	ids := []int64{id}
	found, err := r.db.Experiments(r.ctx, ids)
	if err != nil {
		return View{}, err
	} else if len(found) == 0 {
		return View{}, fault.Inputf("there is no experiment %d in %s", id, r.Database)
	}
	e := found[0]
	s, failed := r.solved(e), r.query("failed-runs", ids)
	failed.layout.Chosen = []string{"generation", "slot", "genes", "output"}
	tables, search := s.coverSections(), []section{
		{id: "result", title: "The run", words: func() (words, error) { return r.result(e) }},
		{id: "course", title: "Cost and fitness", optional: true, figure: func(bool) (figure.Figure, error) { return figure.DrawCourse(r.ctx, r.db, e) }},
		{id: "genes", title: "Genes", optional: true, figure: func(bool) (figure.Figure, error) { return figure.DrawGenes(r.ctx, r.db, e, plottedRuns) }},
		s.memorySection(),
	}
	middle := slices.Concat(tables, search)
	if e.BestKnown != nil { // a benchmark is run for the search's sake
		middle = slices.Concat(search, tables)
	}
	return View{title: fmt.Sprintf("Experiment %d: %s", id, e.Instance), study: e.Study, running: e.Status == store.Running, sections: slices.Concat(
		[]section{r.state(ids, nil)}, s.leadSections(), middle, []section{
			{id: "failed", title: "Failed runs", table: failed, optional: true},
			{id: "commands", title: "Commands", words: func() (words, error) { return r.commands(e) }},
		})}, nil
}
