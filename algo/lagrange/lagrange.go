// Package lagrange is scplab's default solver. Lagrangian multipliers give it a
// lower bound and say which columns are worth searching. The gene search gives each run to
// one of these, or to a mix of the first three:
//
//   - a walk: local search with row weights;
//   - a tree: branch and bound on the linear relaxation;
//   - a repair: fix most of the best cover, and solve the rest by a walk or a tree;
//   - swaps with row weights, each of which costs only its neighbourhood.
//
// In control mode each run then does a piece of the experiment's work on the bound, with cuts
// and trees, for as much of the work as its prospects have earned.
//
// If the instance has symmetries, a run also seeks covers that share some of them.
//
// A large sparse instance that the multipliers say little about has a conductor of its own, where the genes have no say:
// it runs swaps, and simulated annealing for as long as that does better. On smaller
// instances annealing does no better than the swaps, so it is not offered there.
//
// An instance with needs, copies, exact rows, a limit or a share has a conductor too. It has one local
// search in place of the walk and the swaps, and the same repairs, trees and work on the bound.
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
	"time"

	"scplab/algo"
	"scplab/algo/internal/pool"
	"scplab/algo/internal/proof"
	"scplab/algo/internal/symmetry"
	"scplab/algo/internal/tally"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// Solver is the Lagrangian search.
type Solver struct{}

// Describe implements algo.Solver. The usual length of a run is no gene: it scales with the instance.
func (Solver) Describe(*scp.Instance) algo.Description {
	return algo.Description{
		Revision: 3, Population: 4, Generations: 16, Genes: slices.Clone(genes),
		General: true, Steer: "search",
	}
}

// Prepare implements algo.Solver.
func (Solver) Prepare(ctx context.Context, in *scp.Instance, found func(scp.Cover)) algo.Search {
	return sliced{conductorFor(ctx, in, found), in}
}

// conductorFor chooses the conductor for the kind of instance.
func conductorFor(ctx context.Context, in *scp.Instance, found func(scp.Cover)) algo.Search {
	var best scp.Cover
	meter := &work.Meter{Halt: func() bool { return ctx.Err() != nil }}
	if deadline, limited := ctx.Deadline(); limited {
		began := time.Now()
		meter.Clock = func() float64 { return float64(time.Since(began)) / float64(max(deadline.Sub(began), 1)) }
	}
	note := func(cover scp.Cover) {
		if best = cover; found != nil {
			found(cover)
		}
	}
	if !in.Plain() {
		return prepareGeneral(in, meter, note)
	}
	p, ready := pool.Build(in, meter, note)
	switch all := (prepared{in, p, problemOf(p), symmetriesOf(p, meter.Halt)}); {
	case !ready:
		return unprepared{in, best, in.Costs().Value(int64(p.WholeBound()) * p.Step)}
	case p.Large:
		return large{all}
	default:
		return usual{all}
	}
}

// prepared is what every conductor has of an instance.
type prepared struct {
	in      *scp.Instance
	pool    *pool.Pool
	problem func() *proof.Problem
	// symmetries gives nil if there are none.
	symmetries func() *symmetry.Group
}

// size counts the items of the instance.
func (p prepared) size() int64 { return int64(p.in.Nonzeros() + p.in.Rows() + p.in.Columns()) }

// Remember implements algo.Solver. It is not given the conductor that Prepare chose, so the large one signs its results.
func (Solver) Remember(in *scp.Instance, memory algo.Memory, results []algo.Result) algo.Memory {
	if !in.Plain() {
		return rememberGeneral(in, memory, results)
	} else if slices.ContainsFunc(results, largeSignature.isOn) {
		return rememberLarge(in, memory, results)
	}
	return rememberUsual(in, memory, results)
}

// signature is the kind of an empty record that says which conductor a result is from. It is not kept in the memory.
type signature string

func (s signature) record() algo.Record { return algo.Record{Kind: string(s)} }

func (s signature) isOn(result algo.Result) bool { return result.Memory.Find(string(s)).Kind != "" }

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
