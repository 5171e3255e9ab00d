package answer

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"scplab/algo/scp"
	"scplab/internal/wording"
)

// Choice is a chosen set, and how often it is chosen.
type Choice struct {
	Set    int32
	Copies int
}

// Choices lists the cover's sets, each once.
func (a Answer) Choices() (choices []Choice) {
	for k, j := range a.Cover {
		if k == 0 || j != a.Cover[k-1] {
			choices = append(choices, Choice{Set: j})
		}
		choices[len(choices)-1].Copies++
	}
	return choices
}

// Limited reports whether the cover may leave needs unmet.
func (a Answer) Limited() bool { return a.Experiment.Asked != nil && a.Experiment.Asked.Limit != "" }

// Headline says what the cover comes to. It follows a subject, such as "The best cover".
func (a Answer) Headline() string {
	sets, asked := wording.Count(len(a.Cover), "set"), a.Experiment.Asked
	if different := len(a.Choices()); different < len(a.Cover) {
		sets += fmt.Sprintf(" (%d different)", different)
	}
	if !a.Limited() {
		return fmt.Sprintf("has %s and costs %s.", sets, amount(a.Cost))
	}
	return fmt.Sprintf("has %s, spends %s, and covers %s of %s (%s).", sets, amount(a.Figures.Spent), amount(a.Figures.Covered), a.whole(), percent(a.Figures.Covered, asked.Weight))
}

// whole says all that there is to cover.
func (a Answer) whole() string {
	switch asked := a.Experiment.Asked; {
	case asked.Weighted:
		return "a total weight of " + amount(asked.Weight)
	case asked.MostNeed > 1:
		return "a total need of " + amount(asked.Weight)
	default:
		return wording.Count(int(asked.Weight), "element")
	}
}

// percent keeps four digits, and never makes 100 of less.
func percent(part, whole float64) string {
	if part >= whole {
		return "100%"
	}
	return fmt.Sprintf("%.4g%%", min(99.99, 100*part/whole))
}

// MostCovered is the weight that no choice within a limit can beat, or nil without a limit or a bound.
func (a Answer) MostCovered() *float64 {
	if a.Bound == nil || !a.Experiment.Asked.Caps() {
		return nil
	}
	return new(difference(a.Experiment.Asked.Weight, *a.Bound))
}

// Balance says which elements get less than they need, or where a roster is over. It is empty if there is nothing to tell.
func (a Answer) Balance() string {
	asked := a.Experiment.Asked
	if a.Instance == nil || asked == nil || !a.Limited() && (asked.MostNeed <= 1 || asked.Exact == a.Instance.Rows()) {
		return ""
	}
	type gap struct {
		row   int32
		units int64
	}
	var gaps []gap
	var total int64
	for i, served := range a.Instance.Served(a.Cover) {
		g := gap{int32(i), int64(served - a.Instance.Need(int32(i)))}
		if a.Limited() && g.units < 0 { // one that weighs nothing is still not reached
			gaps = append(gaps, gap{g.row, -g.units * a.Instance.Weight(g.row)})
		} else if !a.Limited() && g.units > 0 {
			gaps, total = append(gaps, g), total+g.units
		}
	}
	slices.SortStableFunc(gaps, func(x, y gap) int { return cmp.Compare(y.units, x.units) })
	names := make([]string, len(gaps))
	for k, g := range gaps[:min(len(gaps), wording.FewShown)] {
		if names[k] = element(a.Source, g.row); !a.Limited() {
			names[k] += " by " + strconv.FormatInt(g.units, 10)
		} else if asked.Weighted || asked.MostNeed > 1 {
			names[k] += " (" + amount(a.weights().Value(g.units)) + ")"
		}
	}
	where, list := wording.Count(len(gaps), "element"), wording.Few(names, func(name string) string { return name })
	switch {
	case len(gaps) == 0 && a.Limited():
		return ""
	case len(gaps) == 0:
		return "Every element gets just what it needs."
	case !a.Limited():
		return fmt.Sprintf("It is over the need at %s, by %d in all: %s.", where, total, list)
	case asked.MostNeed > 1:
		return fmt.Sprintf("It falls short at %s: %s.", where, list)
	}
	return fmt.Sprintf("It does not reach %s: %s.", where, list)
}

func (a Answer) weights() scp.Costs { return a.Instance.Question().Weights }

// Reach is what a chosen set does for the elements that need covering.
type Reach struct {
	// Elements counts them, and Alone those that no other chosen set covers.
	Elements, Alone int
	// Weight is that of the needs which the set could meet by itself, and Loss the weight that would be lost without it.
	Weight, Loss float64
}

// Reaches has one for each of Choices, and is nil without the instance.
func (a Answer) Reaches() (reaches []Reach) {
	if a.Instance == nil {
		return nil
	}
	served := a.Instance.Served(a.Cover)
	for _, c := range a.Choices() {
		var r Reach
		var weight, loss int64
		for _, i := range a.Instance.Column(c.Set) {
			need, others := a.Instance.Need(i), served[i]-int32(c.Copies)
			if i >= a.elements() || need == 0 {
				continue
			}
			if r.Elements++; others == 0 {
				r.Alone++
			}
			weight += a.Instance.Weight(i) * int64(min(need, int32(c.Copies)))
			loss += a.Instance.Weight(i) * int64(min(need, served[i])-min(need, others))
		}
		r.Weight, r.Loss = a.weights().Value(weight), a.weights().Value(loss)
		reaches = append(reaches, r)
	}
	return reaches
}
