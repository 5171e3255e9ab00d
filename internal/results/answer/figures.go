package answer

import (
	"fmt"

	"scplab/algo/scp"
	"scplab/internal/wording"
)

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

func (a Answer) weights() scp.Costs { return a.Instance.Question().Weights }
