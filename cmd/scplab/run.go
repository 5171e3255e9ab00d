package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/flags"
	"scplab/internal/input"
	"scplab/internal/lab"
	"scplab/internal/lab/external"
	"scplab/internal/view/table"
	"scplab/internal/wording"
	"scplab/store"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:      "run",
		Usage:     "solve a file, or run an experiment for each combination of the lists",
		ArgsUsage: "[FILE...]",
		Description: "Asking for an experiment again continues it, or reports it as done.\n\n" + examples(
			"scplab run",
			"scplab run shifts.csv --time-limit 10s",
			"scplab run --instance 'scp4*' --solver aco,ss --mode tuning,control --seed 1-10"),
		Flags: slices.Concat([]cli.Flag{
			list("instance", "`NAMES`, patterns or files (default: demo)"),
			list("solver", "`SOLVERS`: lagrange, aco, ss, exec (default: lagrange)"),
			list("mode", "`MODES`: control (default), tuning, fixed, random, single"),
			list("seed", "`SEEDS`, such as 1-10 (default: 1)"),
			list("pxover", "crossover `RATES` (default: 0.5)"),
			list("pmut", "mutation `RATES` (default: 0.5)"),
			text("breeding", "control mode's `GA`: paper or gain (default: the solver's)"),
			text("population", "`N` chromosomes a generation (default: the solver's)"),
			text("generations", "`N` generations (default: the solver's)"),
			text("penalty", "`EFFORT` in fitness: work, time or none (default: work)"),
			text("fct", "the `COST` of a second of effort (default: scaled)"),
			list("gene", "pin or narrow a gene: `NAME=VALUE` or NAME=LOW:HIGH"),
			longList("grid", "NAME=A,B", "an experiment for each of these values of a gene"),
			text("from-race", "take the genes of the winner of the race with this `ID`"),
			text("label", "the variant's `NAME`, in which {gene} is that gene's value"),
			text("time-limit", "end each experiment after a `TIME` such as 10s"),
			text("evaluations", "end each experiment after `N` covers have been costed"),
			text("target", "end each experiment at a `COST`, or at best"),
			text("start", "begin from the plan in a `FILE`, repaired if need be"),
			text("alternatives", "also list the `N` best plans that have no redundant set"),
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "also write the answer to a workbook, `FILE`.xlsx"},
			toggle("warm-start", "start from the stored experiments on the instance"),
			text("study", "the `NAME` of the study (default: default)"),
			toggle("plan", "only record the experiments, for resume or slurm to run"),
			text("parameters", "the exec solver's parameter `FILE`, as irace has it"),
			text("run-timeout", "fail a run of the exec solver after a `TIME`"),
			workersFlag(),
		}, runnerFlags(), flags.Wishing(), readingFlags()),
		Action: action(run),
	}
}

func run(c *cli.Context, out *console) error {
	request, err := requestOf(c)
	if err != nil {
		return err
	}
	for _, warning := range external.ParameterWarnings(request.Runner) {
		out.say(fmt.Sprintf("warning: %s: %s", c.String("parameters"), warning))
	}
	words, err := instanceWords(c)
	if err != nil {
		return err
	}
	workbook, err := out.setWorkbookAside(c, words)
	if err != nil {
		return err
	}
	plans, err := request.Resolve(c.Context, finder(c, out), words)
	if err != nil {
		return err
	}
	if out.format == table.Names && (c.Bool("plan") || plans[0].Problem != plans[len(plans)-1].Problem) {
		return errOneAnswer
	}
	return withLab(c, out, func(l *lab.Lab) error {
		ids, err := plan(c, out, l, plans, request.Generations)
		if err != nil {
			return err
		}
		if err := l.NoteRenamed(c.Context, plans); err != nil {
			return err
		}
		if c.Bool("plan") {
			return printResults(c, out, l.Store, ids, mainColumns)
		}
		if err := runAndReport(c, out, l, ids, workbook.output == ""); err != nil {
			return err
		}
		if err := followUp(c, out, l, plans, ids); err != nil || workbook.output == "" {
			return err
		}
		if err := exportAnswer(c, workbook, l.Store, ids, "cover"); err != nil {
			return err
		}
		out.say(fmt.Sprintf("\nAll the sets, and who serves each element, are in %s.", workbook.output))
		return nil
	})
}

