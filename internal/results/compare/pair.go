package compare

import (
	"cmp"
	"fmt"

	"scplab/internal/results/stats"
)

// pair is a test of two variants, with the words that its conclusion needs.
type pair struct {
	Result
	test     stats.Test
	where    string // the instance or instances compared on
	same     string // how the costs are equal; empty unless they all are
	few      string // used if the sample is too small to show any difference
	evidence string // used if the difference is significant
	once     string // how the costs differ, if each variant has only one observation
	// size is the effective size of each sample: the harmonic mean of the two.
	size float64
	// sampling, if not nil, says what this pair needs more of, where that is not what the rest of its family does.
	sampling *sampling
}

// conclude applies Holm's correction to a family of tests, and words the conclusion of each.
func conclude(family []pair, usual sampling) (results []Result) {
	raw, least := make([]float64, len(family)), make([]float64, len(family))
	for k, p := range family {
		raw[k], least[k] = p.test.P, p.test.LeastP
	}
	least = stats.Holm(least) // the lowest corrected p that these sample sizes allow
	corrected, open := stats.Holm(raw), 0
	for _, adjusted := range corrected {
		if adjusted >= stats.Level {
			open++
		}
	}
	for k, adjusted := range corrected {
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
			p.Conclusion = fmt.Sprintf("%s, %s to tell %s from %s, whatever the costs: %s", p.where, p.few, p.A, p.B, d.sampleNeeded(len(family)))
		case adjusted < stats.Level:
			p.Verdict = win
			p.Conclusion = fmt.Sprintf("%s, %s is better than %s: %s (%s).", p.where, better, worse, p.evidence, value)
		default:
			var advice string
			p.Needed, advice = d.toSettle(p, open)
			p.Verdict = Chance
			p.Conclusion = fmt.Sprintf("%s, any difference between %s and %s could be chance (%s). %s", p.where, p.A, p.B, value, advice)
		}
		results = append(results, p.Result)
	}
	return results
}

func pText(p float64) string {
	if p < 0.001 {
		return "p < 0.001"
	}
	return fmt.Sprintf("p = %.3g", p)
}
