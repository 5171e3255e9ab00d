package lab

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
	"time"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/lab/find"
	"scplab/internal/lab/restrict"
	"scplab/internal/wording"
	"scplab/store"
)

// rig is a solver that is ready to run on an instance. An experiment has one, and so has a Bench.
type rig struct {
	in     *scp.Instance
	solver algo.Solver
	// rules is nil unless the solver has some.
	rules Rules
	// forbidden holds the columns that no cover may keep.
	forbidden scp.Cover
	// remove deletes the solver's files, and must be called once its runs are over.
	remove func()
}

func (l *Lab) rigFor(e store.Experiment, problem *store.Problem) (rig, error) {
	solver, err := solverOf(e.Solver, e.Runner, l.Runner)
	if err != nil {
		return rig{}, err
	}
	r := rig{in: problem.Instance, forbidden: restrict.Barred(problem.Source)}
	r.rules, _ = solver.(Rules)
	r.solver, r.remove, err = termsOf(solver).OpenWorkspace(e, problem.Source, find.AsFile(r.in, problem.Source))
	return r, err
}

// Bench makes runs that belong to no experiment, checked and scored like those that do. It stores nothing.
type Bench struct {
	rig
	settings store.Settings
	search   func() algo.Search // prepares it once
}

// OpenBench sets up a plan's solver on its instance. The first run prepares the search, which the end of ctx cuts short.
func (l *Lab) OpenBench(ctx context.Context, plan store.Plan) (*Bench, error) {
	r, err := l.rigFor(store.Experiment{Study: plan.Study, Settings: plan.Settings}, plan.Problem)
	if err != nil {
		return nil, err
	}
	return &Bench{r, plan.Settings, sync.OnceValue(func() algo.Search { return r.solver.Prepare(ctx, r.in, nil) })}, nil
}

// Close removes the solver's files.
func (b *Bench) Close() { b.remove() }

// Run makes one run, and is safe for concurrent use. Of a run that fails, only the seconds count.
func (b *Bench) Run(ctx context.Context, task algo.Task) (result algo.Result, fitness float64, err error) {
	began := time.Now()
	result, err = b.call(ctx, task)
	fitness = score(&result, began, b.settings)
	return result, fitness, err
}

func (b *Bench) call(ctx context.Context, task algo.Task) (result algo.Result, err error) {
	defer catch(&err)
	if result, err = b.search().Run(ctx, task); err != nil {
		return result, err
	}
	return b.checkedCover(result)
}

// checkedCover verifies a result's cover and its cost, and takes the forbidden columns out.
func (r rig) checkedCover(result algo.Result) (algo.Result, error) {
	if result.Cover == nil && (!result.Found() || termsOf(r.solver).MayOmitCover()) {
		return result, nil
	}
	cost, err := r.in.Verify(result.Cover)
	switch {
	case err != nil:
		return result, fmt.Errorf("invalid cover: %w", err)
	case cost != result.Cost:
		return result, fmt.Errorf("invalid cover: it costs %s, not %s", wording.Number(cost), wording.Number(result.Cost))
	case !result.Found() || result.Improvements[len(result.Improvements)-1].Cost != cost:
		return result, errors.New("the improvements do not end at the cover's cost")
	}
	result.Cover = restrict.Without(result.Cover, r.forbidden)
	result.Cost = r.in.Cost(result.Cover)
	result.Improvements[len(result.Improvements)-1].Cost = result.Cost
	return result, nil
}

// score gives a run that has just ended its seconds, unless its solver did, and returns its fitness: infinite without a cost.
func score(result *algo.Result, began time.Time, s store.Settings) float64 {
	if result.Seconds == 0 {
		result.Seconds = time.Since(began).Round(time.Microsecond).Seconds()
	}
	if !result.Found() {
		return math.Inf(1)
	}
	effort := result.Work
	if s.Penalty == store.PenaltyTime {
		effort = result.Seconds
	}
	// FCT is 0 without a penalty. The conversion forbids a fused multiply-add, whose last digit would depend on the processor.
	return result.Cost + float64(effort*s.FCT)
}
