package tuner

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"scplab/algo"
)

const (
	// So many children are bred for each that is run.
	childrenPerSlot = 30
	// A niche's parents are its so many best members.
	parentsPerNiche = 12
	// Two points are of one niche if their scores correlate at least so much.
	sameNiche = 0.55
	// Beside the best niche, so many others are searched, until this share of the runs is used.
	otherNiches, exploreUntil = 4, 0.7
	// In those, the model is taken to be so many times as unsure as it says, since it has seen little of them.
	daring = 2.5
	// In the best niche the factor is larger still. Children a little way off show where the bottom of a valley
	// lies, whereas those right beside the best differ from it only by noise.
	roaming = 3.5
)

// niche is a part of the space, with the best members that were run in it.
type niche struct {
	parents []*member
	// better holds the best member of each better niche, which its children must keep away from.
	better []*member
}

func (m *model) near(one *member, others []*member) bool {
	return slices.ContainsFunc(others, func(other *member) bool { return m.correlation(one.point, other.point) >= sameNiche })
}

// niches groups the best members. Searching several keeps a race from settling early on the wrong category or valley.
func (m *model) niches() (niches []niche) {
	var leaders []*member
	for _, one := range m.seen {
		k := slices.IndexFunc(leaders, func(leader *member) bool { return m.near(one, []*member{leader}) })
		if k < 0 && len(leaders) <= otherNiches {
			k, niches, leaders = len(leaders), append(niches, niche{better: slices.Clone(leaders)}), append(leaders, one)
		}
		if k >= 0 && len(niches[k].parents) < parentsPerNiche {
			niches[k].parents = append(niches[k].parents, one)
		}
	}
	return niches
}

// breed returns up to so many allowed children of a niche.
func (m *model) breed(n niche, count int, rng *rand.Rand) (children []*member) {
	const strangers, crossed = 0.1, 0.3
	parent := func() algo.Chromosome {
		return n.parents[min(rng.IntN(len(n.parents)), rng.IntN(len(n.parents)))].chromosome
	}
	for range count {
		child := slices.Clone(parent())
		if rng.Float64() < crossed {
			for k, value := range parent() {
				if rng.IntN(2) == 0 {
					child[k] = value
				}
			}
		}
		if m.mutate(child, rng); rng.Float64() < strangers {
			child = m.draw(rng)
		}
		if m.settle(child) {
			if one := m.predict(child); !m.near(one, n.better) {
				children = append(children, one)
			}
		}
	}
	return children
}

// mutate moves some genes by steps of one random size, from fine to bold. A gene that the scores hardly depend on moves further.
func (m *model) mutate(c algo.Chromosome, rng *rand.Rand) {
	const finest, boldest = 0.02, 0.4
	size, before := finest*math.Pow(boldest/finest, rng.Float64()), m.point(c)
	chance := max(rng.Float64(), 1/float64(len(c)))
	for k, g := range m.Genes {
		step := size * min(1/math.Sqrt(m.weights[k]), 2)
		switch {
		case before[k] == inactive: // in case it wakes up
			c[k] = g.Draw(rng)
		case rng.Float64() >= chance:
		case m.categorical(k):
			if rng.Float64() < 0.1+step {
				c[k] = g.Draw(rng)
			}
		default:
			moved := valueAt(g, min(max(before[k]+step*rng.NormFloat64(), 0), 1))
			if moved == c[k] && g.Kind != algo.Real && rng.Float64() < step { // else few values would never change
				moved = min(max(moved+float64(2*rng.IntN(2)-1), g.Low), g.High)
			}
			c[k] = moved
		}
	}
}

// pick adds so many of some children to a generation, each the best under a model drawn afresh: Thompson sampling.
// Spread multiplies the uncertainty.
func (m *model) pick(g *generation, children []*member, count int, spread float64, rng *rand.Rand) {
	for range count {
		coefficients, least := m.sample(rng), math.Inf(1)
		var best *member
		for _, child := range children {
			// Half of the spread that the features leave out, since hundreds of children each get a draw of their own.
			score := child.mean + spread*(floats.Dot(child.features, coefficients)-child.mean+math.Sqrt(child.rest)*rng.NormFloat64()/2)
			if score < least && !g.has(child.chromosome) {
				best, least = child, score
			}
		}
		if best != nil {
			g.add(best.chromosome)
		}
	}
}
