package records

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/results/tabular"
	"scplab/store"
)

// Status is Results with the notes. A program always gets their column; a person gets it if there is a note.
func Status(ctx context.Context, db *store.Store, ids []int64, forProgram bool) (tabular.Table, error) {
	columns := slices.Concat(resultColumns, laterColumns)
	if forProgram {
		return tabular.FromSQL(db.Results(ctx, ids, slices.Concat(columns, []string{"note"}, figureColumns, []string{"label"})))
	}
	return withAnyNotes(ctx, db, ids, slices.Concat(columns, figureColumns, []string{"label"}))
}

// Identities has the few columns by which a person knows each experiment.
func Identities(ctx context.Context, db *store.Store, ids []int64) (tabular.Table, error) {
	return withAnyNotes(ctx, db, ids, []string{"experiment", "study", "instance", "variant", "seed", "status", "cost"})
}

func withAnyNotes(ctx context.Context, db *store.Store, ids []int64, columns []string) (tabular.Table, error) {
	sheet, err := sheetOf(ctx, db, ids, slices.Concat(columns, []string{"note"}))
	if err == nil && sheet.All("note", "") {
		sheet = sheet.Pick(columns...)
	}
	return sheet.Table(), err
}

func sheetOf(ctx context.Context, db *store.Store, ids []int64, columns []string) (tabular.Sheet, error) {
	rows, err := tabular.FromSQL(db.Results(ctx, ids, columns))
	if err != nil {
		return tabular.Sheet{}, err
	}
	return rows.Sheet()
}

// An overview has at most so many rows and notes, and a note so many characters, to fit a screen.
const mostGroups, mostNotes, longestNote = 14, 3, 70

// statuses are in the order in which they are counted.
var statuses = []store.Status{store.Done, store.Running, store.Interrupted, store.Planned, store.Failed}

// Overview sums up many experiments.
type Overview struct {
	// Table counts the instances, seeds and statuses of each group of experiments.
	Table tabular.Table
	// Lines give the notes, and say what was left out.
	Lines []string
}

// Summarise groups experiments as finely as fits a screen: by study and variant, or else by solver and mode, by solver, or by study alone.
func Summarise(all []store.Tally) (overview Overview) {
	var keys []key
	var groups [][]store.Tally
	for _, keys = range [][]key{{byStudy, byVariant}, {byStudy, bySolver, byMode}, {byStudy, bySolver}, {byStudy}} {
		if groups = groupBy(all, keys...); len(groups) <= mostGroups {
			break
		}
	}
	if earlier := len(groups) - mostGroups; earlier > 0 {
		hidden := size(slices.Concat(groups[:earlier]...))
		groups = groups[earlier:]
		overview.Lines = append(overview.Lines, fmt.Sprintf("These are the latest %d of %d studies. The others hold %d of the experiments.", mostGroups, mostGroups+earlier, hidden))
	}
	overview.Table, overview.Lines = counts(all, groups, keys), append(overview.Lines, noteLines(all)...)
	return overview
}

// counts has a row for each group, and a column for each status that occurs.
func counts(all []store.Tally, groups [][]store.Tally, keys []key) tabular.Table {
	var columns []string
	rows := make([][]tabular.Cell, len(groups))
	add := func(column string, cell func(group []store.Tally) tabular.Cell) {
		columns = append(columns, column)
		for k, g := range groups {
			rows[k] = append(rows[k], cell(g))
		}
	}
	for _, key := range keys {
		add(key.column, func(g []store.Tally) tabular.Cell { return tabular.Text(key.of(g[0])) })
	}
	add("instances", func(g []store.Tally) tabular.Cell { return tabular.Int(len(groupBy(g, byInstance))) })
	add("seeds", func(g []store.Tally) tabular.Cell { return tabular.Int(distinctSeeds(g)) })
	add("experiments", func(g []store.Tally) tabular.Cell { return tabular.Int(size(g)) })
	for _, status := range statuses {
		if len(withStatus(all, status)) > 0 {
			add(string(status), func(g []store.Tally) tabular.Cell { return tabular.Int(size(withStatus(g, status))) })
		}
	}
	return tabular.New(columns, rows...)
}

func noteLines(all []store.Tally) (lines []string) {
	noted := slices.DeleteFunc(groupBy(all, byStudy, byNote), func(g []store.Tally) bool { return g[0].Note == "" })
	for _, g := range noted[:min(len(noted), mostNotes)] {
		note := []rune(strings.Join(strings.Fields(g[0].Note), " "))
		if len(note) > longestNote {
			note = append(note[:longestNote-1], '…')
		}
		lines = append(lines, fmt.Sprintf("Note on %d in %s: %s", size(g), g[0].Study, string(note)))
	}
	if len(noted) > mostNotes {
		lines = append(lines, fmt.Sprintf("These are %d of %d notes.", mostNotes, len(noted)))
	}
	return lines
}
