package main

import (
	"context"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/results/answer"
	"scplab/internal/results/records"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
	"scplab/store"
)

func exportCommand() *cli.Command {
	return &cli.Command{
		Name:      "export",
		Usage:     "write experiments, runs, a cover and more as a table, or as a db",
		ArgsUsage: "WHAT",
		Description: "WHAT is experiments, generations, runs, improvements, trace, cover, coverage, alternatives,\nraces, ioh or db.\n" +
			"Tables come as CSV, or as a workbook if --output ends in .xlsx, with every row and digit.\n" +
			"cover lists the columns of each instance's best cover, as its file calls them.\n" +
			"coverage says which of them cover each element. As a workbook, either holds both and a summary.\n" +
			"If the file had coordinates, either can be GeoJSON, with a point for each site and element.\n" +
			"races has the runs of `scplab tune`.\n" +
			"ioh has IOHanalyzer's columns: the best cost so far, on one grid of evaluations.\n" +
			"db makes a consistent copy in one file: of the whole database, or of what the filters pick.\n" +
			"It replaces an earlier copy, but without --force no database that holds more.\n\n" + examples(
			"scplab export runs --instance scp48 --output runs.csv",
			"scplab export cover --experiment 3 --output answer.xlsx",
			"scplab export cover --experiment 3 --output answer.geojson",
			"scplab export db --study thesis --output thesis.db",
			"scplab export db --output share.db --without-matrices"),
		Flags:  withFilters(outputFlag(), raceFlag(), toggle("without-matrices", "with db: leave the instances' matrices out")),
		Action: action(export),
	}
}

// storedTables are the exports that come straight from the store.
var storedTables = map[string]func(context.Context, *store.Store, []int64) (tabular.Table, error){
	"experiments":  records.Experiments,
	"generations":  records.Generations,
	"runs":         records.Runs,
	"improvements": records.Improvements,
	"trace":        records.Traces,
}

var exportNames = []string{"experiments", "generations", "runs", "improvements", "trace", "cover", "coverage", "alternatives", "races", "ioh", "db"}

func export(c *cli.Context, out *console) error {
	words, err := arguments(c, 1)
	if err != nil {
		return err
	}
	if len(words) == 0 {
		return fault.Inputf("say what to export, as in `scplab export runs`. The choices are: %s", fault.List(exportNames))
	}
	what, err := fault.OneOf("export", words[0], exportNames...)
	if err != nil {
		return err
	}
	if what == "races" {
		return exportRaces(c, out)
	}
	if what == "db" {
		return opened(c, out, func(db *store.Store) error { return exportDatabase(c, out, db) })
	}
	return reading(c, out, func(db *store.Store, ids []int64) (err error) {
		var result tabular.Table
		switch what {
		case "cover", "coverage":
			if out.formatOr(table.CSV) == table.GeoJSON {
				return exportGeoJSON(c, out, db, ids)
			}
			return exportAnswer(c, out, db, ids, what)
		case "alternatives":
			var sheet tabular.Sheet
			if sheet, err = answer.Alternatives(c.Context, db, ids); err == nil && sheet.Rows == nil {
				out.say("These experiments have no alternatives: `scplab run FILE --alternatives 5` finds some.")
			}
			result = sheet.Table()
		case "ioh":
			result, err = iohTable(c, out, db, ids)
		default:
			result, err = storedTables[what](c.Context, db, ids)
		}
		if err != nil {
			return err
		}
		return out.print(result, table.CSV)
	})
}

func exportDatabase(c *cli.Context, out *console, db *store.Store) error {
	if out.output == "" {
		return fault.Inputf("export db needs --output FILE")
	}
	if out.formatOr(table.CSV) == table.Workbook {
		return errNoWorkbook
	}
	withMatrices := !c.Bool("without-matrices")
	if !filtered(c) {
		return db.CopyTo(c.Context, out.file(), nil, withMatrices)
	}
	chosen, err := chosenIn(c, db)
	if err == nil {
		err = db.CopyTo(c.Context, out.file(), &chosen, withMatrices)
	}
	if err == nil {
		out.say("Copied " + countChosen(chosen) + " to " + out.output + ".")
	}
	return err
}

func iohTable(c *cli.Context, out *console, db *store.Store, ids []int64) (tabular.Table, error) {
	selection, err := selectSeries(c, out, db, ids)
	if err != nil {
		return tabular.Table{}, err
	}
	return selection.IOH(c.Context, db, out.say)
}
