package store

import (
	"context"
	"path/filepath"

	"github.com/gofrs/flock"

	"scplab/internal/lockfile"
)

// owner is how others know that this process is alive. It locks a file of its
// own beside the database, and writes the file's token into the experiments that
// it runs. The system drops the lock when the process dies, however it dies, so
// nobody waits for a time-out.
type owner struct {
	token string
	lock  *flock.Flock
}

// register makes the process an owner. It runs under the database's write lock, so
// that nobody sweeps a file between its creation and its locking.
func (s *Store) register() error {
	if s.inMemory {
		s.owner.token = InMemory
	}
	if s.owner.token != "" {
		return nil
	}
	lockfile.Sweep(s.path, lockfile.Owner)
	s.resumable.Store(true)
	token := lockfile.Token()
	lock, err := lockfile.Take(s.path+lockfile.Owner+token, s.name)
	if err != nil {
		return err
	}
	s.owner = owner{token: token, lock: lock}
	return nil
}

// alive reports whether the process with a token still holds its lock. In doubt, it does.
func (s *Store) alive(token string) bool {
	return s.inMemory || lockfile.Held(s.path+lockfile.Owner+filepath.Base(token))
}

// Running returns the experiments that a live process is running, in order.
// It is for scplab's own use.
func (s *Store) Running(ctx context.Context) ([]int64, error) {
	running, _, err := s.claimed(ctx)
	return running, err
}

// Busy reports whether a live process has taken up experiments, even if it is now between two of them.
// It is for scplab's own use.
func (s *Store) Busy() bool { return lockfile.AnyHeld(s.path, lockfile.Owner) }

// claimed splits the experiments that have an owner by whether it is alive.
func (s *Store) claimed(ctx context.Context) (running, abandoned []int64, err error) {
	var owned []struct {
		ID    int64
		Owner string
	}
	// With "+id" SQLite does not sort by walking the table, and so reads only the index of owners.
	err = s.query(ctx, &owned, `SELECT id, owner FROM experiments WHERE owner IS NOT NULL ORDER BY +id`)
	for _, e := range owned {
		if s.alive(e.Owner) {
			running = append(running, e.ID)
		} else {
			abandoned = append(abandoned, e.ID)
		}
	}
	return running, abandoned, err
}
