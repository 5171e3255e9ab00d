package pages

import (
	"fmt"
	"strings"

	"scplab/internal/results/analysis"
	"scplab/internal/wording"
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
	for _, note := range notes.Distinct("note") {
		w.Sentences = append(w.Sentences, "Note: "+note)
	}
	w.Sentences = append(w.Sentences, provenance(fact)...)
	return w, err
}

// introduction says what an experiment is and how far it has come. Fact gives a column of the query origin.
func introduction(e store.Experiment, state string, fact func(column string) string) []string {
	name := strings.TrimSpace(fmt.Sprint(e.Solver, " ", e.Mode, " ", e.Options))
	switch label := fact("label"); {
	case e.Solver == store.Imported:
		return []string{fmt.Sprintf("Run %d of %s was made elsewhere and imported, so scplab cannot repeat it.", e.Seed, label)}
	case label != "":
		name = label + " (" + name + ")"
	}
	effort := wording.Count(e.GenerationsDone, "generation")
	if e.Mode == store.Single {
		effort = wording.Count(int(e.Evaluations), "evaluation")
	}
	return []string{fmt.Sprintf("Seed %d of %s %s, after %s and %.3g seconds.", e.Seed, name, state, effort, e.Seconds)}
}

// provenance tells what is known of the machine and of the runner's code.
func provenance(fact func(column string) string) (sentences []string) {
	if fact("processor") != "" {
		sentences = append(sentences, fmt.Sprintf("Processor: %s; cores: %s.", fact("processor"), fact("cores")))
	}
	if commit := fact("git_commit"); commit != "" && fact("git_clean") == "1" {
		sentences = append(sentences, fmt.Sprintf("The runner is that of git commit %s.", commit))
	} else if commit != "" {
		sentences = append(sentences, fmt.Sprintf("The runner's folder was at git commit %s, with changes that were not committed.", commit))
	}
	return sentences
}
