package main

import (
	"fmt"
	"os"
	"time"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab/find"
	"scplab/store"
)

// withFilters adds the flags that pick experiments.
func withFilters(flags ...cli.Flag) []cli.Flag {
	return append(flags,
		list("instance", "only these `NAMES`, files, or patterns such as 'scp4*'"),
		list("solver", "only these `SOLVERS`"),
		list("mode", "only these `MODES`"),
		list("label", "only the variants with these `LABELS`"),
		list("study", "only the study of this `NAME`"),
		list("experiment", "only these `IDS`, such as 3,7-9"))
}

// givenFilter names the first filter flag on the command line, or is empty.
func givenFilter(c *cli.Context) string {
	for _, flag := range withFilters() {
		if name := flag.Names()[0]; c.IsSet(name) {
			return name
		}
	}
	return ""
}

// selected returns the experiments that pass the filter flags. More ids may join those of --experiment.
func selected(c *cli.Context, db *store.Store, more ...string) ([]int64, error) {
	choice, err := choiceOf(c, more...)
	if err != nil {
		return nil, err
	}
	if choice.Instances, err = find.InstanceFilter(c.Context, db, choice.Instances); err != nil {
		return nil, err
	}
	return db.Select(c.Context, choice.Filter)
}

// reading opens the database for reading, and hands it over with the experiments that pass the filter flags.
func reading(c *cli.Context, out *console, do func(db *store.Store, ids []int64) error) error {
	if c.IsSet("race") {
		return fault.Inputf("this is about experiments, so --race does not apply: `scplab query races` shows the races")
	}
	return opened(c, out, func(db *store.Store) error {
		ids, err := selected(c, db)
		if err != nil {
			return err
		}
		return do(db, ids)
	})
}

// opened opens the database for reading, and hands it over.
func opened(c *cli.Context, out *console, do func(db *store.Store) error) error {
	slow := time.AfterFunc(10*time.Second, func() {
		fmt.Fprintln(os.Stderr, "warning: the database has not opened yet. Another program may hold its lock, such as one that Ctrl-Z has stopped")
	})
	db, err := store.Open(c.Context, c.String("db"))
	if slow.Stop(); err != nil {
		return err
	}
	defer db.Close()
	out.checkComplete = db.Whole
	return db.Explain(do(db))
}
