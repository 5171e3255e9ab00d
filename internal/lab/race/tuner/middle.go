package tuner

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"scplab/algo"
)

const (
	// The middle is the mean of the winners under so many models, which are drawn so many times as widely as the evidence suggests.
	middleDraws, middleSpread = 100, 3
	// A gene that is a whole range away from the middle counts against a chromosome as so many standard deviations of the noise.
	pull = 6
)

// middle returns the centre of the region in which the best setting may lie.
//
// A real solver's good settings form a wide, noisy plateau. The model takes any tilt of it for a slope that goes on to the end
// of a range, and so its own favourite lies at the rim. The mean of all that may be best is seldom far from the true best.
func (m *model) middle(rng *rand.Rand) algo.Chromosome {
	best := m.seen[0]
	sums, counts := make([]float64, len(m.Genes)), make([]float64, len(m.Genes))
	for range middleDraws {
		coefficients, winner, least := m.sample(rng), best, math.Inf(1)
		for _, one := range m.seen {
			if score := one.mean + middleSpread*(floats.Dot(one.features, coefficients)-one.mean); score < least {
				winner, least = one, score
			}
		}
		if !m.near(winner, []*member{best}) { // between two valleys lies a ridge
			continue
		}
		for k, at := range winner.point {
			if at != inactive {
				sums[k], counts[k] = sums[k]+at, counts[k]+1
			}
		}
	}
	c := slices.Clone(best.chromosome)
	for k, g := range m.Genes {
		if counts[k] > 0 && !m.categorical(k) {
			c[k] = valueAt(g, sums[k]/counts[k])
		}
	}
	if !m.settle(c) {
		return best.chromosome
	}
	return c
}

// leader is a member with a cautious estimate of its score.
type leader struct {
	*member
	estimate float64
}

// leaders ranks the members by their scores and their distance from the middle. Where the scores differ by much more than the noise, they decide.
func (m *model) leaders(middle algo.Chromosome) []leader {
	centre, ranked := m.point(middle), make([]leader, len(m.seen))
	for r, one := range m.seen {
		ranked[r] = leader{one, one.mean}
		for k, at := range one.point {
			if !m.categorical(k) && at != inactive && centre[k] != inactive {
				ranked[r].estimate += pull * math.Sqrt(m.noise) * m.apart(k, at, centre[k])
			}
		}
	}
	slices.SortStableFunc(ranked, func(a, b leader) int { return cmp.Compare(a.estimate, b.estimate) })
	return ranked
}
