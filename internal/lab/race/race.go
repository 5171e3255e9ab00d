// Package race finds one setting of a solver for a family of instances. It plans a race, makes the runs that
// package tuner asks for, stores each as it ends, and tests the finalists. The lab calls the solver for it.
package race

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/lab/race/tuner"
	"scplab/store"
)

// Result is a race that has used its budget.
type Result struct {
	*store.Race
	// Default is the number of the default chromosome, or 0 if that is forbidden.
	Default int
	// Tests are the runs on the test instances that were asked for.
	Tests []store.RaceRun
	// Switches are the words that give the winner to its solver.
	Switches []string
}

// race is one race while this process runs it.
type race struct {
	*store.Race
	lab      *lab.Lab
	problems map[store.Stage][]*store.Problem
	plans    map[string]store.Plan // by the instance's hash
	writer   *store.RaceWriter
	tuner    *tuner.Tuner
	benches  map[string]*lab.Bench // by the instance's hash
	numbers  map[string]int        // of the chromosomes
	expected int                   // how many training runs it will have, as far as is known
	stored   int                   // how many of the chromosomes the database has
	// coverless are the training instances that are proven to have no cover.
	coverless []*store.Problem
}

// Run takes a stored race as far as its budget goes, and tests its finalists. A fresh start and a resumed one are the same code.
// The budget is first raised to so many runs, unless that is 0.
func Run(ctx context.Context, l *lab.Lab, id int64, runs int) (result Result, err error) {
	r := &race{lab: l, benches: map[string]*lab.Bench{}, numbers: map[string]int{}}
	if r.writer, err = l.Store.WriteRace(id); err != nil {
		return result, err
	}
	defer r.writer.Close()
	defer r.closeBenches()
	rules, err := r.load(ctx, id, runs)
	if err != nil {
		return result, fmt.Errorf("race %d: %w", id, err)
	}
	r.tuner = tunerFor(rules, r.Genes)
	if err := r.train(ctx); err != nil {
		return result, err
	}
	result = Result{Race: r.Race, Default: r.numbers[fmt.Sprint(r.tuner.Initial[0])], Switches: switchesOf(rules, r.Race)}
	if result.Tests, err = r.test(ctx, result.Default); err != nil {
		return result, err
	}
	return result, r.writer.End(ctx, store.Done, result.Default)
}

// tunerFor returns the tuner of some genes. The rules among them may be nil.
func tunerFor(rules lab.Rules, genes []algo.Gene) *tuner.Tuner {
	t := &tuner.Tuner{Space: tuner.Space{Genes: genes}, Initial: []algo.Chromosome{algo.Defaults(genes)}}
	if rules == nil {
		return t
	}
	t.Repair, t.Inactive, t.Forbidden, t.Ordinal = rules.Repair, rules.Inactive, rules.Forbidden, rules.Ordinal()
	if initial := rules.Initial(genes); len(initial) > 0 {
		t.Initial = initial
	}
	return t
}

// Switches are the words that give the winner of a stored race to its solver.
func Switches(r *store.Race) ([]string, error) {
	rules, err := lab.RulesOf(r.Solver, r.Runner)
	if err != nil {
		return nil, err
	} else if rules != nil && len(rules.Ordinal()) != len(r.Genes) {
		return nil, fault.Inputf("the stored parameter file does not have the race's genes")
	}
	return switchesOf(rules, r), nil
}

func switchesOf(rules lab.Rules, r *store.Race) []string {
	winner := r.Chromosomes[r.Finalists[0].Chromosome-1].Values
	if rules != nil {
		return rules.Switches(winner)
	}
	words := []string{"--solver", r.Solver, "--mode", string(store.Fixed)}
	for k, gene := range r.Genes {
		words = append(words, "--gene", gene.Name+"="+gene.Format(winner[k]))
	}
	return words
}

