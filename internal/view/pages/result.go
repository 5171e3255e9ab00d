package pages

import (
	"fmt"

	"scplab/internal/results/analysis"
	"scplab/store"
)

func (r reader) result(e store.Experiment) (w words, err error) {
	state := "is " + string(e.Status)
	switch e.Status {
	case store.Done:
		state = fmt.Sprintf("is done (stopped by: %s)", e.Stop)
	case store.Failed:
		state = "has failed"
	default:
	}
	origin, err := r.query("origin", []int64{e.ID}).read()
	if err != nil || len(origin.Rows) == 0 {
		return w, err
	}
	fact := func(column string) string { return origin.Cell(origin.Rows[0], column).String() }
	w.Sentences = introduction(e, state, fact)
	if e.Status == store.Done && analysis.Unbred(e.Mode, e.GenerationsDone) {
		w.Sentences = append(w.Sentences, "It ended in the first generation, so its GA never bred.")
	}
	notes, err := r.query("notes", []int64{e.ID}).read()
	for _, note := range texts(notes, "note") {
		w.Sentences = append(w.Sentences, "Note: "+note)
	}
	w.Sentences = append(w.Sentences, provenance(fact)...)
	return w, err
}
