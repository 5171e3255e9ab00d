// Package steering is control mode's genetic algorithm that breeds by gain.
//
// The paper's GA ranks slices by their cost, which says little once all of them start from the same good cover, and it
// redraws a gene over its whole range, which cannot follow a best value that moves. Here a slice is credited with what it
// gained on that cover for its effort. The children of a numeric gene lie around an aim, which follows the slices that
// gained (aim.go). The levels of a choice win slots by their recent credit (choice.go).
//
// It holds no state: what it has learnt is part of the experiment's memory.
package steering

import (
	"math/rand/v2"
	"slices"

	"scplab/algo"
	"scplab/algo/ga"
)

// After a generation without a gain, this share of the slots draw their numbers afresh, in case the best values have jumped.
const freshShare = 0.25

// GA breeds by gain. Its PXover says how much other slices count beside the one that gained most, and its PMut how far
// children lie from the aim. A PMut of 1 draws every chromosome afresh, as the baseline that learns nothing.
type GA struct {
	ga.GA
	// Leaders is how many runs can go on at once, or 0 if that must not matter.
	Leaders int
	// Effort, if not nil, is what a gain is measured against. Otherwise all runs count as equally long.
	Effort func(algo.Result) float64
	// Inactive, if not nil, marks the genes of a chromosome that have no effect, and so earn nothing.
	Inactive func(algo.Chromosome) []bool

	search int // the position of the gene that names the search, or -1
}

// New returns the GA for an experiment's genes and rates, and its solver.
func New(paper ga.GA, about algo.Description, leaders int) GA {
	search := slices.IndexFunc(paper.Genes, func(g algo.Gene) bool { return g.Name == about.Steer })
	return GA{GA: paper, Leaders: leaders, search: search}
}

// Breed returns the next population. Each gene has one value from each equally likely part of its distribution, as in
// a Latin hypercube: a few independent draws may all be poor.
func (g GA) Breed(memory algo.Memory, rng *rand.Rand) []algo.Chromosome {
	if g.PMut >= 1 {
		return g.First(rng)
	}
	e, population := g.evidenceIn(memory), make([]algo.Chromosome, g.Population)
	fresh := 0
	if e.idle >= 1 {
		fresh = int(freshShare*float64(g.Population) + rng.Float64())
	}
	for k, gene := range g.Genes {
		for slot, part := range rng.Perm(g.Population) {
			quantile := (float64(part) + rng.Float64()) / float64(g.Population)
			value := valueAt(gene, quantile)
			switch c, a := e.choices[k], e.aims[k]; {
			case c != nil && (c.tried() || k == g.search):
				value = gene.Low + float64(g.drawLevel(e, k, slot, rng))
			case a != nil && slot < g.Population-fresh:
				value = a.draw(gene, quantile, 2*g.PMut)
			}
			population[slot] = append(population[slot], value)
		}
	}
	return population
}
