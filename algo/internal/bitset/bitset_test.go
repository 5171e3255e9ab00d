package bitset

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSortIsThePlainOne(t *testing.T) {
	for _, extra := range [][]int32{nil, {0}, {-1}, {3, 3}} {
		list := extra
		for _, k := range rand.New(rand.NewPCG(1, 1)).Perm(20000)[:5000] {
			list = append(list, int32(k)+64)
		}
		want := slices.Sorted(slices.Values(list))
		if Sort(list); !slices.Equal(list, want) {
			t.Errorf("a list with %v is not sorted", extra)
		}
	}
}
