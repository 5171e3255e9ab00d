package lab

import (
	"scplab/algo"
	"scplab/algo/aco"
	"scplab/algo/scatter"
	"scplab/internal/fault"
)

// Builtin is a solver that comes with scplab.
type Builtin struct {
	Name string
	algo.Solver
}

// Builtins lists the solvers, the default first.
var Builtins = []Builtin{
	{"aco", aco.Solver{}},
	{"ss", scatter.Solver{}},
}

func builtin(name string) (algo.Solver, error) {
	var names []string
	for _, b := range Builtins {
		if b.Name == name {
			return b.Solver, nil
		}
		names = append(names, b.Name)
	}
	return nil, fault.Unknown("solver", name, names)
}
