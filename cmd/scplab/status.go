package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"scplab/internal/table"
	"scplab/store"
)

// resultColumns are what run, resume and status print of an experiment.
var resultColumns = []string{
	"experiment", "instance", "solver", "mode", "seed", "status", "cost", "best_known", "lower_bound", "gap_percent",
	"evaluations", "evaluations_to_best", "seconds", "stop", "generations_done", "generations", "verification", "options", "study",
}

func statusCommand() *cli.Command {
	return &cli.Command{
		Name:        "status",
		Usage:       "list the experiments, and how far each has come",
		Description: examples("scplab status", "scplab status --study pilot --format csv"),
		Flags:       withFilters(outputFlag()),
		Action: action(func(c *cli.Context, out *console) error {
			if _, err := arguments(c, 0); err != nil {
				return err
			}
			return reading(c, func(db *store.Store, ids []int64) error { return printResults(c, out, db, ids, false) })
		}),
	}
}

func printResults(c *cli.Context, out *console, db *store.Store, ids []int64, withCover bool) error {
	columns := slices.Clone(resultColumns)
	if withCover {
		columns = append(columns, "cover")
	}
	results, err := table.FromSQL(db.Results(c.Context, ids, columns))
	if err != nil {
		return err
	}
	return out.print(results.WithJSON("cover"), table.Plain)
}
