// Package compare tests whether variants differ, and says so in plain sentences.
package compare

import (
	"cmp"
	"fmt"
	"slices"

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
	// Conclusion ends with the Caveat, which says what is unfair about the comparison, if anything is.
	Conclusion, Caveat string
}

// All compares every pair of variants within each instance, and then across the instances that they share.
func All(s analysis.Selection) ([]Result, error) { return compareAll(s, withinInstance) }

// Paired is All, but within an instance it compares the variants seed by seed.
func Paired(s analysis.Selection) ([]Result, error) { return compareAll(s, pairedWithinInstance) }

func compareAll(s analysis.Selection, within func([]analysis.Series) []Result) (results []Result, err error) {
	labels := s.Labels()
	if len(labels) > maxVariants {
		return nil, fault.Inputf("that is %d variants, and the limit is %d: pick some with --study, --solver, --mode or --experiment", len(labels), maxVariants)
	}
	var blocks []block
	for _, group := range s.ByInstance() {
		results = append(results, within(group)...)
		means := block{}
		for _, series := range group {
			means[series.Label] = stats.Mean(series.Costs())
		}
		blocks = append(blocks, means)
	}
	if len(results) == 0 {
		return nil, fault.Inputf("a comparison needs two variants that have finished on one instance, and there is only: %s. "+
			"Run another, as in `scplab run --solver aco,ss --seed 1-10`", fault.List(labels))
	}
	return withCaveats(slices.Concat(results, friedman(labels, blocks, Mean), acrossInstances(labels, blocks, Mean)), s, nil), nil
}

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

// pair is a test of two variants, with the words that its conclusion needs.
type pair struct {
	Result
	test     stats.Test
	where    string // the instance or instances compared on
	same     string // how the costs are equal; empty unless they all are
	few      string // used if the sample is too small to show any difference
	evidence string // used if the difference is significant
	once     string // how the costs differ, if each variant has only one observation
	// sampling, if not nil, replaces that of the family.
	sampling *sampling
}

func withinInstance(group []analysis.Series) []Result {
	d := sampling{"seeds of each", func(n int) float64 { return stats.LeastMannWhitney(n, n) }}
	var family []pair
	for k, a := range group {
		for _, b := range group[k+1:] {
			if p, ok := withoutRepeats(a, b); ok {
				family = append(family, p)
				continue
			}
			x, y := a.Costs(), b.Costs()
			a12, shift := stats.A12Interval(x, y), stats.Shift(x, y)
			p := pair{
				Result: Result{Test: "mann-whitney", Instance: a.Instance, A: a.Label, B: b.Label, SizeA: len(x), SizeB: len(y), A12: &a12, Difference: &shift},
				test:   stats.MannWhitney(x, y), where: "On " + a.Instance, few: "there are too few seeds",
				evidence: fmt.Sprintf("it wins %.0f%% of all pairings of seeds, a tie counting half", 100*max(a12.Estimate, 1-a12.Estimate)),
			}
			if both := slices.Concat(x, y); slices.Min(both) == slices.Max(both) {
				p.same = "ended at " + tabular.Float(x[0]).String() + " with every seed"
			}
			family = append(family, p)
		}
	}
	return conclude(family, d)
}

