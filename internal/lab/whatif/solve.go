package whatif

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"scplab/algo"
	"scplab/algo/ga"
	"scplab/algo/lagrange"
	"scplab/algo/scp"
	"scplab/internal/lab/steering"
)

// shareOf ends after one part in so many of the time that ctx has left.
func shareOf(ctx context.Context, parts time.Duration) (context.Context, context.CancelFunc) {
	if deadline, limited := ctx.Deadline(); limited {
		return context.WithTimeout(ctx, time.Until(deadline)/parts)
	}
	return context.WithCancel(ctx)
}

// Best seeks the best cover of all, in at most a third of the time that is left.
func (s *Study) Best(ctx context.Context) Finding {
	ctx, cancel := shareOf(ctx, 3)
	defer cancel()
	return s.solve(ctx, s.whole.clone(), Never, math.MaxInt, nil)
}

// solve seeks the best cover within a box, which it may change, for so many generations. It need not find one that costs the cutoff or more.
// It begins from a cover, if that is not nil and fits.
func (s *Study) solve(ctx context.Context, b box, cutoff int64, generations int, start scp.Cover) Finding {
	found := Finding{Cost: Never, Bound: s.narrow(b, cutoff)}
	if found.Bound >= cutoff {
		return found
	}
	inner := Finding{Cost: Never, Bound: Never}
	if p, possible := s.partOf(b); possible && p.in != nil {
		paid := s.in.Costs().Sum(p.taken)
		inner = control(ctx, p.in, cutoff-paid, generations, p.lower(start))
		if inner.Cover = p.lift(inner.Cover); inner.Bound != Never {
			inner.Bound += paid
		}
	} else if possible {
		inner.Cover, inner.Cost, inner.Bound = p.taken, 0, s.in.Units(p.taken)
	}
	if _, err := s.in.Verify(inner.Cover); err == nil && inner.Cost != Never {
		found.Cover, found.Cost = inner.Cover, s.in.Units(inner.Cover)
	}
	found.Bound = max(found.Bound, min(inner.Bound, cutoff)) // what was narrowed away may cost just the cutoff
	return found
}

// control searches as an experiment in control mode does, with the same solver and the same breeding. The instance's costs and weights are whole.
//
// It is not the lab's loop, for two reasons. One question takes a hundred searches on scp41, most of them under a millisecond, and the lab
// would store the instance and every run of each. And a search here ends as soon as its bound reaches the cutoff, which an experiment cannot.
func control(ctx context.Context, in *scp.Instance, cutoff int64, generations int, start scp.Cover) Finding {
	solver, best, rng := lagrange.Solver{}, Nothing, rand.New(rand.NewPCG(uint64(generations), 0))
	offer := func(cover scp.Cover) { best.join(Finding{Cover: slices.Clone(cover), Cost: in.Units(cover)}) }
	var memory algo.Memory
	if _, err := in.Verify(start); err == nil && start != nil {
		offer(start)
		memory = algo.Memory{{Kind: algo.Elite, Columns: start}}
	}
	about, search := solver.Describe(in), solver.Prepare(ctx, in, offer)
	breeder := steering.New(ga.GA{Genes: about.Genes, Population: about.Population, PXover: 0.5, PMut: 0.5}, about, 0)
	for range generations {
		before, population := math.Inf(1), breeder.Breed(memory, rng)
		if best.Cost != Never && memory != nil {
			before = float64(best.Cost)
		}
		var results []algo.Result
		for slot, genes := range population {
			result, _ := search.Run(ctx, algo.Task{ // lagrange has no run that fails
				Genes: genes, Rand: rng, Control: true, Memory: memory, Slot: slot + 1, Slots: len(population),
			})
			if results = append(results, result); result.Found() {
				offer(result.Cover)
			}
			if best.Bound = max(best.Bound, int64(result.LowerBound)); result.Stop == algo.StopInfeasible {
				best.Bound = Never
			}
			if best.Bound >= min(best.Cost, cutoff) || ctx.Err() != nil {
				return best
			}
		}
		memory = append(solver.Remember(in, memory, results), breeder.Learn(memory, before, population, results)...)
	}
	return best
}
