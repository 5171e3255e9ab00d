// Package race finds one setting of a solver for a family of instances. It plans a race, makes the runs that
// package tuner asks for, stores each as it ends, and tests the finalists. The lab calls the solver for it.
package race

import (
	"context"
	"fmt"
	"math"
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
	stored   int                   // how many of the chromosomes the database has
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
	t.Inactive, t.Forbidden, t.Ordinal = rules.Inactive, rules.Forbidden, rules.Ordinal()
	if initial := rules.Initial(genes); len(initial) > 0 {
		t.Initial = initial
	}
	return t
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
	var trials []tuner.Trial
	rejected, dry := map[int]bool{}, drought{answered: map[string]bool{}}
	runs, number := r.runsOf(store.Train), 0
	for stored := true; ; stored = false {
		if err := r.finish(ctx, runs, len(trials)); err != nil {
			return err
		}
		for _, run := range runs {
			trial := tuner.Trial{Generation: run.Generation, Chromosome: r.Chromosomes[run.Chromosome-1].Values, Fitness: math.Inf(1)}
			if number = run.Generation; run.Fitness != nil {
				trial.Fitness = *run.Fitness
			}
			trials = append(trials, trial)
			rejected[run.Chromosome] = rejected[run.Chromosome] || run.Stop == algo.StopRejected
		}
		if number == 1 && !slices.ContainsFunc(runs, func(run store.RaceRun) bool { return run.Error == "" }) {
			_ = r.writer.Discard(ctx) // the failure of the runs is the one to tell
			return fmt.Errorf("every run of the first generation failed. The first: %s", runs[0].Error)
		}
		if len(trials) >= r.Budget {
			return r.judge(ctx, r.verdict(trials, rejected))
		}
		if dry.add(runs); stored && len(dry.answered) > 0 { // a resumed race gets a fresh chance
			dry.runs = 0
		}
		if err := r.giveUp(ctx, dry, runs); err != nil {
			return err
		}
		size := r.Population
		if number++; number == 1 {
			size = max(size, len(r.tuner.Initial))
		}
		population := r.tuner.Next(trials, min(size, r.Budget-len(trials)), r.Budget, lab.Stream(fmt.Sprint(r.Seed, "/breed/", number)))
		if len(population) == 0 {
			return fault.Inputf("no chromosome was found that [forbidden] allows")
		}
		runs = r.planned(number, population)
		if err := r.record(ctx, runs); err != nil {
			return err
		}
	}
}

func (r *race) runsOf(stage store.Stage) []store.RaceRun {
	return slices.DeleteFunc(slices.Clone(r.Runs), func(run store.RaceRun) bool { return run.Stage != stage })
}

// planned makes the runs of a generation, in the order in which the database returns them. Each pass over the instances has an order of its own.
func (r *race) planned(generation int, population []algo.Chromosome) (runs []store.RaceRun) {
	n := len(r.problems[store.Train])
	problem := r.problems[store.Train][lab.Stream(fmt.Sprint(r.Seed, "/order/", (generation-1)/n)).Perm(n)[(generation-1)%n]]
	for _, c := range population {
		runs = append(runs, store.RaceRun{Stage: store.Train, Generation: generation, Chromosome: r.number(c), InstanceHash: problem.Instance.Hash()})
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
