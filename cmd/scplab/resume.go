package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/lab/race"
	"scplab/store"
)

func resumeCommand() *cli.Command {
	return &cli.Command{
		Name:      "resume",
		Usage:     "finish the unfinished experiments and races, or those named",
		ArgsUsage: "[ID...]",
		Description: "Several processes may resume one database at once; each experiment goes to one.\n" +
			"A failed experiment is tried again only if it is named.\n\n" + examples(
			"scplab resume",
			"scplab resume 3 5-8 --generations 100",
			"scplab resume --study pilot --time-limit 5m",
			"scplab resume --race 1 --runs 1000"),
		Flags: withFilters(append([]cli.Flag{
			text("generations", "raise the budget to `N`, of done experiments too"),
			text("time-limit", "raise the time limit to a `TIME` in all, likewise"),
			list("race", "only the race with this `ID`"),
			text("runs", "with --race: raise its budget to `N` training runs"),
			workersFlag(),
		}, runnerFlags()...)...),
		Action: action(resume),
	}
}

func resume(c *cli.Context, out *console) error {
	v := &values{c: c}
	generations := v.whole("generations", lab.MaxGenerations)
	runs, timeLimit := v.whole("runs", race.MaxRuns), v.duration("time-limit")
	named, err := arguments(c, -1)
	if c.IsSet("race") && (len(named) > 0 || c.IsSet("generations") || c.IsSet("time-limit")) {
		v.fail(fault.Inputf("ids, --generations and --time-limit are for experiments: --race takes one id, and its budget is --runs"))
	} else if c.IsSet("runs") && !c.IsSet("race") {
		v.fail(fault.Inputf("--runs is the budget of a race: name one with --race"))
	}
	if v.fail(err); v.err != nil {
		return v.err
	}
	reopen := func(l *lab.Lab, chosen store.Selection) (lab.Resumption, error) {
		return l.Reopen(c.Context, lab.ResumeRequest{
			IDs: chosen.Experiments, Named: len(named) > 0 || c.IsSet("experiment"), Filtered: givenFilter(c) != "",
			Generations: generations, TimeLimit: timeLimit,
		})
	}
	err = rehearse(c, out, func(db *store.Store) error {
		if c.IsSet("race") {
			_, err := namedRace(c, db)
			return err
		}
		chosen, err := chosenIn(c, db, named...)
		if err == nil {
			_, err = reopen(&lab.Lab{Store: db}, chosen)
		}
		return err
	})
	if err != nil {
		return err
	}
	return withLab(c, out, func(l *lab.Lab) error {
		if c.IsSet("race") {
			return resumeRace(c, out, l, runs)
		}
		chosen, err := chosenIn(c, l.Store, named...)
		if err != nil {
			return err
		}
		states, err := raceStates(c, l.Store, chosen)
		if err != nil {
			return err
		}
		picked, err := reopen(l, chosen)
		if len(picked.Failed) > 0 {
			err = cmp.Or(err, sayResume(c, out, l.Store, "Failed experiments are tried again only by name", picked.Failed))
		}
		if picked.Imported > 0 {
			out.say(fmt.Sprintf("Imported experiments were run elsewhere, and stay as they are: %d.", picked.Imported))
		}
		if picked.BudgetIgnored {
			out.say("warning: --generations does nothing for an experiment that has as many already, or that ends by its time limit, target or proof")
		}
		if picked.TimeIgnored {
			out.say("warning: --time-limit does nothing for an experiment that has no time limit, or as long a one already")
		}
		if err != nil {
			return err
		}
		states = slices.DeleteFunc(states, func(r store.RaceState) bool { return r.Status == store.Done || r.Status == store.Failed })
		if len(picked.IDs)+len(states) == 0 {
			out.say("Nothing to resume.")
		}
		if len(picked.IDs) > 0 || out.format != "" { // a script that asks for a format gets an empty table
			if err = runAndReport(c, out, l, picked.IDs, true); c.Err() != nil {
				return err
			}
		}
		return errors.Join(err, resumeRaces(c, out, l, states))
	})
}

// resumeRace goes on with the race that --race names, and prints what `scplab tune` does.
func resumeRace(c *cli.Context, out *console, l *lab.Lab, runs int) error {
	id, err := namedRace(c, l.Store)
	if err != nil {
		return err
	}
	raced, err := runRace(c, out, l, id, runs)
	if err != nil {
		return err
	}
	return printRace(c, out, raced)
}

func namedRace(c *cli.Context, db *store.Store) (int64, error) {
	states, err := selectedRaces(c, db)
	if err != nil {
		return 0, err
	} else if len(states) != 1 {
		return 0, fault.Inputf("--race takes one id here: `scplab resume` alone goes on with all unfinished races")
	}
	return states[0].ID, nil
}
