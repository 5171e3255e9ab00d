// Package records presents what the store holds as tables, without analysing it.
package records

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/results/answer"
	"scplab/internal/results/tabular"
	"scplab/store"
)

// resultColumns are what run, resume and status print of an experiment.
var resultColumns = []string{
	"experiment", "instance", "solver", "mode", "seed", "status", "cost", "best_known", "lower_bound", "gap_percent",
	"evaluations", "evaluations_to_best", "seconds", "stop", "generations_done", "generations", "verification", "options", "study",
}

// laterColumns came with the second release. They go last, so that the earlier ones keep their places.
var laterColumns = []string{"failed_runs", "revision"}

// figureColumns say what a cover spends and covers. They came with the third release.
var figureColumns = []string{"sets", "spent", "covered", "covered_percent"}

// originColumns say where an experiment ran. They came with the third release too.
var originColumns = []string{"label", "processor", "cores", "git_commit", "git_clean"}

var experimentColumns = slices.Concat(resultColumns, []string{
	"work", "work_to_best", "best_found_seconds", "population", "pxover", "pmut", "penalty", "fct", "time_limit", "target",
	"warm_start", "variant", "repeatable", "error", "instance_hash", "version", "platform", "command", "created_at", "finished_at",
}, laterColumns, []string{"first_revision", "note"}, figureColumns, originColumns)

// Results has the main columns of each experiment, and its best cover if that is asked for.
func Results(ctx context.Context, db *store.Store, ids []int64, withCover bool) (tabular.Table, error) {
	columns := slices.Clone(resultColumns)
	if withCover {
		columns = append(columns, "cover")
	}
	results, err := tabular.FromSQL(db.Results(ctx, ids, slices.Concat(columns, laterColumns, figureColumns, []string{"label"})))
	if err == nil {
		results, err = inOrderAsked(ctx, db, ids, results)
	}
	if err != nil || !withCover {
		return results, err
	}
	sheet, err := results.WithJSON("cover").Sheet()
	if err != nil {
		return tabular.Table{}, err
	}
	return withChosen(ctx, db, ids, sheet)
}

// inOrderAsked keeps a list of limits rising, although some were solved earlier and so have lower ids.
func inOrderAsked(ctx context.Context, db *store.Store, ids []int64, results tabular.Table) (tabular.Table, error) {
	if slices.IsSorted(ids) {
		return results, nil
	}
	sheet, err := results.Sheet()
	asked, errAsked := answer.AskingOf(ctx, db, ids)
	if asked.Any {
		places := map[tabular.Cell]int{}
		for k, id := range ids {
			places[tabular.Int(id)] = k
		}
		slices.SortFunc(sheet.Rows, func(a, b []tabular.Cell) int {
			return places[sheet.Cell(a, "experiment")] - places[sheet.Cell(b, "experiment")]
		})
	}
	return sheet.Table(), cmp.Or(err, errAsked)
}

// withChosen adds the column chosen, which is the column cover by name.
func withChosen(ctx context.Context, db *store.Store, ids []int64, sheet tabular.Sheet) (tabular.Table, error) {
	experiments, err := db.Experiments(ctx, ids)
	if err != nil {
		return tabular.Table{}, err
	}
	sourceIDs := map[tabular.Cell]int64{}
	for _, e := range experiments {
		sourceIDs[tabular.Int(e.ID)] = e.SourceID
	}
	var a answer.Answer
	var read int64 // the id of the source that a.Source holds
	for k, row := range sheet.Rows {
		var chosen tabular.Cell
		if text, id := sheet.Cell(row, "cover").String(), sourceIDs[sheet.Cell(row, "experiment")]; text != "" && id != 0 {
			if id != read {
				a.Source, err = db.Source(ctx, id)
			}
			if read, err = id, cmp.Or(err, a.Cover.UnmarshalJSON([]byte(text))); err != nil {
				return tabular.Table{}, err
			}
			chosen = a.Chosen()
		}
		sheet.Rows[k] = append(row, chosen)
	}
	return tabular.New(append(sheet.Columns, "chosen"), sheet.Rows...), nil
}

// Experiments has a row for each experiment, with its settings and its origin.
func Experiments(ctx context.Context, db *store.Store, ids []int64) (tabular.Table, error) {
	return tabular.FromSQL(db.Results(ctx, ids, experimentColumns))
}

// Generations has a row for each generation of the experiments.
func Generations(ctx context.Context, db *store.Store, ids []int64) (tabular.Table, error) {
	return tabular.FromSQL(db.ExportGenerations(ctx, ids))
}

// Runs has a row for each run of a solver in the experiments.
func Runs(ctx context.Context, db *store.Store, ids []int64) (tabular.Table, error) {
	return tabular.FromSQL(db.ExportRuns(ctx, ids))
}

// Improvements has a row for each improvement of an experiment's best cost.
func Improvements(ctx context.Context, db *store.Store, ids []int64) (tabular.Table, error) {
	return tabular.FromSQL(db.ExportImprovements(ctx, ids))
}

// StatusNotes gives the error of the first experiment that failed, if any did, and counts the statuses if there are several experiments.
func StatusNotes(all []store.Tally) (notes []string) {
	if failed := withStatus(all, store.Failed); len(failed) > 0 {
		notes = append(notes, fmt.Sprintf("Experiment %d failed: %s", failed[0].First, failed[0].Error))
	}
	var counts []string
	for _, status := range statuses {
		if n := size(withStatus(all, status)); n > 0 {
			counts = append(counts, fmt.Sprint(n, " ", status))
		}
	}
	if size(all) > 1 {
		notes = append(notes, strings.Join(counts, ", ")+".")
	}
	return notes
}

// ForEyes arranges Results or Status for a person. If an instance is not plain, what the covers spend and cover comes first.
// If all are, those columns say little and are left out. Brief keeps only the few columns that are wanted of a single experiment.
func ForEyes(ctx context.Context, db *store.Store, ids []int64, results tabular.Table, brief bool) (tabular.Table, error) {
	sheet, err := results.Sheet()
	if err != nil {
		return tabular.Table{}, err
	}
	asked, err := answer.AskingOf(ctx, db, ids)
	columns := slices.DeleteFunc(slices.Clone(sheet.Columns), func(c string) bool { return slices.Contains(figureColumns, c) })
	switch {
	case asked.Any && brief && len(sheet.Where("sets", "").Rows) > 0:
		columns = []string{"experiment", "instance", "status", "stop", "cost", "seconds"}
	case asked.Any && brief:
		columns = slices.Concat(columns[:2], figureColumns, []string{"status", "seconds"})
	case asked.Any:
		columns = slices.Insert(columns, 2, figureColumns...)
	case brief:
		columns = []string{"experiment", "instance", "solver", "status", "cost", "best_known", "lower_bound", "seconds", "label"}
	}
	return sheet.Pick(columns...).Table(), err
}
