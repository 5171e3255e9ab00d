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

// FailureWarning says how many runs of some experiments failed, and the commonest
// cause. It is empty if none did. Messages that differ only in their numbers count as one cause.
// Export writes the command that lists the runs of some experiments.
func FailureWarning(ctx context.Context, db *store.Store, ids []int64, export func([]int64) string) (string, error) {
	failures, err := db.Failures(ctx, ids)
	if err != nil || len(failures) == 0 {
		return "", err
	}
	var commonest store.Failure
	byCause, experiments, total, most := map[string]int{}, map[int64]bool{}, 0, 0
	for _, f := range failures {
		cause := digits.ReplaceAllString(f.Error, "0")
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
