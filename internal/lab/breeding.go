package lab

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"scplab/algo"
	"scplab/algo/ga"
	"scplab/internal/lab/steering"
	"scplab/store"
)

// usualBreeding is how a solver's chromosomes are bred in control mode, unless the user says otherwise.
func usualBreeding(about algo.Description) store.Breeding {
	if about.Steer != "" || about.ByGain {
		return store.BreedByGain
	}
	return store.BreedAsPaper
}

// steered returns the GA that breeds by gain, if the experiment calls for it.
func (x *experiment) steered() (steering.GA, bool) {
	byGain := steering.New(x.ga, x.about, x.timedWorkers)
	if x.rules != nil {
		byGain.Inactive = x.rules.Inactive
	}
	switch {
	case x.about.Steer != "": // a solver that steers among searches gives each run the same effort, so gains need no scaling
	case x.EvaluationLimit > 0:
		byGain.Effort = func(r algo.Result) float64 { return float64(r.Evaluations) }
	case x.Penalty == store.PenaltyTime:
		byGain.Effort = func(r algo.Result) float64 { return r.Seconds }
	case x.Penalty == store.PenaltyWork:
		byGain.Effort = func(r algo.Result) float64 { return r.Work }
	}
	return byGain, x.Mode == store.Control && cmp.Or(x.Breeding, usualBreeding(x.about)) == store.BreedByGain
}

// breed chooses the generation's chromosomes as the experiment's mode asks.
func (g *generation) breed(parents []store.Run) {
	rng := g.stream(g.number, 0)
	switch byGain, steered := g.steered(); {
	case g.Mode == store.Fixed || g.Mode == store.Single:
		g.population = slices.Repeat([]algo.Chromosome{algo.Defaults(g.Genes)}, g.Population)
	case steered:
		g.population = g.redrawForbidden(byGain.Breed(g.memory, rng), rng)
	case g.Mode == store.Random || len(parents) == 0:
		g.population = g.redrawForbidden(g.ga.First(rng), rng)
	default:
		members := make([]ga.Member, len(parents))
		for k, run := range parents {
			members[k] = ga.Member{Chromosome: run.Chromosome, Fitness: run.Fitness}
		}
		g.population = g.redrawForbidden(g.ga.Next(members, rng), rng)
	}
}

// remember returns the memory after a generation: the solver's, and what steering has learnt.
func (g *generation) remember(results []algo.Result) algo.Memory {
	memory := g.solver.Remember(g.in, g.memory, results)
	byGain, steered := g.steered()
	if !steered {
		return memory
	}
	best := math.Inf(1)
	if g.Cost != nil {
		best = *g.Cost
	}
	return append(memory, byGain.Learn(g.memory, best, g.population, results)...)
}

// maxRedraws is how often a forbidden chromosome is drawn anew before its run is left to fail.
const maxRedraws = 10_000

// redrawForbidden repairs some chromosomes, and replaces those that the solver still rules out.
func (x *experiment) redrawForbidden(population []algo.Chromosome, rng *rand.Rand) []algo.Chromosome {
	if x.rules == nil {
		return population
	}
	for k := range population {
		x.rules.Repair(population[k], x.Genes)
		for try := 0; try < maxRedraws && x.rules.Forbidden(population[k]); try++ {
			population[k] = x.ga.Draw(rng)
			x.rules.Repair(population[k], x.Genes)
		}
	}
	return population
}
