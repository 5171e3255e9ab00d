// Package stats holds the rank tests that compare variants. All are two-sided. Their p-values come from the
// arrangements of the ranks, ties and all, unless the samples are large. Where nothing differs, p is 1.
package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// Level is the significance level of every verdict, and the share of samples in which an interval misses the true effect.
const Level = 0.05

// Test is the outcome of a test.
type Test struct {
	Statistic, P float64
	// Lead is above 0 if the first sample tends to be the lower, and below 0 if the second does.
	Lead float64
	// Z is the size of the Lead, in standard deviations of what chance gives.
	Z float64
	// LeastP is the smallest p that samples of these sizes can give, whatever their values.
	LeastP float64
	// Informative counts the pairs or blocks whose values are not all equal.
	Informative int
}

// order lists the positions of some values from the lowest to the highest.
func order(values []float64) []int {
	positions := make([]int, len(values))
	for k := range positions {
		positions[k] = k
	}
	slices.SortStableFunc(positions, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	return positions
}

// ranks gives ties their mean rank. ties is the sum of t³ - t over the groups of t equal values.
func ranks(values []float64) (rank []float64, ties float64) {
	rank = make([]float64, len(values))
	positions := order(values)
	for first, end := 0, 0; first < len(values); first = end {
		for end++; end < len(values) && values[positions[end]] == values[positions[first]]; {
			end++
		}
		for _, k := range positions[first:end] {
			rank[k] = float64(first+end+1) / 2
		}
		t := float64(end - first)
		ties += t*t*t - t
	}
	return rank, ties
}

func sum[T int | float64](values []T) (total T) {
	for _, value := range values {
		total += value
	}
	return total
}

// ReliableDigits is how many digits of a computed figure are taken as exact. Rounding errors beyond them must not break ties.
const ReliableDigits = 12

// Mean is rounded, so that equal means are equal floats.
func Mean(values []float64) float64 {
	if slices.Min(values) == slices.Max(values) {
		return values[0]
	}
	sorted, above := slices.Sorted(slices.Values(values)), 0.0
	for _, value := range sorted { // a sum of huge costs would lose their last digits
		above += value - sorted[0]
	}
	return Round(sorted[0]+above/float64(len(values)), MeanDigits, 4)
}

func bothTails(z float64) float64 { return min(1, math.Erfc(z/math.Sqrt2)) }

// MannWhitney compares two independent samples. The statistic is U of the first.
func MannWhitney(a, b []float64) Test {
	rank, ties := ranks(slices.Concat(a, b))
	m, n := float64(len(a)), float64(len(b))
	u := sum(rank[:len(a)]) - m*(m+1)/2
	test := Test{Statistic: u, P: 1, Lead: m*n/2 - u, LeastP: LeastMannWhitney(len(a), len(b))}
	if test.Lead == 0 {
		return test
	}
	deviation, scores := math.Sqrt(m*n/12*(m+n+1-ties/((m+n)*(m+n-1)))), doubled(rank)
	lesser := scores[:len(a)]
	if len(b) < len(a) {
		lesser = scores[len(a):]
	}
	test.Z, test.P = math.Abs(test.Lead)/deviation, max(test.LeastP, bothTails((math.Abs(test.Lead)-0.5)/deviation))
	if others, _ := withoutLargestTie(scores); isExact(len(a), len(b)) || len(others) <= exactUntied {
		test.P = rankSumP(lesser, scores)
	}
	return test
}

// LeastMannWhitney is the exact p of two samples, of m and n values, that do not overlap.
func LeastMannWhitney(m, n int) float64 {
	p := 2.0
	for k := 1; k <= m; k++ {
		p *= float64(k) / float64(n+k)
	}
	return p
}

// A12 is Vargha and Delaney's effect size: the chance that a value of a is above one of b, a tie counting half.
func A12(a, b []float64) float64 {
	rank, _ := ranks(slices.Concat(a, b))
	return (sum(rank[:len(a)]) - float64(len(a)*(len(a)+1))/2) / float64(len(a)*len(b))
}

// Wilcoxon is the signed-rank test of paired samples. It drops equal pairs, and its statistic is the lesser rank sum.
func Wilcoxon(a, b []float64) Test {
	var sizes, errors []float64
	var higher []bool
	for k := range a {
		if a[k] != b[k] {
			sizes, higher = append(sizes, math.Abs(a[k]-b[k])), append(higher, a[k] > b[k])
			errors = append(errors, math.Pow10(-ReliableDigits)*max(math.Abs(a[k]), math.Abs(b[k])))
		}
	}
	rank, ties := ranks(tied(sizes, errors))
	n, above := float64(len(sizes)), 0.0
	for k, is := range higher {
		if is {
			above += rank[k]
		}
	}
	middle := n * (n + 1) / 4
	test := Test{Statistic: min(above, 2*middle-above), P: 1, Lead: middle - above, LeastP: LeastWilcoxon(len(sizes)), Informative: len(sizes)}
	if test.Lead == 0 {
		return test
	}
	test.Z = math.Abs(test.Lead) / math.Sqrt((n*(n+1)*(2*n+1)-ties/2)/24)
	if test.P = bothTails(test.Z); n <= exactPairs {
		test.P = signedRankP(doubled(rank), int(2*test.Statistic))
	}
	return test
}

// tied makes neighbouring values equal if they lie within their rounding errors of each other. Each has
// an error of its own, so that an instance with huge costs does not blur the differences on the others.
func tied(values, errors []float64) []float64 {
	equal, positions := slices.Clone(values), order(values)
	for n := 1; n < len(positions); n++ {
		if lower, k := positions[n-1], positions[n]; values[k]-values[lower] <= errors[k]+errors[lower] {
			equal[k] = equal[lower]
		}
	}
	return equal
}

// LeastWilcoxon is the exact p of n pairs that all differ in one direction.
func LeastWilcoxon(n int) float64 { return min(1, math.Ldexp(1, 1-n)) }

// Growth estimates how many times as large the samples must be for a test of two to pass some level four times in five,
// if the true effect is the one that it saw. It is infinite if it saw none.
func (t Test) Growth(level float64) float64 {
	return math.Pow((distuv.UnitNormal.Quantile(1-level/2)+distuv.UnitNormal.Quantile(0.8))/t.Z, 2)
}

// Holm adjusts the p-values of a family of tests, so that each can be held against the family's level.
// The products are rounded: 6 times 0.008333333333333 is the 0.05 that it stands for, and not a little less.
func Holm(p []float64) []float64 {
	adjusted, floor := make([]float64, len(p)), 0.0
	for place, k := range order(p) {
		floor = max(floor, min(1, Round(float64(len(p)-place)*p[k], ReliableDigits, 0)))
		adjusted[k] = floor
	}
	return adjusted
}
