package figure

import (
	"math"

	"scplab/internal/results/analysis"
	"scplab/internal/results/stats"
	"scplab/internal/results/tabular"
)

// notation writes a value for one who points at it.
type notation func(float64) string

// exact is for costs and counts.
func exact(value float64) string { return tabular.Float(value).String() }

// rough is for what was measured or drawn at random.
func rough(value float64) string { return exact(stats.Round(value, 5, 0)) }

// rounded keeps so many decimals.
func rounded(decimals int) notation {
	return func(value float64) string { return exact(stats.RoundTo(value, decimals)) }
}

// percent never turns nearly all into all.
func percent(value float64) string { return notation(exact).mean(stats.Round(value, 12, 0), 0, 100) }

func effortIn(by analysis.Effort) notation {
	return func(effort float64) string {
		switch {
		case isCount(by): // a curve is sampled between counts too
			return exact(math.Floor(effort * (1 + 1e-12)))
		case effort <= leastEffort:
			return "0"
		}
		return exact(stats.Round(effort, 4, 0))
	}
}

func (write notation) span(from, to float64) string {
	if write(from) == write(to) {
		return write(from)
	}
	return write(from) + " to " + write(to)
}

// mean has two decimals more than its range, or as many as keep it from looking like an end of that.
func (write notation) mean(value, low, high float64) string {
	if write(low) == write(high) {
		return write(value)
	}
	decimals := 2 + decimalsOf(low, high)
	for ; value > low && value < high; decimals++ {
		if short := stats.RoundTo(value, decimals); short > low && short < high {
			break
		}
	}
	return write(stats.RoundTo(value, decimals))
}

func decimalsOf(values ...float64) (most int) {
	for _, value := range values {
		most = max(most, tabular.Float(value).Decimals())
	}
	return most
}
