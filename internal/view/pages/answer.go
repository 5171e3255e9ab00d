package pages

import (
	"fmt"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
	"scplab/store"
)

// answerWords tell what an experiment was asked, and what it found.
func (r reader) answerWords(e store.Experiment, best func() (answer.Answer, error)) (w words, err error) {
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
	if e.BestKnown != nil {
		w.Sentences = append(w.Sentences, fmt.Sprintf("The best known cost is %s.", tabular.Float(*e.BestKnown)))
	}
	return w, nil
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
