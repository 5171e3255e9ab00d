package aco

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/testkit"
)

func TestSameCoversAsThePlainVersion(t *testing.T) { testkit.AgreesWithOracle(t, Solver{}, plain) }

func BenchmarkAgainstPlain(b *testing.B) { testkit.AgainstPlain(b, Solver{}, plain) }

// plain is the paper's algorithm as written, which works everything out afresh at every step.
func plain(in *scp.Instance, genes algo.Chromosome, rng *rand.Rand) (trace testkit.Trace) {
	p, n := parametersOf(genes), in.Columns()
	tau := slices.Repeat([]float64{tau0}, n)
	var best []int32
	for range p.iterations {
		choosers := make([]float64, n)
		for range p.ants {
			cover := plainAnt(in, p, tau, rng)
			chosen := make([]bool, n)
			for _, j := range cover {
				chosen[j] = true
				choosers[j]++
			}
			trace.Offer(in, chosen)
			if best == nil || in.Costs().Sum(cover) <= in.Costs().Sum(best) {
				best = cover
			}
		}
		for _, j := range best {
			tau[j] = max(tau0, (1-p.rho)*tau[j]+p.rho*choosers[j])
		}
	}
	return trace
}

func plainAnt(in *scp.Instance, p parameters, tau []float64, rng *rand.Rand) (cover []int32) {
	units := in.Costs().Units
	firstEta := func(j int32) float64 { return float64(len(in.Column(j))) * perCost(units[j]) }
	tie := func(a, b int32) int { return cmp.Or(cmp.Compare(firstEta(b), firstEta(a)), cmp.Compare(a, b)) }
	covered, gain := make([]bool, in.Rows()), make([]float64, in.Columns())
	for slices.Contains(covered, false) {
		list := make([]int32, 0, p.list)
		before := func(a, b int32) bool {
			etaA, etaB := gain[a]*perCost(units[a]), gain[b]*perCost(units[b])
			return etaA > etaB || etaA == etaB && tie(a, b) < 0
		}
		for j := range int32(in.Columns()) {
			gain[j] = 0
			for _, i := range in.Column(j) {
				if !covered[i] {
					gain[j]++
				}
			}
			place := len(list)
			for gain[j] > 0 && place > 0 && before(j, list[place-1]) {
				place--
			}
			if gain[j] > 0 && place < p.list {
				list = slices.Insert(list[:min(len(list), p.list-1)], place, j)
			}
		}
		appeals := make([]float64, 0, p.list)
		for _, j := range list {
			appeals = append(appeals, tau[j]*math.Pow(gain[j], p.beta)*math.Pow(perCost(units[j]), p.beta))
		}
		j := list[plainChoice(appeals, p.q0, rng)]
		cover, tau[j] = append(cover, j), (1-p.rho)*tau[j]+p.rho*tau0
		for _, i := range in.Column(j) {
			covered[i] = true
		}
	}
	dearest := slices.SortedFunc(slices.Values(cover), func(a, b int32) int { return cmp.Or(cmp.Compare(units[b], units[a]), tie(b, a)) })
	slices.Sort(cover)
	for _, j := range dearest {
		without := slices.DeleteFunc(slices.Clone(cover), func(other int32) bool { return other == j })
		if _, err := in.Verify(without); err == nil {
			cover = without
		}
	}
	return cover
}

func plainChoice(appeals []float64, q0 float64, rng *rand.Rand) int {
	best := slices.Index(appeals, slices.Max(appeals))
	if rng.Float64() < q0 {
		return best
	}
	var total, sum float64
	for _, appeal := range appeals {
		total += appeal
	}
	spin := rng.Float64() * total
	for k, appeal := range appeals {
		if sum += appeal; sum > spin {
			return k
		}
	}
	return best
}
