package printout

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
)

var usualFigures = []string{"best", "mean", "rpd"}

// contested are the figures of which the lowest of a line is bold.
var contested = []string{"best", "mean", "worst", "rpd"}

var figureGlosses = map[string]string{
	"rpd":  "RPD is how far the best is above the best known cost.",
	"sd":   "SD is the sample standard deviation.",
	"cv":   "CV is the standard deviation over the mean.",
	"time": "Time is the mean of the seeds.",
}

// Methods prints the analysis of that name. Programs get its rows, and readers a line an instance and a group of columns a method.
// Without figures, programs get all and readers the usual ones.
func (s Style) Methods(w io.Writer, sheet tabular.Sheet, figures []string) error {
	layout := layouts["methods"]
	if s.Format.ForPrograms() || len(sheet.Rows) == 0 {
		return s.Table(w, sheet.Pick(slices.DeleteFunc(slices.Clone(sheet.Columns), func(column string) bool {
			return figures != nil && slices.Contains(analysis.Figures, column) && !slices.Contains(figures, column)
		})...).Table(), layout)
	}
	if figures == nil {
		figures = usualFigures
	}
	instances, methods := analysis.ByMethod(sheet)
	a := table.Arranged{Title: layout.Title, Columns: table.Layout{Title: layout.Title, Chosen: instances.Columns}.Arrange(instances).Columns}
	averages := tabular.Sheet{Columns: []string{"best_known"}, Rows: [][]tabular.Cell{{analysis.Average(instances, "best_known")}}}
	if len(instances.Rows) > 1 {
		a.Totals = 1
		a.Columns[0].Entries = append(a.Columns[0].Entries, table.Entry{Text: "Average"})
		a.Columns[1].Entries = append(a.Columns[1].Entries, averageEntries(averages, instances.Pick("best_known"), false)...)
	}
	if isBlank(a.Columns[1]) {
		a.Columns = a.Columns[:1]
	}
	byFigure := map[string][]table.Column{}
	for _, figure := range figures {
		byFigure[figure] = figureColumns(methods, figure, a.Totals > 0)
	}
	var sources []string
	for k, m := range methods {
		shown := len(a.Columns)
		for _, figure := range figures {
			if c := byFigure[figure][k]; !isBlank(c) {
				a.Columns = append(a.Columns, c)
			}
		}
		if shown == len(a.Columns) && m.Source == "" { // a variant that was run keeps a column, even an empty one
			a.Columns = append(a.Columns, byFigure[figures[0]][k])
		} else if shown < len(a.Columns) && m.Source != "" && !slices.Contains(sources, m.Source) {
			sources = append(sources, m.Source)
		}
		for j := shown; j < len(a.Columns); j++ {
			if a.Columns[j].Group = m.Name; m.Source != "" {
				a.Columns[j].Group += fmt.Sprintf(" [%d]", len(sources))
			}
		}
	}
	_, caveats := layout.Caveats(sheet)
	a.Remarks = slices.Concat(s.legend(a), methodRemarks(methods), caveats)
	for k, source := range sources {
		a.Remarks = append(a.Remarks, fmt.Sprintf("[%d] Imported from %s.", k+1, strings.TrimSuffix(source, ".")))
	}
	if s.Format == table.Plain {
		a = a.WithShortKey(s.Width / 2)
	}
	return s.Arranged(w, a)
}

func isBlank(c table.Column) bool {
	return !slices.ContainsFunc(c.Entries, func(e table.Entry) bool { return e.Text != "" })
}

