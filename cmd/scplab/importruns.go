package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab/imports"
	"scplab/internal/results/records"
	"scplab/internal/view/table"
	"scplab/store"
)

func importRuns(c *cli.Context, out *console, paths []string) error {
	study, others := c.String("study"), []string{"source", "figure", "replace", "remove", "best-known"}
	switch k := slices.IndexFunc(others, c.IsSet); {
	case strings.TrimSpace(study) == "":
		return fault.Inputf("say which study the runs join, as in --study default")
	case k >= 0:
		return fault.Inputf("--%s does not go with --study, which imports a line a run. `scplab delete` removes imported runs", others[k])
	case len(paths) == 0:
		return fault.Inputf("name the file to import, as in `scplab import runs.csv --study NAME`")
	case c.IsSet("traces") && c.String("traces") == "":
		return fault.Inputf(`--traces needs a pattern, such as "{method}_{instance}_{seed}.csv"`)
	}
	l, err := newLab(c, out)
	if err != nil {
		return err
	}
	runs, err := imports.Read(c.Context, l.Finder, imports.Request{Path: paths[0], Method: strings.TrimSpace(c.String("method")), Traces: c.String("traces")})
	if err != nil {
		return err
	}
	return adding(c, out, func(db *store.Store) error {
		added, changed, err := db.ImportRuns(c.Context, l.Origin, study, runs)
		if err != nil {
			return err
		}
		return out.print(records.ImportedRuns(runs, added, changed), table.Plain)
	})
}
