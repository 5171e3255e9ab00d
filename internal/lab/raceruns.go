package lab

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"scplab/algo"
	"scplab/internal/lab/restrict"
	"scplab/store"
)

// track is a race's solver on one of its instances.
type track struct {
	store.Plan
	solver algo.Solver
	search func() algo.Search // prepares it once
	remove func()
}

func (r *race) trackOf(ctx context.Context, hash string) (t *track, err error) {
	if t = r.tracks[hash]; t != nil {
		return t, nil
	}
	t = &track{Plan: r.plans[hash]}
	if t.solver, err = solverOf(t.Solver, t.Runner, r.lab.Runner); err != nil {
		return nil, err
	}
	e := store.Experiment{Study: r.Study, Settings: t.Settings}
	if t.solver, t.remove, err = openWorkspace(t.solver, e, t.Problem.Instance, t.Problem.Source); err != nil {
		return nil, err
	}
	t.search = sync.OnceValue(func() algo.Search { return t.solver.Prepare(ctx, t.Problem.Instance, nil) })
	r.tracks[hash] = t
	return t, nil
}

func (r *race) closeTracks() {
	for _, t := range r.tracks {
		t.remove()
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
		t, err := r.trackOf(ctx, run.InstanceHash)
		if err != nil {
			return errors.Join(err, group.Wait())
		}
		group.Go(func() error {
			if r.do(running, t, run, before+k+1); running.Err() != nil { // it may have been cut short, and is done again
				return context.Cause(running)
			}
			return r.writer.Finish(running, *run)
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	if r.lab.Watch != nil {
		r.lab.Watch(Progress{ID: r.ID, Title: fmt.Sprint("race ", r.ID, " ", r.Solver), Done: min(1, float64(before+len(runs))/float64(r.Budget))})
	}
	return context.Cause(ctx)
}

// do calls the solver for one run, and fills in how that ended. The runs of a generation get the same random stream.
func (r *race) do(ctx context.Context, t *track, run *store.RaceRun, number int) {
	genes := slices.Clone(r.Chromosomes[run.Chromosome-1].Values)
	for k, gene := range t.Genes { // a test instance may allow less than the training ones
		genes[k] = min(genes[k], gene.High)
	}
	draw := run.Generation
	if r.deterministic() { // an instance keeps one seed, as in irace
		draw = 1
	}
	began, rng := time.Now(), streamOf(fmt.Sprint(r.Seed, "/", run.Stage, "/", draw, "/", run.InstanceHash))
	result, err := t.call(ctx, algo.Task{Genes: genes, Number: int64(number), Rand: rng})
	fitness := score(&result, began, t.Settings)
	if run.Seconds = result.Seconds; err != nil {
		run.Stop, run.Error = "failed", err.Error()
		return
	}
	if run.Stop, run.Work, run.Cover = result.Stop, result.Work, result.Cover; result.Found() {
		run.Cost, run.Fitness = new(result.Cost), &fitness
	}
}

func (t *track) call(ctx context.Context, task algo.Task) (result algo.Result, err error) {
	defer catch(&err)
	if result, err = t.search().Run(ctx, task); err != nil {
		return result, err
	}
	return checkedCover(t.solver, t.Problem.Instance, restrict.Barred(t.Problem.Source), result)
}
