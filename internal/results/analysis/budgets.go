package analysis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"scplab/algo"
	"scplab/internal/results/stats"
	"scplab/internal/results/tabular"
	"scplab/internal/wording"
	"scplab/store"
)

// ImportedCaveat goes with any comparison that has a published method in it.
const ImportedCaveat = "The budgets of imported methods are not known."

const budgetsAre = "The budgets are "

// tolerance is how many times the effort of another a variant may have, and still count as its equal.
const tolerance = 1.25

// Caveat says what makes it unfair to compare the final costs of some series, or nothing if all is fair.
// Each group is those of one instance. Every verdict, rank and figure takes its warning from here.
func Caveat(groups ...[]Series) string {
	if len(groups) > 0 && len(groups[0]) > 0 && groups[0][0].At.By != "" {
		return caveatAt(groups[0][0].At, groups)
	}
	return sentences(caveat(groups, unequal), overran(groups))
}

// CaveatAlong is Caveat for curves of cost against effort. Unequal budgets do no harm there, but unlike units of effort do.
func CaveatAlong(by Effort, groups ...[]Series) string {
	return caveat(groups, by.unlike)
}

// CaveatOfArrivals is Caveat for the effort of reaching a target, which depends on the measure and on the budgets.
func CaveatOfArrivals(by Effort, groups ...[]Series) string {
	return sentences(caveat(groups, func(a, b Series) imbalance { return cmp.Or(by.unlike(a, b), unequal(a, b)) }), overran(groups))
}

// unlike finds out whether a unit of this effort means the same for two series.
func (e Effort) unlike(a, b Series) imbalance {
	switch {
	case e != Evaluations && (a.Imported() || b.Imported()):
		return elsewhere(a, b)
	case e == Evaluations:
		return unlikeEvaluations(a, b)
	case e == Work && (a.Program != "" || b.Program != ""):
		return imbalance{math.Inf(1), "unlike", "the work of a runner is not counted"}
	}
	return imbalance{}
}

// imbalance is how the budgets of two series differ. Its size is 0 if they do not.
type imbalance struct {
	size         float64
	kind, detail string
}

// caveat names the greatest imbalance of any pair.
func caveat(groups [][]Series, between func(a, b Series) imbalance) string {
	var greatest imbalance
	var where string
	instances := 0
	for _, group := range groups {
		found := false
		group = extremes(group)
		for k, a := range group {
			for _, b := range group[k+1:] {
				own := between(a, b)
				if found = found || own.size > 0; own.size > greatest.size {
					greatest, where = own, a.Instance
				}
			}
		}
		if found {
			instances++
		}
	}
	if instances == 0 {
		return unbred(groups)
	} else if instances > 1 {
		where = fmt.Sprintf("%d instances, such as %s", instances, where)
	}
	return strings.TrimSpace(fmt.Sprintf(budgetsAre+"%s on %s: %s. %s", greatest.kind, where, greatest.detail, unbred(groups)))
}

// extremes keeps, of the series with the same solver and limits, those that spent the least and the most.
// The greatest imbalance is between two of those, and to try every pair of thousands of variants would take long.
func extremes(group []Series) (kept []Series) {
	type limits struct {
		solver, program string
		seconds         float64
		evaluations     int64
		workers         int
		satisfied, own  bool
		traced          bool
	}
	places := map[limits]int{}
	for _, s := range group {
		effort, satisfied := s.spent()
		key := limits{s.Solver, s.Program, s.TimeLimit, s.EvaluationLimit, s.Workers, satisfied, s.OwnBudget(), s.traced}
		k, seen := places[key]
		if !seen {
			places[key], kept = len(kept), append(kept, s, s)
		} else if least, _ := kept[k].spent(); effort < least {
			kept[k] = s
		} else if most, _ := kept[k+1].spent(); effort > most {
			kept[k+1] = s
		}
	}
	return kept
}

