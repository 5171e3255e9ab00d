package race

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/lab/external/irace"
	"scplab/internal/lab/find"
	"scplab/store"
)

const (
	// MaxRuns is the most training runs of one race.
	MaxRuns     = 1_000_000
	defaultRuns = 300
)

// Request asks for a race.
type Request struct {
	// Request has one solver and one seed at most.
	lab.Request
	// Each word of Train and Test is a folder, a file, a name or a pattern.
	Train, Test []string
	// Runs is the number of training runs, or 0 for the default.
	Runs int
	// Scenario is nil, or one that the runner has adopted. Its instances join those of Train and Test.
	Scenario *irace.Scenario
}

// Plan is a race to run, with the settings of its solver on each of its instances.
type Plan struct {
	store.RacePlan
	byHash map[string]store.Plan
}

// Plan reads the instances of the race, and returns its plan. It writes nothing.
func (r Request) Plan(ctx context.Context, finder find.Finder) (Plan, error) {
	if r.Scenario != nil {
		return r.planScenario(ctx, finder)
	}
	return r.planOn(ctx, finder, r.Train, r.Test)
}

func (r Request) planOn(ctx context.Context, finder find.Finder, train, test []string) (p Plan, err error) {
	switch r.Modes = []store.Mode{store.Tuning}; {
	case len(r.Solvers) > 1 || len(r.Seeds) > 1:
		return p, fault.Inputf("a race has one --solver and one --seed")
	case len(train) == 0:
		return p, fault.Inputf("name the instances to tune on, as in `scplab tune --solver aco --train 'scp4*'`")
	case r.Population == 1:
		return p, fault.Inputf("a race compares the chromosomes of a generation, so its --population is at least 2")
	}
	if err := r.Check(1); err != nil {
		return p, err
	}
	if p.Train, err = distinct(ctx, finder, train); err != nil {
		return p, err
	}
	if p.Test, err = distinct(ctx, finder, test); err != nil {
		return p, err
	}
	p.byHash, p.Budget = map[string]store.Plan{}, cmp.Or(r.Runs, defaultRuns)
	for k, problem := range slices.Concat(p.Train, p.Test) {
		plans, err := r.Plans([]*store.Problem{problem})
		if err != nil {
			return p, err
		}
		own := plans[0].Plan
		if _, twice := p.byHash[problem.Instance.Hash()]; twice {
			finder.Say(fmt.Sprintf("warning: %s is both a training and a test instance, which flatters the winner", problem.Name))
		}
		if p.byHash[problem.Instance.Hash()] = own; k == 0 {
			p.Study, p.Seed, p.Revision = own.Study, own.Seed, own.Revision
			p.Settings = store.Settings{Solver: own.Solver, Penalty: own.Penalty, Population: r.Population, Genes: slices.Clone(own.Genes), Runner: r.Runner}
		}
		for g := range own.Genes { // a bound may depend on the instance
			if gene := &p.Genes[g]; k < len(p.Train) {
				gene.High = min(gene.High, own.Genes[g].High)
				gene.Default = min(gene.Default, own.Genes[g].Default, gene.High)
			}
		}
	}
	// Small generations learn sooner, and large ones compare more on each instance.
	p.Population = cmp.Or(r.Population, min(max(p.Budget/20, 6), 20))
	if !slices.ContainsFunc(p.Genes, func(g algo.Gene) bool { return g.Low < g.High }) {
		return p, fault.Inputf("every gene is pinned, so there is nothing to tune")
	}
	return p, nil
}

// distinct finds the instances that some words name, each once, in the order of their hashes. A folder stands for its files, but for the hidden ones.
func distinct(ctx context.Context, f find.Finder, words []string) ([]*store.Problem, error) {
	var named []string
	for _, word := range find.SplitLists(words) {
		entries, err := os.ReadDir(word)
		if err != nil {
			named = append(named, word)
			continue
		}
		before := len(named)
		for _, entry := range entries {
			if !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
				named = append(named, filepath.Join(word, entry.Name()))
			}
		}
		if len(named) == before {
			return nil, fault.Inputf("the folder %s has no files", word)
		}
	}
	named, err := find.Expand(named)
	if err != nil {
		return nil, err
	}
	problems, err := f.FindAll(ctx, named)
	byHash := func(a, b *store.Problem) int { return cmp.Compare(a.Instance.Hash(), b.Instance.Hash()) }
	slices.SortStableFunc(problems, byHash)
	return slices.CompactFunc(problems, func(a, b *store.Problem) bool { return byHash(a, b) == 0 }), err
}
