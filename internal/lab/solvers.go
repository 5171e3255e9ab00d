package lab

import (
	"slices"

	"scplab/algo"
	"scplab/algo/aco"
	"scplab/algo/lagrange"
	"scplab/algo/scatter"
	"scplab/internal/fault"
	"scplab/internal/lab/external"
	"scplab/store"
)

// This file is the registry: the only place in the package that knows a solver by name or type.

// Builtin is a solver that comes with scplab.
type Builtin struct {
	Name string
	algo.Solver
}

// Builtins lists the solvers, the default first.
var Builtins = []Builtin{
	{"lagrange", lagrange.Solver{}},
	{"aco", aco.Solver{}},
	{"ss", scatter.Solver{}},
}

// execName is the name of the solver that calls a user's program.
const execName = "exec"

// Program is a user's program, which the lab hands to the solver that calls it.
type Program = external.Program

// The lab finds these by type assertion, so a changed signature would otherwise go unnoticed.
var _ interface {
	Rules
	terms
} = external.Solver{}

// SolverNames lists what --solver takes.
func SolverNames() (names []string) {
	for _, b := range Builtins {
		names = append(names, b.Name)
	}
	return append(names, execName)
}

// defaultSolver is the one for a request that names none. The runner may be nil.
func defaultSolver(runner *store.Runner) string {
	if runner != nil {
		return execName
	}
	return Builtins[0].Name
}

// checkRunnerUsed is an error if there is a runner and none of the solvers would call it.
func checkRunnerUsed(runner *store.Runner, solvers []string) error {
	if runner != nil && !slices.Contains(solvers, execName) {
		return fault.Inputf("--runner is for --solver exec")
	}
	return nil
}

// registered returns a solver without its settings, which is enough to ask for its modes. It is nil for an unknown name.
func registered(name string) algo.Solver {
	if name == execName {
		return external.Solver{}
	}
	for _, b := range Builtins {
		if b.Name == name {
			return b.Solver
		}
	}
	return nil
}

// solverOf returns a solver by its name. The program may be nil if nothing is to be run.
func solverOf(name string, runner *store.Runner, program *Program) (algo.Solver, error) {
	if name == execName {
		return external.New(runner, program)
	}
	if solver := registered(name); solver != nil {
		return solver, nil
	}
	return nil, fault.Unknown("solver", name, SolverNames())
}
