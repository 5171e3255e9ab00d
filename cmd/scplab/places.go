package main

import (
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/results/answer"
	"scplab/internal/view/table"
	"scplab/store"
)

// locatedAnswer returns the best cover of some experiments with its coordinates. They must be of one instance.
func locatedAnswer(c *cli.Context, out *console, db *store.Store, ids []int64) (answer.Located, error) {
	if err := refuseSeveralAnswers(c, db, ids); err != nil {
		return answer.Located{}, err
	}
	covers, err := lab.BestCovers(c.Context, finder(c, out), db, ids, c.StringSlice("instance"), out.refuseToOverwrite)
	if err != nil {
		return answer.Located{}, err
	}
	return answer.Locate(c.Context, db, answer.Answer(covers[0]))
}

// refuseSeveralAnswers reads no matrix, so it is quick.
func refuseSeveralAnswers(c *cli.Context, db *store.Store, ids []int64) error {
	covers, err := db.BestCovers(c.Context, ids)
	if err != nil || len(covers) < 2 {
		return err
	}
	holders := make([]int64, len(covers))
	for k, cover := range covers {
		holders[k] = cover.Experiment
	}
	experiments, err := db.Experiments(c.Context, holders)
	if err != nil {
		return err
	}
	choices := make([]string, len(experiments))
	for k, e := range experiments {
		choices[k] = fmt.Sprintf("%d (%s)", e.ID, table.OneLine(e.Instance))
	}
	return fault.Inputf("a map shows one answer, and here are those of %d instances. Give its number as --experiment: %s", len(covers), fault.List(choices))
}

func exportGeoJSON(c *cli.Context, out *console, db *store.Store, ids []int64) error {
	located, err := locatedAnswer(c, out, db, ids)
	if err != nil {
		return err
	}
	if !located.Globe {
		out.say("warning: the positions are the file's x and y, but GeoJSON is meant for degrees. Tell your GIS which coordinate system the layer has.")
	}
	return out.deliver(func(w io.Writer) error { return table.WriteGeoJSON(w, located.Features()) })
}

func exportsAnswer(c *cli.Context) bool {
	return c.Command.Name == "export" && (c.Args().First() == "cover" || c.Args().First() == "coverage")
}
