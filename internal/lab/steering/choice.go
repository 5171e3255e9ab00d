package steering

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

const (
	// Before any evidence, a level counts as having won so much credit in so many runs. That is
	// better than most levels do, so each is tried.
	priorCredit, priorRuns = 0.25, 0.5
	// The solver's default search has so much more once the best cover is within the first gap of the lower bound, and none of that from the second.
	// Near the bound, searches that ignore it go on making small gains, and would keep out the slower one that ends the job.
	nearCredit, nearGap, farGap = 3, 0.02, 0.05
	// Evidence counts so many times over in the draw for the first slot, and for the others. More means less exploring.
	leadSharpness, sharpness = 4, 2
	// A slot that a level has just won counts as so many runs without a gain, so that a generation holds several levels.
	crowding = 2
)

// choice has the recent runs and credit of each level that the experiment allows.
type choice struct{ runs, credits []float64 }

func (c *choice) tried() bool { return slices.Max(c.runs) > 0 }

func (c *choice) fade(factor float64) {
	for level := range c.runs {
		c.runs[level] *= factor
		c.credits[level] *= factor
	}
}

// drawLevel is Thompson sampling: it draws a rate of credit for each level of a gene from those that the evidence leaves
// plausible, and takes the highest. Without evidence, a solver's search is its default one.
func (g GA) drawLevel(e evidence, gene, slot int, rng *rand.Rand) (drawn int) {
	c, usual := e.choices[gene], int(g.Genes[gene].Default-g.Genes[gene].Low)
	if !c.tried() {
		return usual
	}
	sharp, highest := float64(sharpness), math.Inf(-1)
	if slot < max(1, g.Leaders) {
		sharp = leadSharpness
	}
	for level, runs := range c.runs {
		prior := priorCredit
		if gene == g.search && level == usual {
			prior += nearCredit * min(max((farGap-e.gap)/(farGap-nearGap), 0), 1)
		}
		if rate := (distuv.Gamma{Alpha: sharp * (c.credits[level] + prior), Beta: runs + priorRuns, Src: rng}).Rand(); rate > highest {
			drawn, highest = level, rate
		}
	}
	c.runs[drawn] += crowding
	return drawn
}
