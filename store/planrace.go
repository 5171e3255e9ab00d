package store

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
)

// RacePlan asks for a race.
// It is for scplab's own use.
type RacePlan struct {
	Study string
	Seed  int64
	// Settings.Population is 0 unless the user has chosen one; Population is the one that a new race gets.
	Settings
	Revision, Population, Budget int
	// Test replaces the race's test instances, unless it is empty.
	Train, Test []*Problem
	// Layouts has, by an instance's hash, the layout of the file that a runner gets.
	Layouts map[string]string
}

// PlanRace records a race and returns its id. One that the database already has takes the new budget, if that is larger.
// It is for scplab's own use.
func (s *Store) PlanRace(ctx context.Context, origin Origin, p RacePlan) (id int64, err error) {
	identity := struct {
		Settings
		Revision int
		Train    []string
	}{Settings: p.Settings, Revision: p.Revision}
	for _, problem := range p.Train {
		identity.Train = append(identity.Train, problem.Instance.Hash())
	}
	slices.Sort(identity.Train)
	text, err := json.Marshal(identity)
	if err != nil {
		return 0, err
	}
	err = s.write(ctx, func(t *txn) {
		t.get(&id, `
			INSERT INTO races (id, study, digest, seed, solver, revision, penalty, population, gene_bounds, runner, budget, version, platform, command)
			VALUES (`+nextRaceID+`, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
			ON CONFLICT DO UPDATE SET budget = max(budget, excluded.budget), status = 'unfinished'
			RETURNING id`,
			p.Study, digest(text), p.Seed, p.Solver, p.Revision, p.Penalty, p.Population, asJSON(p.Genes), asJSON(p.Runner), p.Budget,
			origin.Version, origin.Platform, origin.Command)
		if s.racing(id) {
			t.fail(fmt.Errorf("%w %d", ErrRacing, id))
		}
		t.putFirstPlace("races", id, origin)
		t.putRaceInstances(id, Train, p.Train, p.Layouts)
		t.putRaceInstances(id, Test, p.Test, p.Layouts)
	})
	return id, err
}

func (t *txn) putRaceInstances(id int64, stage Stage, problems []*Problem, layouts map[string]string) {
	if len(problems) > 0 {
		t.exec(`DELETE FROM race_instances WHERE race_id = ? AND stage = ?`, id, stage)
	}
	for _, p := range problems {
		instance, source := t.putProblem(p)
		t.exec(`INSERT INTO race_instances VALUES (?, ?, ?, ?, ?)`, id, stage, instance, source, orNull(layouts[p.Instance.Hash()]))
	}
}
