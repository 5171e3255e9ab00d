package lab

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
	"time"

	"scplab/algo"
	"scplab/internal/wording"
	"scplab/store"
)

// generation runs the slots of one population. It reads the memory afresh from the database.
type generation struct {
	*experiment
	number int
	memory algo.Memory
	// recalled is a cover in the memory that beats the experiment's best, if there is one.
	recalled   *store.Draft
	population []algo.Chromosome

	mu      sync.Mutex
	runs    []store.Run          // by slot, from 0; Slot is 0 until the run has finished
	cancels []context.CancelFunc // of the runs that were started
	// slots counts the runs that belong to the generation. The first run to reach
	// the target, a proof or the limit of evaluations is its last, however many workers ran ahead.
	slots int
	// made sums the evaluations of the finished runs among those slots.
	made int64
	// Under a limit of evaluations, runs go to the recorder in slot order. stored counts those that have, and madeByStored sums their evaluations.
	stored       int
	madeByStored int64
}

// run returns the generation's runs in slot order. Those saved by an earlier start are not run again.
func (g *generation) run(ctx, timed context.Context, saved []store.Run) ([]store.Run, error) {
	population := g.population
	g.slots, g.runs, g.cancels = len(population), make([]store.Run, len(population)), make([]context.CancelFunc, len(population))
	// Slots 1 to needed are run even when time is up, so that the generation has at least one run, and no gap before a saved one.
	needed := 1
	for _, run := range saved {
		if run.Slot <= len(population) {
			g.finish(run)
			needed, g.stored, g.madeByStored = run.Slot, run.Slot, g.madeByStored+run.Evaluations
		}
	}
	var running sync.WaitGroup
	for k, chromosome := range population {
		if g.runs[k].Slot > 0 {
			continue
		}
		if g.workers.Acquire(ctx, 1) != nil {
			break
		}
		runCtx, admitted := g.admit(timed, k+1, needed)
		if !admitted {
			g.workers.Release(1)
			break
		}
		running.Go(func() {
			defer g.workers.Release(1)
			run := g.runSlot(runCtx, k+1, chromosome, g.allowance())
			if ctx.Err() == nil && g.finish(run) { // else it may have been cut short, and is run again
				g.record(run.Slot)
			}
		})
	}
	running.Wait()
	cancelAll(g.cancels)
	if ctx.Err() == nil {
		g.trimLast(ctx, timed)
	}
	return g.runs[:g.slots], context.Cause(ctx)
}

// admit decides whether a slot is to be run, and gives it a context that a lower slot can end.
func (g *generation) admit(timed context.Context, slot, needed int) (ctx context.Context, admitted bool) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if timed.Err() != nil && slot > needed {
		g.endAt(min(g.slots, slot-1))
	}
	if slot > g.slots {
		return nil, false
	}
	ctx, g.cancels[slot-1] = context.WithCancel(timed)
	return ctx, true
}

// finish takes a run in, and reports whether it belongs to the generation.
func (g *generation) finish(run store.Run) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	if run.Slot > g.slots {
		return false
	}
	g.runs[run.Slot-1], g.made = run, g.made+run.Evaluations
	if run.Stop == algo.StopProof || run.Stop == algo.StopInfeasible || run.Scored() && g.Target != nil && run.Cost <= *g.Target {
		g.endAt(run.Slot)
	}
	g.endAtLimit()
	return run.Slot <= g.slots
}

// endAt drops the slots after the first so many, and ends their runs. The caller holds the lock.
func (g *generation) endAt(slots int) {
	cancelAll(g.cancels[slots:g.slots])
	for _, run := range g.runs[slots:g.slots] {
		g.made -= run.Evaluations
	}
	g.slots = slots
}

func cancelAll(cancels []context.CancelFunc) {
	for _, cancel := range cancels {
		if cancel != nil {
			cancel()
		}
	}
}

func (g *generation) runSlot(ctx context.Context, slot int, chromosome algo.Chromosome, evaluations int64) store.Run {
	began, clock := time.Now(), g.recorder.seconds()
	if g.Mode == store.Single { // its times are the run's own
		clock = 0
	}
	result, err := g.call(ctx, algo.Task{
		Genes: g.forSolver(chromosome), Rand: g.stream(g.number, slot), Control: g.Mode == store.Control, Memory: g.memory,
		Number: int64(g.number-1)*int64(g.Population) + int64(slot), Target: g.Target, Found: g.recorder.offer,
		Slot: slot, Slots: g.Population, Workers: g.timedWorkers, Evaluations: evaluations,
		Single: g.Mode == store.Single, Seed: g.Seed,
	})
	run := store.Run{Generation: g.number, Slot: slot, Chromosome: chromosome, Result: result}
	if err != nil {
		run.Result, run.Error = algo.Result{Seed: result.Seed}, err.Error()
	}
	run.Fitness = score(&run.Result, began, g.Settings)
	if g.rules != nil {
		run.Inactive = g.rules.Inactive(chromosome)
	}
	for k := range run.Improvements {
		run.Improvements[k].Seconds += clock
	}
	return run
}

// call runs the solver, and checks the cover, the cost and the bound that it reports.
func (g *generation) call(ctx context.Context, task algo.Task) (result algo.Result, err error) {
	defer catch(&err)
	if result, err = g.search.Run(ctx, task); err != nil {
		return result, err
	}
	if result.Stop == algo.StopInfeasible {
		result.LowerBound = 0 // there is no cost to bound
	}
	if err := g.checkBound(result); err != nil {
		return result, err
	}
	return g.checkedCover(result)
}

// checkBound is an error if a run's lower bound is above the cheapest cover that it
// could know of, or if it claims a proof that such a cover belies.
func (g *generation) checkBound(result algo.Result) error {
	least := math.Inf(1)
	if g.recalled != nil {
		least = g.recalled.Cost
	} else if g.Cost != nil {
		least = *g.Cost
	}
	if result.Found() {
		least = min(least, result.Cost)
	}
	switch {
	case result.Stop == algo.StopInfeasible && (g.in.Plain() || !math.IsInf(least, 1)):
		return errors.New("it claims that no cover exists, but one does")
	case result.LowerBound > max(least, 0):
		return fmt.Errorf("the lower bound %s is above the cost %s", wording.Number(result.LowerBound), wording.Number(least))
	case result.Stop == algo.StopProof && result.LowerBound != least:
		return fmt.Errorf("it claims a proof, but its lower bound %s is not the best cost %s", wording.Number(result.LowerBound), wording.Number(least))
	}
	return nil
}
