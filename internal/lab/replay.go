package lab

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"scplab/internal/fault"
	"scplab/store"
)

// VerifyAndReplay verifies some experiments, and then replays each.
func (l *Lab) VerifyAndReplay(ctx context.Context, ids []int64) (Findings, error) {
	experiments, err := l.Store.Experiments(ctx, ids)
	if err != nil {
		return nil, err
	}
	findings, err := l.Verify(ctx, ids)
	if err != nil {
		return nil, err
	}
	for _, e := range experiments {
		more, err := l.replay(ctx, e)
		if err != nil {
			return nil, err
		}
		findings = append(findings, more...)
	}
	return findings, nil
}

// replay runs an experiment's finished generations again in a scratch database, and compares.
func (l *Lab) replay(ctx context.Context, e store.Experiment) (findings Findings, err error) {
	switch {
	case e.Solver == store.Imported:
		return nil, fault.Inputf("experiment %d was imported, so it cannot be replayed: %s checks its cover, if it has one", e.ID, l.hint("verify"))
	case e.TimeLimit > 0 || e.Penalty == store.PenaltyTime:
		return nil, fault.Inputf("experiment %d depends on the clock (--time-limit or --penalty time), so it cannot be replayed: "+
			"%s checks its covers", e.ID, l.hint("verify"))
	case e.GenerationsDone == 0:
		return nil, fault.Inputf("experiment %d has no finished generation to replay: %s", e.ID, l.hint("resume", fmt.Sprint(e.ID)))
	case e.FirstRevision != e.Revision:
		return nil, fault.Inputf("experiment %d was run by two revisions of %s, so it cannot be replayed: %s checks its covers", e.ID, e.Solver, l.hint("verify"))
	case e.Version != l.Origin.Version || e.Platform != l.Origin.Platform:
		l.Say(fmt.Sprintf("warning: experiment %d is from scplab %s on %s, so it need not repeat here", e.ID, e.Version, e.Platform))
	}
	folder, err := os.MkdirTemp("", "scplab-replay-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	scratch, err := store.Create(ctx, filepath.Join(folder, "replay.db"), nil)
	if err != nil {
		return nil, err
	}
	defer scratch.Close()
	again, err := l.runAgain(ctx, e, scratch)
	if err != nil {
		return nil, err
	}
	difference, err := l.difference(ctx, e, scratch, again)
	var flaws []store.Flaw
	if difference != "" {
		flaws = append(flaws, store.Flaw{Experiment: e.ID, Detail: difference})
	}
	findings.add("replay", flaws, fmt.Sprintf("experiment %d gave the same runs again (generations: %d)", e.ID, e.GenerationsDone))
	return findings, err
}

func (l *Lab) runAgain(ctx context.Context, e store.Experiment, scratch *store.Store) (store.Experiment, error) {
	problem, err := l.Problem(ctx, e.Instance, e.InstanceHash, e.SourceID)
	if err != nil {
		return e, err
	}
	solver, err := solverOf(e.Solver, e.Runner, nil)
	if err != nil {
		return e, err
	}
	if now := revisionOf(solver.Describe(problem.Instance)); now != e.Revision {
		return e, fault.Inputf("experiment %d was run by revision %d of %s, and this is revision %d: replay it with scplab %s", e.ID, e.Revision, e.Solver, now, e.Version)
	}
	plan := store.Plan{
		Problem: problem, Study: e.Study, Seed: e.Seed, Settings: e.Settings,
		Options: e.Options, Generations: e.GenerationsDone, Revision: e.Revision,
	}
	if plan.Warm, err = l.Store.WarmStart(ctx, e.ID, problem.Instance); err != nil {
		return e, err
	}
	ids, err := scratch.Plan(ctx, l.Origin, []store.Plan{plan})
	if err != nil {
		return e, err
	}
	twin := &Lab{Store: scratch, Finder: l.Finder, Origin: l.Origin, Workers: l.Workers, Say: l.Say, Runner: l.Runner}
	if err := twin.Run(ctx, ids); err != nil {
		return e, err
	}
	replayed, err := scratch.Experiments(ctx, ids)
	if err != nil {
		return e, err
	}
	return replayed[0], nil
}

// difference describes the first thing that a replay did differently, or is empty.
func (l *Lab) difference(ctx context.Context, e store.Experiment, scratch *store.Store, again store.Experiment) (string, error) {
	for generation := 1; generation <= e.GenerationsDone; generation++ {
		stored, err := l.Store.Runs(ctx, e, generation)
		if err != nil {
			return "", err
		}
		replayed, err := scratch.Runs(ctx, again, generation)
		if err != nil {
			return "", err
		}
		if len(stored) != len(replayed) {
			return fmt.Sprintf("generation %d has %d runs, and its replay %d", generation, len(stored), len(replayed)), nil
		}
		for k, run := range stored {
			if what := run.Differs(replayed[k]); what != "" {
				return fmt.Sprintf("generation %d, slot %d differs from its replay in %s", generation, run.Slot, what), nil
			}
		}
	}
	stored, err := l.Store.Improvements(ctx, e.ID)
	if err != nil {
		return "", err
	}
	replayed, err := scratch.Improvements(ctx, again.ID)
	same := slices.EqualFunc(stored, replayed, func(a, b store.Improvement) bool { a.Seconds = b.Seconds; return a == b })
	if !same || !slices.Equal(e.Cover, again.Cover) {
		return "its improvements or its best cover differ from those of its replay", err
	}
	return "", err
}
