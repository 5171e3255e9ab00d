package ask

import (
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/work"
)

// Free takes about a share of a choice's columns out of it, which lie near each other: each is found from the rows of an earlier one, by a random step
// through any column. It returns what is left of the choice, and the columns that were freed, and the others that fit and share a row with those.
func (p *Problem) Free(choice []int32, share float64, rng *rand.Rand, meter *work.Meter) (kept, freed, others []int32) {
	var chosen []int32
	for j, copies := range choice {
		if copies > 0 {
			chosen = append(chosen, int32(j))
		}
	}
	kept = slices.Clone(choice)
	draw := func(list []int32) int32 { return list[rng.IntN(len(list))] }
	const mostFailures = 20
	for wanted, failures := min(len(chosen), 2+int(share*float64(len(chosen)))), mostFailures; len(freed) < wanted; failures++ {
		near := []int32{draw(chosen)}
		if failures < mostFailures {
			step := draw(p.ByRow.At(draw(p.Columns.At(draw(freed)))))
			near = p.ByRow.At(draw(p.Columns.At(step)))
		}
		if k := slices.IndexFunc(near, func(j int32) bool { return kept[j] > 0 }); k >= 0 {
			kept[near[k]], freed, failures = 0, append(freed, near[k]), -1
		}
		meter.ScanColumns(20 + len(near)/2)
	}
	served := make([]int32, p.Rows())
	for _, j := range chosen {
		for _, i := range p.Columns.At(j) {
			served[i] += kept[j]
		}
	}
	full := func(i int32) bool { return served[i] >= p.Most[i] }
	seenRow, seen := make([]bool, p.Rows()), make([]bool, len(choice))
	for _, j := range freed {
		seen[j] = true
	}
	for _, j := range freed {
		for _, i := range p.Columns.At(j) {
			if seenRow[i] {
				continue
			}
			seenRow[i] = true
			for _, other := range p.ByRow.At(i) {
				if !seen[other] && !slices.ContainsFunc(p.Columns.At(other), full) {
					others = append(others, other)
				}
				seen[other] = true
			}
			meter.ScanColumns(3 * len(p.ByRow.At(i)))
		}
	}
	return kept, freed, others
}
