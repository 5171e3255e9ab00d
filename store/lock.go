package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

// The locks are empty files beside the database. The system drops one when its process dies, however it dies.

// The name of a lock is the database's, one of these, and a token or a race's id.
const ownerInfix, readerInfix, raceInfix = "-owner-", "-reader-", "-race-"

// A probe holds a lock for an instant, so taking one is tried for a while.
const lockPatience, lockRetry = 500 * time.Millisecond, 10 * time.Millisecond

// errLocked means that another process has a lock.
var errLocked = errors.New("another process has it")

// takeLock creates a file and locks it.
func (s *Store) takeLock(path string) (*flock.Flock, error) {
	// NFS grants an exclusive lock only on a descriptor that is open for writing.
	lock := flock.New(path, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o644))
	for range lockPatience / lockRetry {
		if free, err := lock.TryLock(); err != nil {
			return nil, fmt.Errorf("cannot lock a file beside %s: %w. Put the database on a local disk with free space", s.name, err)
		} else if free {
			// Other users must open the file to probe it, whatever the umask. Some file systems have no modes.
			_ = os.Chmod(path, 0o644)
			return lock, nil
		}
		time.Sleep(lockRetry)
	}
	return nil, fmt.Errorf("cannot lock a file beside %s: %w", s.name, errLocked)
}

// held reports whether a process has the lock on a file. In doubt, one does.
func held(path string) bool {
	probe := flock.New(path, flock.SetFlag(os.O_RDONLY))
	defer probe.Close()
	free, err := probe.TryRLock()
	return !free && !errors.Is(err, fs.ErrNotExist)
}

// locks lists the lock files of some kinds beside a database.
func locks(database string, infixes ...string) (paths []string) {
	folder, name := filepath.Split(database)
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if slices.ContainsFunc(infixes, func(infix string) bool { return strings.HasPrefix(entry.Name(), name+infix) }) {
			if info, err := entry.Info(); err == nil && info.Mode().IsRegular() && info.Size() == 0 {
				paths = append(paths, folder+entry.Name())
			}
		}
	}
	return paths
}

func anyHeld(database string, infixes ...string) bool {
	return slices.ContainsFunc(locks(database, infixes...), held)
}

// sweep removes the lock files of dead processes. They do no harm, so failures are ignored.
func sweep(database, infix string) {
	for _, path := range locks(database, infix) {
		if !held(path) {
			_ = os.Remove(path)
		}
	}
}
