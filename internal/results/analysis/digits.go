package analysis

import (
	"math"
	"slices"

	"scplab/internal/results/stats"
	"scplab/internal/results/tabular"
)

// The queries round nothing. Their computed columns are rounded here, by significant digits, and all others stay exact.
var (
	// costs are the exact columns that give the scale of a row.
	costs = []string{"cost", "best", "worst", "best_cost", "best_found", "low", "high"}
	// means lie among the costs of their row, and so need more decimals than those.
	means = []string{"mean", "median", "mean_at_equal_work", "fitness", "best_fitness", "mean_fitness"}
	// spreads are made of differences between costs, and have no more exact decimals than a mean of those.
	spreads  = []string{"sd", "sd_fitness"}
	measures = []string{
		"percent_above", "best_percent", "mean_percent", "gap_percent", "excess_percent", "test_percent", "test_cost_percent", "percent",
		"share", "mean_rank", "diversity", "correlation", "correlation_ratio",
		"evaluations_to_best", "calls", "rpd", "cv", "time", "work", "equal_work", "seconds", "best_found_seconds",
	}
)

// precision is the least that is kept of a computed figure.
type precision struct{ digitsOfMean, digits, decimals int }

var (
	// forPrograms drops only the errors of floating-point arithmetic.
	forPrograms = precision{stats.MeanDigits, 10, 6}
	forReaders  = precision{4, 4, 0}
)

// Readable rounds the computed figures of an analysis for a terminal.
func (a Analysis) Readable(result tabular.Table) tabular.Table { return a.rounded(result, forReaders) }

func (a Analysis) rounded(t tabular.Table, p precision) tabular.Table {
	among := func(names []string) (places []int) {
		for k, column := range t.Columns {
			if slices.Contains(names, column) {
				places = append(places, k)
			}
		}
		return places
	}
	costs, means, spreads, measures := among(costs), among(means), among(spreads), among(measures)
	if a.OfRaces() { // there, a median is a gene's value that was run, and stays exact
		means = nil
	}
	return tabular.Table{Columns: t.Columns, Rows: func(yield func([]tabular.Cell, error) bool) {
		for row, err := range t.Rows {
			if err != nil {
				yield(nil, err)
				return
			}
			ofCosts, size := 0, 0.0
			for _, k := range costs {
				cost, _ := row[k].Number()
				ofCosts, size = max(ofCosts, row[k].Decimals()), max(size, math.Abs(cost))
			}
			round := func(places []int, digits, least, most int) {
				for _, k := range places {
					if value, ok := row[k].Number(); ok && row[k].Decimals() > 0 {
						row[k] = tabular.Float(stats.RoundTo(value, max(least, min(most, stats.DecimalsFor(value, digits)))))
					}
				}
			}
			// A mean keeps 2 to 4 decimals more than its costs, or more to reach its digits, but none that its sum has spoilt.
			exact := max(stats.DecimalsFor(size, stats.MeanDigits), ofCosts+1)
			round(means, p.digitsOfMean, min(ofCosts+4, max(ofCosts+2, exact+1)), exact)
			round(spreads, p.digits, p.decimals, max(exact, 4))
			round(measures, p.digits, p.decimals, math.MaxInt)
			if !yield(row, nil) {
				return
			}
		}
	}}
}
