package race

import (
	"fmt"
	"slices"

	"scplab/algo"
	"scplab/store"
)

// NoCoverError is the failure of a race whose runs gave too few costs because a training instance is proven to have no cover.
type NoCoverError struct{ *store.Problem }

func (e NoCoverError) Error() string { return e.Name + " has no cover" }

// noteNoCover remembers the training instances of which some runs have proven that they have no cover. It reports whether all have none.
func (r *race) noteNoCover(runs []store.RaceRun) (all bool) {
	train := r.problems[store.Train]
	for _, p := range train {
		proves := func(run store.RaceRun) bool {
			return run.Stop == algo.StopInfeasible && run.InstanceHash == p.Instance.Hash()
		}
		if !slices.Contains(r.coverless, p) && slices.ContainsFunc(runs, proves) {
			if r.coverless = append(r.coverless, p); len(train) > 1 {
				r.lab.Say(fmt.Sprintf("warning: it is proven that %s has no cover, so runs on it teach the race nothing", p.Name))
			}
		}
	}
	return len(r.coverless) == len(train)
}

// blame replaces a failure for lack of costs by its cause, if that is an instance without a cover.
func (r *race) blame(failure error) error {
	if len(r.coverless) > 0 {
		return NoCoverError{r.coverless[0]}
	}
	return failure
}
