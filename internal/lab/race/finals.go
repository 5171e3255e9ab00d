package race

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"scplab/internal/lab"
	"scplab/internal/lab/race/tuner"
	"scplab/store"
)

// Once a race has used its budget, its finalists are chosen and tested.

// The test stage has so many of the finalists, beside the default setting, and enough seeds for at least so many comparisons.
const testedFinalists, leastComparisons = 3, 12

// ErrNoWinner is the failure of a race that has used its budget.
var ErrNoWinner = errors.New("has no winner")

// verdict judges the trials. As in irace, a chromosome that its runner has once rejected cannot win, unless no other can.
func (r *race) verdict(h *history) tuner.Verdict {
	strict := slices.Clone(h.trials)
	for k, trial := range strict {
		if h.rejected[r.number(trial.Chromosome)] {
			strict[k].Fitness = math.Inf(1)
		}
	}
	for _, trials := range [][]tuner.Trial{strict, h.trials} {
		judge := tuner.Tuner{Space: r.tuner.Space} // a fresh one, since a tuner keeps what it has fitted to other trials
		if v := judge.Judge(trials, lab.Stream(fmt.Sprint(r.Seed, "/judge"))); len(v.Finalists) > 0 {
			if exact := h.exactFinalists(r.problems[store.Train], r.number(v.Finalists[0].Chromosome), r.Chromosomes); exact != nil {
				v.Finalists = exact // what is known needs no estimate
			}
			return v
		}
	}
	return tuner.Verdict{}
}

// judge stores the verdict, and reads the race again with all its runs.
func (r *race) judge(ctx context.Context, verdict tuner.Verdict) error {
	if len(verdict.Finalists) == 0 {
		_ = r.writer.End(ctx, store.Failed, 0) // at worst, a resume finds the same again
		return r.blame(fmt.Errorf("race %d %w: each chromosome failed, was rejected or found no cover in most of its runs", r.ID, ErrNoWinner))
	}
	r.Finalists, r.Importance = nil, verdict.Importance
	for _, f := range verdict.Finalists {
		r.Finalists = append(r.Finalists, store.Finalist{Chromosome: r.number(f.Chromosome), Excess: f.Excess})
	}
	err := r.writer.Judge(ctx, r.Race)
	if err == nil {
		r.Race, err = r.lab.Store.Race(ctx, r.ID)
	}
	return err
}

// test runs the best finalists and the default chromosome, if it has a number, on the test instances. Runs that are stored are not done again.
func (r *race) test(ctx context.Context, usual int) ([]store.RaceRun, error) {
	if len(r.problems[store.Test]) == 0 {
		return nil, nil
	}
	var tested []int
	for _, f := range r.Finalists[:min(testedFinalists, len(r.Finalists))] {
		tested = append(tested, f.Chromosome)
	}
	if usual > 0 && !slices.Contains(tested, usual) {
		tested = append(tested, usual)
	}
	var runs, fresh []store.RaceRun
	stored := r.runsOf(store.Test)
	for seed := 1; (seed-1)*len(r.problems[store.Test]) < leastComparisons && (seed == 1 || !r.deterministic()); seed++ {
		for _, problem := range r.problems[store.Test] {
			for _, number := range tested {
				run := store.RaceRun{Stage: store.Test, Generation: seed, Chromosome: number, InstanceHash: problem.Instance.Hash()}
				if k := slices.IndexFunc(stored, func(s store.RaceRun) bool {
					return s.Generation == seed && s.Chromosome == number && s.InstanceHash == run.InstanceHash
				}); k >= 0 {
					run = stored[k]
				} else {
					fresh = append(fresh, run)
				}
				runs = append(runs, run)
			}
		}
	}
	if err := r.record(ctx, fresh); err != nil {
		return nil, err
	}
	return runs, r.finish(ctx, runs, r.expected)
}
