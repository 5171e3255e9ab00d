package compare

import (
	"fmt"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/stats"
)

// several is a test of three or more variants at once, with the words that its conclusion needs.
type several struct {
	Result
	sampling
	test             stats.Test
	labels           []string
	ranks            []float64
	where, same, few string // as in a pair
}

// kruskalWallis tests the variants of an instance, if there are three or more. Seeds that changed nothing count once.
func (plan Plan) kruskalWallis(group []analysis.Series) []Result {
	if len(group) < 3 || plan.Against != "" {
		return nil
	}
	s := several{Result: Result{Test: "kruskal-wallis", Instance: group[0].Instance}, where: "On " + group[0].Instance, few: "there are too few seeds"}
	s.sampling = sampling{units: "seeds of each that change the search", leastP: func(n int) float64 { return stats.LeastKruskalWallis(slices.Repeat([]int{n}, len(group))) }}
	var samples [][]float64
	var sizes []int
	for _, series := range group {
		costs := series.Costs()
		if ignoresSeed(series) {
			costs = costs[:1]
		}
		samples, sizes, s.labels = append(samples, costs), append(sizes, len(costs)), append(s.labels, series.Label)
	}
	s.SizeA, s.SizeB = slices.Min(sizes), slices.Max(sizes)
	s.test, s.ranks = stats.KruskalWallis(samples)
	if all := slices.Concat(samples...); slices.Min(all) == slices.Max(all) {
		s.same = "have the same cost with every seed"
	}
	return s.conclude()
}

// friedman is Friedman's test, if three or more variants share two or more instances.
func (plan Plan) friedman(labels []string, blocks []block, figure Figure) []Result {
	rows := shared(blocks, labels...)
	if len(labels) < 3 || len(rows) < 2 || plan.Against != "" {
		return nil
	}
	s := several{Result: Result{Test: "friedman", SizeA: len(rows), SizeB: len(rows)}, labels: labels, where: fmt.Sprintf("Across %d instances", len(rows))}
	s.sampling = sampling{units: differingInstances, leastP: func(n int) float64 { return stats.LeastFriedman(n, len(labels)) }}
	s.test, s.ranks = stats.Friedman(rows)
	if s.few = tooFew(s.test, len(rows), "instances"); s.test.Informative == 0 {
		s.same, s.test.LeastP = fmt.Sprintf("have the same %s cost on each", figure), s.leastP(len(rows))
	}
	return s.conclude()
}

func (s several) conclude() []Result {
	r, variants := s.Result, len(s.labels)
	r.Statistic, r.P, r.Adjusted = s.test.Statistic, s.test.P, s.test.P
	var leaders []string
	for k, rank := range s.ranks {
		if rank == slices.Min(s.ranks) {
			leaders = append(leaders, s.labels[k])
		}
	}
	switch few := s.test.LeastP >= stats.Level; {
	case r.P < stats.Level:
		r.Verdict = Differ
		r.Conclusion = fmt.Sprintf("%s, the %d variants are not all alike (%s), and the best mean rank, %.2f, is that of %s.",
			s.where, variants, pText(r.P), slices.Min(s.ranks), fault.List(leaders))
	case s.same != "" && few:
		r.Verdict = TooFew
		r.Conclusion = fmt.Sprintf("%s, all %d variants %s, but so few could never show a difference: %s", s.where, variants, s.same, s.sampleNeeded(1))
	case s.same != "":
		r.Verdict = Equal
		r.Conclusion = fmt.Sprintf("%s, all %d variants %s, so there is nothing to test.", s.where, variants, s.same)
	case few:
		r.Verdict = TooFew
		r.Conclusion = fmt.Sprintf("%s, %s to tell the %d variants apart, whatever the costs: %s", s.where, s.few, variants, s.sampleNeeded(1))
	default:
		r.Verdict = Chance
		r.Conclusion = fmt.Sprintf("%s, the differences among the %d variants could be chance (%s).", s.where, variants, pText(r.P))
	}
	return []Result{r}
}
