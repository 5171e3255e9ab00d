package commands

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"scplab/internal/wording"
	"scplab/store"
)

// hashShown is how much of its hash names an instance. A name could also be that of a file, or of several instances.
const hashShown = 12

// Repeat runs the batch's one experiment again: as a replay if it must come out the same, and otherwise in a new study.
func (b Batch) Repeat(ctx context.Context, db *store.Store, e store.Experiment) (Step, error) {
	if e.GenerationsDone > 0 && e.TimeLimit == 0 && e.Penalty != store.PenaltyTime && e.FirstRevision == e.Revision && e.Revision == b.w.Revision(e.Solver) {
		return b.Step("Run it again, and compare", "verify", "--replay", fmt.Sprint(e.ID)), nil
	}
	const purpose = "Run it again, in a new study"
	if e.Start != "" {
		return Step{Purpose: purpose, Obstacle: "the file of its --start is not recorded. Repeat the command that asked for it, with another --study"}, nil
	}
	study, err := newStudy(ctx, db, e.Study+"-again")
	words := slices.Concat([]string{"run", "--instance", e.InstanceHash[:min(hashShown, len(e.InstanceHash))]}, settings(e), []string{"--study", study})
	if e.Runner != nil && e.Runner.Parameters != "" {
		file := "FILE"
		if b.place != nil && b.w.Holds(b.place.Parameters, e.Runner.Parameters) {
			file = b.place.short(b.place.Parameters)
		} else if b.obstacle == "" {
			b.obstacle = "its parameter file has changed or is gone"
		}
		words = append(words, "--parameters", file)
	}
	return b.Step(purpose, words...), err
}

// settings are the flags of `scplab run` that give an experiment's settings. Its options name those that are not the default.
func settings(e store.Experiment) []string {
	words := []string{"--solver", e.Solver, "--mode", string(e.Mode), "--seed", fmt.Sprint(e.Seed)}
	add := func(given bool, flag, value string) {
		if given {
			words = append(words, "--"+flag, value)
		}
	}
	chosen := func(name, value string) bool { return strings.Contains(" "+e.Options+" ", " "+name+"="+value+" ") }
	for _, option := range [][2]string{
		{"pxover", wording.Number(e.PXover)}, {"pmut", wording.Number(e.PMut)}, {"penalty", string(e.Penalty)}, {"fct", wording.Number(e.FCT)}, {"breeding", string(e.Breeding)},
	} {
		add(chosen(option[0], option[1]), option[0], option[1])
	}
	add(e.Mode != store.Single && chosen("population", fmt.Sprint(e.Population)), "population", fmt.Sprint(e.Population))
	add(e.Mode != store.Single && e.Generations > 0, "generations", fmt.Sprint(e.Generations))
	for _, gene := range e.Genes {
		bounds := wording.Number(gene.Low) + ":" + wording.Number(gene.High)
		if gene.Low == gene.High {
			bounds = gene.Format(gene.Low)
		}
		add(chosen(gene.Name, bounds), "gene", gene.Name+"="+bounds)
	}
	add(e.TimeLimit > 0, "time-limit", Duration(e.TimeLimit))
	add(e.Workers > 0, "workers", fmt.Sprint(e.Workers))
	add(e.EvaluationLimit > 0, "evaluations", fmt.Sprint(e.EvaluationLimit))
	add(e.Label != "", "label", e.Label)
	if e.Target != nil {
		add(true, "target", wording.Number(*e.Target))
	}
	if e.Runner != nil {
		add(e.Runner.Timeout > 0, "run-timeout", Duration(e.Runner.Timeout))
	}
	if e.WarmStart {
		words = append(words, "--warm-start")
	}
	return words
}

// TryWinner runs the winner of the batch's race on one of its instances, in a new study.
func (b Batch) TryWinner(ctx context.Context, db *store.Store, race *store.Race) (Step, error) {
	if len(race.Instances) == 0 {
		return Step{Purpose: "Run the winner", Obstacle: "the race's instances are not stored"}, nil
	}
	on := race.Instances[max(0, slices.IndexFunc(race.Instances, func(i store.RaceInstance) bool { return i.Stage == store.Test }))]
	purpose := "Run the winner on " + on.Name + ", or on another --instance"
	if race.Runner != nil && race.Runner.Scenario != nil {
		s := race.Runner.Scenario
		if s.Cmdline != "" || s.Bound > 0 || len(s.InstanceArguments) > 0 {
			return Step{Purpose: "Run the winner", Obstacle: "only a race passes the scenario's own arguments to the runner, so call it yourself with these flags"}, nil
		} else if b.place != nil {
			b.place = new(*b.place)
			if b.place.Folder = filepath.FromSlash(s.Folder); !filepath.IsAbs(b.place.Folder) {
				b.place.Folder = filepath.Join(filepath.Dir(b.place.Runner), b.place.Folder)
			}
		}
	}
	study, err := newStudy(ctx, db, race.Study+"-winner")
	return b.Step(purpose, "run", "--from-race", fmt.Sprint(race.ID), "--instance", on.Hash[:min(hashShown, len(on.Hash))], "--study", study), err
}

// newStudy returns a name that no experiment's study has.
func newStudy(ctx context.Context, db *store.Store, name string) (string, error) {
	for n, study := 2, name; ; n++ {
		rows, err := db.Query(ctx, `SELECT 1 FROM experiments WHERE study = :study LIMIT 1`, sql.Named("study", study))
		if err != nil {
			return "", err
		}
		taken := rows.Next()
		if err := errors.Join(rows.Err(), rows.Close()); !taken || err != nil {
			return study, err
		}
		study = fmt.Sprint(name, "-", n)
	}
}

// Duration writes seconds as a flag takes them.
func Duration(seconds float64) string {
	return time.Duration(math.Round(seconds * float64(time.Second))).String()
}
