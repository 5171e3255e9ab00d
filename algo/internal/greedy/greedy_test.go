package greedy

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/internal/part"
	"scplab/algo/internal/parttest"
	"scplab/algo/internal/work"
	"scplab/internal/testkit"
)

// plain scores every column at every step.
func plain(p *part.Part) (cover []int32) {
	covered := make([]bool, p.Rows())
	for slices.Contains(covered, false) {
		best, least := int32(-1), math.Inf(1)
		for j := range int32(len(p.Cost)) {
			rest, fresh := p.Cost[j], 0.0
			for _, i := range p.Columns.At(j) {
				if !covered[i] {
					rest, fresh = rest-p.U[i], fresh+1
				}
			}
			if score := min(rest/fresh, rest*fresh); fresh > 0 && score < least {
				best, least = j, score
			}
		}
		cover = append(cover, best)
		for _, i := range p.Columns.At(best) {
			covered[i] = true
		}
	}
	return cover
}

func TestBuildIsThePlainGreedyLessItsRedundantColumns(t *testing.T) {
	for seed := range uint64(30) {
		in, rng := testkit.Random(t, 40, 200, 0.05, seed), rand.New(rand.NewPCG(seed, 0))
		p := parttest.Whole(in)
		for i := range p.U {
			p.U[i] *= 2 * rng.Float64()
		}
		for j := range p.Cost { // so that no scores tie
			p.Cost[j] += rng.Float64()
		}
		cover, _ := New(new(work.Meter)).Build(p, p.U, nil)
		slices.Sort(cover)
		if _, err := in.Verify(cover); err != nil {
			t.Fatal(err)
		}
		want := plain(p)
		for k, j := range cover {
			if _, err := in.Verify(slices.Delete(slices.Clone(cover), k, k+1)); err == nil || !slices.Contains(want, j) {
				t.Fatalf("column %d of %v is redundant, or not among %v", j, cover, want)
			}
		}
	}
}

func BenchmarkBuild(b *testing.B) {
	var meter work.Meter
	p, g := parttest.Whole(parttest.Sample(b)), New(&meter)
	parttest.Measure(b, &meter, func() { g.Build(p, p.U, nil) })
}

func TestManyRowsGiveTheSameCover(t *testing.T) {
	p := parttest.Whole(parttest.Sparse(t, 500))
	want, _ := New(new(work.Meter)).Build(p, p.U, nil)
	// One more column covers the new rows, and is in the cover from the start.
	for i := range int32(manyRows) {
		p.Columns.Items, p.U = append(p.Columns.Items, 500+i), append(p.U, 1)
	}
	p.Columns.Append()
	p.Cost = append(p.Cost, 1)
	if got, _ := New(new(work.Meter)).Build(p, p.U, []int32{500}); !slices.Equal(got[1:], want) {
		t.Errorf("got %v, want %v", got[1:], want)
	}
}

func TestSweepIsNearlyAsGoodAsThePlainGreedy(t *testing.T) {
	for _, p := range []*part.Part{parttest.Whole(parttest.Sparse(t, 4000)), parttest.Whole(parttest.Sample(t))} {
		builder := New(new(work.Meter))
		_, want := builder.Build(p, make([]float64, p.Rows()), nil)
		if cover, cost := builder.Sweep(p); cover == nil || cost > 1.03*want {
			t.Errorf("it costs %v against %v", cost, want)
		}
	}
}
