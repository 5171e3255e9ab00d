package race

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"scplab/algo"
	"scplab/internal/lab"
	"scplab/store"
)

// benchOn returns the race's solver on one of its instances, which is set up when it is first needed.
func (r *race) benchOn(ctx context.Context, hash string) (*lab.Bench, error) {
	if bench := r.benches[hash]; bench != nil {
		return bench, nil
	}
	bench, err := r.lab.OpenBench(ctx, r.plans[hash])
	if err == nil {
		r.benches[hash] = bench
	}
	return bench, err
}

func (r *race) closeBenches() {
	for _, bench := range r.benches {
		bench.Close()
	}
}

// finish does those of some runs that have not ended, with all workers, and stores each as it ends. So many runs came before them.
func (r *race) finish(ctx context.Context, runs []store.RaceRun, before int) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(r.lab.Workers)
	for k := range runs {
		run := &runs[k]
		if run.Stop != "" || running.Err() != nil {
			continue
		}
		bench, err := r.benchOn(ctx, run.InstanceHash)
		if err != nil {
			return errors.Join(err, group.Wait())
		}
		group.Go(func() error {
			if r.do(running, bench, run, before+k+1); running.Err() != nil { // it may have been cut short, and is done again
				return context.Cause(running)
			}
			return r.writer.Finish(running, *run)
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	if r.lab.Watch != nil {
		r.lab.Watch(lab.Progress{ID: r.ID, Title: fmt.Sprint("race ", r.ID, " ", r.Solver), Done: min(1, float64(before+len(runs))/float64(r.expected))})
	}
	return context.Cause(ctx)
}

// do calls the solver for one run, and fills in how that ended. The runs of a generation get the same random stream.
func (r *race) do(ctx context.Context, bench *lab.Bench, run *store.RaceRun, number int) {
	genes := slices.Clone(r.Chromosomes[run.Chromosome-1].Values)
	for k, gene := range r.plans[run.InstanceHash].Genes { // a test instance may allow less than the training ones
		genes[k] = min(genes[k], gene.High)
	}
	draw := run.Generation
	if r.deterministic() { // an instance keeps one seed, as in irace
		draw = 1
		if run.Stage == store.Test && r.recall(run) {
			return
		}
	}
	rng := lab.Stream(fmt.Sprint(r.Seed, "/", run.Stage, "/", draw, "/", run.InstanceHash))
	result, fitness, err := bench.Run(ctx, algo.Task{Genes: genes, Number: int64(number), Rand: rng})
	if run.Seconds, run.Seed = result.Seconds, result.Seed; err != nil {
		run.Stop, run.Error = "failed", err.Error()
		return
	}
	if run.Stop, run.Work, run.Cover = result.Stop, result.Work, result.Cover; result.Found() {
		run.Cost, run.Fitness = new(result.Cost), &fitness
	}
}

// recall gives a test run the result of a training run of its chromosome on its instance, if there is one.
func (r *race) recall(run *store.RaceRun) bool {
	k := slices.IndexFunc(r.Runs, func(old store.RaceRun) bool {
		return old.Stage == store.Train && old.Chromosome == run.Chromosome && old.InstanceHash == run.InstanceHash
	})
	if k >= 0 {
		old := r.Runs[k]
		old.Stage, old.Generation = run.Stage, run.Generation
		*run = old
	}
	return k >= 0
}
