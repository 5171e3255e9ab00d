package race

import (
	"context"
	"errors"
	"fmt"

	"scplab/algo"
	"scplab/store"
)

// A race stops once this share of its budget, and so many runs at least, have in a row given no cost.
const droughtShare, leastDrought = 10, 50

// ErrStopped is the failure of a race that can be resumed once its runs give costs again.
var ErrStopped = errors.New("stopped")

// drought counts the latest runs in a row that gave no cost. Once some instances have given
// one, only runs on those count, since a solver may be unable to handle the others.
type drought struct {
	runs     int
	answered map[string]bool // by the instance's hash
}

func (d *drought) add(runs []store.RaceRun) {
	for _, run := range runs {
		if run.Cost != nil {
			d.runs, d.answered[run.InstanceHash] = 0, true
		} else if len(d.answered) == 0 || d.answered[run.InstanceHash] {
			d.runs++
		}
	}
}

// giveUp is an error if a race should not spend more of its budget after some runs, which are the latest.
func (r *race) giveUp(ctx context.Context, d drought, runs []store.RaceRun) error {
	if d.runs < max(leastDrought, r.Budget/droughtShare) {
		return nil
	}
	last := runs[len(runs)-1]
	cause, advice := last.Error, "check the runner and the parameters' ranges"
	if last.Stop == algo.StopRejected {
		cause = "the runner printed Inf, which rejects a setting"
	} else if cause == "" {
		cause, advice = "it found no cover within its budget", "tune on instances of which `scplab run` soon finds a cover"
	}
	if len(d.answered) > 0 {
		return fmt.Errorf("race %d %w, since its last %d runs gave no cost. The last: %s", r.ID, ErrStopped, d.runs, cause)
	}
	_ = r.writer.Discard(ctx) // the lack of costs is the failure to tell
	return r.blame(fmt.Errorf("none of the first %d runs gave a cost: %s. The last: %s", d.runs, advice, cause))
}
