package lab

import (
	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/input"
	"scplab/internal/lab/find"
	"scplab/store"
)

// A solver that needs more than algo.Solver offers implements some of these interfaces.

// modeLimiter is a solver that does not work in every mode.
type modeLimiter interface {
	DefaultMode() store.Mode
	// CheckModes is an error if the solver cannot work in one of the modes.
	CheckModes(modes []store.Mode) error
}

// configurer is a solver with settings of its own, which are part of an experiment's identity.
type configurer interface {
	// Configure adds them to a plan that is to be run in some modes, and returns them as NAME=VALUE words.
	Configure(plan *store.Plan, modes []store.Mode) (label []string, err error)
}

// workspaceUser is a solver that needs files for as long as an experiment runs.
type workspaceUser interface {
	// OpenWorkspace returns the solver to run the experiment with, and a function that removes its files.
	OpenWorkspace(e store.Experiment, source store.Source, file *input.File) (ready algo.Solver, remove func(), err error)
}

// openWorkspace returns a solver that is ready to run, and a function that removes any files that it needs.
func openWorkspace(solver algo.Solver, e store.Experiment, in *scp.Instance, source store.Source) (ready algo.Solver, remove func(), err error) {
	if user, ok := solver.(workspaceUser); ok {
		return user.OpenWorkspace(e, source, find.AsFile(in, source))
	}
	return solver, func() {}, nil
}

// forbidder is a solver that rules out some chromosomes within its genes' bounds.
type forbidder interface {
	Forbidden(algo.Chromosome) bool
}

// deactivator is a solver in which some genes count only for certain values of others.
type deactivator interface {
	// Inactive reports, for each gene, whether it has no effect in this chromosome.
	Inactive(algo.Chromosome) []bool
}

// switcher is a solver whose settings are written as switches of its own.
type switcher interface {
	Switches(algo.Chromosome) []string
}

// coverOmitter is a solver that may report a cost without a cover. Such a cost is stored as unverified.
type coverOmitter interface {
	MayOmitCover() bool
}

func mayOmitCover(solver algo.Solver) bool {
	omitter, ok := solver.(coverOmitter)
	return ok && omitter.MayOmitCover()
}

// orderer is a solver with choices whose levels are in order.
type orderer interface {
	Ordinal() []bool
}

// starter is a solver that may have settings for a race to begin with. The first then stands for the default one.
type starter interface {
	Initial(genes []algo.Gene) []algo.Chromosome
}
