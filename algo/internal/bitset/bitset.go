// Package bitset holds sets of positions as one bit each, so that even millions fit the cache.
package bitset

import (
	"math/bits"
	"slices"

	"scplab/algo/internal/reuse"
)

// Set is a set of the positions below some limit.
type Set []uint64

// New returns an empty set of positions below n.
func New(n int) Set { return make(Set, (n+63)/64) }

// Emptied is New on the storage of s.
func (s Set) Emptied(n int) Set { return reuse.Zeroed(s, (n+63)/64) }

// Add puts a position in.
func (s Set) Add(k int32) { s[k>>6] |= 1 << (k & 63) }

// Remove takes a position out.
func (s Set) Remove(k int32) { s[k>>6] &^= 1 << (k & 63) }

// Has reports whether a position is in.
func (s Set) Has(k int32) bool { return s[k>>6]&(1<<(k&63)) != 0 }

// AppendTo adds the members to a list, ascending.
func (s Set) AppendTo(list []int32) []int32 {
	for k, word := range s {
		for ; word != 0; word &= word - 1 {
			list = append(list, int32(k<<6+bits.TrailingZeros64(word)))
		}
	}
	return list
}

// Distance is the Hamming distance.
func (s Set) Distance(other Set) int {
	total := 0
	for k, word := range s {
		total += bits.OnesCount64(word ^ other[k])
	}
	return total
}

// Sort is slices.Sort for positions. It takes linear time on a long list without repeats, such as a large cover.
func Sort(list []int32) {
	const long = 1 << 12
	if len(list) >= long && slices.Min(list) >= 0 {
		set, repeats := New(int(slices.Max(list))+1), false
		for _, k := range list {
			repeats = repeats || set.Has(k)
			set.Add(k)
		}
		if !repeats {
			set.AppendTo(list[:0])
			return
		}
	}
	slices.Sort(list)
}