var (
	modes     = []store.Mode{store.Control, store.Tuning, store.Fixed, store.Random, store.Single}
	penalties = []store.Penalty{store.PenaltyWork, store.PenaltyTime, store.PenaltyNone}
)

func requestOf(c *cli.Context) (lab.Request, error) {
	v := &values{c: c}
	request := lab.Request{
		Study: c.String("study"), Label: given(c, "label"), Solvers: v.items("solver"), Seeds: v.ranges("--seed", v.items("seed")),
		PXovers: v.rates("pxover"), PMuts: v.rates("pmut"),
		Population: v.whole("population", lab.MaxPopulation), Generations: v.whole("generations", lab.MaxGenerations),
		Evaluations: v.whole("evaluations", lab.MaxEvaluations),
		TimeLimit:   v.duration("time-limit"), TargetBest: c.String("target") == "best", WarmStart: c.Bool("warm-start"),
		Wishes: flags.Wishes(c),
	}
	v.whole("workers", lab.MaxWorkers)
	if v.whole("alternatives", lab.MaxAlternatives) > 0 && c.Bool("plan") {
		v.fail(fault.Inputf("--alternatives come after a run, and --plan runs nothing: leave one of them out"))
	}
	if c.IsSet("start") {
		plan, err := input.ReadPlan(c.String("start"))
		v.fail(err)
		request.Start = &lab.Start{Path: c.String("start"), Plan: plan}
	}
	for _, name := range v.items("mode") {
		mode, err := fault.OneOf("mode", name, modes...)
		v.fail(err)
		request.Modes = append(request.Modes, mode)
	}
	if c.IsSet("penalty") {
		penalty, err := fault.OneOf("penalty", c.String("penalty"), penalties...)
		v.fail(err)
		request.Penalty = penalty
	}
	if c.IsSet("breeding") {
		breeding, err := fault.OneOf("breeding", c.String("breeding"), store.BreedAsPaper, store.BreedByGain)
		v.fail(err)
		request.Breeding = breeding
	}
	if c.IsSet("fct") {
		request.FCT = new(v.number("fct", c.String("fct"), 0, largestCost))
	}
	if c.IsSet("target") && !request.TargetBest {
		request.Target = new(v.number("target", c.String("target"), -largestCost, largestCost))
	}
	if program := v.program(); !c.IsSet("runner") && (c.IsSet("parameters") || c.IsSet("run-timeout")) {
		v.fail(fault.Inputf("--parameters and --run-timeout go with --runner"))
	} else if program != nil && !c.IsSet("parameters") {
		request.Runner = program.RunnerWith("", v.duration("run-timeout"))
	} else if program != nil {
		var err error
		request.Runner, err = program.Runner(c.String("parameters"), v.duration("run-timeout"))
		v.fail(err)
	}
	for _, pair := range v.pairs("gene", "NAME=VALUE or NAME=LOW:HIGH") {
		request.Genes = append(request.Genes, lab.GeneRange{Name: pair[0], Range: pair[1]})
	}
	for _, pair := range v.pairs("grid", "NAME=A,B") {
		request.Grid = append(request.Grid, lab.GeneValues{Name: pair[0], Values: v.split("grid", pair[1])})
	}
	if id := v.whole("from-race", math.MaxInt32); id > 0 && v.err == nil {
		v.fail(opened(c, &console{}, func(db *store.Store) error {
			race, err := db.Race(c.Context, int64(id))
			if err != nil {
				return err
			}
			return request.FromRace(race, c.String("db"))
		}))
	}
	if c.IsSet("study") && strings.TrimSpace(request.Study) == "" {
		v.fail(fault.Inputf("--study needs a name"))
	}
	return request, v.err
}

// plan records experiments. It says so if some are done already, or have a larger budget than was asked for.
func plan(c *cli.Context, out *console, l *lab.Lab, plans []lab.Plan, generations int) ([]int64, error) {
	planned, err := l.Record(c.Context, plans, generations)
	if planned.Done > 0 {
		out.say(fmt.Sprintf("%d of %s already done; another --seed or --study makes a new one", planned.Done, wording.Count(len(planned.IDs), "experiment")))
	}
	if planned.Larger > 0 {
		out.say(fmt.Sprintf("warning: %s already had a budget above %d generations, which stands", wording.Count(planned.Larger, "experiment"), generations))
	}
	return planned.IDs, err
}
