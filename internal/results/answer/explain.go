package answer

import (
	"fmt"
	"math"
	"slices"

	"scplab/algo/scp"
	"scplab/internal/results/tabular"
	"scplab/store"
)

// never is the cost of what is impossible, or of what has not been found.
const never = math.MaxInt64

// Finding is the best cover of some kind that was found, with its cost and a cost that none beats, in the units of the instance's objective.
type Finding struct {
	Cover       scp.Cover
	Cost, Bound int64
}

func (f Finding) proven() bool { return f.Bound >= f.Cost }

// Worth is what is known of the best covers with a set and without it.
type Worth struct {
	Set           int32
	With, Without Finding
}

// Explanation weighs some sets against the answer's cover.
type Explanation struct {
	Answer
	Best   Finding
	Worths []Worth
}

// Explain begins the explanation of a problem's best cover.
func Explain(p *store.Problem, best Finding) *Explanation {
	x := &Explanation{Answer: Of(p, best.Cover), Best: best}
	x.Bound = new(p.Instance.Objective().Value(best.Bound))
	return x
}

// Add enters what was found for a set. If the reader set some sets aside as too dear, nothing is proven impossible:
// a plan with one of those may exist, and all that is known is that it costs more than the best.
func (x *Explanation) Add(set int32, with, without Finding) {
	for _, f := range []*Finding{&with, &without} {
		if f.Bound == never && x.Source.TooDear != nil {
			f.Bound = x.Best.Cost + 1
		}
	}
	x.Worths = append(x.Worths, Worth{set, with, without})
}

// inBestPlans says whether every best plan has a set, some do, or none, as far as that is proven.
func (x Explanation) inBestPlans(w Worth) string {
	with, without := w.With.Cost <= x.Best.Bound, w.Without.Cost <= x.Best.Bound
	switch {
	case w.Without.Bound > x.Best.Cost:
		return "every"
	case w.With.Bound > x.Best.Cost:
		return "none"
	case with && without:
		return "some"
	case with:
		return "some or every"
	case without:
		return "some or none"
	}
	return "unknown"
}

func (x Explanation) value(units int64) tabular.Cell {
	if units == never {
		return tabular.Cell{}
	}
	return tabular.Float(x.Instance.Objective().Value(units))
}

// Table has a row for each set. A cost that is empty and proven means that there is no such plan.
func (x Explanation) Table() tabular.Sheet {
	sheet := tabular.Sheet{Columns: []string{
		"instance", "column", "chosen", "in_best_plans", "cost_with", "cost_without", "with_proven", "without_proven", "bound_with", "bound_without",
	}}
	for _, w := range x.Worths {
		_, chosen := slices.BinarySearch(x.Cover, w.Set)
		sheet.Rows = append(sheet.Rows, []tabular.Cell{
			tabular.Text(x.Experiment.Instance), x.Set(w.Set), flag(chosen), tabular.Text(x.inBestPlans(w)), x.value(w.With.Cost), x.value(w.Without.Cost),
			flag(w.With.proven()), flag(w.Without.proven()), x.value(w.With.Bound), x.value(w.Without.Bound),
		})
	}
	return sheet
}

// InWords has a row for each set, with what insisting on it and losing it would add to the answer's cost.
func (x Explanation) InWords() tabular.Sheet {
	sheet := tabular.Sheet{Columns: []string{"set", "in_best_plans", "insisting_on_it", "losing_it"}}
	for _, w := range x.Worths {
		sheet.Rows = append(sheet.Rows, []tabular.Cell{x.Set(w.Set), tabular.Text(x.inBestPlans(w)), tabular.Text(x.extra(w.With)), tabular.Text(x.extra(w.Without))})
	}
	return sheet
}

func (x Explanation) extra(f Finding) string {
	form, least := "costs %s more", max(0, f.Bound-x.Best.Cost)
	if x.Experiment.Asked.Caps() {
		form = "covers %s less"
	}
	switch {
	case f.Bound == never:
		return "leaves no plan"
	case f.Cost == x.Best.Cost && (f.proven() || x.Best.proven()):
		return "changes nothing"
	case f.Cost == x.Best.Cost:
		return "no worse than this plan"
	case f.proven():
		return fmt.Sprintf(form, x.value(least))
	case f.Cost == never && least == 0:
		return "not known"
	case f.Cost == never:
		return fmt.Sprintf(form, "at least "+x.value(least).String())
	case least == 0:
		return fmt.Sprintf(form, "at most "+x.value(f.Cost-x.Best.Cost).String())
	}
	return fmt.Sprintf(form, x.value(least).String()+" to "+x.value(f.Cost-x.Best.Cost).String())
}

// Unproven counts the sets of which some cost is not proven.
func (x Explanation) Unproven() int {
	return len(slices.DeleteFunc(slices.Clone(x.Worths), func(w Worth) bool { return w.With.proven() && w.Without.proven() }))
}
