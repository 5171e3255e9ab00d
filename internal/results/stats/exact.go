package stats

import (
	"math"
	"slices"
)

// The sizes up to which a p of two samples is exact.
const (
	// exactSample bounds the lesser sample times both together, which allows 50 values in each.
	exactSample = 5000
	exactPairs  = 100
	// With so few values outside the largest tie, the approximation fails however large the samples are.
	exactUntied = 20
)

// isExact reports whether samples of m and n values always get an exact p.
func isExact(m, n int) bool { return min(m, n)*(m+n) <= exactSample }

// doubled makes whole numbers of ranks, which ties may have left at a half.
func doubled(rank []float64) []int {
	whole := make([]int, len(rank))
	for k, r := range rank {
		whole[k] = int(2 * r)
	}
	return whole
}

// withoutLargestTie returns the other scores in rising order, and the score of the tie.
func withoutLargestTie(scores []int) (others []int, tie int) {
	counts := map[int]int{}
	others = slices.Sorted(slices.Values(scores))
	for _, score := range others {
		if counts[score]++; counts[score] > counts[tie] {
			tie = score
		}
	}
	return slices.DeleteFunc(others, func(score int) bool { return score == tie }), tie
}

// rankSumP is the exact p of the sum of a sample's scores, among all ways of drawing as many from all scores.
// It is twice the lesser tail. The largest tie needs no counting, since it fills whatever places the others leave.
func rankSumP(sample, all []int) float64 {
	others, tie := withoutLargestTie(all)
	m, n, observed := len(sample), len(all)-len(sample), sum(sample)
	// ways[k][s] counts the choices of k of the others so far whose sum lies s above least[k], that of the k lowest.
	ways, least := [][]float64{{1}}, []int{0}
	for i, score := range others {
		if i < m {
			ways, least = append(ways, nil), append(least, least[i]+score)
		}
		for k := len(ways) - 1; k >= max(1, i+1-n); k-- {
			from, offset := ways[k-1], least[k-1]+score-least[k]
			ways[k] = append(ways[k], make([]float64, max(0, offset+len(from)-len(ways[k])))...)
			to := ways[k][offset:]
			for s, count := range from {
				to[s] += count
			}
		}
	}
	var below, above float64
	for k := max(0, len(others)-n); k < len(ways); k++ {
		chance := 1.0 // that a given k of the others are drawn, and the rest are not
		for i := range others {
			places := m - i
			if i >= k {
				places = n - (i - k)
			}
			chance *= float64(places) / float64(len(all)-i)
		}
		for s, count := range ways[k] {
			total := least[k] + s + (m-k)*tie
			if total <= observed {
				below += chance * count
			}
			if total >= observed {
				above += chance * count
			}
		}
	}
	return min(1, Round(2*min(below, above), ReliableDigits+1, 0)) // a p of just 0.05 must not fall below it
}

// arrangements counts the orders of m and n items whose U is at most u, from the coefficients of the Gaussian binomial.
func arrangements(m, n, u int) float64 {
	count := make([]float64, u+1)
	count[0] = 1
	for i := 1; i <= m; i++ {
		for k := u; k >= n+i; k-- {
			count[k] -= count[k-n-i]
		}
		for k := i; k <= u; k++ {
			count[k] += count[k-i]
		}
	}
	return sum(count)
}

// signedRankP is the exact p of a lesser sum of scores, among all ways of giving them signs.
func signedRankP(scores []int, lesser int) float64 {
	count := make([]float64, lesser+1)
	count[0] = 1
	for _, score := range scores {
		for k := lesser; k >= score; k-- {
			count[k] += count[k-score]
		}
	}
	return min(1, math.Ldexp(sum(count), 1-len(scores)))
}
