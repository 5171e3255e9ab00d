package tuner

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo"
)

// winnerOn runs a race of four genes, each of which adds its shape to the fitness, under a noise of 1.
func winnerOn(shape func(x float64) float64, seed uint64) algo.Chromosome {
	const runs = 180
	tuner, rng := &Tuner{Space: Space{Genes: slices.Repeat([]algo.Gene{unit("g")}, 4)}}, rand.New(rand.NewPCG(seed, 1))
	var trials []Trial
	for number := 1; len(trials) < runs; number++ {
		for _, c := range tuner.Next(trials, 12, runs, rng) {
			fitness := 100 + rng.NormFloat64()
			for _, x := range c {
				fitness += shape(x)
			}
			trials = append(trials, Trial{number, c, fitness})
		}
	}
	return tuner.Judge(trials, rng).Finalists[0].Chromosome
}

func TestWinnerKeepsOffTheRimOfAPlateau(t *testing.T) {
	t.Parallel()
	// A cliff at 0, and beyond it a rise too gentle to be seen in the noise.
	plateau := func(x float64) float64 { return 3*math.Exp(-x/0.15) + 0.2*x*x*x }
	var genes []float64
	for seed := range uint64(8) {
		genes = append(genes, winnerOn(plateau, seed)...)
	}
	if rim := slices.DeleteFunc(slices.Clone(genes), func(x float64) bool { return x > 0.3 && x < 0.95 }); len(rim) > 1 {
		t.Errorf("of the winners' %d genes, these are at the rim: %v", len(genes), rim)
	}
}

func TestWinnerFollowsAClearSlopeToItsEnd(t *testing.T) {
	t.Parallel()
	if winner := winnerOn(func(x float64) float64 { return 10 * (1 - x) }, 1); slices.Min(winner) < 0.95 {
		t.Errorf("the winner is %v", winner)
	}
}
