package main

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"scplab/internal/lab"
	"scplab/internal/results/answer"
	"scplab/internal/view/printout"
	"scplab/store"
)

// followUp is what `run` does once it has told its results: it says how they differ from --start, and lists --alternatives.
func followUp(c *cli.Context, out *console, l *lab.Lab, plans []lab.Plan, ids []int64) error {
	v := &values{c: c}
	size, limit := v.whole("alternatives", lab.MaxAlternatives), v.duration("time-limit")
	if size == 0 && !c.IsSet("start") {
		return nil
	}
	covers, err := l.BestCovers(c.Context, ids)
	if err != nil {
		return err
	}
	for _, best := range covers {
		k := slices.IndexFunc(plans, func(p lab.Plan) bool { return p.Problem.Instance.Hash() == best.Experiment.InstanceHash })
		if started := plans[k].Started; started != nil {
			if err := out.tell(printout.SinceStart(answer.Answer(best), c.String("start"), started.Given, started.Gone)); err != nil {
				return err
			}
		}
		if size == 0 {
			continue
		}
		// They get what is left of a time limit, but at least a fifth of it.
		search, cancel := context.WithTimeout(c.Context, cmp.Or(max(limit-time.Since(began), limit/5), followUpTime))
		list, err := l.ListAlternatives(c.Context, search, best, size)
		if cancel(); err == nil && c.Err() != nil && c.String("db") != store.InMemory {
			out.say("Interrupted. The alternatives found so far are saved. To go on:\n  " + l.Origin.Command)
		}
		if err != nil || c.Err() != nil {
			return cmp.Or(context.Cause(c.Context), err)
		}
		if err := out.tell(printout.Alternatives(answer.Answer(best), list, size)); err != nil {
			return err
		}
	}
	return nil
}
