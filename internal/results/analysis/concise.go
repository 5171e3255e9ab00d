package analysis

import (
	"cmp"
	"slices"

	"scplab/internal/results/tabular"
)

// ordinary lists the columns that exist to point out something unusual, each with the values that mean there is nothing.
var ordinary = map[string][]string{
	"failed_runs": {"0", ""}, "source": {""}, "ranked_by": {""}, "equal_calls": {""},
	"studies": {"0", "1"}, "variants": {"0", "1"}, "revisions": {"0", "1"},
	"level": {""}, "share": {""}, "correlation_ratio": {""}, "levels": {""}, "best_level": {""},
	"covered_at_most": {""}, "spent_at_least": {""},
}

// onlyOfRuns are the columns that imported results leave empty, each with its ordinary value if it has one.
var onlyOfRuns = map[string]string{"unfinished": "0", "verification": "verified", "study": ""}

// Concise shortens the result of an analysis for people: it leaves out the columns whose values are all ordinary.
func Concise(sheet tabular.Sheet) tabular.Sheet {
	holdsOnly := func(column string, values ...string) bool { return sheet.Has(column) && sheet.All(column, values...) }
	if len(sheet.Rows) == 0 {
		return sheet
	}
	columns := slices.Clone(sheet.Columns)
	// For programs, the summary has worst near its end, so that the older columns keep their places. People get it beside the median.
	if median, worst := slices.Index(columns, "median"), slices.Index(columns, "worst"); median >= 0 && worst > median {
		columns = slices.Insert(slices.Delete(columns, worst, worst+1), median+1, "worst")
	}
	return sheet.Pick(slices.DeleteFunc(columns, func(column string) bool {
		if usual, ofRuns := onlyOfRuns[column]; ofRuns && sheet.Has("source") && !holdsOnly("source", "") {
			return holdsOnly(column, "", cmp.Or(usual, sheet.Cell(sheet.Rows[0], column).String()))
		}
		// The study or revision of a best cost is only of interest if there are several.
		switch column {
		case "study":
			return holdsOnly("studies", ordinary["studies"]...) && holdsOnly(column, "", sheet.Cell(sheet.Rows[0], column).String())
		case "total_weight":
			return true
		case "spent", "more_spent": // in the trade-off, where they only count sets if every cost is 1
			return sheet.Has("more_spent") && !slices.ContainsFunc(sheet.Rows, func(row []tabular.Cell) bool {
				return sheet.Cell(row, "spent").String() != sheet.Cell(row, "sets").String()
			})
		case "revision":
			return holdsOnly("revisions", ordinary["revisions"]...)
		default:
			return holdsOnly(column, ordinary[column]...)
		}
	})...)
}

// ConciseTable is Concise for a result that has not been read yet.
func ConciseTable(result tabular.Table) (tabular.Table, error) {
	sheet, err := result.Sheet()
	return Concise(sheet).Table(), err
}
