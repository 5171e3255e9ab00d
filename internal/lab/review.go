package lab

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"scplab/algo"
	"scplab/internal/wording"
	"scplab/store"
)

// Review is what a table of results does not show.
type Review struct {
	Warnings []string
	// Proven counts the experiments that ended with a proof, and Elsewhere those that another process is running.
	Proven, Elsewhere int
	// Impossible are those that have proven that no cover exists, one for each instance.
	Impossible []store.Experiment
}

// maxFailuresListed is how many failed experiments an error names.
const maxFailuresListed = 3

// ReviewOf looks over experiments after they were run. If some failed, it returns both a review and an error.
// If the answer is told in words, their verdict takes the place of some warnings.
func ReviewOf(ctx context.Context, db *store.Store, ids []int64, answerTold bool) (review Review, err error) {
	experiments, err := db.Experiments(ctx, ids)
	failures := failedExperiments(experiments)
	if n := len(slices.DeleteFunc(slices.Clone(experiments), func(e store.Experiment) bool { return e.Stop != algo.StopOverrun })); n > 0 {
		review.Warnings = append(review.Warnings, fmt.Sprintf("the runner made more evaluations than SCPLAB_EVALUATIONS allowed in %s, whose stop is overrun. "+
			"`--at evaluations=N` compares costs within the budget", wording.Count(n, "experiment")))
	}
	for _, e := range experiments {
		switch {
		case e.Status == store.Failed: // among the failures already
		case e.Status == store.Running:
			review.Elsewhere++
		case e.Stop == algo.StopInfeasible:
			if !slices.ContainsFunc(review.Impossible, func(other store.Experiment) bool { return other.InstanceHash == e.InstanceHash }) {
				review.Impossible = append(review.Impossible, e)
			}
		case e.Status == store.Done && e.Cost == nil && e.Asked != nil:
			if len(failures) < maxFailuresListed {
				failures = append(failures, noneFound(e))
			}
		case e.Status == store.Done && e.Cost == nil:
			review.Warnings = append(review.Warnings, fmt.Sprintf("experiment %d ended with no cost: every run was rejected, failed or ran out of time", e.ID))
		case e.Cost != nil && e.Cover == nil && e.BestKnown != nil && *e.Cost < *e.BestKnown:
			review.Warnings = append(review.Warnings, fmt.Sprintf("experiment %d claims a cost below the best known, with no cover to show for it", e.ID))
		case e.Stop == algo.StopProof:
			review.Proven++
		}
	}
	if err == nil && !answerTold {
		err = review.addDepartures(ctx, db, experiments)
	}
	return review, errors.Join(append(failures, err)...)
}

// noneFound is the error of an experiment that has used its budget without a cover, or a proof that there is none.
func noneFound(e store.Experiment) error {
	more := "a longer --time-limit"
	if e.Stop != algo.StopTime {
		more = "more --generations or --evaluations"
	}
	return fmt.Errorf("experiment %d did not find a cover of %s within its budget. One may yet exist: try %s", e.ID, e.Instance, more)
}

// addDepartures warns of each instance that is not quite its file's problem, since a table of results cannot show that.
func (review *Review) addDepartures(ctx context.Context, db *store.Store, experiments []store.Experiment) error {
	seen := map[int64]bool{}
	for _, e := range experiments {
		if seen[e.SourceID] || e.Cost == nil {
			continue
		}
		seen[e.SourceID] = true
		source, err := db.Source(ctx, e.SourceID)
		if err != nil {
			return err
		}
		review.Warnings = append(review.Warnings, Departures(e.Instance, e.Asked, source)...)
	}
	return nil
}

// Departures says how the results on an instance differ from answers to its file.
func Departures(instance string, asked *store.Asked, source store.Source) (warnings []string) {
	if source.LeftOut != nil {
		warnings = append(warnings, fmt.Sprintf("every cover of %s %s", instance, wording.LeftOut(source.LeftOut)))
	}
	if source.Rounding > 0 && asked.Caps() {
		warnings = append(warnings, fmt.Sprintf("what %s spends is at rounded costs, and may be about %.2g off that at the file's own", instance, source.Rounding))
	} else if source.Rounding > 0 {
		warnings = append(warnings, fmt.Sprintf("the costs, bounds and proofs of %s are for rounded costs, and may be about %.2g off those for the file's own", instance, source.Rounding))
	}
	return warnings
}
