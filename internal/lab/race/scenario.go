package race

import (
	"context"
	"fmt"
	"slices"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/lab/external/irace"
	"scplab/internal/lab/find"
)

// planScenario adds the scenario's instances with their arguments, and checks its configurations against the plan.
func (r Request) planScenario(ctx context.Context, finder find.Finder) (p Plan, err error) {
	s, own := r.Scenario, r.Runner.Scenario
	if own.InstanceArguments, err = argumentsOf(ctx, finder, slices.Concat(s.Train, s.Test)); err != nil {
		return p, err
	}
	if p, err = r.planOn(ctx, finder, append(pathsOf(s.Train), r.Train...), append(pathsOf(s.Test), r.Test...)); err != nil {
		return p, err
	}
	if p.Budget < len(own.Initial) {
		return p, fault.Inputf("%s has %d configurations, which is more than the race's %d runs", s.ConfigurationsFile, len(own.Initial), p.Budget)
	}
	for k, gene := range p.Genes {
		if slices.ContainsFunc(own.Initial, func(c algo.Chromosome) bool { return c[k] < gene.Low || c[k] > gene.High }) {
			finder.Say(fmt.Sprintf("warning: %s: --gene moves %s to %s in its configurations", s.ConfigurationsFile, gene.Name, lab.RangeOf(gene)))
		}
	}
	return p, nil
}

func pathsOf(instances []irace.Instance) (paths []string) {
	for _, instance := range instances {
		paths = append(paths, instance.Path)
	}
	return paths
}

// argumentsOf returns the arguments of a scenario's instances by their hashes. Unless some have any, it reads only the first.
func argumentsOf(ctx context.Context, f find.Finder, instances []irace.Instance) (map[string][]string, error) {
	if !slices.ContainsFunc(instances, func(i irace.Instance) bool { return len(i.Arguments) > 0 }) {
		instances = instances[:min(1, len(instances))]
	}
	f.Say = func(string) {} // the race reads them again
	first, arguments := map[string]irace.Instance{}, map[string][]string{}
	for _, instance := range instances {
		problem, err := f.Find(ctx, instance.Path)
		if err != nil {
			return nil, fmt.Errorf("%w\nUnlike irace, scplab reads the instances itself, so each must be a set covering problem", err)
		}
		hash := problem.Instance.Hash()
		if other, twice := first[hash]; twice && !slices.Equal(other.Arguments, instance.Arguments) {
			return nil, fault.Inputf("%s with the arguments %q is the same instance as %s with %q, and a race has each instance once",
				instance.Path, instance.Arguments, other.Path, other.Arguments)
		}
		if first[hash] = instance; len(instance.Arguments) > 0 {
			arguments[hash] = instance.Arguments
		}
	}
	return arguments, nil
}

// deterministic reports whether a second seed would only repeat the first.
func (r *race) deterministic() bool {
	return r.Runner != nil && r.Runner.Scenario != nil && r.Runner.Scenario.Deterministic
}