// unequal compares the budgets of two series by the best measure that they share: time limits, evaluations, calls or work.
func unequal(a, b Series) imbalance {
	switch {
	case a.Imported() || b.Imported():
		return elsewhere(a, b)
	case a.usedAllTime() && b.usedAllTime():
		if a.TimeLimit == b.TimeLimit && a.Workers == b.Workers {
			return imbalance{}
		}
		x, y := a.TimeLimit*float64(max(1, a.Workers)), b.TimeLimit*float64(max(1, b.Workers))
		return imbalance{max(x/y, y/x), "unequal", fmt.Sprintf("%s had %s s on %s, and %s had %s s on %d",
			a.Label, tabular.Float(a.TimeLimit), wording.Count(a.Workers, "worker"), b.Label, tabular.Float(b.TimeLimit), b.Workers)}
	case a.OwnBudget() || b.OwnBudget() || a.traced || b.traced:
		return unequalEvaluations(a, b)
	case a.Program != b.Program:
		return unlikeEvaluations(a, b)
	case a.usedAllEvaluations() && b.usedAllEvaluations() && unlikeEvaluations(a, b).size == 0:
		return unequalLimits(a, b)
	}
	less, satisfied := a.spent()
	more, otherSatisfied := b.spent()
	if more < less {
		a, b, less, more, satisfied = b, a, more, less, otherSatisfied
	}
	switch {
	case satisfied || more <= tolerance*less:
		return imbalance{}
	case a.Program != "":
		return imbalance{more / less, "unequal", fmt.Sprintf("%s made %s calls of the runner, and %s made %s", b.Label, about(more), a.Label, about(less))}
	case less == 0:
		return imbalance{math.MaxFloat64, "unequal", a.Label + " did no work"}
	}
	return imbalance{more / less, "unequal", fmt.Sprintf("%s did %s times the work of %s", b.Label, about(more/less), a.Label)}
}

func about(value float64) string { return tabular.Float(stats.Round(value, 2, 0)).String() }

func unlikeEvaluations(a, b Series) imbalance {
	switch x, y := a.evaluation(), b.evaluation(); {
	case x != y:
		return imbalance{math.Inf(1), "unlike", fmt.Sprintf("an evaluation is %s for %s, and %s for %s", x, a.Label, y, b.Label)}
	case a.Program != b.Program && a.callsCount():
		return imbalance{math.Inf(1), "unlike", fmt.Sprintf("%s and %s call different programs", a.Label, b.Label)}
	}
	return imbalance{}
}

// callsCount reports whether its evaluations are calls of a runner.
func (s Series) callsCount() bool { return s.Program != "" && !s.reportsEvaluations() }

// evaluation says what one evaluation buys.
func (s Series) evaluation() string {
	switch {
	case s.callsCount():
		return "a whole call of a runner"
	case s.Solver == "lagrange":
		return "a stretch of search"
	}
	return "one cover"
}

// spent is the mean work, or for a runner the mean calls, of the seeds that used up their budget.
// If none did, the series is satisfied: it had no use for more, and the mean is of all seeds.
func (s Series) spent() (effort float64, satisfied bool) {
	if s.Program != "" {
		return s.meanSpent(func(o store.Outcome) float64 { return float64(o.Evaluations) })
	}
	return s.meanSpent(func(o store.Outcome) float64 { return o.Work })
}

func (s Series) meanSpent(of func(store.Outcome) float64) (effort float64, satisfied bool) {
	satisfied = !slices.ContainsFunc(s.Done, func(o store.Outcome) bool { return !metGoal(o) })
	seeds := 0.0
	for _, o := range s.Done {
		if metGoal(o) == satisfied {
			seeds, effort = seeds+1, effort+of(o)
		}
	}
	return effort / seeds, satisfied
}

func metGoal(o store.Outcome) bool { return o.Stop == algo.StopProof || o.Stop == algo.StopTarget }

// usedAllTime reports whether the time limit was the budget, and no limit of generations or evaluations came sooner.
func (s Series) usedAllTime() bool {
	if s.OwnBudget() && s.EvaluationLimit == 0 { // it may have watched the clock itself
		return s.TimeLimit > 0
	}
	return s.TimeLimit > 0 && !slices.ContainsFunc(s.Done, func(o store.Outcome) bool { return !metGoal(o) && o.Stop != algo.StopTime })
}

func (s Series) usedAllEvaluations() bool {
	return s.EvaluationLimit > 0 && !slices.ContainsFunc(s.Done, func(o store.Outcome) bool { return !metGoal(o) && o.Evaluations < s.EvaluationLimit })
}
