// Package merge pieces the best cover together from two, in the manner of partition crossover.
//
// Invariant: the result is a cover, and costs no more than either.
package merge

import (
	"slices"

	"scplab/algo/internal/part"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/work"
)

// Covers returns the best cover that can be pieced together from two. Where they
// differ, their columns fall into components that share no row which the common
// columns leave open, and each component can be taken from either cover.
func Covers(p *part.Part, a, b []int32, meter *work.Meter) (merged []int32, cost float64) {
	side := make([]int8, len(p.Cost))
	for _, j := range a {
		side[j]++
	}
	for _, j := range b {
		side[j]--
	}
	const closed = -1
	first := make([]int32, p.Rows()) // for each row, the first differing column on it, from 1
	var differing []int32
	for _, j := range slices.Concat(a, b) {
		if side[j] != 0 {
			differing = append(differing, j)
		}
	}
	for _, j := range a {
		if side[j] == 0 {
			merged = append(merged, j)
			for _, i := range p.Columns.At(j) {
				first[i] = closed
			}
		}
	}
	parent := reuse.UpTo(nil, len(differing))
	find := func(k int32) int32 {
		for parent[k] != k {
			parent[k], k = parent[parent[k]], parent[k]
		}
		return k
	}
	for k, j := range differing {
		for _, i := range p.Columns.At(j) {
			if first[i] == 0 {
				first[i] = int32(k) + 1
			} else if first[i] != closed {
				parent[find(int32(k))] = find(first[i] - 1)
			}
		}
	}
	excess := make([]float64, len(differing)) // of a over b, in each component
	for k, j := range differing {
		excess[find(int32(k))] += float64(side[j]) * p.Cost[j]
	}
	for k, j := range differing {
		if (excess[find(int32(k))] > 0) == (side[j] < 0) {
			merged = append(merged, j)
		}
	}
	cost = p.Paid
	for _, j := range merged {
		cost += p.Cost[j]
	}
	meter.Merge(len(merged), p.Rows())
	return merged, cost
}
