package stats

import (
	"math"
	"slices"
	"sort"
)

// z is the normal quantile that leaves Level in the two tails.
const z = 1.959963984540054

// Effect is an estimate with its 95% confidence interval. The ends are infinite if the sample is too small to have any.
type Effect struct{ Estimate, Low, High float64 }

// Bounded reports whether the interval has ends.
func (e Effect) Bounded() bool { return !math.IsInf(e.Low, 0) }

// Shift is Hodges and Lehmann's estimate of how far a lies above b: the median of all differences between them.
// Its interval holds the shifts that MannWhitney would not reject. Ties make it wider than it need be.
func Shift(a, b []float64) Effect {
	x, y := slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b))
	m, n := min(len(a), len(b)), max(len(a), len(b))
	differences := grid{len(x), func(int) int { return len(y) }, func(i, j int) float64 { return x[i] - y[len(y)-1-j] }}
	return differences.effect(slices.Concat(a, b), func(u int) float64 {
		if isExact(m, n) {
			return LeastMannWhitney(m, n) * arrangements(m, n, u)
		}
		pairs := float64(m) * float64(n)
		return bothTails((pairs/2 - float64(u) - 0.5) / math.Sqrt(pairs*float64(m+n+1)/12))
	})
}

// PairedShift is Shift for paired samples: the median of the means of any two differences, with the interval that
// belongs to Wilcoxon. Unlike the test it keeps equal pairs, since they say that the shift is small.
func PairedShift(a, b []float64) Effect {
	d, untied := make([]float64, len(a)), make([]int, len(a))
	for k := range d {
		d[k], untied[k] = a[k]-b[k], k+1
	}
	slices.Sort(d)
	means := grid{len(d), func(i int) int { return i + 1 }, func(i, j int) float64 { return (d[i] + d[j]) / 2 }}
	return means.effect(slices.Concat(a, b), func(w int) float64 {
		if len(d) <= exactPairs {
			return signedRankP(untied, w)
		}
		n := float64(len(d))
		return bothTails((n*(n+1)/4 - float64(w)) / math.Sqrt(n*(n+1)*(2*n+1)/24))
	})
}

// A12Interval is A12 with Newcombe's score interval (his method 5), which keeps a width where the samples do not overlap.
func A12Interval(a, b []float64) Effect {
	estimate, m, n := A12(a, b), float64(len(a)), float64(len(b))
	end := func(outside float64) float64 {
		inside := estimate
		for range 60 {
			t := (inside + outside) / 2
			variance := t * (1 - t) * (1 + ((m+n)/2-1)*((1-t)/(2-t)+t/(1+t))) / (m * n)
			if math.Abs(t-estimate) <= z*math.Sqrt(variance) {
				inside = t
			} else {
				outside = t
			}
		}
		return inside
	}
	return Effect{estimate, end(0), end(1)}
}

// grid is rows of rising values. They are computed when asked for, since thousands of seeds make millions of them.
type grid struct {
	rows   int
	length func(i int) int
	at     func(i, j int) float64
}

// effect takes the median of the grid, and cuts from both ends as many values as there are statistics that p rejects.
func (g grid) effect(sample []float64, p func(statistic int) float64) Effect {
	size := 0
	for i := range g.rows {
		size += g.length(i)
	}
	// A difference has no more exact decimals than the values that it was taken of.
	decimals := max(2, 14-int(math.Floor(math.Log10(max(slices.Max(sample), -slices.Min(sample), 1e-200)))))
	exact := func(value float64) float64 { return RoundTo(value, decimals) + 0 }
	e := Effect{exact((g.nth((size+1)/2) + g.nth(size/2+1)) / 2), math.Inf(-1), math.Inf(1)}
	if k := sort.Search(size/2, func(statistic int) bool { return p(statistic) >= Level }); k > 0 {
		e.Low, e.High = exact(g.nth(k)), exact(g.nth(size+1-k))
	}
	return e
}

// nth finds the nth lowest value, counting from 1, by halving a range whose ends are always values of the grid.
func (g grid) nth(n int) float64 {
	low, high := g.at(0, 0), g.at(g.rows-1, g.length(g.rows-1)-1)
	for low < high {
		middle := min(low+(high-low)/2, math.Nextafter(high, low))
		count, below, above := 0, low, high
		for i := range g.rows {
			j := sort.Search(g.length(i), func(j int) bool { return g.at(i, j) > middle })
			if count += j; j > 0 {
				below = max(below, g.at(i, j-1))
			}
			if j < g.length(i) {
				above = min(above, g.at(i, j))
			}
		}
		if count >= n {
			high = below
		} else {
			low = above
		}
	}
	return low
}
