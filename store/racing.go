package store

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/gofrs/flock"

	"scplab/internal/lockfile"
)

// RaceWriter is one process's right to add to a race.
// It is for scplab's own use.
type RaceWriter struct {
	store *Store
	id    int64
	lock  *flock.Flock
}

// ErrRacing means that a race cannot be changed now.
// It is for scplab's own use.
var ErrRacing = errors.New("another process is running race")

// WriteRace locks a race, which fails while another process has it. The system drops the lock if the process dies.
// It is for scplab's own use.
func (s *Store) WriteRace(id int64) (*RaceWriter, error) {
	if s.inMemory {
		return &RaceWriter{store: s, id: id}, nil
	}
	lock, err := lockfile.Take(s.raceLock(id), s.name)
	if errors.Is(err, lockfile.ErrTaken) {
		return nil, fmt.Errorf("%w %d", ErrRacing, id)
	} else if err != nil {
		return nil, err
	}
	s.resumable.Store(true)
	return &RaceWriter{store: s, id: id, lock: lock}, nil
}

func (s *Store) raceLock(id int64) string { return fmt.Sprint(s.path, lockfile.Race, id) }

// racing reports whether a process has a race's lock.
func (s *Store) racing(id int64) bool { return lockfile.Held(s.raceLock(id)) }

// Close gives the race up.
// It is for scplab's own use.
func (w *RaceWriter) Close() error {
	if w.lock == nil {
		return nil
	}
	_ = os.Remove(w.lock.Path()) // some systems cannot remove an open file, which then stays, empty
	return w.lock.Unlock()
}

// Raise lifts the race's budget, if that is lower.
// It is for scplab's own use.
func (w *RaceWriter) Raise(ctx context.Context, budget int) error {
	return w.store.write(ctx, func(t *txn) {
		t.exec(`UPDATE races SET budget = ?1, status = 'unfinished' WHERE id = ?2 AND budget < ?1`, budget, w.id)
	})
}

// Plan records runs that are yet to be done, with the race's chromosomes from a place on, which are new.
// It is for scplab's own use.
func (w *RaceWriter) Plan(ctx context.Context, race *Race, firstNew int, runs []RaceRun) error {
	return w.store.write(ctx, func(t *txn) {
		for k, c := range race.Chromosomes[firstNew:] {
			for g, gene := range race.Genes {
				t.exec(`INSERT INTO race_genes VALUES (?, ?, ?, ?, ?, ?)`, w.id, firstNew+k+1, gene.Name, c.Values[g], levelOf(&gene, c.Values[g]), !c.Inactive[g])
			}
		}
		for _, run := range runs {
			t.exec(`
				INSERT INTO race_runs (race_id, stage, generation, instance_id, chromosome, source_id)
				SELECT race_id, stage, ?, instance_id, ?, source_id FROM race_instances
				WHERE race_id = ? AND stage = ? AND instance_id = (SELECT id FROM instances WHERE hash = ?)`,
				run.Generation, run.Chromosome, w.id, run.Stage, run.InstanceHash)
			if run.Stage == Train { // the verdict was of fewer runs
				t.exec(`DELETE FROM race_finalists WHERE race_id = ?`, w.id)
			}
		}
	})
}

// Finish records the end of a planned run. It is safe for concurrent use.
// It is for scplab's own use.
func (w *RaceWriter) Finish(ctx context.Context, run RaceRun) error {
	return w.store.write(ctx, func(t *txn) {
		t.exec(`
			UPDATE race_runs SET stop = ?, error = ?, cost = ?, fitness = ?, cover = ?, work = ?, seconds = ?, runner_seed = ?
			WHERE race_id = ? AND stage = ? AND generation = ? AND instance_id = (SELECT id FROM instances WHERE hash = ?) AND chromosome = ?`,
			run.Stop, orNull(run.Error), run.Cost, run.Fitness, unlessEmpty(run.Cover), run.Work, run.Seconds, run.Seed,
			w.id, run.Stage, run.Generation, run.InstanceHash, run.Chromosome)
	})
}

// Judge records a race's finalists and the importance of its genes.
// It is for scplab's own use.
func (w *RaceWriter) Judge(ctx context.Context, race *Race) error {
	return w.store.write(ctx, func(t *txn) {
		t.exec(`UPDATE races SET importance = ? WHERE id = ?`, asJSON(race.Importance), w.id)
		t.exec(`DELETE FROM race_finalists WHERE race_id = ?`, w.id)
		for k, f := range race.Finalists {
			t.exec(`INSERT INTO race_finalists VALUES (?, ?, ?, ?)`, w.id, k+1, f.Chromosome, f.Excess)
		}
	})
}

// End records that the race is Done or has Failed. Baseline is the number of the default chromosome, or 0.
// It is for scplab's own use.
func (w *RaceWriter) End(ctx context.Context, status Status, baseline int) error {
	return w.store.write(ctx, func(t *txn) {
		t.exec(`UPDATE races SET status = ?, baseline = ? WHERE id = ?`, status, orNull(baseline), w.id)
	})
}

// Discard removes a race that has no result, so that asking for it again starts afresh.
// It is for scplab's own use.
func (w *RaceWriter) Discard(ctx context.Context) error {
	return w.store.write(ctx, func(t *txn) {
		t.exec(`DELETE FROM races WHERE id = ?1 AND NOT EXISTS (SELECT 1 FROM race_runs WHERE race_id = ?1 AND cost IS NOT NULL)`, w.id)
	})
}
