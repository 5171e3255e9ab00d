package planes

import (
	"math"
	"math/rand/v2"
	"testing"

	"scplab/algo/internal/parttest"
	"scplab/algo/internal/simplex"
	"scplab/algo/internal/work"
)

func TestRowsThatComeAndGoKeepTheBoundAndASnapshotResumesIt(t *testing.T) {
	lazy, raised := 0, 0
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p, meter := parttest.Structured(rng, 40), new(work.Meter)
		dearest, r := p.CostOf(p.Upper), New(meter)
		r.Start(p, dearest, 1)
		var values []float64
		for range 6 {
			if status := r.Solve(math.Inf(1), math.MaxInt64); status != simplex.Optimal {
				t.Fatalf("seed %d: it ended as %d", seed, status)
			}
			for _, row := range p.Rows {
				if row.Violation(r.X()) > 1e-5 {
					t.Fatalf("seed %d: %v is missed", seed, row)
				}
			}
			if values = append(values, r.Value()); r.Value() < values[max(0, len(values)-2)]-1e-7*dearest {
				t.Fatalf("seed %d: the value fell: %v", seed, values)
			}
			if len(values) < 6 {
				r.Age()
				r.Cut(rng, math.MaxInt64)
			}
		}
		again := New(meter)
		again.Start(p, dearest, 1)
		again.Resume(r.Snapshot())
		if again.LP.Solve(math.Inf(1), 0); math.Abs(again.Value()-r.Value()) > 1e-7*dearest {
			t.Errorf("seed %d: with no pivot it resumed at %v, not at %v", seed, again.Value(), r.Value())
		}
		if len(r.Rows()) < len(p.Rows) {
			lazy++
		}
		if values[5] > 1.01*values[0] {
			raised++
		}
	}
	if lazy < 10 || raised < 30 {
		t.Errorf("%d relaxations left rows out, and %d gained by cuts", lazy, raised)
	}
}
