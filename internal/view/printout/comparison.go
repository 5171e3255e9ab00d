package printout

import (
	"io"
	"slices"
	"strings"

	"scplab/internal/results/compare"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
)

// testsOnAScreen is how many tests need no summary.
const testsOnAScreen = 6

var tests = table.Layout{
	Title: "Tests of the variants' costs.",
	Note:  "Two-sided, at the 5% level after Holm's correction; the better variant is in bold.",
	Glosses: []table.Gloss{
		{Text: "A12 is the chance that A ends dearer than B.", Columns: []string{"a12"}},
		{Text: "A−B estimates the difference in cost.", Columns: []string{"difference"}},
		{Text: "From and to are the ends of a 95% interval.", Columns: []string{"a12_low", "difference_low"}},
	},
	Hidden: []string{"statistic", "p", "conclusion", "n_needed"},
	Bold:   []table.Emphasis{table.Where("a", "verdict", string(compare.ABetter)), table.Where("b", "verdict", string(compare.BBetter))},
}

// Comparison prints statistical tests. A terminal gets the conclusions of only a few, unless all are asked for.
func (s Style) Comparison(w io.Writer, results []compare.Result, all bool) error {
	sheet := compare.Sheet(results, compare.ReadableDigits)
	if s.Format.ForPrograms() || s.Format == table.LaTeX {
		sheet = compare.Sheet(results, compare.AllDigits)
	}
	switch {
	case s.Format.ForPrograms() || s.Columns != nil:
		return s.Table(w, sheet.Table(), tests)
	case s.Format == table.LaTeX:
		return s.typesetComparison(w, results)
	case s.Format == table.Plain:
		return s.plainComparison(w, results, all || len(results) <= testsOnAScreen)
	}
	if err := s.summary(w, results); err != nil {
		return err
	}
	return s.Table(w, sheet.Without(tabular.Caveat, "n_needed").Table(), tests) // each conclusion has those
}

func (s Style) summary(w io.Writer, results []compare.Result) (err error) {
	if len(results) > testsOnAScreen {
		_, err = io.WriteString(w, table.Sentences(compare.Summary(results), s.Format, s.Width)+"\n")
	}
	return err
}

// typesetComparison makes a table of the tests within instances and one of those across them, since their columns differ.
func (s Style) typesetComparison(w io.Writer, results []compare.Result) error {
	var within, across []compare.Result
	var friedman []string
	for _, r := range results {
		switch {
		case r.Instance != "":
			within = append(within, r)
		case r.A != "":
			across = append(across, r)
		default:
			friedman = append(friedman, strings.TrimSpace(overall(r)+" "+r.Caveat))
		}
	}
	if within != nil {
		layout := tests
		layout.Title, layout.Headings = "Tests within each instance.", map[string]string{"n_a": "Seeds of A", "n_b": "Seeds of B"}
		if slices.ContainsFunc(within, func(r compare.Result) bool { return r.A == "" }) {
			layout.Note += " Kruskal-Wallis tests all variants at once, and its row has their least and most seeds."
		}
		if slices.ContainsFunc(within, func(r compare.Result) bool { return r.SizeA == 1 || r.SizeB == 1 }) {
			layout.Note += " Seeds that changed nothing count as one."
		}
		if err := s.Table(w, compare.Sheet(within, compare.AllDigits).Table(), layout); err != nil {
			return err
		}
	}
	if across == nil {
		return nil
	}
	layout := tests
	layout.Title, layout.Note = "Tests across instances.", strings.Join(append([]string{tests.Note}, friedman...), " ")
	layout.Headings, layout.Hidden = map[string]string{"n_a": "Instances"}, append([]string{"n_b"}, tests.Hidden...)
	return s.Table(w, compare.Sheet(across, compare.AllDigits).Table(), layout)
}
