package lab

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"golang.org/x/sync/semaphore"

	"scplab/algo"
	"scplab/algo/ga"
	"scplab/store"
)

// shutdownTime is how long an interrupted experiment may take to save what it has.
const shutdownTime = 600 * time.Millisecond

// experiment is one experiment while this process runs it.
type experiment struct {
	lab     *Lab
	workers *semaphore.Weighted
	rig
	about algo.Description
	// timedWorkers is the experiment's share of the workers if it has a time limit, and else 0.
	timedWorkers int
	// readingSeconds is the part of the time limit that went on reading the instance.
	readingSeconds float64

	*store.Claim
	ga       ga.GA
	search   algo.Search
	recorder *recorder
}

// setUp finds the instance and the solver, before the experiment is claimed.
// If it succeeds, the caller must call remove when the experiment has stopped.
func (x *experiment) setUp(ctx context.Context, e store.Experiment) error {
	problem, err := x.lab.Problem(ctx, e.Instance, e.InstanceHash, e.SourceID)
	if err != nil {
		return err
	}
	if x.rig, err = x.lab.rigFor(e, problem); err != nil {
		return err
	}
	x.about = x.solver.Describe(x.in)
	return nil
}

// run claims the experiment and takes it as far as it can go. Only the end of
// ctx and a failure of the database are errors.
func (x *experiment) run(ctx context.Context, id int64, workers int) (err error) {
	if x.Claim, err = x.lab.Store.Claim(ctx, id, x.lab.Origin, workers); err != nil || x.Claim == nil {
		return err
	}
	x.Measured = x.in
	if now := x.lab.Origin; x.Version != now.Version || x.Platform != now.Platform {
		x.lab.Say(fmt.Sprintf("experiment %d began under scplab %s on %s and goes on under %s on %s, so exact repetition is no longer promised",
			id, x.Version, x.Platform, now.Version, now.Platform))
	}
	if err := x.noteRevision(ctx); err != nil {
		return err
	}
	if x.TimeLimit > 0 {
		x.timedWorkers = workers
	}
	x.ga = ga.GA{Genes: x.Genes, Population: x.Population, PXover: x.PXover, PMut: x.PMut}
	ctx, abort := context.WithCancelCause(ctx)
	defer abort(nil)
	x.recorder = startRecorder(ctx, x, abort)
	err = x.evolve(ctx)
	x.recorder.stop()
	if err == nil {
		return nil
	}
	shutdown, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTime)
	defer cancel()
	if crash, ok := errors.AsType[panicError](err); ok {
		return x.Fail(shutdown, x.recorder.seconds(), crash.Error())
	}
	// If these fail too, the experiment still shows as interrupted once the process has gone.
	_ = x.recorder.save(shutdown)
	_ = x.Release(shutdown, x.recorder.seconds())
	return err
}

// evolve is the genetic algorithm's main loop. The context timed also ends at the time limit.
// A fresh start and a resumed one are the same code.
func (x *experiment) evolve(ctx context.Context) error {
	timed, cancel := x.withTimeLimit(ctx)
	defer cancel()
	go func() {
		select {
		case <-x.lab.TimeUp:
			cancel()
		case <-timed.Done():
		}
	}()
	context.AfterFunc(timed, func() { x.recorder.ending.Store(true) })
	parents, err := x.lab.Store.Runs(ctx, x.Experiment, x.GenerationsDone)
	if err != nil {
		return err
	}
	saved, err := x.lab.Store.Runs(ctx, x.Experiment, x.GenerationsDone+1)
	if err != nil {
		return err
	}
	if err := x.prepare(ctx, timed); err != nil {
		return err
	}
	for x.Status == store.Running {
		g := &generation{experiment: x, number: x.GenerationsDone + 1}
		if x.Mode == store.Control {
			if g.memory, err = x.lab.Store.Memory(ctx, x.ID); err != nil {
				return err
			}
			// A recalled cover counts as an evaluation. If only one is left, the generation's run needs it.
			if x.EvaluationLimit != x.Evaluations+1 {
				g.recalled = x.recall(g.memory)
			}
		}
		g.breed(parents)
		runs, err := g.run(ctx, timed, saved)
		if err != nil {
			return err
		}
		end, err := g.fold(runs, timed.Err() != nil)
		if err != nil {
			return err
		}
		if err := x.recorder.endGeneration(ctx, end); err != nil {
			return err
		}
		parents, saved = runs, nil
	}
	return nil
}

// withTimeLimit ends when the time limit is used up, counting the time spent before a resume.
func (x *experiment) withTimeLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	if x.TimeLimit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration((x.TimeLimit-x.readingSeconds-x.recorder.seconds())*float64(time.Second)))
}

func (x *experiment) prepare(ctx, timed context.Context) (err error) {
	if err := x.workers.Acquire(ctx, 1); err != nil {
		return context.Cause(ctx)
	}
	defer x.workers.Release(1)
	defer catch(&err)
	x.search = x.solver.Prepare(timed, x.in, x.recorder.offer)
	return context.Cause(ctx)
}

// stream is the random source of a slot, or for slot 0 that of breeding. It depends on
// the seed, the generation and the slot alone, which is what makes results repeat.
func (x *experiment) stream(generation, slot int) *rand.Rand {
	return Stream(fmt.Sprintf("%d/%d/%d", x.Seed, generation, slot))
}

// Stream is the random source that goes by a name.
func Stream(name string) *rand.Rand {
	key := sha256.Sum256([]byte(name))
	return rand.New(rand.NewPCG(binary.BigEndian.Uint64(key[:8]), binary.BigEndian.Uint64(key[8:])))
}

// panicError is a solver's panic, which must not take the study down with it.
type panicError struct{ error }

// catch, when deferred, turns a panic into a panicError.
func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = panicError{fmt.Errorf("the solver panicked: %v", cause)}
	}
}
