package lagrange

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"scplab/algo"
	"scplab/algo/ga"
	"scplab/algo/internal/parttest"
	"scplab/algo/internal/pool"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
	"scplab/internal/testkit"
)

func TestBoundsAndProofsAgreeWithBruteForce(t *testing.T) {
	proofs, runs := 0, 0
	testkit.Check(t, func(t *rapid.T) {
		in := parttest.Instances.Draw(t, "instance")
		best, search := testkit.Optimum(in), Solver{}.Prepare(t.Context(), in, nil)
		rng := rand.New(rand.NewPCG(1, 2))
		var memory algo.Memory
		var result algo.Result
		for generation := 0; generation < 3 && result.Stop != algo.StopProof; generation++ {
			genes := ga.GA{Genes: Solver{}.Describe(in).Genes}.Draw(rng)
			result, _ = search.Run(t.Context(), algo.Task{Genes: genes, Rand: rng, Control: true, Memory: memory})
			memory = Solver{}.Remember(in, memory, []algo.Result{result})
			if result.LowerBound > best || result.Stop == algo.StopProof && result.LowerBound != best {
				t.Fatalf("stopped for %s with the bound %v; the optimum is %v", result.Stop, result.LowerBound, best)
			}
		}
		if cost, err := in.Verify(memory.Find(algo.Elite).Columns); err != nil || cost != best {
			t.Fatalf("found %v (%v); the optimum is %v", cost, err, best)
		}
		if runs++; result.Stop == algo.StopProof {
			proofs++
		}
	})
	if 2*proofs < runs {
		t.Errorf("only %d of %d searches ended in a proof", proofs, runs)
	}
}

func TestEveryScaleOfCostsEndsInATrueProof(t *testing.T) {
	parttest.EachTangled(t, 120, func(in *scp.Instance, rng *rand.Rand) {
		best, search := testkit.Optimum(in), Solver{}.Prepare(t.Context(), in, nil)
		var memory algo.Memory
		var result algo.Result
		for generation := 0; generation < 60 && result.Stop != algo.StopProof; generation++ {
			genes := ga.GA{Genes: Solver{}.Describe(in).Genes}.Draw(rng)
			genes[3], genes[5], genes[6] = 0.2, 0.5, 1 // short searches, and as many trees as the genes allow
			genes[7] = float64(guided)
			result, _ = search.Run(t.Context(), algo.Task{Genes: genes, Rand: rng, Control: true, Memory: memory})
			memory = Solver{}.Remember(in, memory, []algo.Result{result})[:1]
			if result.LowerBound > best {
				t.Errorf("the bound %v is above the optimum %v", result.LowerBound, best)
			}
		}
		if cost, err := in.Verify(memory.Find(algo.Elite).Columns); err != nil || cost != best || result.LowerBound != best || result.Stop != algo.StopProof {
			t.Errorf("it stopped for %s at %v (%v) with the bound %v; the optimum is %v", result.Stop, cost, err, result.LowerBound, best)
		}
	})
}

// poolAt is a pool with whole multipliers, at which bounds often meet a limit exactly. It lacks one column, as large pools do.
func poolAt(in *scp.Instance, rng *rand.Rand) *pool.Pool {
	var meter work.Meter
	p, _ := pool.Build(in, &meter, func(scp.Cover) {})
	for i, u := range p.U {
		p.U[i] = math.Round(u)
	}
	p.Bound = p.Price(p.Reduced, &meter)
	if len(p.Cost) > 0 {
		j := rng.IntN(len(p.Cost))
		p.Complete, p.Reduced[j] = p.Bound+max(0, p.Reduced[j]), math.Inf(1)
	}
	return p
}

// The run believes its best cover to cost one step more than the optimum, so that an error of a single step gives a false proof.
func TestNoProofWhileACheaperCoverExists(t *testing.T) {
	proofs := 0
	parttest.EachTangled(t, 1500, func(in *scp.Instance, rng *rand.Rand) {
		s := usual{prepared{in: in, pool: poolAt(in, rng)}}
		r := s.newRun(t.Context(), algo.Task{Genes: algo.Defaults(genes), Rand: rng})
		optimum := parttest.Optimum(parttest.Whole(in)) / float64(s.pool.Step)
		r.best.Cost, r.corePerRow = optimum+1, 1+rng.IntN(4)
		r.branchOnPool(math.MaxInt32)
		if r.book.Result().Stop == algo.StopProof {
			if proofs++; r.best.Cost != optimum || r.best.bound > optimum {
				t.Errorf("it proved %v with the bound %v; the optimum is %v", r.best.Cost, r.best.bound, optimum)
			}
		}
	})
	if proofs < 150 {
		t.Errorf("only %d searches ended in a proof", proofs)
	}
}
