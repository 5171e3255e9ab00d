// Package compare tests whether variants differ, and says so in plain sentences.
package compare

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/stats"
	"scplab/internal/results/tabular"
)

// Past so many variants the pairs are too many to read, and Holm's correction leaves no power.
const maxVariants = 30

// Verdict is a conclusion in a word or two.
type Verdict string

// The verdicts. Differ is that of a test of all variants.
const (
	ABetter Verdict = "a better"
	BBetter Verdict = "b better"
	Differ  Verdict = "differ"
	Chance  Verdict = "unclear"
	Equal   Verdict = "equal"
	TooFew  Verdict = "too few"
)

// Result is one test.
type Result struct {
	Test string
	// Instance is empty for a test across instances, and A and B for one of all variants.
	Instance, A, B string
	// SizeA and SizeB count seeds within an instance, and instances across them. Seeds that changed nothing count once.
	SizeA, SizeB int
	Statistic, P float64
	// Adjusted is P after Holm's correction for the other pairs of its family.
	Adjusted float64
	// Difference is how far the costs of A lie above those of B. Only independent samples have an A12.
	A12, Difference *stats.Effect
	Verdict         Verdict
	// Needed is about how large a sample would settle an unclear test of a pair. It is 0 if there is no telling.
	Needed int
	// Conclusion ends with the Caveat, which says what is unfair about the comparison, if anything is.
	Conclusion, Caveat string
}

// Finding is the Conclusion without the Caveat.
func (r Result) Finding() string {
	return strings.TrimSpace(strings.TrimSuffix(r.Conclusion, r.Caveat))
}

// Plan says which tests to make. Its zero value compares every pair of variants, with independent seeds.
type Plan struct {
	// Paired compares the variants seed by seed within an instance.
	Paired bool
	// Against, if not empty, names the one variant that each other is compared with.
	Against string
}

// Run compares the variants within each instance, and then across the instances that they share.
func (plan Plan) Run(s analysis.Selection) (results []Result, err error) {
	labels := s.Labels()
	if len(labels) > maxVariants {
		return nil, fault.Inputf("that is %d variants, and the limit is %d: pick some with --study, --label, --solver or --mode", len(labels), maxVariants)
	}
	if plan, err = plan.among(labels); err != nil {
		return nil, err
	}
	var blocks []block
	for _, group := range s.ByInstance() {
		if plan.Paired {
			results = append(results, plan.pairedWithinInstance(group)...)
		} else {
			results = slices.Concat(results, plan.kruskalWallis(group), plan.withinInstance(group))
		}
		means := block{}
		for _, series := range group {
			means[series.Label] = stats.Mean(series.Costs())
		}
		blocks = append(blocks, means)
	}
	if len(results) == 0 && plan.Against != "" {
		return nil, fault.Inputf("no other variant has finished on an instance of %s", plan.Against)
	} else if len(results) == 0 {
		return nil, fault.Inputf("a comparison needs two variants that have finished on one instance, and there is only: %s. "+
			"Run another, as in `scplab run --solver aco,ss --seed 1-10`", fault.List(labels))
	}
	return withCaveats(slices.Concat(results, plan.friedman(labels, blocks, Mean), plan.acrossInstances(labels, blocks, Mean)), s, nil), nil
}

// among finds the label that Against means. It may leave out the marks in brackets, such as (unverified).
func (plan Plan) among(labels []string) (Plan, error) {
	if plan.Against == "" || slices.Contains(labels, plan.Against) {
		return plan, nil
	}
	meant := slices.DeleteFunc(slices.Clone(labels), func(label string) bool { return !strings.HasPrefix(label, plan.Against+" (") })
	if len(meant) != 1 {
		return plan, fault.Inputf("--against must name one variant, and %q does not. There are: %s", plan.Against, strings.Join(labels, "; "))
	}
	plan.Against = meant[0]
	return plan, nil
}

// pairs yields the variants to be tested against each other. The one that all are held against comes first.
func pairs[T any](plan Plan, variants []T, label func(T) string) iter.Seq2[T, T] {
	return func(yield func(a, b T) bool) {
		for k, a := range variants {
			for j, b := range variants {
				if (plan.Against == "" && k < j || label(a) == plan.Against && k != j) && !yield(a, b) {
					return
				}
			}
		}
	}
}

func labelOf(s analysis.Series) string { return s.Label }

// block holds the mean cost, or another Figure, of each variant on one instance.
type block map[string]float64

// shared returns the means of some variants, for each instance that has them all.
func shared(blocks []block, labels ...string) (rows [][]float64) {
	for _, b := range blocks {
		var row []float64
		for _, label := range labels {
			if mean, ok := b[label]; ok {
				row = append(row, mean)
			}
		}
		if len(row) == len(labels) {
			rows = append(rows, row)
		}
	}
	return rows
}

func (plan Plan) withinInstance(group []analysis.Series) []Result {
	d := sampling{"seeds of each", "seeds of each", func(n int) float64 { return stats.LeastMannWhitney(n, n) }}
	var family []pair
	for a, b := range pairs(plan, group, labelOf) {
		if p, ok := withoutRepeats(a, b); ok {
			family = append(family, p)
			continue
		}
		x, y := a.Costs(), b.Costs()
		a12, shift := stats.A12Interval(x, y), stats.Shift(x, y)
		p := pair{
			Result: Result{Test: "mann-whitney", Instance: a.Instance, A: a.Label, B: b.Label, SizeA: len(x), SizeB: len(y), A12: &a12, Difference: &shift},
			test:   stats.MannWhitney(x, y), where: "On " + a.Instance, few: "there are too few seeds",
			size:     2 * float64(len(x)*len(y)) / float64(len(x)+len(y)),
			evidence: fmt.Sprintf("it wins %.0f%% of all pairings of seeds, a tie counting half", 100*max(a12.Estimate, 1-a12.Estimate)),
		}
		if both := slices.Concat(x, y); slices.Min(both) == slices.Max(both) {
			p.same = "ended at " + tabular.Float(x[0]).String() + " with every seed"
		}
		family = append(family, p)
	}
	return conclude(family, d)
}

func (plan Plan) acrossInstances(labels []string, blocks []block, figure Figure) []Result {
	d := sampling{differingInstances, "instances", stats.LeastWilcoxon}
	var family []pair
	for a, b := range pairs(plan, labels, func(label string) string { return label }) {
		var x, y []float64
		for _, row := range shared(blocks, a, b) {
			x, y = append(x, row[0]), append(y, row[1])
		}
		if len(x) < 2 {
			continue
		}
		p := signedRanks(Result{Test: "wilcoxon", A: a, B: b}, x, y, string(figure), "instances")
		p.where = fmt.Sprintf("Across %d instances", len(x))
		family = append(family, p)
	}
	return conclude(family, d)
}
