package main

import (
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/lab/external"
	"scplab/internal/lab/race"
	"scplab/internal/results/races"
	"scplab/internal/view/table"
	"scplab/store"
)

func tuneCommand() *cli.Command {
	return &cli.Command{
		Name:      "tune",
		Usage:     "find one setting of a solver for a family of instances",
		ArgsUsage: "[FILE...]",
		Description: "Asking for a race again continues it, and a larger --runs extends it.\n\n" + examples(
			"scplab tune --solver aco --train 'scp4*' --test 'scp5*' --runs 500",
			"scplab tune --scenario scenario.txt"),
		Flags: slices.Concat([]cli.Flag{
			text("scenario", "irace's scenario `FILE`; other flags override it"),
			list("train", "`FOLDERS`, files or names to tune on"),
			list("test", "`FOLDERS`, files or names to check the result on"),
			text("runs", "`N` runs on the training instances (default: 300)"),
			list("solver", "the `SOLVER`: lagrange, aco, ss, exec (default: lagrange)"),
			list("seed", "the `SEED` (default: 1)"),
			text("population", "`N` chromosomes a generation (default: 6 to 20)"),
			text("penalty", "`EFFORT` in fitness: work, time or none (default: work)"),
			list("gene", "pin or narrow a gene: `NAME=VALUE` or NAME=LOW:HIGH"),
			text("study", "the `NAME` of the study (default: default)"),
			text("parameters", "the exec solver's parameter `FILE`, as irace has it"),
			text("run-timeout", "fail a run of the exec solver after a `TIME`"),
			workersFlag(), columnsFlag(),
		}, runnerFlags(), readingFlags()),
		Action: action(tune),
	}
}

// racePlanOf turns the command line, and the scenario if it names one, into a race.
func racePlanOf(c *cli.Context, out *console) (plan race.Plan, err error) {
	files, err := arguments(c, -1)
	if err != nil {
		return plan, err
	}
	if len(files) > 0 && c.IsSet("test") { // a shell's pattern after --test would put its files among the training ones
		return plan, fault.Inputf("it is not clear whether %s is to train or to test on: give a folder, a list with commas, or a pattern in quotes", files[0])
	}
	scenario, err := scenarioOf(c, out, files)
	if err != nil {
		return plan, err
	}
	request, err := requestOf(c)
	v := &values{c: c, err: err}
	runs, train := v.whole("runs", race.MaxRuns), append(c.StringSlice("train"), files...)
	if scenario != nil {
		if program := v.program(); v.err == nil {
			v.fail(program.Adopt(request.Runner, *scenario, out.say))
		}
	}
	if v.err != nil {
		return plan, v.err
	}
	for _, warning := range external.ParameterWarnings(request.Runner) {
		out.say(fmt.Sprintf("warning: %s: %s", c.String("parameters"), warning))
	}
	return race.Request{Request: request, Train: train, Test: c.StringSlice("test"), Runs: runs, Scenario: scenario}.Plan(c.Context, finder(c, out))
}

func tune(c *cli.Context, out *console) error {
	plan, err := racePlanOf(c, out)
	if err != nil {
		return err
	}
	if err := out.style(table.Plain).Check(races.Finalists(&store.Race{Genes: plan.Genes}, nil, 0).Columns); err != nil {
		return err
	}
	return withLab(c, out, func(l *lab.Lab) error {
		id, err := race.Record(c.Context, l, plan)
		if err != nil {
			return err
		}
		raced, err := runRace(c, out, l, id, plan.Budget)
		if err != nil {
			return err
		}
		return printRace(c, out, raced)
	})
}
