package analysis

import (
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

	if sheet.Has("labels") {
		return withLabelColumns(sheet)
	} else if !sheet.Has("label") {
		return sheet
	} else if sheet.Has("mode") {
		sheet = withoutGA(sheet)
	}
	place := slices.Index(sheet.Columns, "solver")
	if place < 0 || sheet.Has("variant") || sheet.All("label", "") {
		return sheet.Without("label")
	}
	names, named := variantNames(sheet, keepSettings), tabular.Sheet{Columns: slices.Insert(slices.Clone(sheet.Columns), place, "variant")}
	for k, row := range sheet.Rows {
		named.Rows = append(named.Rows, slices.Insert(slices.Clone(row), place, tabular.OptionalText(names[k])))
	}
	if !keepSettings {
		named = named.Without(settings...)
	}
	return named.Without("label")
}

// variantNames has each row's label, or else its settings. A label that stands for several settings in one study has both.
func variantNames(sheet tabular.Sheet, onlyLabels bool) []string {
	text := func(row []tabular.Cell, columns ...string) (words string) {
		for _, column := range columns {
			if sheet.Has(column) {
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
	if single > 0 && single == len(rest.Rows) {
		return rest.Without(ofTheGA...)
	}
	return rest
}
