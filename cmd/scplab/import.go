package main

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/input/published"
	"scplab/internal/lab"
	"scplab/internal/results/records"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
	"scplab/store"
)

func importCommand() *cli.Command {
	return &cli.Command{
		Name:      "import",
		Usage:     "keep runs made elsewhere, or published results; with no file, list the latter",
		ArgsUsage: "[FILE]",
		Description: "FILE is a CSV file or a workbook. Importing again is harmless.\n" +
			"With --study it has a line a run: instance, method, cost, and perhaps seed, seconds,\n" +
			"evaluations and cover. The runs become experiments whose solver is imported.\n" +
			"With --source it has instance, method, best and perhaps mean, seconds and seeds, or a\n" +
			"column a method, or a column an instance. `scplab query literature` prints those.\n\n" + examples(
			`scplab import runs.csv --study old --traces "{method}_{instance}_{seed}.csv"`,
			`scplab import table3.csv --source "Valenzuela et al. 2012"`,
			`scplab import --remove --source "Valenzuela et al. 2012"`,
			"scplab import --best-known optima.csv"),
		Flags: []cli.Flag{
			text("study", "the `NAME` of the study that the runs join"),
			text("traces", "each run's trace file: a `PATTERN`, with {heading} for a cell"),
			text("source", "the publication, as a short `TEXT`"),
			text("method", "the method's `NAME`; for runs, {heading} stands for a cell"),
			text("figure", "`best` or mean: the costs under a method's bare name (default: best)"),
			text("sheet", "the `NAME` of a workbook's sheet"),
			toggle("replace", "put the file in place of all results of the source"),
			toggle("remove", "remove all results of the source"),
			bestKnownFlag(),
		},
		Action: action(runImport),
	}
}

func bestKnownFlag() cli.Flag {
	return text("best-known", "a `FILE` of your instances' names and best known costs")
}

func runImport(c *cli.Context, out *console) error {
	paths, err := arguments(c, 1)
	if err != nil {
		return err
	}
	source := strings.TrimSpace(c.String("source"))
	forFile := c.IsSet("method") || c.IsSet("figure") || c.IsSet("sheet") || c.Bool("replace")
	switch {
	case c.IsSet("study") || c.IsSet("traces"):
		return importRuns(c, out, paths)
	case c.IsSet("best-known") && (len(paths) > 0 || forFile || source != "" || c.Bool("remove")):
		return fault.Inputf("import the best known costs in a command of their own: `scplab import --best-known FILE`")
	case c.IsSet("best-known"):
		return importBestKnown(c, out)
	case c.Bool("remove") && (len(paths) > 0 || forFile || source == ""):
		return fault.Inputf("--remove takes only --source TEXT: `scplab import` lists the sources")
	case c.Bool("remove"):
		return removeImport(c, out, source)
	case len(paths) == 0 && (forFile || source != ""):
		return fault.Inputf("name the file to import, as in `scplab import table.csv --source TEXT`")
	case len(paths) == 0:
		return opened(c, out, func(db *store.Store) error {
			results, err := db.Published(c.Context)
			if err != nil {
				return err
			}
			return out.print(records.Imports(results, nil), table.Plain)
		})
	case source == "":
		return fault.Inputf(`say where the results were published, as in --source "Valenzuela et al. 2012", or give --study NAME if each line is one run`)
	}
	return importResults(c, out, paths[0], source)
}

func importResults(c *cli.Context, out *console, path, source string) (err error) {
	options := published.Options{Method: strings.TrimSpace(c.String("method"))}
	if c.IsSet("figure") {
		if options.Figure, err = fault.OneOf("figure", c.String("figure"), published.Best, published.Mean); err != nil {
			return err
		}
	}
	results, err := finder(c, out).ReadPublished(c.Context, path, options)
	if err != nil {
		return err
	}
	for k := range results {
		results[k].Source = source
	}
	return adding(c, out, func(db *store.Store) error {
		added, err := db.Import(c.Context, results, c.Bool("replace"))
		if err != nil {
			return err
		}
		return out.print(records.Imports(results, added), table.Plain)
	})
}

func removeImport(c *cli.Context, out *console, source string) error {
	err := opened(c, out, func(db *store.Store) error {
		_, err := db.Published(c.Context, source)
		return err
	})
	if err != nil {
		return err
	}
	return withLab(c, out, func(l *lab.Lab) error {
		removed, err := l.Store.RemovePublished(c.Context, source)
		if err == nil {
			out.say(fmt.Sprintf("Removed the results of %q: %d.", source, removed))
		}
		return err
	})
}

func importBestKnown(c *cli.Context, out *console) error {
	return changing(c, out, func(db *store.Store) error {
		costs, err := finder(c, out).GivenCosts(c.Context, db)
		if err != nil {
			return err
		}
		if err := db.SetBestKnown(c.Context, costs); err != nil {
			return err
		}
		rows := make([][]tabular.Cell, len(costs))
		for k, cost := range costs {
			rows[k] = []tabular.Cell{tabular.Text(cost.Name), tabular.Optional(cost.BestKnown)}
		}
		return out.print(tabular.New([]string{"instance", "best_known"}, rows...), table.Plain)
	})
}
