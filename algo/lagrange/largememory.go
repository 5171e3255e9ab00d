package lagrange

import (
	"math"
	"slices"

	"scplab/algo"
	"scplab/algo/internal/proof"
	"scplab/algo/scp"
)

// On a large pool, the memory holds two elite covers, the state of the swaps, the plan for annealing, and the work on the bound.
const (
	// annealingKind has the two numbers of an annealing.
	annealingKind = "annealing"

	largeEliteSize = 2

	largeSignature signature = "large"
)

// annealing is the plan for the next annealing.
type annealing struct {
	factor float64 // its length, in usual runs; 0 if there is to be none
	due    bool    // whether the next run is its turn
}

func annealingOf(memory algo.Memory) (a annealing) {
	if numbers := memory.Find(annealingKind).Numbers; len(numbers) == 2 && numbers[0] > 0 {
		a = annealing{min(max(numbers[0], 1), longestAnnealing), numbers[1] != 0}
	}
	return a
}

func (a annealing) record() algo.Record {
	numbers := []float64{a.factor, 0}
	if a.due {
		numbers[1] = 1
	}
	return algo.Record{Kind: annealingKind, Numbers: numbers}
}

// rememberLarge keeps the covers of the runs that searched a large pool, and the state of the best.
func rememberLarge(in *scp.Instance, memory algo.Memory, results []algo.Result) algo.Memory {
	var ends []algo.Result
	var state algo.Memory
	least := int64(math.MaxInt64)
	for _, result := range results {
		own := result.Memory.Covers(in, algo.Elite)
		for _, cover := range own {
			ends = append(ends, algo.Result{Cover: cover})
		}
		if len(own) > 0 && result.Memory.Find(annealingKind).Kind != "" && in.Costs().Sum(own[0]) < least {
			least = in.Costs().Sum(own[0])
			state = slices.DeleteFunc(slices.Clone(result.Memory), func(r algo.Record) bool { return r.Kind != swapsKind && r.Kind != annealingKind })
		}
	}
	// A run's cover is merged with the old ones, so a second is kept only for another run of this generation.
	size := min(max(len(ends), 1), largeEliteSize)
	kept := memory.Best(in, append(ends, results...), size)
	if cheapest(in, kept) < least { // the work on the bound has found a better cover, and the swaps begin again from there
		state = slices.DeleteFunc(state, func(r algo.Record) bool { return r.Kind == swapsKind })
	}
	return slices.Concat(kept, state, proof.Remember(memory, results, cheapest(in, kept) < cheapest(in, memory)))
}
