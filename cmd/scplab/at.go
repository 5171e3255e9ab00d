package main

import (
	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/results/analysis"
)

func atFlag() cli.Flag {
	return text("at", "costs at an `EFFORT`: evaluations=N, seconds=S or work=W")
}

// atOf is the zero At without --at.
func atOf(c *cli.Context) (analysis.At, error) {
	if !c.IsSet("at") {
		return analysis.At{}, nil
	} else if c.IsSet("imported") || c.IsSet("source") {
		return analysis.At{}, fault.Inputf("published results have only final costs, so they cannot take part with --at")
	}
	return analysis.ParseAt(c.String("at"))
}

var errNoAt = fault.Inputf("--at is for `query summary`, `query methods`, `compare`, `plot box` and `plot violin`")
