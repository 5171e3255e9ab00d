package main

import (
	"cmp"
	"strings"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/wording"
	"scplab/store"
)

func labelCommand() *cli.Command {
	return &cli.Command{
		Name:      "label",
		Usage:     "name a variant, or give it another name",
		ArgsUsage: "LABEL",
		Description: "The label goes to all the experiments of that variant in its study, and names it in\ntables, tests and plots. Two variants of a study cannot share one.\n\n" + examples(
			"scplab label --experiment 3 ACS",
			"scplab label --label BGWO-S2 'GWO, S-shaped'",
			"scplab label --study pilot --clear"),
		Flags:  withFilters(toggle("all", "every experiment"), toggle("clear", "remove the labels")),
		Action: action(writeLabel),
	}
}

func writeLabel(c *cli.Context, out *console) error {
	words, err := arguments(c, 1)
	label := strings.Join(words, "")
	if err == nil && c.Bool("clear") != (len(words) == 0) {
		err = fault.Inputf("give either a label, as in `scplab label --experiment 3 ACS`, or --clear")
	} else if err == nil && !c.Bool("clear") {
		err = lab.CheckLabel(label)
	}
	if err = cmp.Or(err, requireFilter(c)); err != nil {
		return err
	}
	return changing(c, out, func(db *store.Store) error {
		chosen, err := toChange(c, db)
		if err != nil {
			return err
		}
		count, err := db.Label(c.Context, chosen.Experiments, label)
		if err == nil && label == "" {
			out.say("Cleared the label of " + wording.Count(count, "experiment") + ".")
		} else if err == nil {
			out.say("Labelled " + wording.Count(count, "experiment") + ".")
		}
		return err
	})
}
