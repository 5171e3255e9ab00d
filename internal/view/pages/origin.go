package pages

import (
	"fmt"
	"strings"

	"scplab/internal/wording"
	"scplab/store"
)

const imported = "imported"

// introduction says what an experiment is and how far it has come. Fact gives a column of the query origin.
func introduction(e store.Experiment, state string, fact func(column string) string) []string {
	name := strings.TrimSpace(fmt.Sprint(e.Solver, " ", e.Mode, " ", e.Options))
	switch label := fact("label"); {
	case e.Solver == imported:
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
