package pages

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"al.essio.dev/pkg/shellescape"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
	"scplab/internal/view/figure"
	"scplab/internal/view/table"
	"scplab/internal/wording"
	"scplab/store"
)

const (
	// A page reads about so many runs for its plots of genes.
	plottedRuns = 3000
	// The matrix of a larger instance takes too long to read, so its cover is shown without costs.
	mostNonzeros = 1_000_000
)

const coverSQL = `-- The cover, as positions from 1, and the file's names for them. Costs and counts come from the matrix.
SELECT cover, column_names FROM best_covers JOIN experiments e ON e.id = experiment JOIN sources s ON s.id = source_id
WHERE experiment IN (SELECT value FROM json_each(:experiments));
`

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
	cover := &source{
		about: "The sets of the best cover, with how many elements each covers, and how many no other does.", sql: withBinding(coverSQL, "experiments", ids),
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
	memory, failed := r.query("memory", ids), r.query("failed-runs", ids)
	memory.layout.Chosen, failed.layout.Chosen = []string{"kind", "records", "columns", "numbers"}, []string{"generation", "slot", "output"}
	return View{title: fmt.Sprintf("Experiment %d: %s", id, e.Instance), study: e.Study, running: e.Status == store.Running, sections: []section{
		{id: "result", title: "Result", words: func() (words, error) { return r.result(e, best) }},
		r.mapSection(best),
		{id: "course", title: "Cost and fitness", figure: func(bool) (figure.Figure, error) { return figure.DrawCourse(r.ctx, r.db, e) }},
		{id: "genes", title: "Genes", figure: func(bool) (figure.Figure, error) { return figure.DrawGenes(r.ctx, r.db, e, plottedRuns) }},
		{id: "memory", title: "Memory", table: memory, optional: true},
		{id: "cover", title: "Cover", table: cover},
		{id: "failed", title: "Failed runs", table: failed, optional: true},
		{id: "commands", title: "Commands", words: func() (words, error) { return words{Commands: r.commands(e)}, nil }},
	}}, nil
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

// whyNone tells of an experiment that is done, on an instance that is not plain, why it has no cover.
func (r reader) whyNone(e store.Experiment) ([]string, error) {
	a := answer.Answer{Experiment: e}
	err := r.addInstance(&a)
	verdict := "It found no cover within its budget, but one may exist."
	if e.Stop == algo.StopInfeasible && a.Instance != nil {
		verdict = fmt.Sprintf("It is proven that there is no cover: %s.", answer.WhyNone(a.Instance, a.Source))
	} else if e.Stop == algo.StopInfeasible {
		verdict = "It is proven that there is no cover."
	}
	return []string{a.Question(), verdict}, err
}

func (r reader) result(e store.Experiment, best func() (answer.Answer, error)) (w words, err error) {
	state := "is " + string(e.Status)
	switch e.Status {
	case store.Done:
		state = fmt.Sprintf("is done (stopped by: %s)", e.Stop)
	case store.Failed:
		state, w.Warnings = "has failed", []string{e.Error}
	default:
	}
	origin, err := r.query("origin", []int64{e.ID}).read()
	if err != nil || len(origin.Rows) == 0 {
		return w, err
	}
	fact := func(column string) string { return origin.Cell(origin.Rows[0], column).String() }
	if w.Sentences = introduction(e, state, fact); e.Stop == algo.StopOverrun {
		w.Warnings = append(w.Warnings, fmt.Sprintf("The runner overran its budget of %s.", wording.Count(int(e.EvaluationLimit), "evaluation")))
	}
	switch a, err := best(); {
	case err == nil:
		w.Sentences = append(w.Sentences, "Its best cover "+a.Headline(), a.Question())
		if e.Status == store.Done || a.Bound != nil { // else a bound may yet come
			w.Sentences = append(w.Sentences, a.Verdict())
		}
		if balance := a.Balance(); balance != "" {
			w.Sentences = append(w.Sentences, balance)
		}
	case !fault.IsInput(err):
		return w, err
	case e.Cost != nil:
		w.Warnings = append(w.Warnings, fmt.Sprintf("The cost %s is unverified, since the solver gave no cover.", tabular.Float(*e.Cost)))
	case e.Asked != nil && e.Status == store.Done:
		why, err := r.whyNone(e)
		if w.Sentences = append(w.Sentences, why...); err != nil {
			return w, err
		}
	}
	if e.Asked.Caps() {
		w.Sentences = append(w.Sentences, answer.CostUnderLimit)
	}
	if e.Status == store.Done && analysis.Unbred(e.Mode, e.GenerationsDone) {
		w.Sentences = append(w.Sentences, "It ended in the first generation, so its GA never bred.")
	}
	if e.BestKnown != nil {
		w.Sentences = append(w.Sentences, fmt.Sprintf("The best known cost is %s.", tabular.Float(*e.BestKnown)))
	}
	notes, err := r.query("notes", []int64{e.ID}).read()
	for _, note := range texts(notes, "note") {
		w.Sentences = append(w.Sentences, "Note: "+note)
	}
	w.Sentences = append(w.Sentences, provenance(fact)...)
	return w, err
}

// line is a command on the site's database. A stored experiment does not say where its runner is, so the reader must.
func (r reader) line(runner *store.Runner, words ...string) string {
	if runner != nil {
		words = append(words, "--runner", "./"+runner.Name)
	}
	return shellescape.QuoteCommand(slices.Concat([]string{"scplab"}, words, r.Flags))
}

func (r reader) commands(e store.Experiment) []command {
	id := fmt.Sprint(e.ID)
	again := func(words ...string) string { return r.line(e.Runner, append(words, launcherOf(e)...)...) }
	commands := []command{{"The command that asked for it", e.Command}}
	if e.Status != store.Done && e.Status != store.Running {
		commands = append(commands, command{"Go on with it", again("resume", id)})
	}
	if e.Solver != imported && e.GenerationsDone > 0 && e.TimeLimit == 0 && e.Penalty != store.PenaltyTime {
		commands = append(commands, command{"Run it again, and compare", again("verify", "--replay", id)})
	}
	if e.Cover != nil {
		commands = append(commands, command{"Write its cover to a workbook", r.line(nil, "export", "cover", "--experiment", id, "--output", "answer.xlsx")})
	}
	return commands
}
