package ga

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo"
)

var genes = []algo.Gene{
	{Name: "a", Kind: algo.Integer, Low: 1, High: 5},
	{Name: "b", Kind: algo.Real, Low: 0.25, High: 0.5},
	{Name: "c", Kind: algo.Real, Low: 0.001, High: 10, Log: true},
	{Name: "d", Kind: algo.Integer, Low: 1, High: 100, Log: true},
}

func TestBreedingKeepsTheFittestAndTheBounds(t *testing.T) {
	g, rng := GA{Genes: genes, Population: 9, PXover: 0.5, PMut: 0.5}, rand.New(rand.NewPCG(1, 1))
	population := g.First(rng)
	for range 200 {
		members := make([]Member, len(population))
		for k, c := range population {
			members[k] = Member{c, math.Abs(c[2]-3) + c[0]}
			for n, gene := range genes {
				if c[n] < gene.Low || c[n] > gene.High || gene.Kind == algo.Integer && c[n] != math.Trunc(c[n]) {
					t.Fatalf("gene %s is %v", gene.Name, c[n])
				}
			}
		}
		if population = g.Next(members, rng); len(population) != 9 || !slices.Equal(population[0], fittest(members).Chromosome) {
			t.Fatalf("%v does not begin with the fittest", population)
		}
	}
	if best := population[0]; best[0] != 1 || math.Abs(best[2]-3) > 0.1 {
		t.Errorf("it ended at %v, far from the minimum", best)
	}
}

func TestSelectionIsProportionalToTheLeadOverTheWorst(t *testing.T) {
	members := []Member{{algo.Chromosome{0}, 100}, {algo.Chromosome{1}, 102}, {algo.Chromosome{2}, 104}, {algo.Chromosome{3}, math.Inf(1)}}
	counts := make([]float64, len(members))
	for _, c := range selectProportionally(members, 9000, rand.New(rand.NewPCG(1, 1))) {
		counts[int(c[0])]++
	}
	for k, want := range []float64{5000, 3000, 1000, 0} { // leads of 4, 2 and 0, each with a floor of 1
		if math.Abs(counts[k]-want) > 0.08*want {
			t.Errorf("member %d was chosen %v times, not about %v", k, counts[k], want)
		}
	}
}

func TestCrossoverSwapsBeforeOnePoint(t *testing.T) {
	pair := []algo.Chromosome{{0, 0, 0, 0}, {1, 1, 1, 1}}
	GA{Genes: genes, PXover: 1}.crossover(pair, rand.New(rand.NewPCG(1, 1)))
	if !slices.IsSorted(pair[1]) || pair[1][0] != 0 || pair[1][3] != 1 || pair[0][0] != 1 || pair[0][3] != 0 {
		t.Errorf("the children are %v", pair)
	}
}

func TestDiversity(t *testing.T) {
	g := GA{Genes: genes[:2]}
	if clones, opposites := g.Diversity([]algo.Chromosome{{2, 0.3}, {2, 0.3}}), g.Diversity([]algo.Chromosome{{1, 0.25}, {5, 0.5}}); clones != 0 || opposites != 0.5 {
		t.Errorf("clones have %v, and opposites %v", clones, opposites)
	}
}
