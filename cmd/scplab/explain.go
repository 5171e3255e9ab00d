package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"scplab/internal/fault"
	"scplab/internal/flags"
	"scplab/internal/input"
	"scplab/internal/lab"
	"scplab/internal/lab/restrict"
	"scplab/internal/lab/whatif"
	"scplab/internal/results/answer"
	"scplab/internal/view/table"
	"scplab/internal/wording"
	"scplab/store"
)

// followUpTime is how long explain and --alternatives may take without a --time-limit.
const followUpTime = 30 * time.Second

func explainCommand() *cli.Command {
	return &cli.Command{
		Name:      "explain",
		Usage:     "say what insisting on a set, or losing it, would cost",
		ArgsUsage: "FILE",
		Description: "It also says whether every best plan has the set, some do, or none.\n" +
			"It begins from the database's best cover, if there is one, and stores nothing.\n\n" + examples(
			"scplab explain shifts.csv",
			"scplab explain shifts.csv --set Midweek",
			"scplab explain shifts.csv --all --format csv"),
		Flags: slices.Concat([]cli.Flag{
			list("set", "the `SETS` to explain, or @FILE (default: the chosen ones)"),
			toggle("all", "explain every set"),
			text("time-limit", "end after a `TIME`, and mark what is not proven (default: 30s)"),
			workersFlag(),
		}, flags.Wishing(), readingFlags()),
		Action: action(explain),
	}
}

func explain(c *cli.Context, out *console) error {
	v := &values{c: c}
	limit := cmp.Or(v.duration("time-limit"), followUpTime)
	if c.Bool("all") && c.IsSet("set") {
		v.fail(fault.Inputf("--all means every set: leave it out, or leave out --set"))
	}
	l, err := newLab(c, out)
	if v.fail(err); v.err != nil {
		return v.err
	}
	p, err := oneProblem(c, l.Finder)
	if err != nil {
		return err
	}
	sets, err := input.Picks("--set", c.StringSlice("set")).Find(restrict.Sets(p))
	if err != nil {
		return err
	}
	warnOfDepartures(out, p)
	ctx, cancel := context.WithTimeout(c.Context, limit-min(time.Since(began), limit/2))
	defer cancel()
	study := lab.StudyOf(p.Instance, p.Source, l.Workers, out.say)
	first, err := firstCover(ctx, c, out, study, p)
	if err != nil {
		return err
	}
	if c.Bool("all") {
		for j := range int32(p.Instance.Columns()) {
			sets = append(sets, j)
		}
	} else if !c.IsSet("set") {
		sets = slices.Compact(slices.Clone(first.Cover))
	}
	worths, best := study.Explain(ctx, first, sets)
	if c.Err() != nil {
		return context.Cause(c.Context)
	} else if best.Cost < first.Cost {
		out.say("A better plan turned up on the way, and the sets are weighed against that.")
	}
	return printExplanation(out, p, best, worths)
}

// firstCover is the database's best, or else one that is sought now.
func firstCover(ctx context.Context, c *cli.Context, out *console, study *whatif.Study, p *store.Problem) (whatif.Finding, error) {
	best, experiment, err := lab.StoredBest(c.Context, c.String("db"), p.Instance)
	if experiment != 0 {
		out.say(fmt.Sprintf("This begins from the cover of experiment %d.", experiment))
	}
	if experiment != 0 || err != nil {
		return best, err
	}
	switch best = study.Best(ctx); {
	case best.Bound == whatif.Never:
		return best, fault.Inputf("%s has no cover: %s", p.Name, answer.WhyNone(p.Instance, p.Source))
	case best.Cost == whatif.Never:
		return best, cmp.Or(context.Cause(c.Context), fmt.Errorf("no cover of %s was found in time. One may yet exist: try a longer --time-limit", p.Name))
	}
	return best, nil
}

func printExplanation(out *console, p *store.Problem, best whatif.Finding, worths []whatif.Worth) error {
	x := answer.Explain(p, answer.Finding(best))
	for _, w := range worths {
		x.Add(w.Column, answer.Finding(w.With), answer.Finding(w.Without))
	}
	out.say(fmt.Sprintf("The best plan of %s %s\n%s\n%s\n", p.Name, x.Headline(), x.Question(), x.Verdict()))
	sheet := x.Table()
	if out.formatOr(table.Plain) == table.Plain {
		sheet = x.InWords()
	}
	err := out.print(sheet.Table(), table.Plain)
	if n := x.Unproven(); n > 0 {
		out.say(fmt.Sprintf("warning: not every cost is proven, for %s. A longer --time-limit, or fewer sets, may settle more", wording.Count(n, "set")))
	}
	return err
}
