// Package solve reads a set covering problem from a file and solves it, as `scplab run FILE --db :memory:` does.
//
// It writes no file, prints nothing and downloads nothing. [File] may be called from several goroutines at once.
package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"sync"
	"time"

	"scplab/algo"
	"scplab/internal/fault"
	"scplab/internal/flags"
	"scplab/internal/lab"
	"scplab/internal/lab/find"
	"scplab/internal/results/answer"
	"scplab/internal/wording"
	"scplab/store"
)

// Options say what is asked of a file, and how hard to try. The zero value is the command line's default.
type Options struct {
	// TimeLimit ends the search, unless a proof does so first. It includes the reading of the file.
	// Without one, the search does a fixed amount of work, and its result depends on the seed alone.
	TimeLimit time.Duration
	// Seed is that of the search. Zero stands for 1.
	Seed int64
	// Workers is how many cores to use. Zero stands for all.
	Workers int
	// Flags are those of `scplab run` that say how the file is read and what is asked of it, a word to a string,
	// such as {"--radius", "8km", "--budget", "500", "--require", "Airport"}. An error that needs one names it.
	// A limit or a share takes one value here.
	Flags []string
}

// Result is the best cover that was found. It has passed the verifier.
type Result struct {
	// Sets has the chosen sets, as the file names or numbers them, each as often as it is chosen.
	Sets []string
	// Cost is what is minimised: the cost of the sets, or under --max-sets or --budget the weight left uncovered.
	Cost float64
	// Bound is a Cost that no cover can beat, and Proven says that the two are equal.
	// If the costs of the file had to be rounded, all three are for the rounded ones, and a note says so.
	Bound  float64
	Proven bool
	// Spent is the cost of the sets, and Covered the weight of the needs that they meet, whatever is minimised.
	Spent, Covered float64
	// Notes say how the file was read, and warn where the problem differs from it, as by rounded costs
	// or elements left out. Show them to the user. They are also returned with an error.
	Notes []string
}

// The errors of [File], for [errors.Is].
var (
	// ErrInput means that the file or the options must change. An element that is in no set is such an error.
	ErrInput = errors.New("bad input")
	// ErrNoCover means that the search has proven that no cover exists.
	ErrNoCover = errors.New("no cover exists")
	// ErrNoneFound means that the search ended with neither a cover nor such a proof.
	ErrNoneFound = errors.New("no cover was found")
)

// File solves the problem in a file of any layout that scplab reads.
//
// The end of ctx is like that of the time limit: File returns the best cover so far, and no error.
// If there is none yet, the error is both ErrNoneFound and the context's.
func File(ctx context.Context, path string, options Options) (Result, error) {
	var notes notebook
	result, err := solve(ctx, path, options, notes.add)
	result.Notes = notes.lines
	switch {
	case ctx.Err() != nil && (errors.Is(err, ErrNoneFound) || errors.Is(err, context.Cause(ctx))):
		err = fmt.Errorf("%s: %w: %w", path, ErrNoneFound, ctx.Err())
	case fault.IsInput(err):
		err = fmt.Errorf("%w: %w", ErrInput, err)
	}
	return result, err
}

func solve(ctx context.Context, path string, options Options, say func(string)) (result Result, err error) {
	l := &lab.Lab{Workers: cmp.Or(options.Workers, runtime.GOMAXPROCS(0)), Began: time.Now(), TimeUp: ctx.Done(), Say: say}
	plan, err := options.plan(ctx, path, say)
	if err = cmp.Or(err, context.Cause(ctx)); err != nil {
		return result, err
	}
	ctx = context.WithoutCancel(ctx) // from here on it acts through TimeUp, so that what was found is still recorded
	if l.Store, err = store.Create(ctx, store.InMemory, nil); err != nil {
		return result, err
	}
	defer func() { err = cmp.Or(err, l.Store.Close()) }()
	ids, err := l.Plan(ctx, []lab.Plan{plan})
	if err != nil {
		return result, err
	}
	if err := l.Run(ctx, ids); err != nil {
		return result, err
	}
	best, err := l.CoverOf(ctx, ids[0])
	if err != nil {
		return result, err
	} else if best == nil {
		return result, whyNone(ctx, l.Store, ids, path, plan.Problem)
	}
	for _, warning := range lab.Departures(path, best.Experiment.Asked, best.Source) {
		say("warning: " + warning)
	}
	result = Result{
		Sets: wording.Names(best.Source.ColumnNames, best.Source.FirstNumber, best.Cover),
		Cost: best.Cost, Spent: best.Figures.Spent, Covered: best.Figures.Covered,
	}
	if best.Bound != nil { // or else 0, since no cost is negative
		result.Bound = *best.Bound
	}
	result.Proven = result.Bound == result.Cost
	return result, nil
}

// plan reads the file, and returns the experiment that the command line would run on it.
func (o Options) plan(ctx context.Context, path string, say func(string)) (none lab.Plan, err error) {
	switch {
	case o.TimeLimit < 0:
		return none, fault.Inputf("TimeLimit must not be negative, and is %s", o.TimeLimit)
	case o.Seed < 0 || o.Seed > lab.MaxSeed:
		return none, fault.Inputf("Seed must be from 0 to %d, not %d", int64(lab.MaxSeed), o.Seed)
	case o.Workers < 0 || o.Workers > lab.MaxWorkers:
		return none, fault.Inputf("Workers must be from 0 to %d, not %d", lab.MaxWorkers, o.Workers)
	}
	given, err := flags.Parse(append(flags.Reading(), flags.Wishing()...), o.Flags)
	if err != nil {
		return none, err
	}
	// The finder would take any other word for the name of a public instance.
	if info, err := os.Stat(path); err != nil {
		return none, fault.Input(err)
	} else if info.IsDir() {
		return none, fault.Inputf("%s is a folder, not a file", path)
	}
	finder := find.Finder{Options: flags.Options(given), Say: say}
	finder.Shelf.Offline = true
	if err := finder.OneLimit(); err != nil {
		return none, err
	}
	request := lab.Request{Seeds: []int64{cmp.Or(o.Seed, 1)}, TimeLimit: o.TimeLimit, Wishes: flags.Wishes(given)}
	plans, err := request.Resolve(ctx, finder, []string{path})
	if err != nil {
		return none, err
	}
	return plans[0], nil
}

// whyNone is the error of an experiment that has ended without a cover.
func whyNone(ctx context.Context, db *store.Store, ids []int64, path string, p *store.Problem) error {
	found, err := db.Experiments(ctx, ids)
	switch {
	case err != nil:
		return err
	case found[0].Status == store.Failed:
		return fmt.Errorf("%s: %s", path, found[0].Error)
	case found[0].Stop == algo.StopInfeasible:
		return fmt.Errorf("%s: %w: %s", path, ErrNoCover, answer.WhyNone(p.Instance, p.Source))
	}
	return fmt.Errorf("%s: %w, but one may exist: give the search more time with TimeLimit", path, ErrNoneFound)
}

// notebook gathers what the lab says, from any goroutine.
type notebook struct {
	mu    sync.Mutex
	lines []string
}

func (n *notebook) add(line string) {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.lines = append(n.lines, line)
}
