package main

import (
	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
	"scplab/store"
)

func mergeCommand() *cli.Command {
	return &cli.Command{
		Name:      "merge",
		Usage:     "bring in the experiments of other databases",
		ArgsUsage: "PART...",
		Description: "All or nothing, and safe to repeat. Of two copies of an experiment the further advanced is kept.\n" +
			"The parts are verified first, and only read. Filters pick what is taken from them.\n\n" +
			examples("scplab merge --db main.db laptop.db server.db", "scplab merge --db main.db laptop.db --study thesis"),
		Flags:  withFilters(raceFlag()),
		Action: action(merge),
	}
}

func merge(c *cli.Context, out *console) error {
	paths, err := arguments(c, -1)
	if err != nil {
		return err
	}
	if len(paths) == 0 {
		return fault.Inputf("name the databases to bring in, as in `scplab merge --db main.db part1.db part2.db`")
	}
	choice, err := choiceOf(c)
	if err != nil {
		return err
	}
	parts, err := lab.VerifiedParts(c.Context, paths, func(path string) bool { return belongsTo(path, c.String("db")) })
	if err == nil && filtered(c) {
		err = choice.Narrow(c.Context, parts)
	}
	if err != nil {
		return err
	}
	return adding(c, out, func(db *store.Store) error {
		counts, err := db.Merge(c.Context, parts)
		if err != nil {
			return err
		}
		rows := make([][]tabular.Cell, len(parts))
		for k, n := range counts {
			rows[k] = []tabular.Cell{tabular.Text(paths[k]), tabular.Int(n.Added), tabular.Int(n.Advanced), tabular.Int(n.Kept)}
		}
		return out.print(tabular.New([]string{"part", "added", "advanced", "unchanged"}, rows...), table.Plain)
	})
}
