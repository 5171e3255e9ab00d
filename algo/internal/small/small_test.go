package small

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestSolveAgreesWithTryingEverySet(t *testing.T) {
	for seed := range uint64(2000) {
		rng := rand.New(rand.NewPCG(seed, 0))
		var p Problem
		columns, rows, dearest := 1+rng.IntN(10), First(1+rng.IntN(Most)), []int{2, 5, 1000}[seed%3]
		for k := range columns {
			p.Set(k, float64(rng.IntN(dearest)), (rng.Uint64()|rng.Uint64()&rng.Uint64())&rows)
		}
		rows &= rng.Uint64()
		judge := func(set uint64) (cost float64) {
			open := rows
			for k := range columns {
				if set>>k&1 == 1 {
					open, cost = open&^p.RowsOf[k], cost+p.Cost[k]
				}
			}
			if open != 0 {
				return math.Inf(1)
			}
			return cost
		}
		want := math.Inf(1)
		for set := range uint64(1) << columns {
			want = min(want, judge(set))
		}
		if cover, cost, sure := p.Solve(rows, First(columns), math.Inf(1), 1e9); !sure || cost != want || !math.IsInf(want, 1) && judge(cover) != want {
			t.Fatalf("seed %d: %b costs %v, and the optimum is %v", seed, cover, cost, want)
		}
		if _, cost, _ := p.Solve(rows, First(columns), want, 1e9); cost != want {
			t.Fatalf("seed %d: it found %v, below the optimum %v", seed, cost, want)
		}
	}
}
