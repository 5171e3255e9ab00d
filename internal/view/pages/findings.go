package pages

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/answer"
	"scplab/internal/results/compare"
	"scplab/internal/results/tabular"
	"scplab/internal/wording"
)

func (s study) findings() (w words, err error) {
	selection, err := s.selection()
	if fault.IsInput(err) {
		return words{Sentences: []string{fmt.Sprintf("There %s, and none has finished with a cost.", thereAre(len(s.ids)))}}, nil
	} else if err != nil {
		return w, err
	}
	w.Sentences = []string{fmt.Sprintf("Finished: %d of %s, in %s on %s.", len(s.ids)-selection.Unfinished, wording.Count(len(s.ids), "experiment"),
		wording.Count(len(selection.Labels()), "variant"), wording.Count(len(selection.ByInstance()), "instance"))}
	w.Sentences = append(w.Sentences, bestSentences(selection)...)
	if slices.ContainsFunc(selection.Series, analysis.Series.Caps) {
		w.Sentences = append(w.Sentences, answer.CostUnderLimit)
	}
	if note := selection.Note(); note != "" {
		w.Warnings = []string{note}
	}
	switch results, err := s.tests(); {
	case err == nil:
		w.Sentences = append(w.Sentences, compare.Summary(results)...)
	case !fault.IsInput(err):
		return w, err
	default: // with nothing to test, the caveat that the tests would have given is a warning
		if caveat := analysis.Caveat(selection.ByInstance()...); caveat != "" {
			w.Warnings = append(w.Warnings, caveat)
		}
	}
	return w, nil
}

func thereAre(experiments int) string {
	if experiments == 1 {
		return "is 1 experiment"
	}
	return "are " + wording.Count(experiments, "experiment")
}

// bestSentences gives the best cost of each of a few instances, or else says how often the best known was reached.
func bestSentences(selection analysis.Selection) (sentences []string) {
	const few = 3
	groups, known, reached := selection.ByInstance(), 0, 0
	for _, group := range groups {
		least := func(s analysis.Series) float64 { return slices.Min(s.Costs()) }
		best := least(slices.MinFunc(group, func(a, b analysis.Series) int { return cmp.Compare(least(a), least(b)) }))
		var finders []string
		for _, s := range group {
			if least(s) == best {
				finders = append(finders, s.Label)
			}
		}
		sentence := fmt.Sprintf("On %s the best cost is %s", group[0].Instance, tabular.Float(best))
		if group[0].Caps() {
			sentence = fmt.Sprintf("On %s the least weight left uncovered is %s", group[0].Instance, tabular.Float(best))
		}
		if target := group[0].BestKnown; target != nil {
			if known++; best <= *target {
				reached++
			}
			sentence += fmt.Sprintf(" (best known: %s)", tabular.Float(*target))
		}
		if len(finders) > few {
			finders = []string{wording.Count(len(finders), "variant")}
		}
		sentences = append(sentences, sentence+", from "+strings.Join(finders, ", ")+".")
	}
	switch {
	case len(groups) <= few:
		return sentences
	case known > 0:
		return []string{fmt.Sprintf("The best known cost was reached on %d of the %s with one.", reached, wording.Count(known, "instance"))}
	}
	return nil
}
