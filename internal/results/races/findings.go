package races

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"scplab/algo"
	"scplab/internal/results/commands"
	"scplab/store"
)

// A gene is said to matter from this multiple of an equal share.
const mattering = 0.5

// Findings says in sentences what a race has found. Setting is the winner as a user would type it.
func Findings(race *store.Race, tests []store.RaceRun, usual int, setting string) (sentences []string) {
	training := slices.DeleteFunc(slices.Clone(race.Runs), func(run store.RaceRun) bool { return run.Stage != store.Train })
	if warning := rejections(slices.Concat(training, tests), race.Finalists[0].Chromosome); warning != "" {
		sentences = append(sentences, warning)
	}
	sentences = append(sentences, fmt.Sprintf("After %d runs of %d settings, the best is:\n  %s", len(training), len(race.Chromosomes), setting))
	if genes := matteringGenes(race); genes != "" {
		sentences = append(sentences, "Around it, the genes that matter most are "+genes+".")
	}
	return append(sentences, tested(tests, race.Finalists[0].Chromosome, usual))
}

// Failures counts the runs of a race, those that failed, and those whose error begins with the commonest line. Example is one of these errors.
type Failures struct {
	Runs, Failed, Alike int
	Example             string
}

// FailuresOf looks at a race's finished training runs, and at some tests.
func FailuresOf(race *store.Race, tests []store.RaceRun) (f Failures) {
	training := slices.DeleteFunc(slices.Clone(race.Runs), func(run store.RaceRun) bool { return run.Stage != store.Train || run.Stop == "" })
	causes := map[string]int{}
	for _, run := range slices.Concat(training, tests) {
		f.Runs++
		if cause, _, _ := strings.Cut(run.Error, "\n"); cause != "" {
			f.Failed++
			if causes[cause]++; causes[cause] > f.Alike {
				f.Alike, f.Example = causes[cause], run.Error
			}
		}
	}
	return f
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
func Progress(ctx context.Context, db *store.Store, w commands.Writer, r store.RaceState) (string, error) {
	line := fmt.Sprintf("Race %d (%s, study %s): %s, %d of %d runs.", r.ID, r.Solver, r.Study, r.Status, r.Runs, r.Budget)
	switch r.Status {
	case store.Interrupted:
		b, err := w.Race(ctx, db, r.ID)
		if err != nil {
			return "", err
		}
		return line + " " + b.Resume("To go on").Inline(), nil
	case store.Done:
		line += fmt.Sprintf(" `%s` has its winner.", w.Line("query", "races"))
	case store.Failed:
		line += fmt.Sprintf(" `%s` shows why.", w.ExportRace(r.ID))
	default:
	}
	return line, nil
}
