package lab

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/input/catalog"
	"scplab/store"
)

// A solver's revision, with the genes and defaults that it brings, is no part of
// an experiment's identity. This file lets one revision find and continue another's experiments.

func revisionOf(about algo.Description) int { return max(about.Revision, 1) }

// RevisionOf is the revision that a solver now has, or 0 if there is no such solver.
func RevisionOf(name string) int {
	solver, err := solverOf(name, &store.Runner{}, nil)
	sample, errSample := scp.Generate(catalog.DemoRecipe) // a solver describes itself only for an instance
	if err != nil || errSample != nil {
		return 0
	}
	return revisionOf(solver.Describe(sample))
}

// matches reports whether the plan's request would have given this experiment under
// the defaults of the experiment's revision. That is so if the two agree on every setting
// that the request gave, and the request gave every setting in the experiment's label.
func (p Plan) matches(e store.Experiment) bool {
	then := p.Settings
	if !p.chosen.population {
		then.Population = e.Population
	}
	if !p.chosen.fct {
		then.FCT = e.FCT
	}
	if !p.chosen.pxover {
		then.PXover = e.PXover
	}
	if !p.chosen.pmut {
		then.PMut = e.PMut
	}
	then.Genes = e.Genes
	for _, name := range p.chosen.genes {
		ours, theirs := geneIndex(p.Genes, name), geneIndex(e.Genes, name)
		if theirs < 0 || RangeOf(p.Genes[ours]) != RangeOf(e.Genes[theirs]) {
			return false
		}
	}
	words := strings.Fields(p.Options + " " + strings.Join(p.chosen.label, " "))
	unexplained := slices.ContainsFunc(strings.Fields(e.Options), func(word string) bool { return !slices.Contains(words, word) })
	return !unexplained && e.Seed == p.Seed && reflect.DeepEqual(then, e.Settings)
}

func geneIndex(genes []algo.Gene, name string) int {
	return slices.IndexFunc(genes, func(g algo.Gene) bool { return g.Name == name })
}

// adoptEarlier gives each plan the settings of the experiment that its request made under another revision, if there is one.
func (l *Lab) adoptEarlier(ctx context.Context, plans []Plan) error {
	type kind struct{ study, solver string }
	type key struct {
		kind
		hash string
		seed int64
	}
	loaded, stored := map[kind]bool{}, map[key][]store.Experiment{}
	for k := range plans {
		p := &plans[k]
		of := kind{p.Study, p.Solver}
		if !loaded[of] {
			others, err := l.Store.PlannedUnderOtherRevisions(ctx, p.Study, p.Solver, p.Revision)
			if err != nil {
				return err
			}
			for _, e := range others {
				at := key{of, e.InstanceHash, e.Seed}
				stored[at] = append(stored[at], e)
			}
			loaded[of] = true
		}
		candidates := stored[key{of, p.Problem.Instance.Hash(), p.Seed}]
		if at := slices.IndexFunc(candidates, p.matches); at >= 0 {
			if p.Settings = candidates[at].Settings; !p.chosen.generations {
				p.Generations = candidates[at].Generations
			}
		}
	}
	return nil
}

// noteRevision records and says so if this revision goes on with another's experiment.
func (x *experiment) noteRevision(ctx context.Context) error {
	now := revisionOf(x.about)
	if x.Revision == now {
		return nil
	}
	if err := x.Revise(ctx, now); err != nil {
		return err
	}
	if x.FirstRevision != now {
		x.lab.Say(fmt.Sprintf("experiment %d began under revision %d of %s and goes on under revision %d, so it shares no mean with those that one revision ran",
			x.ID, x.FirstRevision, x.Solver, now))
	}
	return nil
}

// forSolver turns a chromosome of the experiment's genes into one of the solver's. A gene that the experiment lacks takes its default.
func (x *experiment) forSolver(chromosome algo.Chromosome) algo.Chromosome {
	values := algo.Defaults(x.about.Genes)
	for k, gene := range x.Genes {
		if at := geneIndex(x.about.Genes, gene.Name); at >= 0 {
			values[at] = chromosome[k]
		}
	}
	return values
}