// train is the race's main loop: finish the generation that is planned, breed the next from all runs so far, and store it.
func (r *race) train(ctx context.Context) error {
	h, dry := newHistory(r.deterministic()), drought{answered: map[string]bool{}}
	runs := r.runsOf(store.Train)
	r.expected = r.Budget
	for stored := true; ; stored = false {
		if err := r.finish(ctx, runs, h.runs); err != nil {
			return err
		}
		if h.add(runs, r.Chromosomes); h.generation == 1 && !slices.ContainsFunc(runs, func(run store.RaceRun) bool { return run.Error == "" }) {
			_ = r.writer.Discard(ctx) // the failure of the runs is the one to tell
			return fmt.Errorf("every run of the first generation failed. The first: %s", runs[0].Error)
		}
		if r.noteNoCover(runs) {
			return cmp.Or(r.writer.Discard(ctx), r.blame(nil))
		}
		if r.expected = max(r.Budget, h.runsWithin(r.scenario().MaxTime)); h.runs >= r.expected {
			return r.judge(ctx, r.verdict(h))
		}
		if dry.add(runs); stored && len(dry.answered) > 0 { // a resumed race gets a fresh chance
			dry.runs = 0
		}
		if err := r.giveUp(ctx, dry, runs); err != nil {
			return err
		}
		switch runs = r.next(h); {
		case len(runs) == 0 && h.runs > 0 && r.deterministic():
			r.lab.Say(fmt.Sprintf("Race %d ends early: the runner is deterministic, and no setting was found that has yet to meet a training instance.", r.ID))
			return r.judge(ctx, r.verdict(h))
		case len(runs) == 0:
			return fault.Inputf("no chromosome was found that [forbidden] and the bounds allow")
		case h.runs+len(runs) > r.Budget: // under maxTime, the stored budget follows the runs
			r.Budget = h.runs + len(runs)
			if err := r.writer.Raise(ctx, r.Budget); err != nil {
				return err
			}
		}
		if err := r.record(ctx, runs); err != nil {
			return err
		}
	}
}

// next breeds the runs of the next generation. Each pass over the instances has an order of its own.
// A deterministic race passes over an instance on which nothing is left to run.
func (r *race) next(h *history) []store.RaceRun {
	size, generation, n := r.Population, h.generation+1, len(r.problems[store.Train])
	if generation == 1 {
		size = max(size, len(r.tuner.Initial))
	}
	order, left := lab.Stream(fmt.Sprint(r.Seed, "/order/", h.generation/n)).Perm(n), r.expected-h.runs
	for skipped := range n {
		hash := r.problems[store.Train][order[(h.generation+skipped)%n]].Instance.Hash()
		if r.deterministic() {
			r.tuner.Spent = func(c algo.Chromosome) bool {
				_, known := h.known[r.numbers[fmt.Sprint(c)]][hash]
				return known
			}
		}
		population := r.tuner.Next(h.trials, min(size, left), len(h.trials)+left, lab.Stream(fmt.Sprint(r.Seed, "/breed/", generation)))
		if len(population) > 0 || !r.deterministic() {
			return r.planned(generation, hash, population)
		}
	}
	return nil
}

func (r *race) runsOf(stage store.Stage) []store.RaceRun {
	return slices.DeleteFunc(slices.Clone(r.Runs), func(run store.RaceRun) bool { return run.Stage != stage })
}

// planned makes the runs of a generation, in the order in which the database returns them.
func (r *race) planned(generation int, hash string, population []algo.Chromosome) (runs []store.RaceRun) {
	for _, c := range population {
		runs = append(runs, store.RaceRun{Stage: store.Train, Generation: generation, Chromosome: r.number(c), InstanceHash: hash})
	}
	slices.SortFunc(runs, func(a, b store.RaceRun) int { return a.Chromosome - b.Chromosome })
	return runs
}

// number returns the number of a chromosome, and gives it one if it is new.
func (r *race) number(c algo.Chromosome) int {
	if r.numbers[fmt.Sprint(c)] == 0 {
		inactive := make([]bool, len(c))
		if r.tuner.Inactive != nil {
			inactive = r.tuner.Inactive(c)
		}
		r.Chromosomes = append(r.Chromosomes, store.RaceChromosome{Values: c, Inactive: inactive})
		r.numbers[fmt.Sprint(c)] = len(r.Chromosomes)
	}
	return r.numbers[fmt.Sprint(c)]
}

func (r *race) record(ctx context.Context, runs []store.RaceRun) error {
	firstNew := r.stored
	r.stored = len(r.Chromosomes)
	return r.writer.Plan(ctx, r.Race, firstNew, runs)
}
