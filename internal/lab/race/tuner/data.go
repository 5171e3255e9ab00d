package tuner

import (
	"math"
	"slices"

	"scplab/algo"
)

// Trial is one run of a chromosome. The trials of a generation met the same instance and seed.
type Trial struct {
	Generation int
	Chromosome algo.Chromosome
	// Fitness is +Inf if the run failed or was rejected.
	Fitness float64
}

// block is the trials of one generation, with scores that can be compared with those of another but for a constant.
type block struct {
	trials []Trial
	points []point
	scores []float64
}

// blocksOf groups trials, which are in order of their generations. A block that allows no comparison is left out.
func (s Space) blocksOf(trials []Trial) (blocks []block) {
	for len(trials) > 0 {
		n := 1
		for n < len(trials) && trials[n].Generation == trials[0].Generation {
			n++
		}
		if b := (block{trials: trials[:n], scores: scoresOf(trials[:n])}); b.scores != nil {
			blocks = append(blocks, b)
		}
		trials = trials[n:]
	}
	return blocks
}

// place fills in the points of some blocks.
func (s Space) place(blocks []block) {
	for k := range blocks {
		b := &blocks[k]
		for _, trial := range b.trials[len(b.points):] {
			b.points = append(b.points, s.point(trial.Chromosome))
		}
	}
}

// scoresOf turns fitnesses into shares above their median, so that an instance's scale and a seed's luck
// cancel. A run without a fitness scores a little worse than the worst that has one.
func scoresOf(trials []Trial) []float64 {
	var found []float64
	for _, t := range trials {
		if !math.IsInf(t.Fitness, 1) {
			found = append(found, t.Fitness)
		}
	}
	if len(found) == 0 || len(trials) < 2 {
		return nil
	}
	slices.Sort(found)
	least, median, worst := found[0], found[len(found)/2], found[len(found)-1]
	above := func(fitness float64) float64 {
		if least > 0 {
			return math.Log(fitness / least)
		}
		return (fitness - least) / max(-least, math.Abs(worst), math.SmallestNonzeroFloat32)
	}
	knee := max(leastKnee, 3*above(found[len(found)/4]))
	score := func(fitness float64) float64 { return flattened(above(fitness), knee) - flattened(above(median), knee) }
	scores := make([]float64, len(trials))
	for k, t := range trials {
		if scores[k] = score(min(t.Fitness, worst)); t.Fitness > worst {
			scores[k] += max((score(worst)-score(least))/4, 1e-3)
		}
	}
	return scores
}

// leastKnee is the share above a generation's best up to which scores are never flattened.
const leastKnee = 0.1

// flattened is x up to the knee, and then rises ever more slowly towards twice the knee. A solver's worst settings
// may cost many times its best, and a model that follows such a cliff is blind to the small differences that decide.
func flattened(x, knee float64) float64 {
	if x <= knee {
		return x
	}
	return knee * (2 - knee/x)
}

// spaced picks at most so many blocks, evenly from the first to the last.
func spaced(blocks []block, most int) []block {
	if len(blocks) <= most {
		return blocks
	}
	picked := make([]block, most)
	for k := range picked {
		picked[k] = blocks[k*(len(blocks)-1)/(most-1)]
	}
	return picked
}
