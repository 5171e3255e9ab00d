package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/lab/race"
	"scplab/internal/results/answer"
	"scplab/internal/results/commands"
	"scplab/internal/results/races"
	"scplab/internal/view/table"
	"scplab/store"
)

// What the commands that pick, run or print races share.

func raceFlag() cli.Flag { return list("race", "only the races with these `IDS`") }

// selectedRaces returns the races that pass the filter flags, for a command that is about races alone.
func selectedRaces(c *cli.Context, db *store.Store) ([]store.RaceState, error) {
	for _, name := range []string{"instance", "mode", "experiment"} {
		if c.IsSet(name) {
			return nil, fault.Inputf("races are picked by --race, --study and --solver: leave out --%s", name)
		}
	}
	choice, err := choiceOf(c)
	if err != nil {
		return nil, err
	}
	return db.SelectRaces(c.Context, store.RaceFilter{IDs: choice.Races, Studies: choice.Studies, Solvers: choice.Solvers})
}

// raceStates says how far the races of a selection have come.
func raceStates(c *cli.Context, db *store.Store, chosen store.Selection) ([]store.RaceState, error) {
	if len(chosen.Races) == 0 { // an empty filter would pick them all
		return nil, nil
	}
	return db.SelectRaces(c.Context, store.RaceFilter{IDs: chosen.Races})
}

// readingRaces opens the database for reading, and hands it over with the races that pass the filter flags.
func readingRaces(c *cli.Context, out *console, do func(db *store.Store, ids []int64) error) error {
	return opened(c, out, func(db *store.Store) error {
		states, err := selectedRaces(c, db)
		if err != nil {
			return err
		}
		ids := make([]int64, len(states))
		for k, state := range states {
			ids[k] = state.ID
		}
		return do(db, ids)
	})
}

// runRace runs a race under a progress bar. At a signal it says how to go on.
func runRace(c *cli.Context, out *console, l *lab.Lab, id int64, runs int) (race.Result, error) {
	bar := startProgress(out, l, 1)
	resume := suggest(c).At(placeOf(c, l.Runner), commands.ResumeRaceWords(id)...)
	defer hintAtSignal(c, l.Store, bar, resume)()
	raced, err := race.Run(c.Context, l, id, runs)
	switch none, proven := errors.AsType[race.NoCoverError](err); {
	case proven:
		err = fault.Inputf("there is nothing to tune, since %w: %s", err, answer.WhyNone(none.Instance, none.Source))
	case c.String("db") == store.InMemory:
	case errors.Is(err, race.ErrNoWinner):
		err = fmt.Errorf("%w. `%s` shows why", err, suggest(c).ExportRace(id))
	case errors.Is(err, race.ErrStopped):
		err = fmt.Errorf("%w\nOnce the cause is gone, go on with it:\n  %s", err, resume)
	}
	return raced, err
}

func printRace(c *cli.Context, out *console, r race.Result) error {
	if err := out.print(races.Finalists(r.Race, r.Tests, r.Default), table.Plain); err != nil {
		return err
	}
	sayFindings(c, out, r)
	return nil
}

func sayFindings(c *cli.Context, out *console, r race.Result) {
	if f := races.FailuresOf(r.Race, r.Tests); f.Failed > 0 {
		cause, _, _ := strings.Cut(f.Example, "\n")
		out.say(fmt.Sprintf("warning: %d of %d runs failed, most often with: %s. `%s` has their output", f.Failed, f.Runs, cause, suggest(c).ExportRace(r.ID)))
	}
	for _, sentence := range races.Findings(r.Race, r.Tests, r.Default, commands.Words(r.Switches)) {
		out.say(sentence)
	}
}

// resumeRaces finishes some races. One that cannot go on does not stop the others.
func resumeRaces(c *cli.Context, out *console, l *lab.Lab, states []store.RaceState) (failure error) {
	for _, state := range states {
		raced, err := runRace(c, out, l, state.ID, 0)
		switch {
		case c.Err() != nil:
			return context.Cause(c.Context)
		case errors.Is(err, store.ErrRacing):
			out.say(fmt.Sprintf("Another process is running race %d: `%s` follows it.", state.ID, suggest(c).Line("status")))
		case err != nil:
			failure = errors.Join(failure, err)
		case out.formatOr(table.Plain) == table.Plain:
			failure = errors.Join(failure, printRace(c, out, raced))
		default: // a program expects the one table of experiments
			out.say(fmt.Sprintf("Race %d is done.", state.ID))
			sayFindings(c, out, raced)
		}
	}
	return failure
}

// exportRaces prints the runs of races.
func exportRaces(c *cli.Context, out *console) error {
	return readingRaces(c, out, func(db *store.Store, ids []int64) error {
		runs, err := races.Runs(c.Context, db, ids)
		if err != nil {
			return err
		}
		return out.print(runs, table.CSV)
	})
}
