package analysis

import (
	"encoding/json"
	"maps"
	"slices"

	"scplab/internal/results/tabular"
)

// WideKinds are the columns of costs that the analysis wide always has.
var WideKinds = []string{"ss_tuning", "ss_control", "aco_tuning", "aco_control", "lagrange_tuning", "lagrange_control", "other"}

var wideRest = []string{"instance", "best_known", "unfinished", "verification", "study", "studies", "variants", "revisions", "failed_runs", "labels", tabular.Caveat}

// IsWideCost reports whether a column of wide, as ByLabel leaves it, holds the costs of some variants.
func IsWideCost(column string) bool { return !slices.Contains(wideRest, column) }

// withLabelColumns gives each label in wide a column, in place of the kinds that are empty.
func withLabelColumns(sheet tabular.Sheet) tabular.Sheet {
	costs, all := make([]map[string]*float64, len(sheet.Rows)), map[string]*float64{}
	for k, row := range sheet.Rows {
		_ = json.Unmarshal([]byte(sheet.Cell(row, "labels").String()), &costs[k]) // it is empty where there are none
		maps.Copy(all, costs[k])
	}
	sheet = sheet.Without("labels")
	place := slices.Index(sheet.Columns, "other")
	for _, label := range slices.Backward(slices.Sorted(maps.Keys(all))) {
		name := label
		for !IsWideCost(name) || sheet.Has(name) {
			name += " (label)"
		}
		sheet.Columns = slices.Insert(sheet.Columns, place, name)
		for k, row := range sheet.Rows {
			sheet.Rows[k] = slices.Insert(row, place, tabular.Optional(costs[k][label]))
		}
	}
	for _, kind := range WideKinds {
		if len(all) > 0 && sheet.All(kind, "") {
			sheet = sheet.Without(kind)
		}
	}
	return sheet
}
