// Package lockfile keeps the locks by which processes tell each other that they use a database.
// They are empty files beside it. The system drops a lock when its process dies, however it dies.
package lockfile

import (
	"crypto/rand"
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

// The name of a lock is the database's, one of these, and a token or a race's id.
const (
	Owner  = "-owner-"  // a process that runs experiments
	Reader = "-reader-" // one that only reads, but comes back
	Race   = "-race-"
)

// A probe holds a lock for an instant, so taking one is tried for a while.
const patience, retry = 500 * time.Millisecond, 10 * time.Millisecond

// ErrTaken means that another process has a lock.
var ErrTaken = errors.New("another process has it")

// Take creates a file and locks it. Errors call its database by a name.
func Take(path, name string) (*flock.Flock, error) {
	// NFS grants an exclusive lock only on a descriptor that is open for writing.
	lock := flock.New(path, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o644))
	for range patience / retry {
		if free, err := lock.TryLock(); err != nil {
			return nil, fmt.Errorf("cannot lock a file beside %s: %w. Put the database on a local disk with free space", name, err)
		} else if free {
			// Other users must open the file to probe it, whatever the umask. Some file systems have no modes.
			_ = os.Chmod(path, 0o644)
			return lock, nil
		}
		time.Sleep(retry)
	}
	return nil, fmt.Errorf("cannot lock a file beside %s: %w", name, ErrTaken)
}

// Held reports whether a process has the lock on a file. In doubt, one does.
func Held(path string) bool {
	probe := flock.New(path, flock.SetFlag(os.O_RDONLY))
	defer probe.Close()
	free, err := probe.TryRLock()
	return !free && !errors.Is(err, fs.ErrNotExist)
}

// list has the lock files of some kinds beside a database.
func list(database string, infixes ...string) (paths []string) {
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

// AnyHeld reports whether a process has a lock of some kinds on a database.
func AnyHeld(database string, infixes ...string) bool {
	return slices.ContainsFunc(list(database, infixes...), Held)
}

// Sweep removes the lock files of dead processes. They do no harm, so failures are ignored.
func Sweep(database, infix string) {
	for _, path := range list(database, infix) {
		if !Held(path) {
			_ = os.Remove(path)
		}
	}
}

// Token tells one process's lock from another's.
func Token() string { return rand.Text()[:12] }

// Drop gives up a lock that is named by a token, and removes its file. The lock may be nil.
func Drop(lock *flock.Flock) error {
	if lock == nil {
		return nil
	}
	err := lock.Unlock()
	_ = os.Remove(lock.Path()) // another process may have swept it already
	return err
}

// Hold tells other processes that a database is in use although it is not always open, so that no output replaces it.
// It does nothing where it cannot write.
func Hold(database string) (release func()) {
	path := Resolved(database)
	Sweep(path, Reader)
	lock, _ := Take(path+Reader+Token(), database)
	return func() { _ = Drop(lock) }
}

// Resolved makes a path absolute, and follows its links if it exists, so that every process finds the same locks.
func Resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	} else if folder, name := filepath.Split(path); folder != "" {
		if folder, err = filepath.EvalSymlinks(folder); err == nil {
			path = filepath.Join(folder, name)
		}
	}
	if here, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		return filepath.Join(Resolved(here), path)
	}
	return path
}
