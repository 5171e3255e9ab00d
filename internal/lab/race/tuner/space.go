package tuner

import (
	"math"
	"math/rand/v2"

	"scplab/algo"
	"scplab/algo/ga"
)

// Space is the settings that a solver can have.
type Space struct {
	Genes []algo.Gene
	// Inactive says of each gene whether it has no effect in a chromosome, and Forbidden whether a chromosome is ruled out. Either may be nil.
	Inactive  func(algo.Chromosome) []bool
	Forbidden func(algo.Chromosome) bool
	// Repair, if not nil, moves genes into the bounds that other genes set for them.
	Repair func(algo.Chromosome, []algo.Gene)
	// Ordinal says of each gene whether it is a choice whose levels are in order. It may be nil.
	Ordinal []bool
}

// categorical reports whether a gene is a choice without an order. One with an order is treated like a whole number.
func (s Space) categorical(k int) bool {
	return s.Genes[k].Kind == algo.Choice && (s.Ordinal == nil || !s.Ordinal[k])
}

// settle gives the inactive genes of a chromosome their defaults, so that two settings with one effect are equal. It reports whether the setting is allowed.
func (s Space) settle(c algo.Chromosome) bool {
	if s.Repair != nil {
		s.Repair(c, s.Genes)
	}
	if s.Inactive != nil {
		for k, inactive := range s.Inactive(c) {
			if inactive {
				c[k] = s.Genes[k].Default
			}
		}
	}
	return s.Forbidden == nil || !s.Forbidden(c)
}

func (s Space) draw(rng *rand.Rand) algo.Chromosome { return ga.GA{Genes: s.Genes}.Draw(rng) }

// place puts the value of a numeric gene between 0 and 1, by its logarithm if it is drawn so.
func place(g algo.Gene, value float64) float64 {
	switch {
	case g.High == g.Low:
		return 0
	case g.Log:
		return math.Log(value/g.Low) / math.Log(g.High/g.Low)
	}
	return (value - g.Low) / (g.High - g.Low)
}

// valueAt is the inverse of place, rounded to what the gene can hold.
func valueAt(g algo.Gene, at float64) float64 {
	value := g.Low + at*(g.High-g.Low)
	if g.Log {
		value = g.Low * math.Pow(g.High/g.Low, at)
	}
	return min(max(g.Round(value), g.Low), g.High)
}

// point is a chromosome as the model sees it: the level of each categorical gene, and the place of each other.
type point []float64

// inactive stands in a point for a gene that has no effect.
const inactive = -1

func (s Space) point(c algo.Chromosome) point {
	p := make(point, len(c))
	for k, g := range s.Genes {
		if p[k] = c[k]; !s.categorical(k) {
			p[k] = place(g, c[k])
		}
	}
	if s.Inactive != nil {
		for k, off := range s.Inactive(c) {
			if off {
				p[k] = inactive
			}
		}
	}
	return p
}

// apart is the squared distance between two points along one gene. The levels of a categorical one lie
// at the corners of a simplex, and an inactive gene to one side of its range, so it is Euclidean.
func (s Space) apart(k int, a, b float64) float64 {
	switch {
	case a == b:
		return 0
	case s.categorical(k):
		return 0.25
	case a == inactive || b == inactive:
		offCentre := max(a, b) - 0.5
		return 0.1 + offCentre*offCentre
	}
	return (a - b) * (a - b)
}
