package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/flags"
	"scplab/internal/input"
	"scplab/internal/input/picks"
	"scplab/internal/lab"
	"scplab/internal/lab/find"
	"scplab/internal/lab/restrict"
	"scplab/internal/lab/whatif"
	"scplab/internal/results/answer"
	"scplab/internal/view/printout"
	"scplab/internal/view/table"
	"scplab/store"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "judge a plan: its cost, what it leaves uncovered, what is redundant",
		ArgsUsage: "FILE",
		Description: "A plan has a set's name on each line, or is what `export cover` wrote.\n" +
			"The exit code is 1 if it is not allowed. Nothing is stored.\n\n" + examples("scplab check shifts.csv --cover ours.txt"),
		Flags:  slices.Concat([]cli.Flag{text("cover", "the `FILE` with the plan")}, flags.Wishing(), readingFlags()),
		Action: action(check),
	}
}

// oneProblem finds the instance that is a command's only argument, under the wishes.
func oneProblem(c *cli.Context, f find.Finder) (*store.Problem, error) {
	words, err := arguments(c, 1)
	if err != nil {
		return nil, err
	} else if len(words) == 0 {
		return nil, fault.Inputf("say which file or instance: `scplab %s --help` has examples", c.Command.Name)
	}
	p, err := f.Find(c.Context, words[0])
	if err != nil {
		return nil, err
	}
	return f.Restrict(c.Context, words[0], p, flags.Wishes(c))
}

func warnOfDepartures(out *console, p *store.Problem) {
	for _, warning := range lab.Departures(p.Name, store.AskedOf(p.Instance), p.Source) {
		out.say("warning: " + warning)
	}
}

func check(c *cli.Context, out *console) error {
	if c.String("cover") == "" {
		return fault.Inputf("give the plan, as in `scplab check depots.csv --cover ours.txt`")
	}
	plan, err := input.ReadPlan(c.String("cover"))
	if err != nil {
		return err
	}
	f := finder(c, out)
	p, cover, err := plannedIn(c, f, plan)
	// The reader sets aside the sets that are too dear for any best cover. If the plan has one, read the file again with them.
	if err == nil && slices.ContainsFunc(p.Source.TooDear, func(j int32) bool { return slices.Contains(cover, j) }) {
		f.Options.KeepDear = true
		if p, cover, err = plannedIn(c, f, plan); err == nil && p.Source.TooDear != nil {
			err = fault.Inputf("the plan has a set that the stored %s lacks, as it was too dear to be chosen: give the file", p.Name)
		}
	}
	if err != nil {
		return err
	}
	warnOfDepartures(out, p)
	a, redundant := answer.Of(p, cover), whatif.New(p.Instance, nil, 1).Redundant(cover)
	asked, _ := f.Options.Parse() // reading the problem has checked it
	faults := a.Faults(int(asked.Copies))
	if out.formatOr(table.Plain) == table.Plain {
		err = out.writeText(printout.Check(a, faults, redundant))
	} else {
		err = out.print(a.Check(faults, redundant), table.Plain)
	}
	if err == nil && faults != nil {
		return errors.New("the plan is not allowed")
	}
	return err
}

// plannedIn finds the command's problem, and the sets of a plan in it.
func plannedIn(c *cli.Context, f find.Finder, plan picks.Plan) (*store.Problem, scp.Cover, error) {
	p, err := oneProblem(c, f)
	if err != nil {
		return nil, nil, err
	}
	cover, unknown, err := plan.Find(restrict.Sets(p))
	if unknown != nil {
		err = unknown[0].Err
	}
	if err != nil {
		return nil, nil, fault.Input(fmt.Errorf("%s: %w", c.String("cover"), err))
	}
	return p, cover, nil
}
