// Package lagrange is scplab's default solver. Lagrangian multipliers give it a
// lower bound and say which columns are worth searching. The gene search gives each run to
// one of these, or to a mix of the first three:
//
//   - a walk: local search with row weights;
//   - a tree: branch and bound on the linear relaxation;
//   - a repair: fix most of the best cover, and solve the rest by a walk or a tree;
//   - swaps with row weights, each of which costs only its neighbourhood.
//
// In control mode each run then grows a piece of one tree for the whole experiment, which
// raises the bound, for as much of the work as its prospects have earned.
//
// On a large sparse instance that the multipliers say little about, the genes have no say:
// it runs swaps, and simulated annealing for as long as that does better. On smaller
// instances annealing does no better than the swaps, so it is not offered there.
//
// Pricing on a core, the greedy score and the idea of a repair follow Caprara,
// Fischetti and Toth, "A Heuristic Method for the Set Covering Problem" (1999).
// The bound is priced over all columns with nothing fixed by guess, and a run
// whose cover meets it stops with algo.StopProof.
//
// This package only decides which search gets the next piece of work. The searches
// and what they share are packages under algo/internal.
package lagrange

import (
	"context"
	"slices"
	"sync"
	"time"

	"scplab/algo"
	"scplab/algo/internal/pool"
	"scplab/algo/internal/tally"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// Solver is the Lagrangian search.
type Solver struct{}

// Describe implements algo.Solver. The usual length of a run is no gene: it scales with the instance.
func (Solver) Describe(*scp.Instance) algo.Description {
	return algo.Description{
		Revision: 2, Population: 4, Generations: 16, Genes: slices.Clone(genes),
		Steer: "search", Sequential: []string{"walk", "swap"},
	}
}

// Prepare implements algo.Solver.
func (Solver) Prepare(ctx context.Context, in *scp.Instance, found func(scp.Cover)) algo.Search {
	var best scp.Cover
	meter := &work.Meter{Halt: func() bool { return ctx.Err() != nil }}
	if deadline, limited := ctx.Deadline(); limited {
		began := time.Now()
		meter.Clock = func() float64 { return float64(time.Since(began)) / float64(max(deadline.Sub(began), 1)) }
	}
	p, ready := pool.Build(in, meter, func(cover scp.Cover) {
		if best = cover; found != nil {
			found(cover)
		}
	})
	if !ready {
		return unprepared{in, best, in.Costs().Value(int64(p.WholeBound()) * p.Step)}
	}
	return newSearch(in, p)
}

// search is the solver bound to an instance.
type search struct {
	in       *scp.Instance
	pool     *pool.Pool
	checksum func() float64 // of the wide pool
}

func newSearch(in *scp.Instance, p *pool.Pool) *search {
	return &search{in, p, sync.OnceValue(func() float64 { return poolChecksum(p.Wide) })}
}

// Run implements algo.Search.
func (s *search) Run(ctx context.Context, task algo.Task) (algo.Result, error) {
	r := newRun(ctx, s, task)
	if s.pool.Large {
		return r.runLarge(ctx), nil
	}
	r.begin()
	piece := r.planPiece(task)
	switch {
	case r.meter.Stopped():
	case r.method == swapping:
		r.report = algo.Memory{r.swap()}
	default:
		r.walkAndRepair()
	}
	if piece != nil && !r.meter.Stopped() {
		r.report = append(r.report, r.grow(piece, task.Memory)...)
	}
	return r.result(), nil
}

// walkAndRepair spends the run on walks, repairs and trees, drawn by the genes' shares.
func (r *run) walkAndRepair() {
	// Repairs and trees need a better cover than the greedy one, so a fresh run walks first.
	for warm := len(r.task.Memory) > 0; r.meter.Before(r.budget); warm = true {
		repair, branch := r.drawGuided(r.repairing), r.drawGuided(r.branching)
		until := min(r.meter.Ops+int64(min(r.restart, 1)*float64(r.budget)), r.budget)
		switch {
		case warm && repair:
			for r.meter.Before(until) {
				r.repair(branch)
			}
		case warm && branch:
			r.branchOnPool(until)
		default:
			r.walkOnPool(until)
		}
	}
}

// drawGuided decides for a search that the relaxation guides: a repair or a tree. In a mixed run, those get
// their full share while the best cover is within 2% of the bound, and a tenth of it from a gap of 6.5%.
func (r *run) drawGuided(share float64) bool {
	switch r.method {
	case mixed:
		share *= min(max(1.4-20*(1-r.best.bound/r.best.Cost), 0.1), 1)
	case walking:
		share = 0
	default:
	}
	return r.rng.Float64() < share
}

// firstLength is the operations of a run in the first generation: enough to visit the pool some hundred times, within 8 ms to 0.5 s.
// It is longer if a large instance leaves a small pool, since the memory still holds covers of the whole.
func (s *search) firstLength() int64 {
	return int64(min(max(8e6, 400*float64(len(s.pool.Columns.Items)), 2e4*float64(s.pool.Rows()), 1500*float64(s.in.Rows())), 5e8))
}

// unprepared is the search of an instance whose preparation was cut short. It has only a cover and a bound to give.
type unprepared struct {
	in    *scp.Instance
	cover scp.Cover
	bound float64
}

func (u unprepared) Run(ctx context.Context, task algo.Task) (algo.Result, error) {
	book := tally.New(ctx, u.in, task)
	book.Offer(u.cover, u.in.Costs().Sum(u.cover))
	book.Stop(algo.StopTime)
	result := book.Result()
	result.LowerBound = u.bound
	return result, nil
}
