package testkit

import (
	"context"
	"math/rand/v2"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"scplab/algo"
	"scplab/algo/scp"
)

// Trace is what a solver and its plain version must agree on: each new best cover, and the number costed.
type Trace struct {
	Covers      []scp.Cover
	Evaluations int64
}

// Offer counts a cover, given as a flag for each column.
func (t *Trace) Offer(in *scp.Instance, chosen []bool) {
	var cover scp.Cover
	for j, on := range chosen {
		if on {
			cover = append(cover, int32(j))
		}
	}
	t.Evaluations++
	if len(t.Covers) == 0 || in.Costs().Sum(cover) < in.Costs().Sum(t.Covers[len(t.Covers)-1]) {
		t.Covers = append(t.Covers, cover)
	}
}

// Plain is the literal version of a solver, which starts from nothing.
type Plain func(in *scp.Instance, genes algo.Chromosome, rng *rand.Rand) Trace

func trace(search algo.Search, genes algo.Chromosome, rng *rand.Rand) (trace Trace) {
	result, _ := search.Run(context.Background(), algo.Task{
		Genes: genes, Rand: rng, Found: func(cover scp.Cover) { trace.Covers = append(trace.Covers, cover) },
	})
	trace.Evaluations = result.Evaluations
	return trace
}

// AgreesWithOracle checks that a solver and its plain version find the same covers from the same seed.
func AgreesWithOracle(t *testing.T, solver algo.Solver, plain Plain) {
	t.Helper()
	agree := func(fatalf func(string, ...any), in *scp.Instance, seed uint64) {
		rng := rand.New(rand.NewPCG(seed, 0))
		var genes algo.Chromosome
		for _, gene := range solver.Describe(in).Genes {
			gene.High = min(gene.High, 150) // the plain version is slow
			genes = append(genes, gene.Draw(rng))
		}
		got := trace(solver.Prepare(t.Context(), in, nil), genes, rand.New(rand.NewPCG(seed, 1)))
		if want := plain(in, genes, rand.New(rand.NewPCG(seed, 1))); !reflect.DeepEqual(got, want) {
			fatalf("genes %v:\n got %v\nwant %v", genes, got, want)
		}
	}
	Check(t, func(t *rapid.T) { agree(t.Fatalf, Small(t), rapid.Uint64().Draw(t, "seed")) })
	for seed := range uint64(6) {
		agree(t.Fatalf, Random(t, 60, 250, 0.05, seed), seed)
	}
}

// AgainstPlain benchmarks a solver beside its plain version, at its default genes.
func AgainstPlain(b *testing.B, solver algo.Solver, plain Plain) {
	for _, name := range []string{"scp41", "scpd1"} {
		in := Public(b, "orlib/"+name+".txt")
		genes, search := algo.Defaults(solver.Describe(in).Genes), solver.Prepare(b.Context(), in, nil)
		measure := func(version string, run func(*rand.Rand) Trace) {
			b.Run(name+"/"+version, func(b *testing.B) {
				b.ReportAllocs()
				var covers int64
				for b.Loop() {
					covers += run(rand.New(rand.NewPCG(1, 1))).Evaluations
				}
				b.ReportMetric(float64(covers)/b.Elapsed().Seconds(), "covers/s")
			})
		}
		measure("plain", func(rng *rand.Rand) Trace { return plain(in, genes, rng) })
		measure("real", func(rng *rand.Rand) Trace { return trace(search, genes, rng) })
	}
}
