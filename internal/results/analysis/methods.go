package analysis

import (
	"cmp"
	"slices"

	"scplab/internal/results/stats"
	"scplab/internal/results/tabular"
)

// Figures are what the analysis methods tells of a method on an instance.
var Figures = []string{"best", "mean", "worst", "sd", "rpd", "cv", "time"}

// Method is one method's part of that analysis.
type Method struct {
	Name string
	// Source is empty unless the results are published ones.
	Source string
	// Sheet has the analysis' columns and a row for each instance, which is blank where the method has no result.
	tabular.Sheet
}

// ByMethod splits the result of that analysis. Instances has the name and the best known cost of each.
func ByMethod(sheet tabular.Sheet) (instances tabular.Sheet, methods []Method) {
	instances = sheet.Pick("instance", "best_known")
	instances.Rows = slices.CompactFunc(instances.Rows, slices.Equal)
	line := -1
	for k, row := range sheet.Rows {
		if k == 0 || sheet.Cell(row, "instance") != sheet.Cell(sheet.Rows[k-1], "instance") {
			line++
		}
		position, _ := sheet.Cell(row, "position").Number()
		methods = append(methods, make([]Method, max(0, int(position)-len(methods)))...)
		m := &methods[int(position)-1]
		if m.Rows == nil {
			m.Name, m.Source, m.Columns = sheet.Cell(row, "method").String(), sheet.Cell(row, "source").String(), sheet.Columns
			m.Rows = slices.Repeat([][]tabular.Cell{make([]tabular.Cell, len(row))}, len(instances.Rows))
		}
		m.Rows[line] = row
	}
	return instances, methods
}

// Average is the mean of a column. It is empty if any row lacks a number, since a mean over other instances would not compare.
func Average(sheet tabular.Sheet, column string) tabular.Cell {
	total := 0.0
	for _, row := range sheet.Rows {
		value, ok := sheet.Cell(row, column).Number()
		if total += value; !ok {
			return tabular.Cell{}
		}
	}
	return tabular.Float(stats.Round(total/float64(cmp.Or(len(sheet.Rows), 1)), stats.MeanDigits, 0))
}
