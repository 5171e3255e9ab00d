package store

import (
	"context"
	"crypto/rand"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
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
	sweep(s.path, ownerInfix)
	s.resumable.Store(true)
	token := rand.Text()[:12]
	lock, err := s.takeLock(s.path + ownerInfix + token)
	if err != nil {
		return err
	}
	s.owner = owner{token: token, lock: lock}
	return nil
}

// Hold tells other processes that a database is in use although it is not always open, so that no Output replaces it.
// It does nothing where it cannot write.
func Hold(path string) (release func()) {
	s := &Store{name: path, path: resolved(path)}
	sweep(s.path, readerInfix)
	lock, _ := s.takeLock(s.path + readerInfix + rand.Text()[:12])
	return func() { _ = owner{lock: lock}.resign() }
}

// alive reports whether the process with a token still holds its lock. In doubt, it does.
func (s *Store) alive(token string) bool {
	return s.inMemory || held(s.path+ownerInfix+filepath.Base(token))
}

// Running returns the experiments that a live process is running, in order.
func (s *Store) Running(ctx context.Context) ([]int64, error) {
	running, _, err := s.claimed(ctx)
	return running, err
}

// Busy reports whether a live process has taken up experiments, even if it is now between two of them.
func (s *Store) Busy() bool { return anyHeld(s.path, ownerInfix) }

// claimed splits the experiments that have an owner by whether it is alive.
func (s *Store) claimed(ctx context.Context) (running, abandoned []int64, err error) {
	var owned []struct {
		ID    int64
		Owner string
	}
	// The plus has SQLite read an index rather than the whole table.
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

func (o owner) resign() error {
	if o.lock == nil {
		return nil
	}
	err := o.lock.Unlock()
	_ = os.Remove(o.lock.Path()) // another process may have swept it already
	return err
}
