package lab

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"scplab/algo/scp"
	"scplab/internal/lab/restrict"
	"scplab/store"
)

const (
	// saveEvery is the longest that a finished run or a better cover waits to be
	// committed. A generation that ends sooner is committed in one transaction.
	saveEvery = 100 * time.Millisecond
	// clockEvery is how often the time spent is committed when nothing else is.
	clockEvery = 500 * time.Millisecond
)

// recorder commits an experiment's runs and best cover in groups, while the workers go on.
type recorder struct {
	x       *experiment
	began   time.Time
	before  float64 // the seconds spent in earlier starts
	stopped chan struct{}
	ticking sync.WaitGroup
	// ending holds once time is up. The generation's end is then about to commit everything, and a save would only delay it.
	ending atomic.Bool

	writing sync.Mutex // held while the claim is used
	savedAt time.Time

	mu      sync.Mutex // guards the rest, and is never held while writing
	runs    []store.Run
	best    *store.Draft
	unsaved bool // whether best has yet to be committed
}

func startRecorder(ctx context.Context, x *experiment, abort context.CancelCauseFunc) *recorder {
	r := &recorder{x: x, began: time.Now(), savedAt: time.Now(), before: x.Seconds, stopped: make(chan struct{})}
	if x.Cover != nil {
		r.offer(x.Cover)
	}
	if x.Draft != nil {
		r.offer(x.Draft.Cover)
	}
	r.unsaved = false
	r.ticking.Go(func() {
		ticker := time.NewTicker(saveEvery)
		defer ticker.Stop()
		for {
			select {
			case <-r.stopped:
				return
			case <-ticker.C:
				if r.ending.Load() {
					return
				}
				if err := r.save(ctx); err != nil {
					abort(err)
					return
				}
			}
		}
	})
	return r
}

func (r *recorder) stop() {
	close(r.stopped)
	r.ticking.Wait()
}

// seconds is the time spent on the experiment in all.
func (r *recorder) seconds() float64 { return r.before + time.Since(r.began).Seconds() }

func (r *recorder) add(run store.Run) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.runs = append(r.runs, run)
}

// offer keeps a cover from a run in flight, if it is valid and the best so far.
func (r *recorder) offer(cover scp.Cover) {
	cover = restrict.Without(cover, r.x.forbidden)
	if best := r.draft(); best != nil && r.x.in.Cost(cover) >= best.Cost {
		return
	}
	cost, err := r.x.in.Verify(cover)
	r.mu.Lock()
	defer r.mu.Unlock()
	if err == nil && (r.best == nil || cost < r.best.Cost) {
		r.best, r.unsaved = &store.Draft{Cover: cover, Cost: cost}, true
	}
}

func (r *recorder) draft() *store.Draft {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.best
}

// save commits what is waiting. If that fails, it is all kept for the next try.
func (r *recorder) save(ctx context.Context) error {
	r.writing.Lock()
	defer r.writing.Unlock()
	if r.x.Status != store.Running {
		return nil
	}
	r.mu.Lock()
	point := store.Checkpoint{Runs: slices.Clone(r.runs), Seconds: r.seconds()}
	if r.unsaved && (r.x.Cost == nil || r.best.Cost < *r.x.Cost) {
		point.Draft = r.best
	}
	r.mu.Unlock()
	r.report()
	if len(point.Runs) == 0 && point.Draft == nil && time.Since(r.savedAt) < clockEvery {
		return nil
	}
	if err := r.x.Save(ctx, point); err != nil {
		return err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.runs, r.savedAt = r.runs[len(point.Runs):], time.Now()
	r.unsaved = r.unsaved && r.best != point.Draft
	return nil
}

// endGeneration commits a generation's end together with its runs that are still waiting.
func (r *recorder) endGeneration(ctx context.Context, end store.GenerationEnd) error {
	r.writing.Lock()
	defer r.writing.Unlock()
	// No run is in flight, so nothing else touches r.runs.
	end.Runs = slices.DeleteFunc(slices.Clone(r.runs), func(run store.Run) bool { return run.Slot > end.Slots })
	slices.SortFunc(end.Runs, func(a, b store.Run) int { return a.Slot - b.Slot })
	end.Progress.Seconds = r.seconds()
	if err := r.x.EndGeneration(ctx, end); err != nil {
		return err
	}
	r.runs, r.savedAt = nil, time.Now()
	r.report()
	return nil
}

func (r *recorder) report() {
	cost := r.x.Cost
	if best := r.draft(); best != nil && (cost == nil || best.Cost < *cost) {
		cost = &best.Cost
	}
	r.x.lab.watch(r.x.Experiment, cost, r.seconds())
}
