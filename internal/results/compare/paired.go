package compare

import (
	"fmt"
	"maps"
	"slices"

	"scplab/internal/results/analysis"
	"scplab/internal/results/stats"
)

// pairedWithinInstance tests each pair of variants on the seeds that both have finished.
func (plan Plan) pairedWithinInstance(group []analysis.Series) []Result {
	d := sampling{"shared seeds on which they differ", "shared seeds", stats.LeastWilcoxon}
	var family []pair
	var untested []Result
	for a, b := range pairs(plan, group, labelOf) {
		x, y := onSharedSeeds(a, b)
		r := Result{Test: "paired-wilcoxon", Instance: a.Instance, A: a.Label, B: b.Label}
		if len(x) == 0 {
			r.P, r.Adjusted, r.Verdict = 1, 1, TooFew
			r.Conclusion = fmt.Sprintf("On %s, %s and %s share no seed, so nothing can be paired: leave out --paired.", r.Instance, r.A, r.B)
			untested = append(untested, r)
			continue
		}
		if ignoresSeed(a) && ignoresSeed(b) && x[0] != y[0] {
			family = append(family, observedOnce(r, x[0], y[0]))
			continue
		}
		p := signedRanks(r, x, y, "cost", "shared seeds")
		if p.where = "On " + a.Instance; p.same != "" {
			p.same = "have the same cost with each shared seed"
		}
		family = append(family, p)
	}
	return append(conclude(family, d), untested...)
}

// onSharedSeeds lines up the costs of two variants by seed.
func onSharedSeeds(a, b analysis.Series) (x, y []float64) {
	bySeed := func(s analysis.Series) map[int64][]float64 {
		costs := map[int64][]float64{}
		for _, outcome := range s.Done {
			costs[outcome.Seed] = append(costs[outcome.Seed], outcome.Cost)
		}
		return costs
	}
	ofA, ofB := bySeed(a), bySeed(b)
	for _, seed := range slices.Sorted(maps.Keys(ofA)) {
		if ofB[seed] != nil {
			x, y = append(x, stats.Mean(ofA[seed])), append(y, stats.Mean(ofB[seed]))
		}
	}
	return x, y
}

// signedRanks is Wilcoxon's test of paired figures. Measure says what they are, and units what pairs them.
func signedRanks(r Result, x, y []float64, measure, units string) pair {
	shift := stats.PairedShift(x, y)
	r.SizeA, r.SizeB, r.Difference = len(x), len(y), &shift
	p := pair{Result: r, test: stats.Wilcoxon(x, y), size: float64(len(x))}
	var lower, higher int
	for k := range x {
		if x[k] < y[k] {
			lower++
		} else if x[k] > y[k] {
			higher++
		}
	}
	if p.few = tooFew(p.test, len(x), units); p.test.Lead < 0 {
		lower, higher = higher, lower
	}
	if p.evidence = fmt.Sprintf("its %s is lower on %d and higher on %d", measure, lower, higher); r.Instance != "" {
		p.evidence += fmt.Sprintf(" of %d %s", len(x), units)
	}
	if lower+higher == 0 {
		p.same, p.test.LeastP = "have the same "+measure+" cost on each", stats.LeastWilcoxon(len(x))
	}
	return p
}
