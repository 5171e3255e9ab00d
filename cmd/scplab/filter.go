package main

import (
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/store"
)

// withFilters adds the flags that pick experiments.
func withFilters(flags ...cli.Flag) []cli.Flag {
	return append(flags,
		list("instance", "only these `NAMES`, or patterns such as 'scp4*'"),
		list("solver", "only these `SOLVERS`"),
		list("mode", "only these `MODES`"),
		list("study", "only the study of this `NAME`"),
		list("experiment", "only these `IDS`, such as 3,7-9"))
}

// selected returns the experiments that pass the filter flags and, if there are any, have one of some more ids.
func selected(c *cli.Context, db *store.Store, more ...string) ([]int64, error) {
	v := &values{c: c}
	filter := store.Filter{
		Solvers: v.items("solver"), Modes: v.items("mode"), Studies: c.StringSlice("study"),
		Experiments: v.ranges("an experiment", append(v.items("experiment"), more...)),
	}
	if v.err != nil {
		return nil, v.err
	}
	for _, word := range c.StringSlice("instance") {
		// A comma separates, unless it is part of a name.
		if whole, err := db.Instances(c.Context, word); err != nil {
			return nil, err
		} else if len(whole) > 0 {
			filter.Instances = append(filter.Instances, word)
		} else {
			filter.Instances = append(filter.Instances, strings.Split(word, ",")...)
		}
	}
	return db.Select(c.Context, filter)
}

// reading opens the database for reading, and hands it over with the experiments that pass the filter flags.
func reading(c *cli.Context, do func(db *store.Store, ids []int64) error) error {
	db, err := store.Open(c.Context, c.String("db"))
	if err != nil {
		return err
	}
	defer db.Close()
	ids, err := selected(c, db)
	if err != nil {
		return err
	}
	return db.Explain(do(db, ids))
}
