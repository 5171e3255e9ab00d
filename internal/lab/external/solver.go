// Package external is the exec solver: a user's own program, called as irace calls its target-runner.
package external

import (
	"context"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/lab/external/irace"
	"scplab/store"
)

// Solver calls a program for each run. New returns one that can describe itself
// and plan experiments, and OpenWorkspace one that can also run.
type Solver struct {
	runner  *store.Runner // what the experiment records of the program
	program *Program      // nil unless the command line names one
	space   *irace.Space
	workspace
}

// New returns the solver for a recorded runner. The program may be nil if nothing is to be run.
func New(runner *store.Runner, program *Program) (Solver, error) {
	if runner == nil {
		return Solver{}, fault.Inputf("--solver exec needs --runner PROGRAM and --parameters FILE")
	}
	if runner.Parameters == "" {
		return Solver{runner: runner, program: program, space: &irace.Space{}}, nil
	}
	space, err := irace.Parse(runner.Parameters)
	return Solver{runner: runner, program: program, space: space}, err
}

// Forbidden reports whether the parameter file's [forbidden] section or its dependent bounds rule a chromosome out.
func (s Solver) Forbidden(c algo.Chromosome) bool { return s.space.Forbidden(c) }

// Repair brings a chromosome of some genes within the bounds that depend on other parameters.
func (s Solver) Repair(c algo.Chromosome, genes []algo.Gene) { s.space.Repair(c, genes) }

// Inactive reports, for each gene, whether its condition in the parameter file leaves it out.
func (s Solver) Inactive(c algo.Chromosome) []bool { return s.space.Inactive(c) }

// Ordinal reports, for each gene, whether it is a choice whose levels are in order.
func (s Solver) Ordinal() []bool { return s.space.Ordinal }

// Switches returns the arguments that the program gets for a chromosome.
func (s Solver) Switches(c algo.Chromosome) []string { return s.space.Arguments(c) }

// MayOmitCover is true: irace asks a runner only for a cost.
func (Solver) MayOmitCover() bool { return true }

// Describe implements algo.Solver.
func (s Solver) Describe(*scp.Instance) algo.Description {
	return algo.Description{Genes: s.space.Genes, Population: 10, Generations: usualGenerations, Revision: 2, General: true, ByGain: true}
}

// Prepare implements algo.Solver.
func (s Solver) Prepare(_ context.Context, in *scp.Instance, _ func(scp.Cover)) algo.Search {
	return search{s, in}
}

type search struct {
	Solver
	in *scp.Instance
}
