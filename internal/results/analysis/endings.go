package analysis

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"scplab/algo"
	"scplab/internal/wording"
	"scplab/store"
)

// The caveats about experiments that ended too soon or too late.

// Unbred reports whether an experiment of some mode ended before its GA had a part in it. The first generation is drawn, not bred.
func Unbred(mode store.Mode, generationsDone int) bool {
	return (mode == store.Control || mode == store.Tuning) && generationsDone < 2
}

// unbred passes over an experiment that a proof or its target ended, since breeding had nothing left to find.
// It still counts if another variant of its solver did worse there, because a reader would credit that to the GA.
func unbred(groups [][]Series) string {
	kin := map[[2]string][]Series{}
	for _, s := range slices.Concat(groups...) {
		kin[[2]string{s.Instance, s.Solver}] = append(kin[[2]string{s.Instance, s.Solver}], s)
	}
	who := tally(groups, func(s Series, o store.Outcome) bool {
		beaten := func(other Series) bool {
			return other.Label != s.Label && slices.ContainsFunc(other.Done, func(theirs store.Outcome) bool { return theirs.Cost > o.Cost })
		}
		return Unbred(s.Mode, o.GenerationsDone) && (!metGoal(o) || slices.ContainsFunc(kin[[2]string{s.Instance, s.Solver}], beaten))
	})
	if who == "" {
		return ""
	}
	return fmt.Sprintf("The GA never bred in %s, which ended in the first generation.", who)
}

func overran(groups [][]Series) string {
	if who := tally(groups, func(_ Series, o store.Outcome) bool { return o.Stop == algo.StopOverrun }); who != "" {
		return fmt.Sprintf("The runner overran its evaluations in %s.", who)
	}
	return ""
}

// caveatAt is Caveat for costs that are read at an effort. The budgets then do not matter, but it does if the effort
// is counted in unlike ways, or if an experiment ended before it.
func caveatAt(at At, groups [][]Series) string {
	short := tally(groups, func(_ Series, o store.Outcome) bool {
		return !metGoal(o) && at.By.Of(o.Evaluations, o.Work, o.Seconds) < at.Amount
	})
	if short != "" {
		short = fmt.Sprintf("The last cost stands in for %s, which ended before %s without a proof.", short, at)
	}
	traced := tally(groups, func(s Series, o store.Outcome) bool { return s.foreign() && o.Verified && at.cuts(o) })
	if traced != "" {
		traced = fmt.Sprintf("Only the last cover was verified in %s.", traced)
	}
	return sentences(CaveatAlong(at.By, groups...), short, traced)
}

// tally counts the experiments of which something is true, as in "3 of 12 experiments of A and B". It is empty if there are none.
func tally(groups [][]Series, holds func(Series, store.Outcome) bool) string {
	some, all := map[string]int{}, map[string]int{}
	for _, s := range slices.Concat(groups...) {
		for _, o := range s.Done {
			if all[s.Label]++; holds(s, o) {
				some[s.Label]++
			}
		}
	}
	labels, count, total := slices.Sorted(maps.Keys(some)), 0, 0
	for _, label := range labels {
		count, total = count+some[label], total+all[label]
	}
	who := strings.Join(labels, " and ")
	if len(labels) == 0 {
		return ""
	} else if len(labels) > 2 {
		who = wording.Count(len(labels), "variant")
	}
	return fmt.Sprintf("%d of %s of %s", count, wording.Count(total, "experiment"), who)
}

func sentences(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " ")
}
