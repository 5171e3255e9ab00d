package main

import (
	"cmp"
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/internal/results/analysis"
	"scplab/internal/results/tabular"
	"scplab/internal/view/printout"
	"scplab/internal/view/table"
	"scplab/store"
)

func queryCommand() *cli.Command {
	return &cli.Command{
		Name:      "query",
		Usage:     "run a prewritten analysis; with no name, list them",
		ArgsUsage: "[NAME]",
		Description: examples(
			"scplab query best --instance scp48",
			"scplab query best --show-sql"),
		Flags: withFilters(
			toggle("show-sql", "print the analysis instead of running it"),
			list("param", "set a parameter of the analysis: `NAME=VALUE`"),
			columnsFlag(), outputFlag(), raceFlag()),
		Action: action(query),
	}
}

func query(c *cli.Context, out *console) error {
	names, err := arguments(c, 1)
	if err != nil {
		return err
	}
	if len(names) == 0 {
		return out.print(analysis.List(), table.Plain)
	}
	a, err := analysis.Named(strings.TrimSuffix(names[0], ".sql"))
	if err != nil {
		return err
	}
	if c.Bool("show-sql") {
		return out.writeText(a.SQL)
	}
	v, given := &values{c: c}, analysis.Arguments{}
	for _, pair := range v.pairs("param", "NAME=VALUE") {
		given[pair[0]] = pair[1]
	}
	if v.err != nil {
		return v.err
	}
	out.layout = printout.LayoutOf(a.Name)
	show := func(db *store.Store, result tabular.Table, ids func() ([]int64, error)) error {
		result, err := a.WithCaveats(c.Context, db, result, given, func() (analysis.Selection, error) {
			chosen, err := ids()
			if err != nil {
				return analysis.Selection{}, err
			}
			return analysis.Select(c.Context, db, chosen)
		})
		if err != nil {
			return err
		}
		return printAnalysis(out, a, result)
	}
	explainCost := func(db *store.Store, ids []int64) error {
		if a.Name == "tradeoff" { // which speaks of what is spent and covered
			return nil
		}
		return sayWhatCostIs(c, out, db, ids)
	}
	read := reading
	if a.OfRaces() {
		read = readingRaces
	} else if givenFilter(c) == "" && !c.IsSet("race") {
		return opened(c, out, func(db *store.Store) error {
			result, err := a.RunOnAll(c.Context, db, given)
			if err != nil {
				return err
			}
			return cmp.Or(show(db, result, func() ([]int64, error) { return db.Select(c.Context, store.Filter{}) }), explainCost(db, nil))
		})
	}
	return read(c, out, func(db *store.Store, ids []int64) error {
		result, err := a.Run(c.Context, db, ids, given)
		if err != nil {
			return err
		}
		if err := show(db, result, func() ([]int64, error) { return ids, nil }); err != nil || a.OfRaces() {
			return err
		}
		return explainCost(db, ids)
	})
}

func printAnalysis(out *console, a analysis.Analysis, result tabular.Table) (err error) {
	format := out.formatOr(table.Plain)
	if a.IfEmpty != "" {
		sheet, err := result.Sheet()
		if err != nil {
			return err
		}
		if result = sheet.Table(); len(sheet.Rows) == 0 {
			out.say("There are no rows: " + a.IfEmpty + ".")
		}
	}
	if out.columns == nil && !format.ForPrograms() {
		if result, err = analysis.ConciseTable(result); err != nil {
			return err
		}
	}
	if format == table.Plain || format == table.Markdown { // LaTeX rounds for itself, once it knows what is bold
		result = a.Readable(result)
	}
	return out.print(result, table.Plain)
}
