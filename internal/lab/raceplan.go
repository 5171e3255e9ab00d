package lab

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
	"scplab/internal/lab/find"
	"scplab/store"
)

const (
	// MaxRaceRuns is the most training runs of one race.
	MaxRaceRuns     = 1_000_000
	defaultRaceRuns = 300
)

// RacePlan is a race to run, with the settings of its solver on each of its instances.
type RacePlan struct {
	store.RacePlan
	byHash map[string]store.Plan
}

// Race reads the instances of a race that has so many training runs, and returns its plan. The request has one solver and
// one seed at most. Each word of train and test is a folder, a file, a name or a pattern. It writes nothing.
func (r Request) Race(ctx context.Context, finder find.Finder, train, test []string, runs int) (p RacePlan, err error) {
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
	p.byHash, p.Budget = map[string]store.Plan{}, cmp.Or(runs, defaultRaceRuns)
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
