package analysis

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"scplab/internal/fault"
	"scplab/store"
)

// Series is the seeds of one variant on one instance, of which at least one has finished.
// A variant has the same label on every instance.
type Series struct {
	store.Pool
	Label string
	// At is the effort up to which its costs are the best. The efforts of its outcomes stay those of whole experiments.
	At At
	// traced is true if it calls a runner many times, and that writes traces.
	traced bool
}

// Costs returns the final cost of each seed.
func (s Series) Costs() []float64 {
	costs := make([]float64, len(s.Done))
	for k, outcome := range s.Done {
		costs[k] = outcome.Cost
	}
	return costs
}

// IDs returns the finished experiments.
func (s Series) IDs() []int64 {
	ids := make([]int64, len(s.Done))
	for k, outcome := range s.Done {
		ids[k] = outcome.Experiment
	}
	return ids
}

// Selection is what tests, plots and reports work on.
type Selection struct {
	// Series are in order of instance and variant.
	Series []Series
	// Unfinished and Coverless count the experiments that were left out: those that are not done, and those that are.
	Unfinished, Coverless int
	// At is that of every series, and Omitted are the series that have no costs there.
	At      At
	Omitted []Series
}

// importedMark ends the variant of imported runs, and goes after all else in the label of their series.
const importedMark = " (imported)"

var budgetSuffix = regexp.MustCompile(` g\d+$`)

// WithoutBudget takes the number of generations off the end of a variant.
func WithoutBudget(variant string) string { return budgetSuffix.ReplaceAllString(variant, "") }

// short is the variant without its generations. A label stays as it is.
func (s Series) short() string {
	if s.Labelled {
		return s.Variant
	}
	return WithoutBudget(s.Variant)
}

// Select groups experiments into series.
func Select(ctx context.Context, db *store.Store, ids []int64) (Selection, error) {
	pools, err := db.Pools(ctx, ids)
	if err != nil {
		return Selection{}, err
	}
	return SelectionOf(ctx, db, pools)
}

// SelectAll is Select for every experiment of a database.
func SelectAll(ctx context.Context, db *store.Store) (Selection, error) {
	ids, err := db.Select(ctx, store.Filter{})
	if err != nil {
		return Selection{}, err
	}
	return Select(ctx, db, ids)
}

// SelectionOf makes series of pools. A label names the budget and the study only if that tells variants apart.
func SelectionOf(ctx context.Context, db *store.Store, pools []store.Pool) (s Selection, err error) {
	variantOf := map[string]string{}
	budgets, studies, unverified := false, false, map[string]bool{}
	for _, p := range pools {
		short := Series{Pool: p}.short()
		budgets = budgets || variantOf[short] != "" && variantOf[short] != p.Variant
		variantOf[short], studies = p.Variant, studies || p.Study != pools[0].Study
		unverified[p.Variant] = unverified[p.Variant] || slices.ContainsFunc(p.Done, func(o store.Outcome) bool { return !o.Verified })
	}
	numbers := numbered(pools)
	for k, p := range pools {
		s.Coverless += p.Coverless
		if s.Unfinished += len(p.Unfinished) - p.Coverless; len(p.Done) == 0 {
			continue
		}
		label := p.Variant
		if !budgets {
			label = Series{Pool: p}.short()
		}
		if label = strings.TrimSuffix(label, importedMark); studies {
			label += " in " + p.Study
		}
		if numbers[k] > 1 {
			label += fmt.Sprint(" #", numbers[k])
		}
		if (Series{Pool: p}).Imported() {
			label += importedMark
		} else if unverified[p.Variant] {
			label += " (unverified)"
		}
		s.Series = append(s.Series, Series{Pool: p, Label: label})
	}
	if len(s.Series) == 0 {
		return s, fault.Inputf("none of these experiments has finished with a cost: see `scplab status`")
	}
	return s, s.findTraced(ctx, db)
}

// numbered tells apart the pools of one variant, instance and study, such as two warm starts from different results.
// They count from 1 in the order of their first experiments, so that a number means the same on every instance.
func numbered(pools []store.Pool) []int {
	firsts, alike := make([]int64, len(pools)), map[[3]string][]int{}
	for k, p := range pools {
		firsts[k] = slices.Min(append(Series{Pool: p}.IDs(), p.Unfinished...))
		key := [3]string{p.Variant, p.Instance, p.Study}
		alike[key] = append(alike[key], k)
	}
	numbers := make([]int, len(pools))
	for _, places := range alike {
		slices.SortFunc(places, func(a, b int) int { return cmp.Compare(firsts[a], firsts[b]) })
		for n, k := range places {
			numbers[k] = n + 1
		}
	}
	return numbers
}

// Note tells of the experiments that were left out and those that had failed runs. It is empty if there are none.
func (s Selection) Note() string {
	var notes []string
	if s.Unfinished > 0 {
		notes = append(notes, fmt.Sprintf("Experiments that are unfinished or have no cost are left out: %d.", s.Unfinished))
	}
	if s.Coverless > 0 {
		notes = append(notes, fmt.Sprintf("Experiments that ended with no cover are left out: %d.", s.Coverless))
	}
	notes = append(notes, omissions(s.Omitted)...)
	var runs, affected, experiments int
	var labels []string
	for _, series := range s.Series {
		for _, outcome := range series.Done {
			if experiments++; outcome.FailedRuns > 0 {
				runs, affected, labels = runs+outcome.FailedRuns, affected+1, append(labels, series.Label)
			}
		}
	}
	if slices.Sort(labels); runs > 0 {
		notes = append(notes, fmt.Sprintf("Failed runs: %d, in %d of the %d experiments used (%s).",
			runs, affected, experiments, fault.List(slices.Compact(labels))))
	}
	return strings.Join(notes, " ")
}

// ByInstance splits the series.
func (s Selection) ByInstance() (groups [][]Series) {
	for k, series := range s.Series {
		if k == 0 || series.Instance != s.Series[k-1].Instance {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], series)
	}
	return groups
}

// Labels lists the variants, in order.
func (s Selection) Labels() []string {
	labels := make([]string, len(s.Series))
	for k, series := range s.Series {
		labels[k] = series.Label
	}
	slices.Sort(labels)
	return slices.Compact(labels)
}
