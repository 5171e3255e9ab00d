package pages

import (
	"fmt"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
	"scplab/internal/wording"
	"scplab/store"
)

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
