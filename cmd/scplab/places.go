package main

import (
	"cmp"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/results/answer"
	"scplab/internal/view/table"
	"scplab/store"
)

// locatedAnswer returns the best cover of the one instance with coordinates that some experiments have.
func locatedAnswer(c *cli.Context, out *console, db *store.Store, ids []int64) (none answer.Located, err error) {
	located, err := answer.WithPlaces(c.Context, db, ids)
	if err != nil {
		return none, err
	}
	if len(located) > 1 {
		choices := make([]string, len(located))
		for k, e := range located {
			choices[k] = fmt.Sprintf("%d (%s)", e.ID, table.OneLine(e.Instance))
		}
		return none, fault.Inputf("a map shows one answer, and %d match. Give its number as --experiment: %s", len(located), fault.List(choices))
	}
	if len(located) == 0 {
		if covers, err := db.BestCovers(c.Context, ids); err != nil || len(covers) > 0 {
			return none, cmp.Or(err, answer.ErrNoCoordinates)
		}
	} else {
		ids = []int64{located[0].ID}
	}
	covers, err := lab.BestCovers(c.Context, finder(c, out), db, ids, c.StringSlice("instance"), out.refuseToOverwrite)
	if err != nil {
		return none, err
	}
	return answer.Locate(c.Context, db, answer.Answer(covers[0]))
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
