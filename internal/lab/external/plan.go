package external

import (
	"slices"
	"strconv"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/store"
)

// Modes makes tuning the default, which is what irace does with a runner. It works on the zero Solver too.
func (Solver) Modes(asked []store.Mode) ([]store.Mode, error) {
	if len(asked) == 0 {
		return []store.Mode{store.Tuning}, nil
	}
	return asked, nil
}

// Configure records the runner in a plan that is to be run in some modes, and
// returns the words that name it in the experiment's label.
func (s Solver) Configure(plan *store.Plan, modes []store.Mode) (label []string, err error) {
	plan.Genes = s.space.Centred(plan.Genes)
	if (slices.Contains(modes, store.Fixed) || slices.Contains(modes, store.Single)) && s.Forbidden(algo.Defaults(plan.Genes)) {
		return nil, fault.Inputf("fixed and single mode take the middle of each range and the first of each choice, which [forbidden] or a dependent bound rules out: pin others with --gene")
	}
	runner := *s.runner
	runner.Layout = layoutFor(plan.Problem)
	plan.Runner = &runner
	label = []string{"runner=" + runnerLabel(s.runner)}
	if runner.Timeout > 0 {
		label = append(label, "run-timeout="+strconv.FormatFloat(runner.Timeout, 'f', -1, 64)+"s")
	}
	return label, nil
}

// layoutFor chooses the layout of the instance file that the program gets: that of
// the user's file, unless that file cannot be handed over and scplab cannot write its like.
// The choice is recorded, so that it cannot change when the experiment is resumed.
func layoutFor(problem *store.Problem) string {
	if !problem.Instance.Plain() { // no other layout can say every question
		return "lp"
	}
	if _, err := input.Writer(problem.Source.Layout); err != nil && !stillHolds(problem.Source, problem.Instance) {
		return "orlib"
	}
	return problem.Source.Layout
}
