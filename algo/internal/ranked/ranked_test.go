package ranked

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/internal/reuse"
)

func TestOrderIsAStableSort(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for n := range 200 {
		keys := make([]float64, n)
		for k := range keys {
			keys[k] = []float64{0, math.Inf(1), rng.NormFloat64(), float64(rng.IntN(9)-4) / 3}[rng.IntN(1+n%4)]
		}
		want := reuse.UpTo(nil, n)
		slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
		if got := Order(keys); !slices.Equal(got, want) {
			t.Fatalf("the order of %v is %v, not %v", keys, want, got)
		}
	}
}
