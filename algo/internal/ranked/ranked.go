// Package ranked renumbers the columns of an instance, in time that grows only linearly with it, and keeps columns in a queue by key.
package ranked

import (
	"math"

	"scplab/algo/internal/reuse"
	"scplab/algo/scp"
)

// Order lists the positions of some keys by rising key, and equal ones by rising position. No key may be NaN, and -0 comes before 0.
func Order(keys []float64) []int32 {
	const digitBits, digits = 11, 1 << 11
	order, bits := reuse.UpTo(nil, len(keys)), make([]uint64, len(keys))
	var differing uint64
	for k, key := range keys {
		b := math.Float64bits(key)
		bits[k] = b ^ (uint64(int64(b)>>63) | 1<<63) // now they order as the floats do
		differing |= bits[k] ^ bits[0]
	}
	nextOrder, nextBits := make([]int32, len(keys)), make([]uint64, len(keys))
	for shift := 0; shift < 64; shift += digitBits {
		if differing>>shift%digits == 0 {
			continue
		}
		var starts [digits + 1]int32
		for _, b := range bits {
			starts[b>>shift%digits+1]++
		}
		for d := range digits {
			starts[d+1] += starts[d]
		}
		for k, b := range bits {
			at := &starts[b>>shift%digits]
			nextOrder[*at], nextBits[*at] = order[k], b
			*at++
		}
		order, bits, nextOrder, nextBits = nextOrder, nextBits, order, bits
	}
	return order
}

// Columns returns the rows and the cost of each column in some order, and the place of each column in it.
func Columns(in *scp.Instance, order []int32) (columns scp.Lists, units []int64, rank []int32) {
	columns = scp.Lists{Ends: make([]int32, 0, len(order)), Items: make([]int32, 0, in.Nonzeros())}
	units, rank = make([]int64, len(order)), make([]int32, len(order))
	for k, j := range order {
		columns.Append(in.Column(j)...)
		units[k], rank[j] = in.Costs().Units[j], int32(k)
	}
	return columns, units, rank
}
