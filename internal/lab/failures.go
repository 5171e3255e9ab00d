package lab

import (
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"scplab/store"
)

var digits = regexp.MustCompile(`\d+`)

// causeOf is the same for messages that differ only in their numbers.
func causeOf(message string) string { return digits.ReplaceAllString(message, "0") }

// FailureWarning says how many runs failed in the experiments that went on all the same, and the commonest
// cause. It is empty if none did.
// Export writes the command that lists the runs of some experiments.
func FailureWarning(ctx context.Context, db *store.Store, ids []int64, export func([]int64) string) (string, error) {
	failures, err := survivedFailures(ctx, db, ids)
	if err != nil || len(failures) == 0 {
		return "", err
	}
	var commonest store.Failure
	byCause, experiments, total, most := map[string]int{}, map[int64]bool{}, 0, 0
	for _, f := range failures {
		cause := causeOf(f.Error)
		byCause[cause] += f.Runs
		experiments[f.Experiment], total = true, total+f.Runs
		if byCause[cause] > most {
			commonest, most = f, byCause[cause]
		}
	}
	where := fmt.Sprintf("experiment %d", commonest.Experiment)
	if len(experiments) > 1 {
		where = fmt.Sprintf("%d experiments", len(experiments))
	}
	return fmt.Sprintf("warning: failed runs: %d, in %s; the results rest on the others. `%s` has every error. The commonest (%d of them):\n  %s",
		total, where, export(slices.Collect(maps.Keys(experiments))), most, strings.ReplaceAll(commonest.Error, "\n", "\n  ")), nil
}

// survivedFailures leaves out the runs of failed experiments, which have no results, and tell their error themselves.
func survivedFailures(ctx context.Context, db *store.Store, ids []int64) ([]store.Failure, error) {
	failures, err := db.Failures(ctx, ids)
	if err != nil || len(failures) == 0 {
		return nil, err
	}
	experiments, err := db.Experiments(ctx, ids)
	failed := map[int64]bool{}
	for _, e := range experiments {
		failed[e.ID] = e.Status == store.Failed
	}
	return slices.DeleteFunc(failures, func(f store.Failure) bool { return failed[f.Experiment] }), err
}

// failedExperiments has an error for each of the first few causes, since many experiments usually fail for one reason.
func failedExperiments(experiments []store.Experiment) (failures []error) {
	var firsts []store.Experiment
	alike := map[string]int{}
	for _, e := range experiments {
		if e.Status != store.Failed {
			continue
		}
		if alike[causeOf(e.Error)]++; alike[causeOf(e.Error)] == 1 {
			firsts = append(firsts, e)
		}
	}
	for _, e := range firsts[:min(len(firsts), maxFailuresListed)] {
		others := ""
		if more := alike[causeOf(e.Error)] - 1; more > 0 {
			others = fmt.Sprintf(", and %d more like it", more)
		}
		failures = append(failures, fmt.Errorf("experiment %d failed%s: %s", e.ID, others, e.Error))
	}
	return failures
}
