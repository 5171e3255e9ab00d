package main

import (
	"cmp"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
	"scplab/internal/results/compare"
	"scplab/store"
)

// comparison is a set of tests on some series.
type comparison = func(analysis.Selection) ([]compare.Result, error)

// withImported returns the tests that --imported and --source ask for, or else the given ones.
func withImported(c *cli.Context, out *console, db *store.Store, plan compare.Plan) (comparison, error) {
	if !c.IsSet("imported") && !c.IsSet("source") {
		return plan.Run, nil
	}
	if c.Bool("paired") {
		return nil, fault.Inputf("imported results have no seeds to pair: leave out --paired")
	}
	figure, err := fault.OneOf("figure", cmp.Or(c.String("imported"), string(compare.Mean)), compare.Mean, compare.Best)
	if err != nil {
		return nil, err
	}
	published, err := db.Published(c.Context, c.StringSlice("source")...)
	return func(s analysis.Selection) ([]compare.Result, error) {
		results, note, err := plan.WithImported(s, published, figure)
		if note != "" {
			out.say("warning: " + note)
		}
		return results, err
	}, err
}
