package races

import (
	"fmt"
	"slices"

	"scplab/internal/results/stats"
	"scplab/internal/wording"
	"scplab/store"
)

// leastObservations is the smallest sample in which Wilcoxon's test can show a difference.
const leastObservations = 6

// comparison holds, for each instance and seed on which two chromosomes both have a cost, by how many percent the first is above the second.
type comparison struct {
	fitness, cost []float64
	instances     []repeats
	unpaired      int // the instances and seeds on which one has none
}

// repeats are the pairs of runs on one instance, one for each seed.
type repeats struct {
	first, second store.RaceRun // with the first seed
	fitness       []float64
	// varied is whether another seed changed a cost or the work. Fitness cannot tell, since it may include the clock's noise.
	varied bool
}

func compare(tests []store.RaceRun, first, second int) (c comparison) {
	for _, a := range tests {
		for _, b := range tests {
			switch {
			case a.Chromosome != first || b.Chromosome != second || a.Generation != b.Generation || a.InstanceHash != b.InstanceHash:
			case a.Fitness == nil || b.Fitness == nil:
				c.unpaired++
			default:
				c.add(a, b)
			}
		}
	}
	return c
}

func (c *comparison) add(a, b store.RaceRun) {
	fitness := percent(*a.Fitness, *b.Fitness)
	c.fitness, c.cost = append(c.fitness, fitness), append(c.cost, percent(*a.Cost, *b.Cost))
	k := slices.IndexFunc(c.instances, func(r repeats) bool { return r.first.InstanceHash == a.InstanceHash })
	if k < 0 {
		k, c.instances = len(c.instances), append(c.instances, repeats{first: a, second: b})
	}
	differ := func(x, y store.RaceRun) bool { return *x.Cost != *y.Cost || x.Work != y.Work }
	r := &c.instances[k]
	r.fitness, r.varied = append(r.fitness, fitness), r.varied || differ(a, r.first) || differ(b, r.second)
}

// acrossInstances reports whether there are enough instances for each to be one observation.
func (c comparison) acrossInstances() bool { return len(c.instances) >= leastObservations }

// observations are what is tested: the mean of each instance or, if those are too few, each seed that could have made a difference.
func (c comparison) observations() (values []float64) {
	for _, r := range c.instances {
		if r.varied && !c.acrossInstances() {
			values = append(values, r.fitness...)
		} else {
			values = append(values, stats.Mean(r.fitness))
		}
	}
	return values
}

// tested compares the winner with the default setting.
func tested(tests []store.RaceRun, winner, usual int) string {
	c := compare(tests, winner, usual)
	switch {
	case len(tests) == 0:
		return "To check it on other instances, repeat the `scplab tune` command with --test."
	case winner == usual:
		return "That is the default setting."
	case len(c.fitness) == 0:
		return "It cannot be compared with the default setting, which is forbidden or has no cost beside it on the test instances."
	}
	sentence := fmt.Sprintf("Against the default setting, on %s of a test instance and a seed,\nits cost is %s and its fitness %s on average.",
		wording.Count(len(c.fitness), "pair"), higherOrLower(stats.Mean(c.cost)), higherOrLower(stats.Mean(c.fitness)))
	if c.unpaired > 0 {
		sentence += fmt.Sprintf(" That leaves out %d on which one of the two has no cost.", c.unpaired)
	}
	return sentence + "\n" + c.conclusion()
}

// conclusion words Wilcoxon's signed-rank test, and how far its result reaches.
func (c comparison) conclusion() string {
	values := c.observations()
	if c.acrossInstances() {
		return fmt.Sprintf("Across the %d test instances, %s.", len(values), verdict(values))
	}
	repeated, instances := "", wording.Count(len(c.instances), "test instance")
	if len(values) < len(c.fitness) {
		repeated = "Seeds that changed nothing on an instance count once, which leaves " + wording.Count(len(values), "observation") + ".\n"
	}
	if len(values) < leastObservations {
		return fmt.Sprintf("%sThat is too few for a test: give at least %d test instances.", repeated, leastObservations)
	}
	return fmt.Sprintf("%sOver the seeds on the %s, %s.\nThat says nothing of other instances: a test across instances takes at least %d.",
		repeated, instances, verdict(values), leastObservations)
}

func verdict(differences []float64) string {
	test, words := stats.Wilcoxon(differences, make([]float64, len(differences))), "there is no clear difference"
	p := test.P
	if p < stats.Level && test.Lead > 0 {
		words = "it is better"
	} else if p < stats.Level {
		words = "it is worse"
	}
	return fmt.Sprintf("%s (p = %.3g)", words, p)
}

func higherOrLower(percent float64) string {
	switch decimals := max(2, stats.DecimalsFor(percent, 1)); {
	case percent < 0:
		return fmt.Sprintf("%.*f%% lower", decimals, -percent)
	case percent > 0:
		return fmt.Sprintf("%.*f%% higher", decimals, percent)
	}
	return "the same"
}
