package atomicfile

import (
	"crypto/rand"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"regexp"
	"sync"
	"time"

	"github.com/gofrs/flock"
)

// A temporary file has an empty file beside it that its maker locks, so that others can tell when the maker has died.
// The lock is not on the file itself, where it would get in the way of SQLite's.
const lockSuffix = "-lock"

// suffixes make the names of a temporary file, of what SQLite keeps beside it, and last of its lock.
var suffixes = []string{"", "-wal", "-shm", "-journal", lockSuffix}

// temporaryName has the temporary file's own name and its machine as groups. Earlier releases named no machine.
var temporaryName = regexp.MustCompile(`^(\.scplab-(?:([0-9a-f]{8})-)?[A-Z2-7]{10}\.tmp)(-wal|-shm|-journal|-lock)?$`)

// machine is part of the name because a network file system need not show one machine the locks of another.
var machine = sync.OnceValue(func() string {
	host, _ := os.Hostname()
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(host)))
})

// abandonedAfter is how long a temporary file must have lain unchanged if no lock tells whether its maker lives.
const abandonedAfter = 24 * time.Hour

// swept has the folders that this process has cleared, so that writing many files into one lists it once.
var swept sync.Map

// Scratch returns a hidden name in a folder, and a function that removes the file of that name.
// If the process is killed first, the next one that writes to the folder removes it.
func Scratch(folder string) (path string, remove func()) {
	if _, done := swept.LoadOrStore(folder, true); !done {
		sweep(folder)
	}
	for {
		path = filepath.Join(folder, ".scplab-"+machine()+"-"+rand.Text()[:10]+".tmp")
		lock := flock.New(path+lockSuffix, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o644))
		locked, err := lock.TryLock()
		// Another's sweep may have come between making the lock and taking it. Where there are no locks, it goes without.
		if _, gone := os.Stat(lock.Path()); err != nil || locked && gone == nil {
			return path, func() { discard(path, lock) }
		}
		discard(path, lock)
	}
}

// discard ignores failures: what stays does no harm, and the next sweep tries again.
func discard(path string, lock *flock.Flock) {
	for _, suffix := range suffixes {
		_ = os.Remove(path + suffix)
	}
	_ = lock.Close()
	_ = os.Remove(lock.Path()) // Windows removes no open file
}

// sweep removes the temporary files of dead processes.
func sweep(folder string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		name := temporaryName.FindStringSubmatch(entry.Name())
		if name == nil {
			continue
		}
		path := filepath.Join(folder, name[1])
		lock := flock.New(path+lockSuffix, flock.SetFlag(os.O_RDONLY))
		free, err := lock.TryRLock()
		if free && name[2] == machine() || (free || err != nil) && untouched(path) {
			discard(path, lock)
		}
		_ = lock.Close()
	}
}

func untouched(path string) bool {
	for _, suffix := range suffixes {
		if info, err := os.Stat(path + suffix); err == nil && time.Since(info.ModTime()) < abandonedAfter {
			return false
		}
	}
	return true
}
