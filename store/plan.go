package store

import (
	"context"
	"encoding/json"

	"scplab/algo"
	"scplab/algo/scp"
)

// Plan asks for one experiment.
// It is for scplab's own use.
type Plan struct {
	Problem *Problem
	Study   string
	Seed    int64
	Settings
	Options string
	// Label, if not empty, names its variant in its study from now on.
	Label       string
	Generations int // 0 leaves the end to the time limit
	// Revision is the solver's; 0 stands for 1.
	Revision int
	// Warm is what a warm start begins with.
	Warm WarmStart
}

// WarmStart is a memory made from earlier experiments, with their best cover.
// It is for scplab's own use.
type WarmStart struct {
	Donors []Donor
	Memory algo.Memory
	Cover  scp.Cover
	Cost   float64
}

// Donor names an experiment that a warm start drew on, by its id at the time and by its identity.
// It is for scplab's own use.
type Donor struct {
	Experiment  int64  `json:"experiment"`
	Study       string `json:"study"`
	Solver      string `json:"solver"`
	Mode        Mode   `json:"mode"`
	Options     string `json:"options"`
	Seed        int64  `json:"seed"`
	Generations int    `json:"generations_done"`
}

// Plan records experiments, all or none, and returns their ids. One that the
// database already has keeps its id, and takes the new budget if that is larger.
// It is for scplab's own use.
func (s *Store) Plan(ctx context.Context, origin Origin, plans []Plan) (ids []int64, err error) {
	err = s.write(ctx, func(t *txn) {
		problems, seen := map[*Problem]placed{}, map[int64]bool{}
		labelled := map[string][]int64{}
		for _, p := range plans {
			at, ok := problems[p.Problem]
			if !ok {
				at.instance, at.source = t.putProblem(p.Problem)
				problems[p.Problem] = at
			}
			id := t.findExperiment(at.instance, p)
			if id == 0 {
				id = t.insertExperiment(at.instance, at.source, origin, p)
				t.warmUp(id, p)
			} else {
				// A cover is exported with the column names of the file that the user gave last.
				t.exec(`UPDATE experiments SET source_id = ?1 WHERE id = ?2 AND source_id <> ?1`, at.source, id)
				t.raise(id, p.Generations)
			}
			if !seen[id] {
				ids, seen[id] = append(ids, id), true
			}
			if p.Label != "" {
				labelled[p.Label] = append(labelled[p.Label], id)
			}
		}
		t.label(labelled)
	})
	return ids, err
}

func (t *txn) findExperiment(instanceID int64, p Plan) (id int64) {
	hash, err := p.hash()
	t.fail(err)
	t.get(&id, `SELECT id FROM experiments WHERE instance_id = ? AND study = ? AND settings_hash = ? AND seed = ?`,
		instanceID, p.Study, hash, p.Seed)
	return id
}

func (t *txn) insertExperiment(instanceID, sourceID int64, origin Origin, p Plan) (id int64) {
	hash, err := p.hash()
	t.fail(err)
	t.get(&id, `
		INSERT INTO experiments (id, study, instance_id, source_id, seed, settings_hash, options, solver, mode, population, pxover,
			pmut, penalty, fct, gene_bounds, time_limit, target, warm_start, runner, generations, version, platform, command,
			planned_revision, first_revision, revision, evaluation_limit, start, breeding)
		VALUES (`+nextExperimentID+`, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?23, ?23, ?23, ?24, ?25, ?26) RETURNING id`,
		p.Study, instanceID, sourceID, p.Seed, hash, p.Options, p.Solver, p.Mode, p.Population, p.PXover,
		p.PMut, p.Penalty, p.FCT, asJSON(notNil(p.Genes)), orNull(p.TimeLimit), p.Target, p.WarmStart, asJSON(p.Runner),
		orNull(p.Generations), origin.Version, origin.Platform, origin.Command, max(p.Revision, 1), orNull(p.EvaluationLimit), orNull(p.Start), orNull(p.Breeding))
	t.putFirstPlace("experiments", id, origin)
	return id
}

func (t *txn) warmUp(id int64, p Plan) {
	if !p.WarmStart && p.Start == "" {
		return
	}
	memory, err := json.Marshal(notNil(p.Warm.Memory))
	t.fail(err)
	t.exec(`INSERT INTO warm_starts VALUES (?, ?, ?, ?)`, id, digest(memory), asJSON(notNil(p.Warm.Donors)), string(memory))
	t.putMemory(id, p.Warm.Memory)
	if p.Warm.Cover != nil {
		t.putBest(id, p.Problem.Instance, p.Warm.Cover, p.Warm.Cost)
		t.putImprovement(id, Improvement{Improvement: algo.Improvement{Cost: p.Warm.Cost}})
	}
}

// Raise lifts the budget of experiments to a number of generations. Those that
// were done because they had used their budget become unfinished.
// It is for scplab's own use.
func (s *Store) Raise(ctx context.Context, ids []int64, generations int) error {
	return s.write(ctx, func(t *txn) {
		for _, id := range ids {
			t.raise(id, generations)
		}
	})
}

func (t *txn) raise(id int64, generations int) {
	if t.exec(`UPDATE experiments SET generations = ?1 WHERE id = ?2 AND mode <> 'single' AND generations IS NOT NULL AND (?1 IS NULL OR ?1 > generations)`,
		orNull(generations), id) > 0 {
		t.exec(`UPDATE experiments SET status = 'interrupted', stop = NULL, finished_at = NULL WHERE id = ? AND stop = 'budget'`, id)
	}
}
