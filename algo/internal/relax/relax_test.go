package relax

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/internal/part"
	"scplab/algo/internal/parttest"
	"scplab/algo/internal/planes"
	"scplab/algo/internal/program"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
	"scplab/internal/testkit"
)

var thorough = Effort{Rounds: 60, Steps: 50, Patience: 0.002, Step: 0.1, Reach: 0.2}

func TestBoundComesCloseToTheLinearOptimum(t *testing.T) {
	for seed := range uint64(10) {
		var meter work.Meter
		in := testkit.Random(t, 60, 400, 0.05, seed)
		p, lp := parttest.Whole(in), planes.New(&meter)
		lp.Start(program.Covering(p), 1000, 1)
		lp.Solve(math.Inf(1), math.MaxInt64)
		linear := lp.Value()
		if bound := New(&meter).Optimise(p, thorough, 1.1*linear, math.Inf(1)); bound > linear || bound < 0.98*linear {
			t.Errorf("the bound is %v, and the linear optimum %v", bound, linear)
		}
	}
}

func TestNarrowIsCompleteOnlyWithEveryColumnThatFits(t *testing.T) {
	parttest.EachTangled(t, 200, func(in *scp.Instance, rng *rand.Rand) {
		var core part.Part
		p, r := parttest.Whole(in), New(new(work.Meter))
		r.Price(p)
		room := r.Reduced[rng.IntN(len(r.Reduced))]
		complete, fitting := r.Narrow(&core, p, 1+rng.IntN(2), room), 0
		for j, reduced := range r.Reduced {
			if reduced <= room && len(p.Columns.At(int32(j))) > 0 {
				fitting++
			}
		}
		if len(core.Cost) > fitting || complete && len(core.Cost) < fitting {
			t.Errorf("the core has %d columns (complete: %v), and %d fit", len(core.Cost), complete, fitting)
		}
	})
}

func BenchmarkOptimise(b *testing.B) {
	var meter work.Meter
	p, r := parttest.Whole(parttest.Sample(b)), New(&meter)
	first := slices.Clone(p.U)
	parttest.Measure(b, &meter, func() {
		copy(p.U, first)
		r.Optimise(p, thorough, 260, math.Inf(1))
	})
}
