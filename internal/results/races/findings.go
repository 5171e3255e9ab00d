package races

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scplab/algo"
	"scplab/store"
)

// A gene is said to matter from this multiple of an equal share.
const mattering = 0.5

// Findings says in sentences what a race has found. Setting is the winner as a user would type it.
func Findings(race *store.Race, tests []store.RaceRun, usual int, setting string) (sentences []string) {
	training := slices.DeleteFunc(slices.Clone(race.Runs), func(run store.RaceRun) bool { return run.Stage != store.Train })
	if warning := failures(slices.Concat(training, tests)); warning != "" {
		sentences = append(sentences, warning)
	}
	if warning := rejections(slices.Concat(training, tests), race.Finalists[0].Chromosome); warning != "" {
		sentences = append(sentences, warning)
	}
	sentences = append(sentences, fmt.Sprintf("After %d runs of %d settings, the best is:\n  %s", len(training), len(race.Chromosomes), setting))
	if genes := matteringGenes(race); genes != "" {
		sentences = append(sentences, "Around it, the genes that matter most are "+genes+".")
	}
	return append(sentences, tested(tests, race.Finalists[0].Chromosome, usual))
}

func failures(runs []store.RaceRun) string {
	failed, commonest, causes := 0, "", map[string]int{}
	for _, run := range runs {
		if cause, _, _ := strings.Cut(run.Error, "\n"); cause != "" {
			failed++
			if causes[cause]++; causes[cause] > causes[commonest] {
				commonest = cause
			}
		}
	}
	if failed == 0 {
		return ""
	}
	return fmt.Sprintf("warning: %d of %d runs failed, most often with: %s. `scplab export races` has their output", failed, len(runs), commonest)
}

func rejections(runs []store.RaceRun, winner int) string {
	rejected := slices.DeleteFunc(slices.Clone(runs), func(run store.RaceRun) bool { return run.Stop != algo.StopRejected })
	if len(rejected) == 0 {
		return ""
	}
	sentence := fmt.Sprintf("The runner rejected its setting with Inf in %d of %d runs", len(rejected), len(runs))
	if slices.ContainsFunc(rejected, func(run store.RaceRun) bool { return run.Chromosome == winner }) {
		return "warning: " + sentence + ", and the winner is among those settings."
	}
	return sentence + "."
}

func matteringGenes(race *store.Race) string {
	var places []int
	for g, share := range race.Importance {
		if g < len(race.Genes) && share*float64(len(race.Genes)) >= mattering {
			places = append(places, g)
		}
	}
	slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(race.Importance[b], race.Importance[a]) })
	var words []string
	for _, g := range places[:min(len(places), 6)] {
		words = append(words, fmt.Sprintf("%s (%.0f%%)", race.Genes[g].Name, 100*race.Importance[g]))
	}
	return strings.Join(words, ", ")
}

// Progress says in a line how far a race has come, and what to type next.
func Progress(r store.RaceState) string {
	line := fmt.Sprintf("Race %d (%s, study %s): %s, %d of %d runs.", r.ID, r.Solver, r.Study, r.Status, r.Runs, r.Budget)
	switch r.Status {
	case store.Interrupted:
		return line + " `scplab resume` goes on with it."
	case store.Done:
		return line + " `scplab query races` has its winner."
	case store.Failed:
		return line + " `scplab export races` shows why."
	default:
		return line
	}
}
