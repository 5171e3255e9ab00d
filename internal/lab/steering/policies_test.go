package steering

import (
	"math"
	"math/rand/v2"
	"testing"

	"scplab/algo"
	"scplab/algo/ga"
)

// climb is a search whose whole state is how high it has come, and whose best gene is known at each height.
type climb struct {
	name        string
	gene        algo.Gene
	generations int
	slice       func(height int, value float64, rng *rand.Rand) int
	best        func(height int) float64
}

const bits = 200

var climbs = []climb{{
	// A try gains if it flips the first wrong bit and none before it. The best number to flip is known (Doerr, 2019).
	name: "LeadingOnes", gene: algo.Gene{Kind: algo.Integer, Low: 1, High: bits, Default: bits / 2}, generations: 25,
	slice: func(height int, flips float64, rng *rand.Rand) int {
		for range 150 {
			chance := flips / bits
			for k := 0.0; k < flips-1 && chance > 1e-9; k++ {
				chance *= max(0, bits-1-float64(height)-k) / (bits - 1 - k)
			}
			for gained := rng.Float64() < chance; gained && height < bits; gained = rng.IntN(2) == 0 { // the later bits are right by chance
				height++
			}
		}
		return height
	},
	best: func(height int) float64 { return math.Floor(bits / float64(height+1)) },
}, {
	// A step up crosses a barrier, and a step down one twice as high. So the drift is greatest where the first is crossed half of the time.
	name: "cooling", gene: algo.Gene{Kind: algo.Real, Low: 1e-4, High: 100, Default: 0.1, Log: true, Digits: 8}, generations: 35,
	slice: func(height int, temperature float64, rng *rand.Rand) int {
		for at, tries := height, 0; tries < 60; tries++ {
			if way := 1 - 2*rng.IntN(2); rng.Float64() < math.Exp(-barrier(at)*float64(3-way)/2/temperature) {
				at = max(0, at+way)
			}
			height = max(height, at)
		}
		return height
	},
	best: func(height int) float64 { return barrier(height) / math.Ln2 },
}}

func barrier(height int) float64 { return 5 * math.Pow(10, -float64(height)/100) }

// reached is the mean height over some seeds, with six slots. A policy that is not nil overrules the GA.
func (c climb) reached(pmut float64, policy func(height int) float64) (mean float64) {
	const seeds = 20
	g := New(ga.GA{Genes: []algo.Gene{c.gene}, Population: 6, PXover: 0.5, PMut: pmut}, algo.Description{}, 0)
	for seed := range uint64(seeds) {
		rng, height := rand.New(rand.NewPCG(seed, 2)), 0
		var memory algo.Memory
		for range c.generations {
			population, before := g.Breed(memory, rng), height
			var results []algo.Result
			for _, chromosome := range population {
				if policy != nil {
					chromosome[0] = policy(before)
				}
				own := c.slice(before, chromosome[0], rng)
				results, height = append(results, costing(-float64(own))), max(height, own)
			}
			memory = g.Learn(memory, -float64(before), population, results)
		}
		mean += float64(height) / seeds
	}
	return mean
}

func TestBreedingClosesMuchOfTheGapToTheBestPolicy(t *testing.T) {
	for _, c := range climbs {
		fixed := c.reached(0.5, func(int) float64 { return c.gene.Default })
		drawn, bred, best := c.reached(1, nil), c.reached(0.5, nil), c.reached(0.5, c.best)
		t.Logf("%s: fixed %.0f, random %.0f, bred %.0f, the best policy %.0f", c.name, fixed, drawn, bred, best)
		if baseline := max(fixed, drawn); bred-baseline < 0.5*(best-baseline) || best <= baseline {
			t.Errorf("breeding falls short on %s", c.name)
		}
	}
}
