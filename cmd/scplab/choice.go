package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/wording"
	"scplab/store"
)

// What the commands share that are about both experiments and races.

// filtered reports whether any flag that picks experiments or races is given.
func filtered(c *cli.Context) bool { return givenFilter(c) != "" || c.IsSet("race") }

// choiceOf reads the filter flags. More ids of experiments may join those of --experiment.
func choiceOf(c *cli.Context, more ...string) (lab.Choice, error) {
	v := &values{c: c}
	choice := lab.Choice{Races: v.ranges("a race", v.items("race")), Filter: store.Filter{
		Instances: c.StringSlice("instance"), Solvers: v.items("solver"), Modes: v.items("mode"), Studies: c.StringSlice("study"), Labels: c.StringSlice("label"),
		Experiments: v.ranges("an experiment", append(v.items("experiment"), more...)),
	}}
	if slices.Contains(choice.Studies, "") {
		v.fail(fault.Inputf("--study needs a name"))
	}
	return choice, v.err
}

// chosenIn returns the experiments and races that pass the filter flags. It is an error if those let none through.
func chosenIn(c *cli.Context, db *store.Store, more ...string) (store.Selection, error) {
	choice, err := choiceOf(c, more...)
	if err != nil {
		return store.Selection{}, err
	}
	picked, err := choice.In(c.Context, db)
	if errors.Is(err, lab.ErrNoneChosen) {
		err = fmt.Errorf("%w: `%s` lists those that there are", err, suggest(c).Line("status"))
	}
	if err != nil {
		return store.Selection{}, err
	}
	return picked[0], nil
}

// toChange is like chosenIn, but an empty database is an error too.
func toChange(c *cli.Context, db *store.Store) (store.Selection, error) {
	chosen, err := chosenIn(c, db)
	if err == nil && len(chosen.Experiments)+len(chosen.Races) == 0 {
		err = fault.Inputf("%s holds no experiments and no races", c.String("db"))
	}
	return chosen, err
}

// requireFilter keeps a forgotten filter from changing a whole database.
func requireFilter(c *cli.Context) error {
	switch {
	case filtered(c) && c.Bool("all"):
		return fault.Inputf("--all means every experiment and race: leave it out, or leave out the filters")
	case !filtered(c) && !c.Bool("all"):
		return fault.Inputf("say which experiments or races, with a filter such as --study NAME or --experiment 3. --all means every one")
	}
	return nil
}

// changing opens an existing database for a change that may be refused.
func changing(c *cli.Context, out *console, do func(db *store.Store) error) error {
	if err := rehearse(c, out, do); err != nil {
		return err
	}
	return withLab(c, out, func(l *lab.Lab) error { return do(l.Store) })
}

// adding is like changing, but it makes the database if there is none.
func adding(c *cli.Context, out *console, do func(db *store.Store) error) error {
	if opened(c, out, func(*store.Store) error { return nil }) == nil { // if it cannot be opened, withLab makes it or reports why
		if err := rehearse(c, out, do); err != nil {
			return err
		}
	}
	return withLab(c, out, func(l *lab.Lab) error { return do(l.Store) })
}

// rehearse tries a change without keeping it or printing anything. Opening a database for writing migrates an older
// format, and a command that is then refused should not have done that.
func rehearse(c *cli.Context, out *console, do func(db *store.Store) error) error {
	out.rehearsing = true
	defer func() { out.rehearsing, out.checkComplete = false, nil }()
	return opened(c, out, func(db *store.Store) error { return db.Rehearse(c.Context, do) })
}

// countChosen says "3 experiments and 1 race".
func countChosen(chosen store.Selection) string {
	experiments, races := len(chosen.Experiments), len(chosen.Races)
	switch {
	case races == 0:
		return wording.Count(experiments, "experiment")
	case experiments == 0:
		return wording.Count(races, "race")
	}
	return wording.Count(experiments, "experiment") + " and " + wording.Count(races, "race")
}
