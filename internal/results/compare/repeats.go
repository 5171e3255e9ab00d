package compare

import (
	"fmt"
	"slices"

	"scplab/internal/results/analysis"
	"scplab/internal/results/stats"
	"scplab/internal/results/tabular"
	"scplab/store"
)

// ignoresSeed reports whether several seeds gave one and the same search, and so are one observation.
// Equal costs alone do not show that: different searches often end at the same optimum. Imported runs may have
// nothing but costs, so they never count as one.
func ignoresSeed(s analysis.Series) bool {
	return len(s.Done) > 1 && !s.Imported() && !slices.ContainsFunc(s.Done, func(o store.Outcome) bool {
		return o.Cost != s.Done[0].Cost || o.Work != s.Done[0].Work || o.Evaluations != s.Done[0].Evaluations || o.Course != s.Done[0].Course
	})
}

// withoutRepeats replaces Mann-Whitney's test where it would take copies of one result for a sample.
// The seeds of the other variant are then tested against that one cost.
func withoutRepeats(a, b analysis.Series) (p pair, ok bool) {
	x, y := a.Costs(), b.Costs()
	r := Result{Test: "one-sample-wilcoxon", Instance: a.Instance, A: a.Label, B: b.Label}
	onceA, onceB := ignoresSeed(a), ignoresSeed(b)
	switch both := slices.Concat(x, y); {
	case !onceA && !onceB, slices.Min(both) == slices.Max(both):
		return p, false
	case onceA && onceB:
		r.Test = "mann-whitney"
		return observedOnce(r, x[0], y[0]), true
	}
	fixed, varied := a, b
	if onceA {
		p = signedRanks(r, slices.Repeat(x[:1], len(y)), y, "cost", "seeds")
		p.SizeA = 1
	} else {
		fixed, varied = b, a
		p = signedRanks(r, x, slices.Repeat(y[:1], len(x)), "cost", "seeds")
		p.SizeB = 1
	}
	p.where = fmt.Sprintf("On %s, where the seed changed nothing in %s", a.Instance, fixed.Label)
	p.sampling = &sampling{"seeds of " + varied.Label + " that end at another cost", "seeds of " + varied.Label, stats.LeastWilcoxon}
	return p, true
}

// observedOnce is a pair with one cost of each variant, which no test can tell apart.
func observedOnce(r Result, a, b float64) pair {
	shift := stats.PairedShift([]float64{a}, []float64{b})
	r.SizeA, r.SizeB, r.Difference = 1, 1, &shift
	return pair{
		Result: r, test: stats.Test{P: 1, LeastP: 1}, where: "On " + r.Instance,
		once: fmt.Sprintf("%s ended at %s and %s at %s", r.A, tabular.Float(a), r.B, tabular.Float(b)),
	}
}
