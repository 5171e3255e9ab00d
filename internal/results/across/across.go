// Package across sets variants against each other over the instances that all of them have finished.
package across

import (
	"cmp"
	"math"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/stats"
)

// Complete returns the instances that have every variant, each with its series in the order of the labels.
func Complete(labels []string, instances [][]analysis.Series) (complete [][]analysis.Series, err error) {
	if len(labels) < 2 {
		return nil, fault.Inputf("this plot compares two or more variants, and there is only: %s", fault.List(labels))
	}
	for _, group := range instances {
		if len(group) == len(labels) {
			complete = append(complete, slices.SortedFunc(slices.Values(group), func(a, b analysis.Series) int {
				return slices.Index(labels, a.Label) - slices.Index(labels, b.Label)
			}))
		}
	}
	if len(complete) < 2 {
		return nil, fault.Inputf("this plot needs two or more instances that all %d variants have finished, and there are %d: "+
			"run more, or pick fewer variants with --study, --solver or --mode", len(labels), len(complete))
	}
	return complete, nil
}

// MeanCosts has a row for each instance, and a column for each variant.
func MeanCosts(instances [][]analysis.Series) [][]float64 {
	rows := make([][]float64, len(instances))
	for k, group := range instances {
		for _, s := range group {
			rows[k] = append(rows[k], stats.Mean(s.Costs()))
		}
	}
	return rows
}

// Arrival is the effort at which a seed first had a cost of at most the target. If it never did, it is all its effort.
func Arrival(c analysis.Curve, target float64) (effort float64, arrived bool) {
	if at := slices.IndexFunc(c.Cost, func(cost float64) bool { return cost <= target }); at >= 0 {
		return c.Effort[at], true
	}
	return c.End, false
}

// ExpectedEffort is the effort of all seeds until they arrived or ended, for each that arrived. It is infinite if none did.
func ExpectedEffort(curves []analysis.Curve, target float64) float64 {
	var total, arrivals float64
	for _, c := range curves {
		effort, arrived := Arrival(c, target)
		if total += effort; arrived {
			arrivals++
		}
	}
	if arrivals == 0 {
		return math.Inf(1)
	}
	return total / arrivals
}

// Ratios are those of Dolan and Moré's performance profile: for each column, its values over the least of their rows,
// in rising order. Values must be above 0. An infinite one is a failure, and has no ratio.
func Ratios(rows [][]float64) [][]float64 {
	ratios := make([][]float64, len(rows[0]))
	for _, row := range rows {
		least := slices.Min(row)
		for k, value := range row {
			if !math.IsInf(value, 1) {
				ratios[k] = append(ratios[k], value/least)
			}
		}
	}
	for _, column := range ratios {
		slices.Sort(column)
	}
	return ratios
}

// Ranking is what a critical-difference diagram shows.
type Ranking struct {
	// Order lists the columns from the best to the worst, and Ranks their mean ranks in that order.
	Order    []int
	Ranks    []float64
	Friedman stats.Test
	// TooFew says that no values on so few instances could show a difference, and Differ that these do.
	TooFew, Differ bool
	// Critical is Nemenyi's critical difference at the 5% level.
	Critical float64
	// Groups are the longest stretches of Order, as first and last place, that cannot be told apart.
	Groups [][2]int
}

// Rank ranks the columns within each row. Nemenyi's test follows Friedman's, so unless that finds a difference all are one group.
func Rank(rows [][]float64) (r Ranking) {
	test, ranks := stats.Friedman(rows)
	r.Friedman, r.Critical = test, stats.CriticalDifference(len(ranks), len(rows), stats.Level)
	r.TooFew = test.LeastP >= stats.Level
	r.Differ = !r.TooFew && test.P < stats.Level
	for k := range ranks {
		r.Order = append(r.Order, k)
	}
	slices.SortStableFunc(r.Order, func(a, b int) int { return cmp.Compare(ranks[a], ranks[b]) })
	r.Ranks = slices.Sorted(slices.Values(ranks))
	reached := 0
	for first, rank := range r.Ranks {
		last := first
		for last+1 < len(ranks) && (!r.Differ || r.Ranks[last+1]-rank < r.Critical) {
			last++
		}
		if last > max(first, reached) {
			r.Groups, reached = append(r.Groups, [2]int{first, last}), last
		}
	}
	return r
}