func acrossInstances(labels []string, blocks []block, figure Figure) []Result {
	d := sampling{differingInstances, stats.LeastWilcoxon}
	var family []pair
	for k, a := range labels {
		for _, b := range labels[k+1:] {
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
	}
	return conclude(family, d)
}

// conclude applies Holm's correction to a family of tests, and words the conclusion of each.
func conclude(family []pair, usual sampling) (results []Result) {
	raw, least := make([]float64, len(family)), make([]float64, len(family))
	for k, p := range family {
		raw[k], least[k] = p.test.P, p.test.LeastP
	}
	least = stats.Holm(least) // the lowest corrected p that these sample sizes allow
	for k, adjusted := range stats.Holm(raw) {
		p := family[k]
		d := cmp.Or(p.sampling, &usual)
		p.Statistic, p.P, p.Adjusted = p.test.Statistic, p.test.P, adjusted
		value, better, worse, win := pText(adjusted), p.A, p.B, ABetter
		if len(family) > 1 {
			value += " after Holm's correction"
		}
		if p.test.Lead < 0 {
			better, worse, win = worse, better, BBetter
		}
		switch {
		case p.once != "":
			p.Verdict = TooFew
			p.Conclusion = fmt.Sprintf("%s, %s, and the seed changed nothing in either. That is one observation of each, "+
				"so there is nothing to test: more instances would help, and more seeds would not.", p.where, p.once)
		case p.same != "" && least[k] >= stats.Level:
			p.Verdict = TooFew
			p.Conclusion = fmt.Sprintf("%s, %s and %s %s, but so few could never show a difference: %s", p.where, p.A, p.B, p.same, d.sampleNeeded(len(family)))
		case p.same != "":
			p.Verdict = Equal
			p.Conclusion = fmt.Sprintf("%s, %s and %s %s, so there is nothing to test.", p.where, p.A, p.B, p.same)
		case least[k] >= stats.Level:
			p.Verdict = TooFew
			p.Conclusion = fmt.Sprintf("%s, %s to tell %s from %s, whatever the costs: %s%s", p.where, p.few, p.A, p.B, d.sampleNeeded(len(family)), approximationCaveat(adjusted))
		case adjusted < stats.Level:
			p.Verdict = win
			p.Conclusion = fmt.Sprintf("%s, %s is better than %s: %s (%s).", p.where, better, worse, p.evidence, value)
		default:
			p.Verdict = Chance
			p.Conclusion = fmt.Sprintf("%s, any difference between %s and %s could be chance (%s).", p.where, p.A, p.B, value)
		}
		results = append(results, p.Result)
	}
	return results
}

// friedman is Friedman's test, if three or more variants share two or more instances.
func friedman(labels []string, blocks []block, figure Figure) []Result {
	rows := shared(blocks, labels...)
	if len(labels) < 3 || len(rows) < 2 {
		return nil
	}
	test, ranks := stats.Friedman(rows)
	r := Result{Test: "friedman", SizeA: len(rows), SizeB: len(rows), Statistic: test.Statistic, P: test.P, Adjusted: test.P}
	where := fmt.Sprintf("Across %d instances", len(rows))
	var leaders []string
	for k, rank := range ranks {
		if rank == slices.Min(ranks) {
			leaders = append(leaders, labels[k])
		}
	}
	d := sampling{differingInstances, func(n int) float64 { return stats.LeastFriedman(n, len(labels)) }}
	switch {
	case test.Informative == 0 && d.leastP(len(rows)) >= stats.Level:
		r.Verdict = TooFew
		r.Conclusion = fmt.Sprintf("%s, all %d variants have the same %s cost on each, but so few could never show a difference: %s",
			where, len(labels), figure, d.sampleNeeded(1))
	case test.Informative == 0:
		r.Verdict = Equal
		r.Conclusion = fmt.Sprintf("%s, all %d variants have the same %s cost on each, so there is nothing to test.", where, len(labels), figure)
	case test.LeastP >= stats.Level:
		r.Verdict = TooFew
		r.Conclusion = fmt.Sprintf("%s, %s to tell the %d variants apart, whatever the costs: %s",
			where, tooFew(test, len(rows), "instances"), len(labels), d.sampleNeeded(1))
	case test.P < stats.Level:
		r.Verdict = Differ
		r.Conclusion = fmt.Sprintf("%s, the %d variants are not all alike (%s), and the best mean rank, %.2f, is that of %s.",
			where, len(labels), pText(test.P), slices.Min(ranks), fault.List(leaders))
	default:
		r.Verdict = Chance
		r.Conclusion = fmt.Sprintf("%s, the differences among the %d variants could be chance (%s).", where, len(labels), pText(test.P))
	}
	return []Result{r}
}

func pText(p float64) string {
	if p < 0.001 {
		return "p < 0.001"
	}
	return fmt.Sprintf("p = %.3g", p)
}
