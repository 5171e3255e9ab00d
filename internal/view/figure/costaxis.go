package figure

import (
	"cmp"
	"math"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/tabular"
)

// bestCost is an instance's best known cost, or else the best that these series found.
func bestCost(group []analysis.Series) float64 {
	found := math.Inf(1)
	for _, s := range group {
		found = min(found, slices.Min(s.Costs()))
	}
	return *cmp.Or(group[0].BestKnown, &found)
}

// measure names an axis of costs, which under a limit are not money.
func measure(group []analysis.Series, usual string) string {
	if group[0].Caps() {
		return "weight left uncovered"
	} else if at := group[0].At; at.By != "" {
		return "best cost up to " + at.String()
	}
	return usual
}

// costAxis returns the title of an instance's panel, and what to plot for a cost.
func (d *drawer) costAxis(group []analysis.Series) (title string, value func(cost float64) float64, err error) {
	title, best := group[0].Instance, bestCost(group)
	switch {
	case !d.Percent:
		return title, func(cost float64) float64 { return cost }, nil
	case best == 0:
		return "", nil, fault.Inputf("the best cost of %s is 0, so there is no percent above it: leave out --percent", title)
	case group[0].BestKnown == nil:
		title += ", best found " + tabular.Float(best).String()
	default:
		title += ", best known " + tabular.Float(best).String()
	}
	return title, func(cost float64) float64 { return 100 * (cost - best) / math.Abs(best) }, nil
}

// nearBest reports whether the line of the best known cost belongs on an axis. One far below the data would
// flatten them, so the title gives it instead.
func (d *drawer) nearBest(p *Panel, known *float64, value func(float64) float64, low, high float64) bool {
	if known == nil {
		return false
	}
	near := low == high || low-value(*known) <= (high-low)/2
	if !near && !d.Percent {
		p.plot.Title.Text += ", best known " + tabular.Float(*known).String()
	}
	return near
}
