// Package elite chooses the covers that a memory keeps, alike for every solver.
package elite

import (
	"cmp"
	"slices"

	"scplab/algo"
	"scplab/algo/scp"
)

// Keep returns the cheapest distinct covers of a memory and some results, at
// most size of them. Among equals the newer goes first, so a search can drift along a plateau.
func Keep(in *scp.Instance, memory algo.Memory, results []algo.Result, size int) algo.Memory {
	var covers []scp.Cover
	for _, result := range results {
		if result.Cover != nil {
			covers = append(covers, result.Cover)
		}
	}
	covers = append(covers, memory.Covers(in, algo.Elite)...)
	slices.SortStableFunc(covers, func(a, b scp.Cover) int { return cmp.Compare(in.Units(a), in.Units(b)) })
	var elite algo.Memory
	for _, cover := range covers {
		known := slices.ContainsFunc(elite, func(r algo.Record) bool { return slices.Equal(r.Columns, cover) })
		if !known && len(elite) < size {
			elite = append(elite, algo.Record{Kind: algo.Elite, Columns: cover})
		}
	}
	return elite
}
