package answer

import (
	"fmt"
	"strings"

	"scplab/internal/results/tabular"
	"scplab/internal/wording"
)

// Verdict says how good the cover is, and where the instance departs from its file.
func (a Answer) Verdict() string {
	verdict := a.quality()
	if a.Source.Rounding > 0 && a.Experiment.Asked.Caps() {
		verdict += fmt.Sprintf(" The costs had to be rounded, so with the file's own it may spend up to %s more or less.", tabular.Float(roundedUp(a.Source.Rounding)))
	} else if a.Source.Rounding > 0 {
		verdict += fmt.Sprintf(" The costs had to be rounded, so with the file's own its cost may differ by up to %s", tabular.Float(roundedUp(a.Source.Rounding)))
		if a.Bound != nil {
			verdict += fmt.Sprintf(", and a better cover could save at most %s", tabular.Optional(a.Saving()))
		}
		verdict += "."
	}
	if a.Source.LeftOut == nil {
		return verdict
	}
	return fmt.Sprintf("It %s. For the other elements, %s", wording.LeftOut(a.Source.LeftOut), strings.ToLower(verdict[:1])+verdict[1:])
}

func (a Answer) quality() string {
	switch {
	case a.Experiment.Asked.Caps():
		return a.qualityUnderLimit()
	case a.Bound == nil && a.asked():
		return "A cheaper cover may exist: no lower bound was found."
	case a.Bound == nil:
		return "A cheaper cover may exist: this solver gives no lower bound, but the default one does."
	case a.gap() == 0 && a.Source.Rounding > 0:
		return "It is the best at the rounded costs."
	case a.gap() == 0 && a.Limited():
		return "It is proven optimal: no choice that covers the share costs less."
	case a.gap() == 0:
		return "It is proven optimal: no cover costs less."
	}
	return fmt.Sprintf("It is not proven optimal. No cover costs less than %s, so a better one could save at most %s (%.3g%%).",
		tabular.Float(*a.Bound), tabular.Float(a.gap()), 100*a.gap()/a.Cost)
}

func (a Answer) qualityUnderLimit() string {
	switch {
	case a.Cost == 0:
		return "It is proven optimal: it leaves nothing uncovered."
	case a.Bound == nil:
		return "It is not proven optimal: nothing yet rules out a choice within the limit that covers everything."
	case a.gap() == 0:
		return "It is proven optimal: no choice within the limit covers more."
	}
	most := *a.MostCovered()
	return fmt.Sprintf("It is not proven optimal. No choice within the limit covers more than %s (%s), so a better one could cover at most %s more.",
		amount(most), percent(most, a.Experiment.Asked.Weight), amount(a.gap()))
}
