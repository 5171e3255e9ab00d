// Package replication plans the experiments of Valenzuela, Crawford, Soto, Monfroy and Paredes (2012).
package replication

import (
	"cmp"
	"context"
	"fmt"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/lab/find"
	"scplab/store"
)

// Plans has scatter search and the ant colony, each in tuning and in control mode, on the named instances of OR-Library.
// The first instance is run with every pair of crossover and mutation rates, and the others with the default rates.
// The request gives the study, the seeds and the budget.
func Plans(ctx context.Context, finder find.Finder, request lab.Request, instances []string, rates [][2]float64) ([]lab.Plan, error) {
	problems, err := findPublic(ctx, finder, instances)
	if err != nil {
		return nil, err
	}
	request.Study = cmp.Or(request.Study, "paper")
	request.Solvers, request.Modes = []string{"ss", "aco"}, []store.Mode{store.Tuning, store.Control}
	if err := request.Check(len(rates) + len(problems) - 1); err != nil {
		return nil, err
	}
	plans, err := request.Plans(problems[1:])
	for _, pair := range rates {
		if err != nil {
			return nil, err
		}
		request.PXovers, request.PMuts = pair[:1], pair[1:]
		var more []lab.Plan
		more, err = request.Plans(problems[:1])
		plans = append(plans, more...)
	}
	return plans, err
}

// findPublic finds instances by their public names, and refuses a local file of such a name that holds another problem.
func findPublic(ctx context.Context, finder find.Finder, names []string) (problems []*store.Problem, err error) {
	problems = make([]*store.Problem, len(names))
	for k, name := range names {
		if problems[k], err = finder.Find(ctx, name); err != nil {
			return nil, fmt.Errorf("the paper's experiments need OR-Library's %s: %w", fault.List(names), err)
		}
	}
	for k, problem := range problems {
		if problem.Name != names[k] {
			return nil, fault.Inputf("the file %s here is not OR-Library's: move it away, or work in another folder", names[k])
		}
	}
	return problems, nil
}
