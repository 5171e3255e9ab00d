package lab

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"scplab/algo/scp"
	"scplab/internal/input/catalog"
	"scplab/store"
)

// Outcome is how a check went.
type Outcome string

// The outcomes.
const (
	Passed    Outcome = "ok"
	Flawed    Outcome = "failed"
	Unchecked Outcome = "not checked"
)

// Finding is one line of a verification.
type Finding struct {
	Check      string
	Outcome    Outcome
	Experiment int64 // 0 if it is not about one
	Detail     string
}

// Findings are the lines of a verification.
type Findings []Finding

// Flaws returns the checks that failed.
func (f Findings) Flaws() Findings {
	return slices.DeleteFunc(slices.Clone(f), func(one Finding) bool { return one.Outcome != Flawed })
}

// addCovers is add, but it gives no pass if covers had to be left unchecked and no other was checked.
func (f *Findings) addCovers(check string, checked int, flaws []store.Flaw, otherwise string) {
	skipped := slices.ContainsFunc(*f, func(one Finding) bool { return one.Check == check && one.Outcome == Unchecked })
	if !skipped || checked > 0 || len(flaws) > 0 {
		f.add(check, flaws, otherwise)
	}
}

func (f *Findings) add(check string, flaws []store.Flaw, otherwise string) {
	for _, flaw := range flaws {
		*f = append(*f, Finding{check, Flawed, flaw.Experiment, flaw.Detail})
	}
	if len(flaws) == 0 {
		*f = append(*f, Finding{Check: check, Outcome: Passed, Detail: otherwise})
	}
}

// Verify checks the file, and the rows and covers of some experiments.
func (l *Lab) Verify(ctx context.Context, ids []int64) (findings Findings, err error) {
	flaws, err := l.Store.CheckFile(ctx)
	if err != nil {
		return nil, err
	}
	findings.add("integrity", flaws, "SQLite finds the file and its foreign keys sound")
	if flaws, err = l.Store.Audit(ctx, ids); err != nil {
		return nil, err
	}
	findings.add("rows", flaws, fmt.Sprintf("no gaps, and all figures agree (experiments: %d)", len(ids)))
	if err := l.verifyCovers(ctx, ids, &findings); err != nil {
		return nil, err
	}
	if err := l.verifyRaces(ctx, &findings); err != nil {
		return nil, err
	}
	bare, err := l.Store.Unverified(ctx, ids)
	if bare > 0 {
		findings = append(findings, Finding{"covers", Unchecked, 0, fmt.Sprintf("costs that a runner or an import gave without a cover are unverified (runs: %d)", bare)})
	}
	return findings, err
}

func (l *Lab) verifyCovers(ctx context.Context, ids []int64, findings *Findings) error {
	experiments, err := l.Store.Experiments(ctx, ids)
	if err != nil {
		return err
	}
	var flaws []store.Flaw
	covers, lost := 0, map[string]bool{}
	for _, e := range experiments {
		if entry, ok := catalog.ByHash(e.InstanceHash); ok && e.BestKnown != nil && *e.BestKnown < *entry.BestKnown {
			flaws = append(flaws, store.Flaw{Experiment: e.ID, Detail: "its instance's best known cost is below the published one"})
		}
		var in *scp.Instance
		if lost[e.InstanceHash] {
			continue
		} else if in, err = l.instance(ctx, e.InstanceHash, e.SourceID); errors.Is(err, store.ErrNoMatrix) {
			*findings = append(*findings, Finding{"covers", Unchecked, 0, fmt.Sprintf("the covers of %s: %v", e.Instance, err)})
		} else if err != nil {
			flaws = append(flaws, store.Flaw{Experiment: e.ID, Detail: err.Error()})
		}
		if lost[e.InstanceHash] = err != nil; err != nil {
			continue
		}
		count, wrong, err := l.Store.CheckCovers(ctx, e.ID, in)
		if err != nil {
			return err
		}
		covers, flaws = covers+count, append(flaws, wrong...)
	}
	findings.addCovers("covers", covers, flaws, fmt.Sprintf("each covers its instance at its stored cost (covers: %d)", covers))
	return context.Cause(ctx)
}

// verifyRaces checks each stored cover of each race against its instance.
func (l *Lab) verifyRaces(ctx context.Context, findings *Findings) error {
	states, err := l.Store.SelectRaces(ctx, store.RaceFilter{})
	if err != nil || len(states) == 0 {
		return err
	}
	var flaws []store.Flaw
	covers, instances := 0, map[string]*scp.Instance{}
	for _, state := range states {
		id := state.ID
		race, err := l.Store.Race(ctx, id)
		if err != nil {
			flaws = append(flaws, store.Flaw{Detail: err.Error()})
			continue
		}
		for _, run := range race.Runs {
			in, sought := instances[run.InstanceHash]
			if run.Cover != nil && !sought {
				if in, err = l.instance(ctx, run.InstanceHash, run.SourceID); errors.Is(err, store.ErrNoMatrix) {
					*findings = append(*findings, Finding{"races", Unchecked, 0, fmt.Sprintf("the covers of %s: %v", run.Instance, err)})
				} else if err != nil {
					flaws = append(flaws, store.Flaw{Detail: fmt.Sprintf("race %d: %v", id, err)})
				}
				instances[run.InstanceHash] = in
			}
			if run.Cover == nil || in == nil {
				continue
			}
			if cost, err := in.Verify(run.Cover); err != nil || run.Cost == nil || cost != *run.Cost {
				flaws = append(flaws, store.Flaw{Detail: fmt.Sprintf("race %d, generation %d, chromosome %d: its cover is wrong", id, run.Generation, run.Chromosome)})
			}
			covers++
		}
	}
	findings.addCovers("races", covers, flaws, fmt.Sprintf("each cover has its stored cost (races: %d, covers: %d)", len(states), covers))
	return context.Cause(ctx)
}
