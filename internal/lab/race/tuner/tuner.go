// Package tuner is a genetic algorithm made for noise: it seeks one setting of a solver for a family of instances.
//
// The chromosomes of a generation meet the same instance and seed, and are compared only
// with each other. A Gaussian process fitted to all those comparisons says which chromosomes are the
// parents and which of their many children are run. The best are run again and again, and the winner
// comes from the middle of the good region.
//
// It knows nothing of solvers or storage. A generation follows from the trials so far and a
// random source alone, which is what lets a race resume from its database.
package tuner

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"scplab/algo"
)

const (
	// The first generations, up to this share of the runs, are drawn at random.
	randomShare = 0.16
	// The model breeds only once so many generations allow a comparison.
	leastBlocks = 2
	// From this share of the runs, all the finalists are run in each generation.
	finalFrom = 0.9
	// Finalists is the most chromosomes that a verdict names.
	Finalists = 5
)

// Tuner breeds the generations of one race.
type Tuner struct {
	Space
	// Initial holds chromosomes for the first generation, such as the default one.
	Initial []algo.Chromosome
	// Spent, if not nil, reports whether the next generation must leave a chromosome out.
	Spent func(algo.Chromosome) bool

	// The kernel that was last fitted, to so many blocks.
	kernel kernel
	fitted int
}

// generation is a list of distinct chromosomes, up to a size.
type generation struct {
	chromosomes []algo.Chromosome
	size        int
	spent       func(algo.Chromosome) bool // or nil
}

// has reports whether a chromosome is in the generation already, or is spent.
func (g *generation) has(c algo.Chromosome) bool {
	return g.spent != nil && g.spent(c) ||
		slices.ContainsFunc(g.chromosomes, func(other algo.Chromosome) bool { return slices.Equal(c, other) })
}

func (g *generation) add(c algo.Chromosome) {
	if g.free() > 0 && !g.has(c) {
		g.chromosomes = append(g.chromosomes, c)
	}
}

func (g *generation) free() int { return g.size - len(g.chromosomes) }

// Next returns the next generation: so many distinct chromosomes, or fewer if the space allows no more.
// The trials so far are in order of their generations, and runs is the most that the race will have.
func (t *Tuner) Next(trials []Trial, size, runs int, rng *rand.Rand) []algo.Chromosome {
	g, blocks, progress := &generation{size: size, spent: t.Spent}, t.blocksOf(trials), float64(len(trials))/float64(runs)
	if len(trials) == 0 {
		for _, c := range t.Initial {
			if c = slices.Clone(c); t.settle(c) {
				g.add(c)
			}
		}
	}
	if len(blocks) >= leastBlocks && (progress >= randomShare || len(blocks) >= 10) {
		m := t.model(blocks)
		middle, again := m.middle(rng), 1
		if runs-len(trials) < 2*size { // a new child could not be run twice any more
			again = size
		} else if progress >= finalFrom {
			again = max(1, min(Finalists, size/2))
		}
		for _, one := range m.leaders(middle)[:min(again, len(m.seen))] {
			g.add(one.chromosome)
		}
		if g.add(middle); g.free() > 0 {
			m.fill(g, progress, rng)
		}
	}
	for tries := 0; g.free() > 0 && tries < 1000*size; tries++ {
		if c := t.draw(rng); t.settle(c) {
			g.add(c)
		}
	}
	return g.chromosomes
}

// model fits the kernel again only when the blocks have grown by some share. It is always fitted
// to the blocks up to such a point, so it is the same whether or not the race was stopped since.
func (t *Tuner) model(blocks []block) *model {
	due := 1
	for next := 2; next <= len(blocks); next += 1 + next/3 {
		due = next
	}
	if due != t.fitted {
		t.kernel, t.fitted = t.fitKernel(blocks[:due]), due
	}
	return t.kernel.fit(blocks)
}

// fill adds the children that may be best in each niche.
func (m *model) fill(g *generation, progress float64, rng *rand.Rand) {
	niches := m.niches()
	if others := niches[1:]; len(others) > 0 && progress < exploreUntil {
		slots := g.free() * 3 / 4
		first := rng.IntN(len(others))
		for k := range others {
			count := (slots + len(others) - 1 - k) / len(others)
			m.pick(g, m.breed(others[(first+k)%len(others)], childrenPerSlot*count, rng), count, daring, rng)
		}
	}
	m.pick(g, m.breed(niches[0], childrenPerSlot*g.size/2, rng), g.free(), roaming, rng)
}

// Finalist is one of the best chromosomes of a race.
type Finalist struct {
	Chromosome algo.Chromosome
	// Excess estimates, cautiously, by how many percent its fitness is above the winner's. It is nil
	// if any fitness was zero or negative, since the scores are then no ratios.
	Excess *float64
}

// Verdict is what a race has found.
type Verdict struct {
	Finalists []Finalist // best first
	// Importance is each gene's share in how much the fitness varies around the winner.
	Importance []float64
}

// Judge ranks the chromosomes by all the evidence: their own trials, those of chromosomes like them, and how near they are to the middle.
// One that failed in most of its runs is no finalist. Nor is one that was run only once, unless the race was too short to repeat any.
func (t *Tuner) Judge(trials []Trial, rng *rand.Rand) (v Verdict) {
	blocks, ratios := t.blocksOf(trials), !slices.ContainsFunc(trials, func(t Trial) bool { return t.Fitness <= 0 })
	excess := func(score float64) *float64 {
		if !ratios {
			return nil
		}
		return new(100 * math.Expm1(score))
	}
	if len(blocks) == 0 { // a space of one setting, or nothing but failures
		if k := slices.IndexFunc(trials, func(t Trial) bool { return !math.IsInf(t.Fitness, 1) }); k >= 0 {
			v.Finalists = []Finalist{{trials[k].Chromosome, excess(0)}}
		}
		return v
	}
	m := t.model(blocks)
	best := slices.DeleteFunc(m.leaders(m.middle(rng)), func(one leader) bool { return 2*one.failures > one.runs })
	if repeated := slices.DeleteFunc(slices.Clone(best), func(one leader) bool { return one.runs < 2 }); len(blocks) > leastBlocks && len(repeated) > 0 {
		best = repeated
	}
	for _, one := range best[:min(Finalists, len(best))] {
		v.Finalists = append(v.Finalists, Finalist{one.chromosome, excess(one.estimate - best[0].estimate)})
	}
	if len(best) > 0 {
		v.Importance = m.importance(best[0].member, rng)
	}
	return v
}

// importance draws each gene of the winner anew, and sees how far the model's score moves.
func (m *model) importance(winner *member, rng *rand.Rand) []float64 {
	const draws = 40
	shares := make([]float64, len(m.Genes))
	for k, g := range m.Genes {
		for range draws {
			c := slices.Clone(winner.chromosome)
			if c[k] = g.Draw(rng); m.settle(c) {
				shares[k] += math.Abs(m.predict(c).mean - winner.mean)
			}
		}
	}
	if total := floats.Sum(shares); total > 0 {
		floats.Scale(1/total, shares)
	}
	return shares
}
