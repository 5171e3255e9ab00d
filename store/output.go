package store

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"time"

	"scplab/internal/atomicfile"
	"scplab/internal/lockfile"
)

// Output is a file to be written, whole or not at all, and at no database's cost.
// It is for scplab's own use.
type Output struct {
	Path string
	// Force replaces a database whatever is lost with it, unless it is in use.
	Force bool
}

// Check refuses now what Write would refuse once the work is done.
// It is for scplab's own use.
func (o Output) Check(ctx context.Context) error { return o.check(ctx, nil) }

// Write gives the file the content that write produces. It returns an ErrInput rather than destroy a database.
// It is for scplab's own use.
func (o Output) Write(ctx context.Context, write func(io.Writer) error) error {
	return atomicfile.WriteAndPlace(o.Path, write, func(temporary, path string) error { return o.place(ctx, temporary, path, nil) })
}

// place puts a finished file at path. Next is nil unless that file is a database.
func (o Output) place(ctx context.Context, temporary, path string, next *successor) error {
	// A process may come and go while the file is being compared. Opening one with a rollback journal changes it too.
	before, settled := stampOf(path), sizeOf(path+"-journal") == 0
	if err := o.check(ctx, next); err != nil {
		return err
	}
	wasDatabase := isDatabase(path)
	if wasDatabase && settled && stampOf(path) != before {
		return o.inUse()
	}
	if wasDatabase {
		// The last to close a database moves its WAL into it, so that the old file is whole until it is replaced.
		if err := o.await(ctx, "mode=rw", `PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT`); err != nil {
			return err
		}
	}
	if wasDatabase || next != nil {
		// SQLite would play what a crash has left under these names into the new file.
		for _, suffix := range []string{"-wal", "-shm", "-journal"} {
			if err := os.Remove(path + suffix); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return fmt.Errorf("cannot write %s: %w", o.Path, err)
			}
		}
	}
	return atomicfile.Replace(temporary, path)
}

// check is an error if the file may not give way to next.
func (o Output) check(ctx context.Context, next *successor) error {
	path := lockfile.Resolved(o.Path)
	if err := refuseCompanion(o.Path, path); err != nil {
		return err
	}
	exists := isDatabase(path)
	// A writer whose database was moved away still has the WAL of this name.
	if (exists || next != nil) && lockfile.AnyHeld(path, lockfile.Owner, lockfile.Race) || exists && lockfile.AnyHeld(path, lockfile.Reader) {
		return o.inUse()
	}
	if !exists || o.Force {
		return nil
	}
	if err := o.await(ctx, "mode=ro", `PRAGMA schema_version`); err != nil { // Open would wait for ever
		return err
	}
	lost, err := losses(ctx, o.Path, next)
	switch {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case errors.Is(err, errForeign):
		return inputErrorf("%s is another program's database, or a damaged one, and was left as it is: choose another name, or add --force to replace it", o.Path)
	case err != nil:
		return inputErrorf("%s was left as it is, since there is no telling what would be lost with it. Choose another name, or add --force to replace it. The cause: %v", o.Path, err)
	case lost == "":
		return nil
	case next == nil:
		return inputErrorf("%s is a scplab database, and replacing it would lose %s. Choose another name, or add --force to replace it. `scplab merge` joins databases", o.Path, lost)
	}
	return inputErrorf("%s holds what the copy lacks, and replacing it would lose %s. Choose another name, join the two with `scplab merge`, or add --force to replace it", o.Path, lost)
}

func (o Output) inUse() error {
	return inputErrorf("%s is a database that another process is using, so not even --force replaces it: stop that process, or choose another name", o.Path)
}

// await runs statements on the file only to learn whether another process keeps it locked. One that is passing is waited for.
func (o Output) await(ctx context.Context, access, statements string) (err error) {
	for range 2 * time.Second / busyWait {
		db := (&Store{path: lockfile.Resolved(o.Path)}).connect(access)
		_, err = db.ExecContext(ctx, statements)
		if db.Close(); !isBusy(err) {
			return context.Cause(ctx)
		}
		time.Sleep(busyPause)
	}
	return o.inUse()
}

// companionName matches the files that SQLite and this package keep beside a database, whose name is the first group.
var companionName = regexp.MustCompile(`(?is)^(.+)(-wal|-shm|-journal|` + lockfile.Race + `\d+|(` + lockfile.Owner + `|` + lockfile.Reader + `)[A-Z2-7]{12})$`)

// refuseCompanion is an error if a path is kept for a database's own use, whether or not there is such a file now.
func refuseCompanion(name, path string) error {
	if match := companionName.FindStringSubmatch(path); match != nil && isDatabase(match[1]) {
		return inputErrorf("the name %s belongs to the database %s, which keeps working files beside it: choose another name", name, filepath.Base(match[1]))
	}
	return nil
}

// isDatabase reports whether a file is one of SQLite's, however damaged. It must not be
// a file that this process has open, since to close a descriptor drops the process's locks.
func isDatabase(path string) bool {
	const header = "SQLite format 3\x00"
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return false
	}
	if sizeOf(path+"-wal") > 0 {
		return true
	}
	file, err := os.Open(path)
	if err != nil {
		return true // in doubt
	}
	defer file.Close()
	start := make([]byte, len(header))
	_, err = io.ReadFull(file, start)
	return err == nil && string(start) == header
}

// stampOf changes with each commit to a database.
func stampOf(path string) (stamp [4]int64) {
	for k, suffix := range []string{"", "-wal"} {
		if info, err := os.Stat(path + suffix); err == nil && info.Size() > 0 {
			stamp[2*k], stamp[2*k+1] = info.Size(), info.ModTime().UnixNano()
		}
	}
	return stamp
}

// sizeOf is 0 for a file that is not there.
func sizeOf(path string) int64 {
	if info, err := os.Stat(path); err == nil {
		return info.Size()
	}
	return 0
}
