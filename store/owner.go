package store

import (
	"context"
	"crypto/rand"
	"os"
	"path/filepath"
	"strings"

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

const ownerInfix = "-owner-"

// register makes the process an owner. It runs under the database's write lock, so
// that nobody sweeps a file between its creation and its locking.
func (s *Store) register() error {
	if s.owner.lock != nil {
		return nil
	}
	s.sweep()
	token := rand.Text()[:12]
	lock, err := s.takeLock(s.path + ownerInfix + token)
	if err != nil {
		return err
	}
	s.owner = owner{token: token, lock: lock}
	return nil
}

// sweep removes the lock files of dead processes. They do no harm, so failures are ignored.
func (s *Store) sweep() {
	entries, _ := os.ReadDir(filepath.Dir(s.path))
	for _, entry := range entries {
		token, ok := strings.CutPrefix(entry.Name(), filepath.Base(s.path)+ownerInfix)
		if info, err := entry.Info(); ok && err == nil && info.Size() == 0 && !s.alive(token) {
			_ = os.Remove(s.path + ownerInfix + token)
		}
	}
}

// alive reports whether the process with a token still holds its lock. In doubt, it does.
func (s *Store) alive(token string) bool {
	return held(s.path + ownerInfix + filepath.Base(token))
}

// Running returns the experiments that a live process is running, in order.
func (s *Store) Running(ctx context.Context) ([]int64, error) {
	running, _, err := s.claimed(ctx)
	return running, err
}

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
