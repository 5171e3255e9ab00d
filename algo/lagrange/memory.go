package lagrange

import (
	"math"

	"scplab/algo"
	"scplab/algo/internal/elite"
	"scplab/algo/scp"
)

// Beside the elite covers, the memory holds the best walk's cover and row
// weights, and the factor by which slices have been stretched.
const (
	walkKind    = "walk"
	weightsKind = "weights"
	stretchKind = "stretch"

	eliteSize = 6
	// Slices grow, since short ones find the easy gains soonest and only long ones find the last.
	stretchGrowth = 1.25
	maxStretch    = 12
)

func stretchOf(memory algo.Memory) float64 {
	if numbers := memory.Find(stretchKind).Numbers; len(numbers) == 1 {
		return min(max(numbers[0], 1), maxStretch)
	}
	return 1
}

// Remember implements algo.Solver.
func (Solver) Remember(in *scp.Instance, memory algo.Memory, results []algo.Result) algo.Memory {
	var ends []algo.Result
	walked, least := memory, int64(math.MaxInt64)
	if walks := memory.Covers(in, walkKind); len(walks) > 0 {
		least = in.Costs().Sum(walks[0]) + 1 // an equal walk replaces it
	}
	for _, result := range results {
		ends = append(ends, algo.Result{Cover: result.Memory.Find(algo.Elite).Columns}, result)
		if walk := result.Memory.Covers(in, walkKind); len(walk) > 0 && in.Costs().Sum(walk[0]) < least {
			walked, least = result.Memory, in.Costs().Sum(walk[0])
		}
	}
	kept := elite.Keep(in, memory, ends, eliteSize)
	kept = append(kept, algo.Record{Kind: stretchKind, Numbers: []float64{min(stretchGrowth*stretchOf(memory), maxStretch)}})
	if weights := walked.Find(weightsKind); least < math.MaxInt64 && weights.Kind != "" {
		kept = append(kept, walked.Find(walkKind), weights)
	}
	return kept
}
