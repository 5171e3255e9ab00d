package main

import (
	"bufio"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"scplab/internal/fault"
	"scplab/internal/lab"
	"scplab/internal/lab/cluster"
	"scplab/internal/results/records"
	"scplab/internal/view/table"
	"scplab/internal/wording"
	"scplab/store"
)

func deleteCommand() *cli.Command {
	return &cli.Command{
		Name:  "delete",
		Usage: "remove experiments and races for good, and shrink the file",
		Description: "It lists what would go, and asks. Without a terminal it needs --yes. It deletes all or nothing,\n" +
			"and refuses what is running. The ids are never used again.\n\n" + examples(
			"scplab delete --study slip", "scplab delete --experiment 3,7-9 --yes", "scplab delete --race 2"),
		Flags:  withFilters(raceFlag(), toggle("all", "every experiment and race"), toggle("yes", "do not ask")),
		Action: action(deleteChosen),
	}
}

func deleteChosen(c *cli.Context, out *console) error {
	if _, err := arguments(c, 0); err != nil {
		return err
	}
	if err := requireFilter(c); err != nil {
		return err
	}
	var chosen store.Selection
	err := opened(c, out, func(db *store.Store) (err error) {
		if chosen, err = toChange(c, db); err != nil {
			return err
		}
		if err := checkIdle(c, out, db, chosen); err != nil || c.Bool("yes") {
			return err
		}
		if err := listDoomed(c, out, db, chosen); err != nil {
			return err
		}
		return confirm(out, chosen)
	})
	if err != nil {
		return err
	}
	return withLab(c, out, func(l *lab.Lab) error {
		if err := l.Store.Delete(c.Context, chosen); err != nil {
			return fmt.Errorf("nothing was deleted: %w", err)
		}
		out.say("Deleted " + countChosen(chosen) + ".")
		if err := l.Store.Compact(c.Context); err != nil {
			out.say(fmt.Sprintf("warning: %v. New runs will use its free space", err))
		}
		return nil
	})
}

// checkIdle refuses what is running, here or on a cluster.
func checkIdle(c *cli.Context, out *console, db *store.Store, chosen store.Selection) error {
	queued, err := cluster.Queued(c.Context, c.String("db"), out.say)
	if k := slices.IndexFunc(chosen.Experiments, func(id int64) bool { return queued[id] }); k >= 0 {
		err = fault.Inputf("experiment %d is queued or running on the cluster: cancel its job or let it end, and try again", chosen.Experiments[k])
	}
	if err == nil {
		err = db.CheckIdle(c.Context, chosen)
	}
	if err != nil {
		return fmt.Errorf("nothing was deleted: %w", err)
	}
	return nil
}

// listDoomed shows what the question is about, even under --quiet.
func listDoomed(c *cli.Context, out *console, db *store.Store, chosen store.Selection) error {
	loud := *out
	loud.quiet = false
	if ids := chosen.Experiments; tooManyToList(out, ids) {
		tallies, err := db.Tallies(c.Context, ids)
		if err == nil {
			err = printOverview(&loud, records.Summarise(tallies))
		}
		if err != nil {
			return err
		}
	} else if len(ids) > 0 {
		list, err := records.Identities(c.Context, db, ids)
		if err == nil {
			err = out.print(list, table.Plain)
		}
		if err != nil {
			return err
		}
	}
	states, err := raceStates(c, db, chosen)
	for _, r := range states {
		loud.say(withNote(fmt.Sprintf("Race %d (%s, study %s): %s, %s.", r.ID, r.Solver, r.Study, r.Status, wording.Count(r.Runs, "run")), r.Note))
	}
	return err
}

func confirm(out *console, chosen store.Selection) error {
	if !term.IsTerminal(int(os.Stdin.Fd())) {
		return fault.Inputf("nothing was deleted: add --yes to delete %s", countChosen(chosen))
	}
	fmt.Fprintf(out.notes, "Delete %s for good? [y/N] ", countChosen(chosen))
	answer, _ := bufio.NewReader(os.Stdin).ReadString('\n') // the end of the input is a no
	if answer = strings.ToLower(strings.TrimSpace(answer)); answer != "y" && answer != "yes" {
		return fault.Inputf("nothing was deleted")
	}
	return nil
}
