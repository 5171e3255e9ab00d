package analysis

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"scplab/internal/results/tabular"
	"scplab/store"
)

var (
	// settings are the columns that a label stands for.
	settings = []string{"solver", "mode", "options"}
	// ofTheGA are the columns that mean nothing in single mode.
	ofTheGA = []string{"generations", "generations_done", "population", "pxover", "pmut", "penalty", "fct"}
)

// ByLabel names the variants of a sheet for readers. If any has a label, one column takes the place of solver, mode and options,
// or with keepSettings goes before them. Experiments in single mode lose the columns of the GA.
func ByLabel(sheet tabular.Sheet, keepSettings bool) tabular.Sheet {
	has := func(column string) bool { return slices.Contains(sheet.Columns, column) }
	if has("labels") {
		return withLabelColumns(sheet)
	} else if !has("label") {
		return sheet
	} else if has("mode") {
		sheet = withoutGA(sheet)
	}
	place := slices.Index(sheet.Columns, "solver")
	if place < 0 || has("variant") || len(sheet.Where("label", "").Rows) == len(sheet.Rows) {
		return sheet.Without("label")
	}
	names, named := variantNames(sheet, keepSettings), tabular.Sheet{Columns: slices.Insert(slices.Clone(sheet.Columns), place, "variant")}
	for k, row := range sheet.Rows {
		named.Rows = append(named.Rows, slices.Insert(slices.Clone(row), place, tabular.OptionalText(names[k])))
	}
	return named.Pick(slices.DeleteFunc(slices.Clone(named.Columns), func(column string) bool {
		return column == "label" || !keepSettings && slices.Contains(settings, column)
	})...)
}

// variantNames has each row's label, or else its settings. A label that stands for several settings in one study has both.
func variantNames(sheet tabular.Sheet, onlyLabels bool) []string {
	text := func(row []tabular.Cell, columns ...string) (words string) {
		for _, column := range columns {
			if slices.Contains(sheet.Columns, column) {
				words += " " + sheet.Cell(row, column).String()
			}
		}
		return strings.TrimSpace(words)
	}
	meaning, split := map[string]string{}, map[string]bool{}
	for _, row := range sheet.Rows {
		key, own := text(row, "label", "study"), text(row, settings...)
		split[key], meaning[key] = split[key] || meaning[key] != "" && meaning[key] != own, own
	}
	names := make([]string, len(sheet.Rows))
	for k, row := range sheet.Rows {
		switch names[k] = text(row, "label"); {
		case onlyLabels:
		case names[k] == "":
			names[k] = text(row, settings...)
		case split[text(row, "label", "study")]:
			names[k] += " (" + text(row, settings...) + ")"
		case text(row, "solver") == "imported":
			names[k] += importedMark
		}
	}
	return names
}

func withoutGA(sheet tabular.Sheet) tabular.Sheet {
	single, rest := 0, tabular.Sheet{Columns: sheet.Columns}
	for _, row := range sheet.Rows {
		if sheet.Cell(row, "mode").String() == string(store.Single) {
			single, row = single+1, slices.Clone(row)
			for k, column := range sheet.Columns {
				if slices.Contains(ofTheGA, column) {
					row[k] = tabular.Cell{}
				}
			}
		}
		rest.Rows = append(rest.Rows, row)
	}
	return rest.Pick(slices.DeleteFunc(slices.Clone(rest.Columns), func(column string) bool {
		return single > 0 && single == len(rest.Rows) && slices.Contains(ofTheGA, column)
	})...)
}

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
		for !IsWideCost(name) || slices.Contains(sheet.Columns, name) {
			name += " (label)"
		}
		sheet.Columns = slices.Insert(sheet.Columns, place, name)
		for k, row := range sheet.Rows {
			sheet.Rows[k] = slices.Insert(row, place, tabular.Optional(costs[k][label]))
		}
	}
	for _, kind := range WideKinds {
		if len(all) > 0 && len(sheet.Where(kind, "").Rows) == len(sheet.Rows) {
			sheet = sheet.Without(kind)
		}
	}
	return sheet
}
