package store

import (
	"context"
	"fmt"
	"slices"
)

// Selection is some experiments and races of one database, by their ids.
// It is for scplab's own use.
type Selection struct {
	Experiments, Races []int64
}

// The ids of the next experiment and the next race. That of a deleted one is not used again.
const (
	nextExperimentID = `(SELECT 1 + max(coalesce((SELECT max(id) FROM experiments), 0), coalesce((SELECT max(id) FROM deleted WHERE kind = 'experiment'), 0)))`
	nextRaceID       = `(SELECT 1 + max(coalesce((SELECT max(id) FROM races), 0), coalesce((SELECT max(id) FROM deleted WHERE kind = 'race'), 0)))`
)

// Delete removes experiments and races, all or none, with the instances that only they used. It refuses if one is running.
// A warm start has its own copy of what it drew on, and so outlives its donors. Compact then shrinks the file.
// It is for scplab's own use.
func (s *Store) Delete(ctx context.Context, chosen Selection) error {
	experiments, races := asJSON(notNil(chosen.Experiments)), asJSON(notNil(chosen.Races))
	return s.write(ctx, func(t *txn) {
		t.fail(s.CheckIdle(ctx, chosen)) // nothing can be claimed while the write lock is held
		t.exec(`INSERT INTO deleted SELECT 'experiment', id FROM experiments WHERE id`+listed, experiments)
		t.exec(`INSERT INTO deleted SELECT 'race', id FROM races WHERE id`+listed, races)
		for _, id := range chosen.Experiments {
			t.dropExperiment(id)
		}
		t.exec(`DELETE FROM races WHERE id`+listed, races)
		t.dropUnusedInstances()
	})
}

// CheckIdle returns an ErrInput if a live process is running one of some experiments and races.
// It is for scplab's own use.
func (s *Store) CheckIdle(ctx context.Context, chosen Selection) error {
	const refusal = "%s %d is running: stop it or let it end, and try again"
	running, err := s.Running(ctx)
	for _, id := range running {
		if slices.Contains(chosen.Experiments, id) {
			return inputErrorf(refusal, "experiment", id)
		}
	}
	if k := slices.IndexFunc(chosen.Races, s.racing); k >= 0 {
		return inputErrorf(refusal, "race", chosen.Races[k])
	}
	return err
}

func (t *txn) dropExperiment(id int64) {
	t.exec(`UPDATE experiments SET solution = NULL WHERE id = ?`, id)
	for _, table := range slices.Backward(experimentTables) {
		t.exec(`DELETE FROM `+table+` WHERE experiment_id = ?`, id)
	}
	t.exec(`DELETE FROM experiments WHERE id = ?`, id)
}

// dropUnusedInstances also frees their names, so that a corrected file can go by its plain name.
// An instance that stays keeps all its sources, since filters find it by their names.
func (t *txn) dropUnusedInstances() {
	const unused = ` NOT IN (SELECT instance_id FROM experiments UNION SELECT instance_id FROM race_instances UNION SELECT instance_id FROM race_runs)`
	t.exec(`DELETE FROM matrices WHERE instance_id` + unused)
	t.exec(`DELETE FROM questions WHERE instance_id` + unused)
	t.exec(`DELETE FROM shared_matrices WHERE hash NOT IN (SELECT matrix FROM questions)`)
	t.exec(`DELETE FROM sources WHERE instance_id` + unused)
	t.exec(`DELETE FROM places WHERE hash NOT IN (SELECT places_hash FROM sources WHERE places_hash IS NOT NULL)`)
	t.exec(`DELETE FROM shared_names WHERE hash NOT IN (SELECT names_hash FROM sources WHERE names_hash IS NOT NULL)`)
	t.exec(`DELETE FROM instances WHERE id` + unused)
}

func (t *txn) wasDeleted(experiment int64) bool {
	return t.get(new(int), `SELECT 1 FROM deleted WHERE kind = 'experiment' AND id = ?`, experiment)
}

// Compact rewrites the file without its free pages. Other writers wait meanwhile.
// It is for scplab's own use.
func (s *Store) Compact(ctx context.Context) error {
	if s.writer == nil {
		return errReadOnly
	}
	for _, statement := range []string{`VACUUM`, `PRAGMA wal_checkpoint(TRUNCATE)`} {
		err := retryWhileBusy(ctx, s.writer.waiting, func() error {
			_, err := s.db.ExecContext(ctx, statement)
			return err
		})
		if err != nil {
			return fmt.Errorf("cannot shrink %s: %w", s.name, err)
		}
	}
	return nil
}
