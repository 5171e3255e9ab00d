package main

import (
	"cmp"
	"io"

	"github.com/urfave/cli/v2"

	"scplab/internal/lab"
	"scplab/internal/lab/replication"
	"scplab/internal/results/paper"
	"scplab/internal/view/table"
)

func paperCommand() *cli.Command {
	return &cli.Command{
		Name:  "paper",
		Usage: "run the paper's experiments, and print its tables beside ours",
		Description: "40 experiments a seed. Asking again continues them, or only prints the tables.\n" +
			"Over several seeds, costs are the best and the other figures are means.\n\n" + examples(
			"scplab paper",
			"scplab paper --seed 1-10 --format latex --output tables.tex"),
		Flags: []cli.Flag{
			list("seed", "`SEEDS`, such as 1-10 (default: 1)"),
			text("population", "`N` chromosomes a generation (default: the solver's)"),
			text("generations", "`N` generations (default: the solver's)"),
			text("study", "the `NAME` of the study (default: paper)"),
			workersFlag(), columnsFlag(), outputFlag(),
		},
		Action: action(runPaper),
	}
}

func runPaper(c *cli.Context, out *console) error {
	style := out.style(table.Plain)

	if err := style.Check(paper.Columns()); err != nil {
		return err
	}
	if _, err := arguments(c, 0); err != nil {
		return err
	}
	request, err := requestOf(c)
	if err != nil {
		return err
	}
	plans, err := replication.Plans(c.Context, finder(c, out), request, paper.Instances, paper.Rates[:])
	if err != nil {
		return err
	}
	return withLab(c, out, func(l *lab.Lab) error {
		ids, err := plan(c, out, l, plans, request.Generations)
		if err != nil {
			return err
		}
		if err := cmp.Or(runAll(c, out, l, ids), outcome(c, out, l, ids, false)); err != nil {
			return err
		}
		tables, err := paper.Compare(c.Context, l.Store, ids)
		if err != nil {
			return err
		}
		return out.write(func(w io.Writer) error {
			return style.Paper(w, tables)
		})
	})
}
