package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"scplab/internal/lab"
	"scplab/internal/results/races"
	"scplab/internal/results/records"
	"scplab/internal/results/tabular"
	"scplab/internal/view/printout"
	"scplab/internal/view/table"
	"scplab/internal/wording"
	"scplab/store"
)

// mostListed is how many experiments are listed for eyes before a summary takes their place.
const mostListed = 40

const mostRacesListed = 5

func statusCommand() *cli.Command {
	return &cli.Command{
		Name:  "status",
		Usage: "list the experiments and races, and how far each has come",
		Description: fmt.Sprintf("More than %d experiments are summed up, unless --all, --columns or another --format is given.\n\n", mostListed) +
			examples("scplab status", "scplab status --study pilot --format csv"),
		Flags: withFilters(columnsFlag(), outputFlag(), toggle("all", "list each experiment and race, however many there are")),
		Action: action(func(c *cli.Context, out *console) error {
			if _, err := arguments(c, 0); err != nil {
				return err
			}
			return opened(c, out, func(db *store.Store) error { return status(c, out, db) })
		}),
	}
}

func status(c *cli.Context, out *console, db *store.Store) (err error) {
	chosen, err := chosenIn(c, db)
	if err != nil {
		return err
	}
	states, err := raceStates(c, db, chosen)
	if err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, sayLatestRaces(c, out, db, states)) }()
	ids, format := chosen.Experiments, out.formatOr(table.Plain)
	var tallies []store.Tally
	if format == table.Plain {
		if tallies, err = db.Tallies(c.Context, ids); err != nil {
			return err
		}
	}
	switch {
	case len(ids) == 0 && out.format == "" && out.output == "": // an empty table would only distract
		if len(states) == 0 {
			out.say(fmt.Sprintf("%s holds no experiments and no races. `%s` solves a generated instance.", c.String("db"), suggest(c).Line("run")))
		}
		return nil
	case tooManyToList(out, ids) && !c.Bool("all"):
		err = printOverview(out, records.Summarise(tallies))
		defer out.say(fmt.Sprintf("`%s` lists every experiment, and filters such as --study list some.", suggest(c).Line("status", "--all")))
	default:
		var rows tabular.Table
		rows, err = records.Status(c.Context, db, ids, format == table.CSV || format == table.JSON)
		if err == nil && format == table.Plain && out.columns == nil {
			rows, err = records.ForEyes(c.Context, db, ids, rows, false)
		}
		if err == nil {
			err = explainingCosts(c, out, db, rows, out.printPlain)
		}
	}
	if err == nil {
		err = sayFailedRuns(c, out, db, ids)
	}
	if err != nil {
		return err
	}
	// These follow what may be a long table.
	for _, note := range records.StatusNotes(tallies) {
		out.say(note)
	}
	return nil
}

func tooManyToList(out *console, ids []int64) bool {
	return len(ids) > mostListed && out.columns == nil && out.formatOr(table.Plain) == table.Plain
}

func printOverview(out *console, overview records.Overview) error {
	out.layout.Fit = printout.LayoutOf("overview").Fit
	err := out.print(overview.Table, table.Plain)
	for _, line := range overview.Lines {
		out.say(line)
	}
	return err
}

// sayRaces has a line for each race. They are notes, since the table is one of experiments.
func sayRaces(c *cli.Context, out *console, db *store.Store, states []store.RaceState) error {
	for _, state := range states {
		line, err := races.Progress(c.Context, db, suggest(c), state)
		if err != nil {
			return err
		}
		out.say(withNote(line, state.Note))
	}
	return nil
}

// sayLatestRaces keeps a long list of races to those that are unfinished or recent, unless all are asked for.
func sayLatestRaces(c *cli.Context, out *console, db *store.Store, states []store.RaceState) error {
	if c.Bool("all") || len(states) <= mostRacesListed {
		return sayRaces(c, out, db, states)
	}
	earlier := len(states) - mostRacesListed
	unfinished := slices.DeleteFunc(slices.Clone(states[:earlier]), func(r store.RaceState) bool { return r.Status == store.Done })
	err := sayRaces(c, out, db, slices.Concat(unfinished, states[earlier:]))
	if hidden := earlier - len(unfinished); hidden > 0 {
		out.say(fmt.Sprintf("Done before these: %s, which `%s` lists.", wording.Count(hidden, "race"), suggest(c).Line("status", "--all")))
	}
	return err
}

func withNote(line, note string) string {
	if note == "" {
		return line
	}
	return line + " Note: " + table.OneLine(note)
}

func sayFailedRuns(c *cli.Context, out *console, db *store.Store, ids []int64) error {
	warning, err := lab.FailureWarning(c.Context, db, ids, suggest(c).ExportRuns)
	if warning != "" {
		out.say(warning)
	}
	return err
}
