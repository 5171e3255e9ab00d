// Package lab plans, runs and resumes experiments: it joins the genetic
// algorithm, a solver and the store, and owns workers, seeds and limits.
package lab

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"scplab/algo/scp"
	"scplab/internal/lab/find"
	"scplab/internal/wording"
	"scplab/store"
)

// Lab runs the experiments of one database.
type Lab struct {
	Store   *store.Store
	Finder  find.Finder
	Origin  store.Origin
	Workers int
	// Runner is nil unless the user has named one.
	Runner *Program
	// Began is when the command started. An experiment that is its only one has
	// its time limit counted from then, since a user is waiting for it.
	Began time.Time
	// TimeUp, if not nil, ends the experiments as a time limit does once it is closed: they are done, with their best cover and bound.
	// The end of a context only interrupts them.
	TimeUp <-chan struct{}
	// Say tells the user something. Watch, if not nil, follows the experiments.
	// Both are called from several goroutines.
	Say   func(string)
	Watch func(Progress)

	instances sync.Map // of *scp.Instance, by hash
}

// Run finishes experiments, but for those that are done or that another process
// is running. One that fails or cannot start does not stop the others; a failure
// of the database, or the end of ctx, does.
func (l *Lab) Run(ctx context.Context, ids []int64) error {
	experiments, err := l.Store.Experiments(ctx, ids)
	if err != nil {
		return err
	}
	var todo []store.Experiment
	for _, e := range experiments {
		if e.Status != store.Done {
			todo = append(todo, e)
		}
		l.watch(e, e.Cost, e.Seconds)
	}
	// Several experiments at once keep the workers busy while one waits for its generation's last run.
	concurrent := max(1, min(l.Workers, len(todo)))
	workers := semaphore.NewWeighted(int64(l.Workers))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(concurrent)
	problems := make([]error, len(todo))
	for k, e := range todo {
		if ctx.Err() != nil {
			problems[k] = context.Cause(ctx)
			break
		}
		group.Go(func() error {
			x := &experiment{lab: l, workers: workers}
			if len(ids) == 1 && !l.Began.IsZero() && e.Mode != store.Single {
				x.readingSeconds = min(time.Since(l.Began).Seconds(), e.TimeLimit/2)
			}
			share := l.Workers
			// A time-limited result depends on the number of workers. So each such
			// experiment gets an equal share of its own, and no larger a one when resumed.
			if e.TimeLimit > 0 {
				if share = min(l.Workers/concurrent, cmp.Or(e.Workers, l.Workers)); e.Mode == store.Single {
					share = 1
				}
				x.workers = semaphore.NewWeighted(int64(share))
			}
			if err := x.setUp(ctx, e); err != nil {
				if !l.deleted(ctx, e.ID) {
					problems[k] = fmt.Errorf("experiment %d: %w", e.ID, err)
				}
				return nil
			}
			defer x.remove()
			return x.run(ctx, e.ID, share)
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return firstOf(problems)
}

// hint is a command on the lab's database, for a message.
func (l *Lab) hint(words ...string) string { return wording.Hint(l.Finder.Database, words...) }

// deleted reports whether an experiment has gone, perhaps with its instance, while it waited for its turn.
func (l *Lab) deleted(ctx context.Context, id int64) bool {
	left, err := l.Store.Experiments(ctx, []int64{id})
	return err == nil && len(left) == 0
}

// firstOf keeps one error, since many experiments usually fail for one reason.
func firstOf(problems []error) error {
	var first error
	more := 0
	for _, err := range problems {
		if first == nil {
			first = err
		} else if err != nil {
			more++
		}
	}
	if more > 0 {
		return errors.Join(first, fmt.Errorf("%d more could not start either", more))
	}
	return first
}

// Hold keeps an instance that is about to be recorded, so that it need not be read back.
func (l *Lab) Hold(in *scp.Instance) { l.instances.Store(in.Hash(), in) }

// Problem returns a stored instance with its source, under a name.
func (l *Lab) Problem(ctx context.Context, name, hash string, sourceID int64) (*store.Problem, error) {
	in, err := l.instance(ctx, hash, sourceID)
	if err != nil {
		return nil, err
	}
	source, err := l.Store.Source(ctx, sourceID)
	return &store.Problem{Instance: in, Name: name, Source: source}, err
}

// instance returns a stored instance, which is read only once.
func (l *Lab) instance(ctx context.Context, hash string, sourceID int64) (*scp.Instance, error) {
	if in, ok := l.instances.Load(hash); ok {
		return in.(*scp.Instance), nil
	}
	source, err := l.Store.Source(ctx, sourceID)
	if err != nil {
		return nil, err
	}
	in, err := l.Finder.Recover(ctx, l.Store, hash, source)
	if err == nil {
		l.instances.Store(hash, in)
	}
	return in, err
}
