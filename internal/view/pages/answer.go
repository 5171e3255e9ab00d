package pages

import (
	"fmt"
	"sync"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
	"scplab/store"
)

// A sentence or a cell names so many of the chosen sets.
const namedSets = 12

// solved is an experiment, finished or not, as a question and its answer.
type solved struct {
	reader
	e store.Experiment
	// asked has the source, and the instance if the database has its matrix. best adds the cover, or fails with an input error.
	asked, best func() (answer.Answer, error)
}

func (r reader) solved(e store.Experiment) solved {
	s := solved{reader: r, e: e}
	s.asked = sync.OnceValues(func() (a answer.Answer, err error) {
		a.Experiment = e
		if a.Source, err = r.db.Source(r.ctx, e.SourceID); err == nil {
			a.Instance, err = r.instance(e.InstanceHash)
		}
		return a, err
	})
	s.best = sync.OnceValues(func() (a answer.Answer, err error) {
		covers, err := r.db.BestCovers(r.ctx, []int64{e.ID})
		if err != nil {
			return a, err
		} else if len(covers) == 0 {
			return a, fault.Inputf("it has no cover")
		}
		a, err = s.asked()
		a.Cover, a.Cost, a.Bound, a.Figures = covers[0].Cover, covers[0].Cost, e.LowerBound, covers[0].Figures
		return a, err
	})
	return s
}

// leadSections are the question, the answer and the map. Any preface goes before the question.
func (s solved) leadSections(preface ...string) []section {
	return []section{
		{id: "question", title: "Question", words: func() (words, error) {
			a, err := s.asked()
			return words{Sentences: append(preface, a.Question())}, err
		}},
		{id: "answer", title: "Answer", words: s.answerWords},
		s.mapSection(s.best),
	}
}

func (s solved) answerWords() (w words, err error) {
	a, err := s.best()
	switch {
	case err == nil:
		w = s.coverWords(a)
	case !fault.IsInput(err):
		return w, err
	case s.e.Cost != nil:
		w.Warnings, err = []string{fmt.Sprintf("The cost %s is unverified, since the solver gave no cover.", tabular.Float(*s.e.Cost))}, nil
	default:
		a, err = s.asked()
		w.Sentences = []string{whyNone(a)}
	}
	if known := s.e.BestKnown; known != nil && s.e.Asked.Caps() {
		w.Sentences = append(w.Sentences, fmt.Sprintf("The best known choice leaves a weight of %s uncovered.", tabular.Float(*known)))
	} else if known != nil {
		w.Sentences = append(w.Sentences, fmt.Sprintf("The best known cost is %s.", tabular.Float(*known)))
	}
	return w, err
}

func (s solved) coverWords(a answer.Answer) (w words) {
	if w.Sentences = []string{"The best cover " + a.Headline()}; s.e.Status != store.Done {
		w.Sentences[0] = "The best cover so far " + a.Headline()
	}
	if s.e.Status == store.Done || a.Bound != nil { // else a bound may yet come
		w.Sentences = append(w.Sentences, a.Verdict())
	} else {
		w.Sentences = append(w.Sentences, "It is not proven optimal.")
	}
	if len(a.Cover) > 0 {
		w.Sentences = append(w.Sentences, "The chosen sets: "+a.Named(namedSets)+".")
	}
	if balance := a.Balance(); balance != "" {
		w.Sentences = append(w.Sentences, balance)
	}
	if a.Instance == nil && a.Source.PlacesHash != "" {
		w.Warnings = append(w.Warnings, "There is no map, since this database was copied without matrices and coordinates.")
	}
	if a.Instance == nil && a.Limited() {
		w.Warnings = append(w.Warnings, "Which elements stay uncovered cannot be told, since this database lacks the matrix.")
	}
	return w
}

func whyNone(a answer.Answer) string {
	switch e := a.Experiment; {
	case e.Stop == algo.StopInfeasible && a.Instance != nil:
		return fmt.Sprintf("It is proven that there is no cover: %s.", answer.WhyNone(a.Instance, a.Source))
	case e.Stop == algo.StopInfeasible:
		return "It is proven that there is no cover."
	case e.Status == store.Done && e.Asked != nil:
		return "It found no cover within its budget, but one may exist."
	case e.Status == store.Done || e.Status == store.Failed:
		return "It found no cover."
	}
	return "It has no cover yet."
}
