package steering

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo"
	"scplab/algo/ga"
)

func newGA(pmut float64) GA {
	genes := []algo.Gene{
		{Name: "x", Kind: algo.Real, High: 1, Default: 0.5},
		{Name: "search", Kind: algo.Choice, High: 3, Levels: []string{"a", "b", "c", "d"}},
	}
	paper := ga.GA{Genes: genes, Population: 4, PXover: 0.5, PMut: pmut}
	return New(paper, algo.Description{Steer: "search"}, 0)
}

func costing(cost float64) algo.Result {
	return algo.Result{Cost: cost, Improvements: make([]algo.Improvement, 1)}
}

// evolve runs a search in which a chromosome gains what gain says, and returns its generations.
func evolve(g GA, seed uint64, generations int, gain func(generation int, c algo.Chromosome) float64) (all [][]algo.Chromosome) {
	rng, best := rand.New(rand.NewPCG(seed, 1)), 1e6
	var memory algo.Memory
	for generation := range generations {
		population := g.Breed(memory, rng)
		results, next := make([]algo.Result, len(population)), best
		for k, c := range population {
			results[k] = costing(best - gain(generation, c))
			next = min(next, results[k].Cost)
		}
		memory, best = g.Learn(memory, best, population, results), next
		all = append(all, population)
	}
	return all
}

// shareOf is the share of chromosomes that pass a test in the last five of some generations, over several seeds.
func shareOf(g GA, generations int, gain func(int, algo.Chromosome) float64, test func(algo.Chromosome) bool) float64 {
	passed, all := 0.0, 0.0
	for seed := range uint64(30) {
		for _, c := range slices.Concat(evolve(g, seed, generations, gain)[generations-5:]...) {
			if all++; test(c) {
				passed++
			}
		}
	}
	return passed / all
}

func TestItFollowsTheSearchThatGains(t *testing.T) {
	gain := func(generation int, c algo.Chromosome) float64 {
		if c[1] == float64(1+generation/12) {
			return 1
		}
		return 0
	}
	for wanted, generations := range map[float64]int{1: 12, 2: 24} {
		asks := func(c algo.Chromosome) bool { return c[1] == wanted }
		if bred, drawn := shareOf(newGA(0.5), generations, gain, asks), shareOf(newGA(1), generations, gain, asks); bred < 0.55 || drawn > 0.35 {
			t.Errorf("search %v has %.2f of the bred slots, and %.2f of those drawn at random", wanted, bred, drawn)
		}
	}
}

func TestGenesMoveToWhereTheGainsAre(t *testing.T) {
	gain := func(_ int, c algo.Chromosome) float64 { return max(0, 0.3-math.Abs(c[0]-0.8)) }
	near := func(c algo.Chromosome) bool { return math.Abs(c[0]-0.8) < 0.15 }
	if bred := shareOf(newGA(0.5), 20, gain, near); bred < 0.5 {
		t.Errorf("%.2f of the genes are near the best value, where chance gives 0.3", bred)
	}
}

func TestWhatEverySliceGainedIsNoOnesMerit(t *testing.T) {
	if got := gains(100, []algo.Result{costing(90), costing(87), costing(90)}); !slices.Equal(got, []float64{0, 3, 0}) {
		t.Errorf("the gains are %v", got)
	}
	if got := gains(100, []algo.Result{costing(90), {}, costing(120)}); !slices.Equal(got, []float64{10, 0, 0}) {
		t.Errorf("beside a slice without a cover, the gains are %v", got)
	}
}

func TestAnEditedMemoryBreedsValidChromosomes(t *testing.T) {
	g, rng := newGA(0.5), rand.New(rand.NewPCG(1, 1))
	memory := algo.Memory{
		{Kind: standingKind, Numbers: []float64{-9, 1e300}},
		{Kind: choiceKind, Numbers: []float64{2, -5, 1e300, 0, 1, 1e300, -1, 0, 0}},
		{Kind: choiceKind, Numbers: []float64{1, 1, 1}},
		{Kind: aimKind, Numbers: []float64{1, 1e300, -7, 99}},
		{Kind: aimKind, Numbers: []float64{2, 0.5, 0.5, 0}},
		{Kind: aimKind, Numbers: []float64{3}},
	}
	for range 50 {
		for _, c := range g.Breed(memory, rng) {
			if c[0] < 0 || c[0] > 1 || !slices.Contains([]float64{0, 1, 2, 3}, c[1]) {
				t.Fatalf("it bred %v", c)
			}
		}
	}
}

func TestTheFirstGenerationSpansEachRange(t *testing.T) {
	for seed := range uint64(50) {
		var values []float64
		for _, c := range newGA(0.5).Breed(nil, rand.New(rand.NewPCG(seed, 1))) {
			values = append(values, c[0])
		}
		for quarter, value := range slices.Sorted(slices.Values(values)) {
			if value < float64(quarter)/4 || value > float64(quarter+1)/4 {
				t.Fatalf("the values %v leave out a quarter of the range", values)
			}
		}
	}
}

func TestTheDefaultSearchKeepsItsPlaceNearTheBound(t *testing.T) {
	slots := func(bound float64) (count int) {
		g, rng := newGA(0.5), rand.New(rand.NewPCG(1, 1))
		results := []algo.Result{costing(99), costing(100), costing(100), costing(100)}
		results[1].LowerBound = bound
		memory := g.Learn(nil, 100, []algo.Chromosome{{0, 2}, {0, 0}, {0, 1}, {0, 3}}, results)
		for range 100 {
			count += len(slices.DeleteFunc(g.Breed(memory, rng), func(c algo.Chromosome) bool { return c[1] != 0 }))
		}
		return count
	}
	if near, far := slots(98), slots(90); near < 200 || far > 100 {
		t.Errorf("of 400 slots it has %d near the bound, and %d far from it", near, far)
	}
}
