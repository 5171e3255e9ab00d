package lagrange

import (
	"math"
	"slices"

	"scplab/algo"
	"scplab/algo/internal/bitset"
	"scplab/algo/internal/pool"
	"scplab/algo/internal/proof"
	"scplab/algo/scp"
)

// Beside the elite covers, the memory holds the best walk's cover and row
// weights, the state of the swaps, and the factor by which runs have grown longer.
const (
	walkKind    = "walk"
	weightsKind = "weights"
	lengthKind  = "stretch"
	// swapsKind has the columns that the swaps hold, and perhaps a weight for each row.
	swapsKind = "swaps"

	eliteSize = 6
	// Runs grow, since short ones find the easy gains soonest and only long ones find the last.
	lengthGrowth  = 1.25
	longestFactor = 12
)

// record puts some columns of the pool into the instance's terms.
func record(p *pool.Pool, kind string, columns []int32) algo.Record {
	cover := p.ToInstance(nil, columns)
	bitset.Sort(cover)
	return algo.Record{Kind: kind, Columns: cover}
}

// numberOf reads a record of one number, which someone may have edited.
func numberOf(memory algo.Memory, kind string, first, low, high float64) float64 {
	if numbers := memory.Find(kind).Numbers; len(numbers) == 1 {
		return min(max(numbers[0], low), high)
	}
	return first
}

func lengthFactor(memory algo.Memory) float64 {
	return numberOf(memory, lengthKind, 1, 1, longestFactor)
}

func longer(memory algo.Memory) algo.Record {
	return algo.Record{Kind: lengthKind, Numbers: []float64{min(lengthGrowth*lengthFactor(memory), longestFactor)}}
}

// nextSwaps is the state of the swaps that reached the cheapest cover, or else the stored one. It is
// dropped once another search has found a better cover, so that the swaps begin again from there.
func nextSwaps(in *scp.Instance, memory algo.Memory, results []algo.Result, least int64) algo.Memory {
	for _, result := range append(slices.Clone(results), algo.Result{Memory: memory}) {
		if state := result.Memory.Find(swapsKind); state.Kind != "" && cheapest(in, result.Memory) == least {
			return algo.Memory{state}
		}
	}
	return nil
}

func rememberUsual(in *scp.Instance, memory algo.Memory, results []algo.Result) algo.Memory {
	var ends []algo.Result
	walked, least := memory, int64(math.MaxInt64)
	if walks := memory.Covers(in, walkKind); len(walks) > 0 {
		least = in.Costs().Sum(walks[0]) + 1 // an equal walk replaces it
	}
	for _, result := range results {
		if own := result.Memory.Covers(in, algo.Elite); len(own) > 0 {
			ends = append(ends, algo.Result{Cover: own[0]})
		}
		ends = append(ends, result)
		if walk := result.Memory.Covers(in, walkKind); len(walk) > 0 && in.Costs().Sum(walk[0]) < least {
			walked, least = result.Memory, in.Costs().Sum(walk[0])
		}
	}
	kept := memory.Best(in, ends, eliteSize)
	kept = append(kept, longer(memory))
	kept = append(kept, nextSwaps(in, memory, results, cheapest(in, kept))...)
	if weights := walked.Find(weightsKind); least < math.MaxInt64 && weights.Kind != "" {
		kept = append(kept, walked.Find(walkKind), weights)
	}
	return append(kept, proof.Remember(memory, results, cheapest(in, kept) < cheapest(in, memory))...)
}

// cheapest is the cost of a memory's first elite cover, in units.
func cheapest(in *scp.Instance, memory algo.Memory) int64 {
	if covers := (algo.Memory{memory.Find(algo.Elite)}).Covers(in, algo.Elite); len(covers) > 0 {
		return in.Units(covers[0])
	}
	return math.MaxInt64
}
