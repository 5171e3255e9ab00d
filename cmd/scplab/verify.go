package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"scplab/internal/lab"
	"scplab/internal/results/tabular"
	"scplab/internal/view/table"
	"scplab/internal/wording"
	"scplab/store"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:  "verify",
		Usage: "check the database, and every cover and cost in it",
		Description: "It changes nothing, and exits with 1 if a check fails.\n\n" + examples(
			"scplab verify",
			"scplab verify --replay 3"),
		Flags:  append(withFilters(list("replay", "also run these `IDS` again, and compare"), workersFlag()), runnerFlags()...),
		Action: action(verify),
	}
}

func verify(c *cli.Context, out *console) error {
	if _, err := arguments(c, 0); err != nil {
		return err
	}
	l, err := newLab(c, out)
	if err != nil {
		return err
	}
	return reading(c, out, func(db *store.Store, ids []int64) (err error) {
		l.Store = db
		check := l.Verify
		if c.IsSet("replay") {
			check = l.VerifyAndReplay
			if ids, err = selected(c, db, (&values{c: c}).items("replay")...); err != nil {
				return err
			}
		}
		findings, err := check(c.Context, ids)
		if err != nil {
			return err
		}
		return printFindings(out, findings, c.String("db"))
	})
}

func printFindings(out *console, findings lab.Findings, database string) error {
	rows := make([][]tabular.Cell, len(findings))
	for k, f := range findings {
		rows[k] = []tabular.Cell{tabular.Text(f.Check), tabular.Text(string(f.Outcome)), {}, tabular.Text(f.Detail)}
		if f.Experiment > 0 {
			rows[k][2] = tabular.Int(f.Experiment)
		}
	}
	if err := out.print(tabular.New([]string{"check", "outcome", "experiment", "detail"}, rows...), table.Plain); err != nil {
		return err
	}
	if flaws := findings.Flaws(); len(flaws) > 0 {
		return fmt.Errorf("%s has %s: restore a copy, or run the experiments concerned again in another database", database, wording.Count(len(flaws), "flaw"))
	}
	return nil
}
