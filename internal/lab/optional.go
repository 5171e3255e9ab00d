package lab

import (
	"scplab/algo"
	"scplab/internal/input"
	"scplab/store"
)

// A solver may implement either of these two interfaces beside algo.Solver. Only the one that calls a user's program does.

// Rules is a solver whose genes come from a file of parameters, which says more of them than their bounds do.
type Rules interface {
	// Repair moves the genes of a chromosome whose bounds depend on other genes into those bounds, where it can.
	Repair(c algo.Chromosome, genes []algo.Gene)
	// Forbidden reports whether a chromosome within the bounds is ruled out.
	Forbidden(algo.Chromosome) bool
	// Inactive reports, for each gene, whether it has no effect in this chromosome.
	Inactive(algo.Chromosome) []bool
	// Ordinal reports, for each gene, whether it is a choice whose levels are in order.
	Ordinal() []bool
	// Initial returns any settings for a race to begin with. The first then stands for the default one.
	Initial(genes []algo.Gene) []algo.Chromosome
	// Switches returns the words that give a chromosome to the solver.
	Switches(algo.Chromosome) []string
}

// RulesOf returns the rules among a solver's genes, or nil if it has none.
func RulesOf(name string, runner *store.Runner) (Rules, error) {
	solver, err := solverOf(name, runner, nil)
	rules, _ := solver.(Rules)
	return rules, err
}

// terms is a solver that has a say in how its experiments are planned and run.
type terms interface {
	// Modes returns the modes to run, given those that were asked for, if any. It is an error if the solver cannot work in one.
	Modes(asked []store.Mode) ([]store.Mode, error)
	// Configure adds the solver's own settings, which are part of an experiment's identity,
	// to a plan that is to be run in some modes. It returns them as NAME=VALUE words.
	Configure(plan *store.Plan, modes []store.Mode) (label []string, err error)
	// OpenWorkspace returns the solver to run an experiment with, and a function that removes any files that it needs.
	OpenWorkspace(e store.Experiment, source store.Source, file *input.File) (ready algo.Solver, remove func(), err error)
	// MayOmitCover reports whether a run may give a cost without a cover. Such a cost is stored as unverified.
	MayOmitCover() bool
}

// termsOf returns a solver's own terms, or else the usual ones.
func termsOf(solver algo.Solver) terms {
	if own, ok := solver.(terms); ok {
		return own
	}
	return usualTerms{solver}
}

// usualTerms are those of a solver that works in every mode, needs no files, and shows a cover for every cost.
type usualTerms struct{ solver algo.Solver }

func (usualTerms) Modes(asked []store.Mode) ([]store.Mode, error) {
	return orDefault(asked, store.Control), nil
}

func (usualTerms) Configure(*store.Plan, []store.Mode) ([]string, error) { return nil, nil }

func (t usualTerms) OpenWorkspace(store.Experiment, store.Source, *input.File) (algo.Solver, func(), error) {
	return t.solver, func() {}, nil
}

func (usualTerms) MayOmitCover() bool { return false }
