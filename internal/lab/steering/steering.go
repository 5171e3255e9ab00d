// Package steering is control mode's genetic algorithm for a solver that has several searches.
//
// The paper's GA ranks slices by their cost, which says little once all of them start from the same
// good cover. Here a slice is credited with what it gained on that cover for its length. Chromosomes
// that ask for the same search form a species. Species win slots by Thompson sampling on their recent
// credit, and a child is bred within its species from the slices that gained, by small steps.
//
// It holds no state: what it has learnt is part of the experiment's memory.
package steering

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"scplab/algo"
	"scplab/algo/ga"
)

const (
	// Before any evidence, a species counts as having won so much credit in so many runs. That is
	// better than most species do, so each is tried.
	priorCredit, priorRuns = 0.25, 0.5
	// The solver's default search has so much more for each recent generation without a gain, up to about half of the slots.
	idleCredit, mostIdle = 0.25, 3
	// It has so much more again once the best cover is within the first gap of the lower bound, and none of that from the second.
	// Near the bound, searches that ignore it go on making small gains, and would keep out the slower one that ends the job.
	nearCredit, nearGap, farGap = 3, 0.02, 0.05
	// Evidence counts so many times over in the draw for the first slot, and for the others. More means less exploring.
	leadSharpness, sharpness = 4, 2
	// A slot that a species has just won counts as so many runs without a gain, so that a generation holds several species.
	crowding = 2
	// A child has no parents, and is drawn afresh, as often as one that descends from a slice with this credit
	// for each run of its species. So a lucky parent does not rule for ever once its children stop gaining.
	freshCredit = 0.2
	// step is the standard deviation of a mutation, as a share of the gene's range.
	step = 0.15
	// probe is the length of the runs that try other chromosomes beside a long one, as a share of the usual length.
	probe = 0.4
)

// GA breeds by gain. Its PXover is the chance that a child has two parents, and its PMut the chance
// that a gene takes a step. A PMut of 1 draws every chromosome afresh, as the baseline that learns nothing.
type GA struct {
	ga.GA
	// Leaders is how many runs can go on at once, or 0 if that must not matter.
	Leaders int

	search     int // the position of the gene that names the search, or -1 in an experiment that lacks it
	sequential []string
}

// New returns the steering of an experiment's GA, for a solver whose description asks for it.
func New(paper ga.GA, about algo.Description, leaders int) GA {
	search := slices.IndexFunc(paper.Genes, func(g algo.Gene) bool { return g.Name == about.Steer })
	return GA{GA: paper, Leaders: leaders, search: search, sequential: about.Sequential}
}

// Breed returns the next population. Without evidence it is drawn afresh, but for the default search.
func (g GA) Breed(memory algo.Memory, rng *rand.Rand) []algo.Chromosome {
	if g.PMut >= 1 {
		return g.First(rng)
	}
	population, e := g.spread(rng), g.evidenceIn(memory)
	tried := slices.Max(e.runs) > 0
	for slot, child := range population {
		if !tried {
			g.setSpecies(child, g.defaultSpecies())
			continue
		}
		species := g.drawSpecies(e, slot, rng)
		e.runs[species] += crowding
		if mother := g.drawParent(e, species, rng); mother != nil {
			g.descend(child, mother, g.drawParent(e, species, rng), rng)
		}
		g.setSpecies(child, species)
	}
	return population
}

// spread draws a population in which each gene has one value from each equal part of its range, a Latin
// hypercube. A few independent draws may all be poor, and their descendants would then be poor too.
func (g GA) spread(rng *rand.Rand) []algo.Chromosome {
	population := make([]algo.Chromosome, g.Population)
	for _, gene := range g.Genes {
		margin := 0.5 // gives the ends of a range of whole numbers their full share
		if gene.Kind == algo.Real {
			margin = 0
		}
		for slot, part := range rng.Perm(g.Population) {
			share := (float64(part) + rng.Float64()) / float64(g.Population)
			population[slot] = append(population[slot], within(gene, gene.Low-margin+share*(gene.High-gene.Low+2*margin)))
		}
	}
	return population
}

// Lengths returns the length of each run, as multiples of the usual one that average 1.
// If the first slot's search is sequential, as many slots as can run at once get most of the work.
func (g GA) Lengths(population []algo.Chromosome) []float64 {
	lengths, leaders := slices.Repeat([]float64{1}, len(population)), max(1, g.Leaders)
	if g.PMut >= 1 || g.search < 0 || leaders >= len(population) ||
		!slices.Contains(g.sequential, g.Genes[g.search].Format(population[0][g.search])) {
		return lengths
	}
	for slot := range lengths {
		if lengths[slot] = probe; slot < leaders {
			lengths[slot] += (1 - probe) * float64(len(population)) / float64(leaders)
		}
	}
	return lengths
}

// drawSpecies draws a rate of credit for each species from those that the evidence leaves plausible, and takes the highest.
func (g GA) drawSpecies(e evidence, slot int, rng *rand.Rand) (species int) {
	sharp, highest := float64(sharpness), math.Inf(-1)
	if slot < max(1, g.Leaders) {
		sharp = leadSharpness
	}
	for k, runs := range e.runs {
		prior := priorCredit
		if k == g.defaultSpecies() {
			prior += idleCredit*min(e.idle, mostIdle) + nearCredit*min(max((farGap-e.gap)/(farGap-nearGap), 0), 1)
		}
		rate := distuv.Gamma{Alpha: sharp * (g.creditOf(e, k) + prior), Beta: runs + priorRuns, Src: rng}.Rand()
		if rate > highest {
			species, highest = k, rate
		}
	}
	return species
}

// drawParent draws one of a species' chromosomes in proportion to its credit, or sometimes nil.
func (g GA) drawParent(e evidence, species int, rng *rand.Rand) algo.Chromosome {
	left := rng.Float64() * (g.creditOf(e, species) + freshCredit*e.runs[species])
	for _, p := range e.parents {
		if g.speciesOf(p.chromosome) != species {
			continue
		}
		if left -= p.credit; left < 0 {
			return p.chromosome
		}
	}
	return nil
}

// descend fills a child by uniform crossover and small mutations. The father may be nil.
func (g GA) descend(child, mother, father algo.Chromosome, rng *rand.Rand) {
	if father == nil || rng.Float64() >= g.PXover {
		father = mother
	}
	for k, gene := range g.Genes {
		if child[k] = mother[k]; rng.IntN(2) == 0 {
			child[k] = father[k]
		}
		if rng.Float64() < g.PMut {
			child[k] = within(gene, child[k]+rng.NormFloat64()*step*(gene.High-gene.Low))
		}
	}
}

func within(gene algo.Gene, value float64) float64 {
	return min(max(gene.Round(value), gene.Low), gene.High)
}

// Species are numbered from 0, over the levels that the experiment allows.

func (g GA) speciesCount() int {
	if g.search < 0 {
		return 1
	}
	return int(g.Genes[g.search].High-g.Genes[g.search].Low) + 1
}

func (g GA) speciesOf(chromosome algo.Chromosome) int {
	if g.search < 0 {
		return 0
	}
	return int(chromosome[g.search] - g.Genes[g.search].Low)
}

func (g GA) defaultSpecies() int { return g.speciesOf(algo.Defaults(g.Genes)) }

func (g GA) setSpecies(chromosome algo.Chromosome, species int) {
	if g.search >= 0 {
		chromosome[g.search] = g.Genes[g.search].Low + float64(species)
	}
}
