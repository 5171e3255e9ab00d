package analysis

import (
	"context"
	"encoding/json"
	"slices"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/results/tabular"
	"scplab/store"
)

// rivals has the analyses that set variants against each other, each with the columns that its competing rows share.
var rivals = map[string][]string{
	"summary": {"instance"}, "methods": {}, "wide": {"instance"}, "robustness": {"instance"}, "literature": {"instance"},
	"best": {"instance"}, "convergence": {"instance"}, "time-to-target": {"instance"},
	"ranks": {"study"}, "modes": {"instance", "study", "solver", "options"},
}

// shared is a series' value of one of those columns.
func (s Series) shared(column string) string {
	return map[string]string{"instance": s.Instance, "study": s.Study, "solver": s.Solver, "options": s.Options}[column]
}

// WithCaveats adds the column of caveats to the result of an analysis that compares variants.
// Selection gives the analysis' experiments. It is slow, and so is not called for the other analyses.
func (a Analysis) WithCaveats(
	ctx context.Context, db *store.Store, result tabular.Table, arguments Arguments, selection func() (Selection, error),
) (tabular.Table, error) {
	columns := rivals[a.Name]
	if columns == nil {
		return result, nil
	}
	sheet, err := result.Sheet()
	if err != nil {
		return result, err
	}
	if a.Name == "best" { // which compares only the experiments that it names
		selection = func() (Selection, error) { return Select(ctx, db, experimentsOf(sheet)) }
	}
	all, err := selection()
	at, _ := arguments.At() // running the analysis has checked it
	if all.Series = all.narrowed(arguments); err == nil {
		all, err = all.Until(ctx, db, at)
	}
	if err != nil && !fault.IsInput(err) { // an input error only says that no experiment has a cost, which leaves no caveat
		return result, err
	}
	keyOf := func(value func(column string) string) (key string) {
		for _, column := range columns {
			key += strings.TrimSpace(value(column)) + "\x00"
		}
		return key
	}
	groups := map[string][]Series{}
	for _, s := range all.Series {
		key := keyOf(s.shared)
		groups[key] = append(groups[key], s)
	}
	caveats, keys := map[string]string{}, make([]string, len(sheet.Rows))
	for key, series := range groups {
		caveats[key] = a.caveat(Selection{Series: series}.ByInstance())
	}
	omitted := map[string][]Series{}
	for _, s := range all.Omitted {
		omitted[keyOf(s.shared)] = append(omitted[keyOf(s.shared)], s)
	}
	for key, series := range omitted {
		caveats[key] = sentences(append(omissions(series), caveats[key])...)
	}
	for k, row := range sheet.Rows {
		keys[k] = keyOf(func(column string) string { return sheet.Cell(row, column).String() })
		if sheet.Has("source") && sheet.Cell(row, "source").String() != "" && !strings.HasSuffix(caveats[keys[k]], ImportedCaveat) {
			caveats[keys[k]] = strings.TrimSpace(caveats[keys[k]] + " " + ImportedCaveat)
		}
	}
	return sheet.With(tabular.Caveat, func(k int) tabular.Cell { return tabular.OptionalText(caveats[keys[k]]) }).Table(), nil
}

func (a Analysis) caveat(groups [][]Series) string {
	switch a.Name {
	case "convergence":
		return CaveatAlong(Evaluations, groups...)
	case "modes": // whose places are at equal work
		return strings.Replace(Caveat(groups...), budgetsAre, "Behind best and mean, but not the places, the budgets are ", 1)
	}
	return Caveat(groups...)
}

func experimentsOf(sheet tabular.Sheet) (ids []int64) {
	for _, row := range sheet.Rows {
		id, _ := sheet.Cell(row, "experiment").Number()
		ids = append(ids, int64(id))
	}
	return ids
}

// narrowed returns what the parameters :instance and :experiments leave of the series.
func (s Selection) narrowed(arguments Arguments) (kept []Series) {
	var ids []int64
	_ = json.Unmarshal([]byte(arguments["experiments"]), &ids) // running the analysis has checked it
	slices.Sort(ids)
	for _, series := range s.Series {
		if ids != nil {
			series.Done = slices.DeleteFunc(slices.Clone(series.Done), func(o store.Outcome) bool {
				_, listed := slices.BinarySearch(ids, o.Experiment)
				return !listed
			})
		}
		if instance, given := arguments["instance"]; len(series.Done) > 0 && (!given || instance == series.Instance) {
			kept = append(kept, series)
		}
	}
	return kept
}
