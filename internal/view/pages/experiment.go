package pages

import (
	"fmt"
	"sync"

	"scplab/internal/fault"
	"scplab/internal/results/answer"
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
	best := sync.OnceValues(func() (answer.Answer, error) { return r.answerOf(e) })
	memory, failed := r.query("memory", ids), r.query("failed-runs", ids)
	memory.layout.Chosen, failed.layout.Chosen = []string{"kind", "records", "columns", "numbers"}, []string{"generation", "slot", "genes", "output"}
	return View{title: fmt.Sprintf("Experiment %d: %s", id, e.Instance), study: e.Study, running: e.Status == store.Running, sections: []section{
		r.state(ids, nil),
		{id: "answer", title: "Answer", words: func() (words, error) { return r.answerWords(e, best) }},
		r.mapSection(best),
		{id: "result", title: "The run", words: func() (words, error) { return r.result(e) }},
		{id: "course", title: "Cost and fitness", figure: func(bool) (figure.Figure, error) { return figure.DrawCourse(r.ctx, r.db, e) }},
		{id: "genes", title: "Genes", figure: func(bool) (figure.Figure, error) { return figure.DrawGenes(r.ctx, r.db, e, plottedRuns) }},
		{id: "memory", title: "Memory", table: memory, optional: true},
		{id: "cover", title: "Cover", table: coverTable(e, best)},
		{id: "failed", title: "Failed runs", table: failed, optional: true},
		{id: "commands", title: "Commands", words: func() (words, error) { return r.commands(e) }},
	}}, nil
}
