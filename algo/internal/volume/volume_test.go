package volume

import (
	"math"
	"math/rand/v2"
	"testing"

	"scplab/algo/internal/parttest"
	"scplab/algo/internal/planes"
	"scplab/algo/internal/work"
)

func TestAClimbWithCutsComesCloseToTheirLinearOptimum(t *testing.T) {
	for seed := range uint64(20) {
		rng, meter := rand.New(rand.NewPCG(seed, 0)), new(work.Meter)
		p, lp := parttest.Structured(rng, 60), planes.New(meter)
		lp.Start(p, p.CostOf(p.Upper), 1)
		lp.Solve(math.Inf(1), math.MaxInt64)
		lp.Cut(rng, math.MaxInt64)
		lp.Solve(math.Inf(1), math.MaxInt64)
		c, linear := Climb{Tuning: Steady}, lp.Value()
		c.Restart(0.1)
		c.Begin(NewRows(p, lp.Rows(), meter), make([]float64, len(lp.Rows())), make([]float64, len(p.Cost)), 0)
		for range 600 {
			c.Step(1.1*linear - c.Bound)
		}
		if cost := p.CostOf(c.Values()); c.Bound > linear || c.Bound < 0.985*linear || math.Abs(cost-linear) > 0.1*linear {
			t.Errorf("seed %d: the bound is %v, the values cost %v, and the linear optimum is %v", seed, c.Bound, cost, linear)
		}
	}
}
