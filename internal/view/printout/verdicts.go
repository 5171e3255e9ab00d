package printout

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"scplab/internal/results/compare"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
)

// What a terminal shows of statistical tests.

// testsListed is how many tests get a line each, if there are several pairs on several instances.
const testsListed = 24

const (
	tallyKey = "A line counts the instances on which its pair has each verdict. " +
		"The columns across and p_holm are those of its test across instances."
	starKey = "A star marks a verdict with a caveat."
	moreKey = "--instance NAME shows the tests on one instance, --matrix who beats whom on each, and --all every test with its conclusion."
)

// plainComparison has a summary and a line for each test, or for each pair if they are too many. In full, each conclusion follows.
func (s Style) plainComparison(w io.Writer, results []compare.Result, full bool) error {
	short, closing := withShortNames(results, s.Width/4)
	if err := s.summary(w, short); err != nil {
		return err
	}
	layout, sheet := tests, compare.Sheet(short, compare.ReadableDigits).Without("conclusion", tabular.Caveat)
	for _, row := range sheet.Where("a", "").Rows { // a test of all variants, whose column test may be left out
		row[slices.Index(sheet.Columns, "a")] = tabular.Text("(all)")
	}
	layout.Fit = fits["compare"]
	if tallies, instances := tally(short); !full && len(results) > testsListed && len(tallies.Rows) > 1 && instances > 1 {
		sheet, layout.Fit = tallies, fit("a b a_better b_better", "across p_holm too_few unclear equal")
		key := tallyKey
		if slices.ContainsFunc(short, func(r compare.Result) bool { return r.A != "" && r.Caveat != "" }) {
			key += " " + starKey
		}
		closing = slices.Concat([]string{key}, closing, whyTooFew(short), []string{moreKey})
	} else if sheet = sheet.Without("n_needed"); !full {
		closing = slices.Concat(starCaveats(sheet, short), closing, whyTooFew(short), []string{"--all adds the conclusion of each test."})
	}
	if err := s.Table(w, sheet.Table(), layout); err != nil {
		return err
	}
	text := ""
	if closing != nil {
		text = "\n" + table.Sentences(closing, s.Format, s.Width)
	}
	if full {
		for _, r := range results {
			text += "\n" + table.Sentences([]string{r.Conclusion}, s.Format, s.Width)
		}
	}
	_, err := io.WriteString(w, text)
	return err
}

// withShortNames shortens each variant's name in one way wherever the results have it.
func withShortNames(results []compare.Result, width int) (short []compare.Result, legend []string) {
	var names, replacements []string
	for _, r := range results {
		if r.A != "" {
			names = append(names, r.A, r.B)
		}
	}
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) }) // the longest first, since one may begin with another
	if names = slices.Compact(names); len(names) <= 2 {                                                   // a table names one pair once, beneath it
		return results, nil
	}
	shortened := table.Shorten(names, width)
	for _, name := range names {
		replacements = append(replacements, name, shortened.Of(name))
	}
	within := strings.NewReplacer(replacements...)
	for _, r := range results {
		r.A, r.B, r.Conclusion, r.Caveat = shortened.Of(r.A), shortened.Of(r.B), within.Replace(r.Conclusion), within.Replace(r.Caveat)
		short = append(short, r)
	}
	return short, shortened.Legend()
}

// tally has a row for each pair of variants, which counts its verdicts within instances, and has those across them.
func tally(results []compare.Result) (sheet tabular.Sheet, instances int) {
	type pair struct{ a, b string }
	var pairs []pair
	testsOf, seen := map[pair][]compare.Result{}, map[string]bool{}
	for _, r := range results {
		if r.A == "" {
			continue
		}
		p := pair{r.A, r.B}
		if testsOf[pair{r.B, r.A}] != nil {
			p = pair{r.B, r.A}
		} else if testsOf[p] == nil {
			pairs = append(pairs, p)
		}
		if testsOf[p] = append(testsOf[p], r); r.Instance != "" {
			seen[r.Instance] = true
		}
	}
	sheet.Columns = []string{"a", "b", "a_better", "b_better", "unclear", "equal", "too_few", "across", "p_holm"}
	opposite := map[compare.Verdict]compare.Verdict{compare.ABetter: compare.BBetter, compare.BBetter: compare.ABetter}
	for _, p := range pairs {
		counts, stars := map[compare.Verdict]int{}, map[compare.Verdict]string{}
		var across []string
		var adjusted []tabular.Cell
		for _, r := range testsOf[p] {
			if r.A != p.a {
				r.Verdict = cmp.Or(opposite[r.Verdict], r.Verdict)
			}
			if r.Instance != "" {
				counts[r.Verdict]++
				stars[r.Verdict] = cmp.Or(stars[r.Verdict], star(r))
			} else {
				one := compare.Sheet([]compare.Result{r}, compare.ReadableDigits)
				across, adjusted = append(across, string(r.Verdict)+star(r)), append(adjusted, one.Cell(one.Rows[0], "p_holm"))
			}
		}
		row := []tabular.Cell{tabular.Text(p.a), tabular.Text(p.b)}
		for _, verdict := range []compare.Verdict{compare.ABetter, compare.BBetter, compare.Chance, compare.Equal, compare.TooFew} {
			row = append(row, tabular.Text(fmt.Sprint(counts[verdict], stars[verdict])))
		}
		sheet.Rows = append(sheet.Rows, append(row, tabular.OptionalText(strings.Join(across, "; ")), cmp.Or(adjusted...)))
	}
	for _, column := range []string{"unclear", "equal", "too_few"} {
		if sheet.All(column, "0") {
			sheet = sheet.Without(column)
		}
	}
	return sheet, len(seen)
}

// star marks a result that has a caveat.
func star(r compare.Result) string {
	if r.Caveat == "" {
		return ""
	}
	return "*"
}

// starCaveats marks the verdicts that have a caveat, in a sheet with a row for each result.
func starCaveats(sheet tabular.Sheet, results []compare.Result) (legend []string) {
	for k, r := range results {
		if r.Caveat != "" {
			sheet.Rows[k][slices.Index(sheet.Columns, "verdict")] = tabular.Text(string(r.Verdict) + star(r))
			legend = []string{starKey}
		}
	}
	return legend
}

// whyTooFew has the first conclusion of a pair with too small a sample, which says what it would take.
func whyTooFew(results []compare.Result) []string {
	for _, r := range results {
		if r.A != "" && r.Verdict == compare.TooFew {
			return []string{"An example of too few: " + r.Finding()}
		}
	}
	return nil
}
