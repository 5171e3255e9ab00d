package race

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/lab/external/irace"
	"scplab/internal/lab/find"
	"scplab/store"
)

// Under maxTime, so many runs show how long one takes, and the generations after them have this size.
const timedFirstRuns, timedPopulation = 6, 10

// planScenario adds the scenario's instances with their arguments, and checks its configurations against the plan.
func (r Request) planScenario(ctx context.Context, finder find.Finder) (p Plan, err error) {
	s, own := r.Scenario, r.Runner.Scenario
	train, err := withNames(ctx, finder, s.Train)
	if err != nil {
		return p, err
	}
	test, err := withNames(ctx, finder, s.Test)
	if err != nil {
		return p, err
	}
	if own.MaxTime > 0 {
		r.Runs, r.Population = max(timedFirstRuns, len(own.Initial)), cmp.Or(r.Population, timedPopulation)
	}
	if own.InstanceArguments, err = argumentsOf(ctx, finder, slices.Concat(train, test)); err != nil {
		return p, err
	}
	if p, err = r.planOn(ctx, finder, append(pathsOf(train), r.Train...), append(pathsOf(test), r.Test...)); err != nil {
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

// withNames checks that each instance that is no file is one of scplab's names, and expands the patterns among them.
func withNames(ctx context.Context, f find.Finder, instances []irace.Instance) (all []irace.Instance, err error) {
	for _, instance := range instances {
		if instance.NoFile == nil {
			all = append(all, instance)
			continue
		}
		names, err := find.Expand([]string{instance.Path})
		if err == nil {
			_, err = f.FindAll(ctx, names)
		}
		if err != nil {
			return nil, fault.Inputf("%w, and as a name: %w", instance.NoFile, err)
		}
		for _, name := range names {
			all = append(all, irace.Instance{Path: name, Arguments: instance.Arguments})
		}
	}
	return all, nil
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

// scenario is empty if the race has none.
func (r *race) scenario() store.Scenario {
	if r.Runner == nil || r.Runner.Scenario == nil {
		return store.Scenario{}
	}
	return *r.Runner.Scenario
}

// deterministic reports whether a second run of a setting on an instance would only repeat the first.
func (r *race) deterministic() bool { return r.scenario().Deterministic }
