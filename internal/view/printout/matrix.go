package printout

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/results/compare"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
)

const (
	matrixKey = "A cell has the p of its pair, after Holm's correction. " +
		"With + the row's variant is better at the 5% level, and with − it is worse; = stands for equal costs, and ? for too small a sample."
	// headingsWidth is how many letters the variants' names may take together, and still head the columns. Else numbers do.
	headingsWidth = 44
	rowNames      = "variant"
)

// Matrices prints who beats whom: a table for each instance, and one across them. Programs get the usual row for each test.
func (s Style) Matrices(w io.Writer, results []compare.Result) error {
	if s.Format.ForPrograms() {
		return s.Comparison(w, results, true)
	} else if s.Columns != nil {
		return fault.Inputf("the columns of a matrix are its variants: pick them with --label or --solver, and leave out --columns")
	}
	closing := []string{matrixKey}
	if s.Format == table.Plain {
		var legend []string
		results, legend = withShortNames(results, s.Width/3)
		closing = append(closing, legend...)
	}
	for len(results) > 0 {
		end := slices.IndexFunc(results, func(r compare.Result) bool { return r.Instance != results[0].Instance })
		if end < 0 {
			end = len(results)
		}
		var last []string
		if end == len(results) {
			last = closing
		}
		if err := s.matrix(w, results[:end], last); err != nil {
			return err
		}
		results = results[end:]
	}
	return nil
}

// matrix prints the tests of one instance, or those across instances. Only the last has closing sentences.
func (s Style) matrix(w io.Writer, results []compare.Result, closing []string) error {
	title := "Tests on " + results[0].Instance + "."
	if results[0].Instance == "" {
		title = "Tests across instances."
	}
	if _, figure, ok := strings.Cut(results[0].Test, " of "); ok {
		title = "Tests of the " + figure + " across instances."
	}
	sheet, notes := matrixOf(results), matrixNotes(results)
	if s.Format == table.LaTeX {
		layout := table.Layout{Title: title, Note: strings.Join(append([]string{matrixKey}, notes...), " "), Headings: map[string]string{rowNames: "Variant"}}
		for _, column := range sheet.Columns[1:] {
			layout.Headings[column] = column
		}
		layout.Verbatim = func(string) bool { return true }
		layout.Bold = []table.Emphasis{func(sheet tabular.Sheet, bold func(row, column int)) {
			for r, row := range sheet.Rows {
				for k := 1; k < len(row); k++ {
					if strings.HasPrefix(row[k].String(), "+") {
						bold(r, k)
					}
				}
			}
		}}
		return s.Table(w, sheet.Table(), layout)
	}
	if _, err := io.WriteString(w, table.Sentences([]string{title}, s.Format, s.Width)+"\n"); err != nil {
		return err
	}
	// Turned on its side it would say the opposite, so one that is too wide goes on beneath, as the table of methods does.
	if err := s.Arranged(w, table.Layout{}.Arrange(sheet)); err != nil {
		return err
	}
	text := "\n" + table.Sentences(append(notes, closing...), s.Format, s.Width)
	if closing == nil && notes != nil {
		text += "\n"
	}
	_, err := io.WriteString(w, text)
	return err
}

// matrixNotes has the test of all variants, if there is one, and a caveat, if any test has one.
func matrixNotes(results []compare.Result) (notes []string) {
	caveat := ""
	for _, r := range results {
		if caveat = cmp.Or(caveat, r.Caveat); r.A == "" {
			notes = append(notes, overall(r))
		}
	}
	if caveat != "" {
		notes = append(notes, caveat)
	}
	return notes
}

// overall names a test of all variants, and gives its conclusion without the caveat.
func overall(r compare.Result) string {
	name := "Friedman's test: "
	if r.Instance != "" {
		name = "Kruskal-Wallis: "
	}
	return name + r.Finding()
}

func matrixOf(results []compare.Result) tabular.Sheet {
	var labels []string
	cells := map[[2]string]string{}
	for _, r := range results {
		if r.A != "" {
			labels = append(labels, r.A, r.B)
			cells[[2]string{r.A, r.B}], cells[[2]string{r.B, r.A}] = matrixCell(r, compare.ABetter), matrixCell(r, compare.BBetter)
		}
	}
	slices.Sort(labels)
	labels = slices.Compact(labels)
	headings := make([]string, len(labels))
	for k, label := range labels {
		headings[k], _, _ = strings.Cut(label, " (") // its row has any mark, such as (imported)
	}
	taken := slices.Sorted(slices.Values(append([]string{"", rowNames, tabular.Caveat}, headings...)))
	numbered := len(strings.Join(headings, "")) > headingsWidth || len(slices.Compact(taken)) < len(taken)
	sheet := tabular.Sheet{Columns: []string{rowNames}}
	for k, label := range labels {
		heading, name := headings[k], label
		if numbered {
			heading = fmt.Sprintf("(%d)", k+1)
			name = heading + " " + label
		}
		row := []tabular.Cell{tabular.Text(name)}
		for _, other := range labels {
			row = append(row, tabular.OptionalText(cells[[2]string{label, other}]))
		}
		sheet.Columns, sheet.Rows = append(sheet.Columns, heading), append(sheet.Rows, row)
	}
	return sheet
}

// matrixCell is a test as one of its variants sees it, for which some verdict is a win.
func matrixCell(r compare.Result, win compare.Verdict) string {
	p := strconv.FormatFloat(r.Adjusted, 'f', 3, 64)
	if r.Adjusted < 0.001 {
		p = "<0.001"
	}
	switch r.Verdict {
	case compare.Equal:
		return "="
	case compare.TooFew:
		return "?"
	case compare.Chance:
		return p
	case win:
		return "+ " + p
	default:
		return "− " + p
	}
}