// figureColumns has one figure of each method, all with the same decimals.
func figureColumns(methods []analysis.Method, figure string, averaged bool) (columns []table.Column) {
	all, averages, lines := tabular.Sheet{Columns: methods[0].Columns}, tabular.Sheet{Columns: []string{figure}}, len(methods[0].Rows)
	for _, m := range methods {
		all.Rows, averages.Rows = append(all.Rows, m.Rows...), append(averages.Rows, []tabular.Cell{analysis.Average(m.Sheet, figure)})
	}
	layout, bold := table.Layout{Title: figure, Chosen: []string{figure}}, slices.Contains(contested, figure)
	if bold {
		layout.Bold = lowest([]string{figure}, "instance")
	}
	stacked, last := layout.Arrange(all).Columns[0], averageEntries(averages, all.Pick("best"), bold)
	for k := range methods {
		c := stacked
		if c.Numeric, c.Entries = true, slices.Clone(stacked.Entries[k*lines:(k+1)*lines]); averaged {
			c.Entries = append(c.Entries, last[k])
		}
		columns = append(columns, c)
	}
	return columns
}

// averageEntries rounds the last line of a table of methods. An average of costs is rounded as a mean is, by the decimals
// of the costs, so the cost with the most decimals stands beside each in a column that is not shown.
func averageEntries(averages, costs tabular.Sheet, bold bool) []table.Entry {
	name := averages.Columns[0]
	if slices.Contains([]string{"best", "worst", "best_known"}, name) {
		name = "mean"
	}
	longest := slices.MaxFunc(costs.Rows, func(a, b []tabular.Cell) int { return a[0].Decimals() - b[0].Decimals() })[0]
	sheet, layout := tabular.Sheet{Columns: []string{name, "cost"}}, table.Layout{Title: name, Chosen: []string{name}}
	for _, row := range averages.Rows {
		sheet.Rows = append(sheet.Rows, []tabular.Cell{row[0], longest})
	}
	if bold {
		layout.Bold = lowest([]string{name})
	}
	return layout.Arrange(sheet).Columns[0].Entries
}

// legend explains what the table shows, and no more.
func (s Style) legend(a table.Arranged) (remarks []string) {
	add := func(remark string, holds bool) {
		if holds && !slices.Contains(remarks, remark) {
			remarks = append(remarks, remark)
		}
	}
	mark := "is in bold"
	if s.Format == table.Plain {
		mark = "has a star"
	}
	for _, c := range a.Columns {
		add(figureGlosses[c.Name], figureGlosses[c.Name] != "")
	}
	for _, c := range a.Columns {
		add("The lowest of a line "+mark+".", slices.ContainsFunc(c.Entries, func(e table.Entry) bool { return e.Bold }))
	}
	for _, c := range a.Columns {
		add("A column with a gap has no average.", a.Totals > 0 && c.Entries[len(c.Entries)-1].Text == "")
	}
	return remarks
}

// methodRemarks counts the seeds, and names the methods whose figures need care.
func methodRemarks(methods []analysis.Method) (remarks []string) {
	var seeds []float64
	marks := []struct {
		opening, column, usual string
		names                  []string
	}{
		{opening: "Unverified costs", column: "verification", usual: "verified"},
		{opening: "Experiments that are unfinished or have no cost are left out", column: "unfinished", usual: "0"},
		{opening: "Some runs failed", column: "failed_runs", usual: "0"},
	}
	for _, m := range methods {
		for _, row := range m.Rows {
			if n, _ := m.Cell(row, "seeds").Number(); n > 0 && m.Source == "" {
				seeds = append(seeds, n)
			}
			for k, mark := range marks {
				if value := m.Cell(row, mark.column).String(); value != "" && value != mark.usual && !slices.Contains(mark.names, m.Name) {
					marks[k].names = append(mark.names, m.Name)
				}
			}
		}
	}
	if seeds != nil {
		count := fmt.Sprint(slices.Min(seeds))
		if slices.Min(seeds) < slices.Max(seeds) {
			count += fmt.Sprint(" to ", slices.Max(seeds))
		}
		remarks = append(remarks, "Seeds: "+count+".")
	}
	for _, mark := range marks {
		if mark.names != nil {
			remarks = append(remarks, mark.opening+": "+fault.List(mark.names)+".")
		}
	}
	return remarks
}
