package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"scplab/internal/lab"
	"scplab/store"
)

func resumeCommand() *cli.Command {
	return &cli.Command{
		Name:      "resume",
		Usage:     "finish the unfinished experiments, or those named",
		ArgsUsage: "[ID...]",
		Description: "Several processes may resume one database at once; each experiment goes to one.\n" +
			"A failed experiment is tried again only if it is named.\n\n" + examples(
			"scplab resume",
			"scplab resume 3 5-8 --generations 100"),
		Flags: withFilters(
			text("generations", "raise the budget to `N`, of done experiments too"),
			runnerFlag(), workersFlag()),
		Action: action(resume),
	}
}

func resume(c *cli.Context, out *console) error {
	v := &values{c: c}
	generations := v.whole("generations", 1, lab.MaxGenerations)
	named, err := arguments(c, -1)
	if v.fail(err); v.err != nil {
		return v.err
	}
	if err := mustExist(c); err != nil {
		return err
	}
	return withLab(c, out, func(l *lab.Lab) error {
		ids, err := selected(c, l.Store, named...)
		if err != nil {
			return err
		}
		if generations > 0 {
			if err := l.Store.Raise(c.Context, ids, generations); err != nil {
				return err
			}
		}
		if len(named) == 0 && !c.IsSet("experiment") {
			if ids, err = unfinished(c, l.Store, ids); err != nil {
				return err
			}
		}
		if len(ids) == 0 {
			out.say("Nothing to resume: no experiment is unfinished.")
			if out.format == "" {
				return nil
			}
		}
		return runAndReport(c, out, l, ids)
	})
}

// mustExist keeps a command that only continues work from creating a database.
func mustExist(c *cli.Context) error {
	if lab.IsFile(c.String("db")) {
		return nil
	}
	_, err := store.Open(c.Context, c.String("db"))
	return err
}

func unfinished(c *cli.Context, db *store.Store, ids []int64) ([]int64, error) {
	experiments, err := db.Experiments(c.Context, ids)
	ids = nil
	for _, e := range experiments {
		if !slices.Contains([]store.Status{store.Done, store.Failed}, e.Status) {
			ids = append(ids, e.ID)
		}
	}
	return ids, err
}
