package program_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"scplab/algo/internal/parttest"
	"scplab/algo/internal/work"
)

func TestPriceIsNeverAboveTheBoundInExactFractions(t *testing.T) {
	exact := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	add := func(to *big.Rat, a *big.Rat, b float64) { to.Add(to, new(big.Rat).Mul(a, exact(b))) }
	equal := 0
	for seed := range uint64(1000) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p, size := parttest.General(rng, 12, 10), math.Pow(10, float64(rng.IntN(20)-3))
		box, y, reduced := p.Whole(), make([]float64, len(p.Rows)), make([]float64, len(p.Cost))
		for j := range p.Cost {
			p.Cost[j], box.Low[j] = math.Round(p.Cost[j]*min(size, 1e8)), float64(rng.IntN(5)/4)
		}
		for i := range y {
			y[i] = size * (rng.Float64() - 0.2)
		}
		got, want, left := p.Price(p.Rows, y, box, reduced, new(work.Meter)), exact(p.Paid), make([]*big.Rat, len(p.Cost))
		for j, cost := range p.Cost {
			left[j] = exact(cost)
		}
		for i, row := range p.Rows {
			if y[i] != 0 {
				add(want, exact(y[i]), row.LimitFor(y[i]))
			}
			for k, j := range row.Columns {
				add(left[j], exact(y[i]), -row.Value(k))
			}
		}
		for j, rest := range left {
			if add(want, rest, box.Low[j]); rest.Sign() < 0 {
				add(want, rest, box.High[j]-box.Low[j])
			}
		}
		switch exact(got).Cmp(want) {
		case 0:
			equal++
		case 1:
			t.Fatalf("seed %d: the bound %v is above %v", seed, got, want.FloatString(9))
		}
	}
	if equal < 500 {
		t.Errorf("only %d bounds were met exactly", equal)
	}
}
