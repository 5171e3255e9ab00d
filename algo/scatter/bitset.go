package scatter

import "math/bits"

// bitset is a set of columns, by rank.
type bitset []uint64

func newBitset(n int) bitset { return make(bitset, (n+63)/64) }

func (b bitset) set(j int32)   { b[j>>6] |= 1 << (j & 63) }
func (b bitset) unset(j int32) { b[j>>6] &^= 1 << (j & 63) }

// appendTo adds the members to a list, ascending.
func (b bitset) appendTo(list []int32) []int32 {
	for k, word := range b {
		for ; word != 0; word &= word - 1 {
			list = append(list, int32(k<<6+bits.TrailingZeros64(word)))
		}
	}
	return list
}

// distance is the Hamming distance.
func (b bitset) distance(other bitset) int {
	total := 0
	for k, word := range b {
		total += bits.OnesCount64(word ^ other[k])
	}
	return total
}
