package store

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	sqlite3 "modernc.org/sqlite/lib"
)

// unlockedMode makes SQLite read a file as it stands, with no locks and no WAL.
const unlockedMode = "immutable=1"

// mayWrite is a variable so that a test can stand for a user without write access.
var mayWrite = writable

// chooseReadMode settles on the SQLite access mode that reads without leaving a trace.
func (s *Store) chooseReadMode(ctx context.Context) error {
	// Note the file's state before looking for a WAL, so that a writer who closes in between is noticed as a change.
	state, err := os.Stat(s.path)
	if err != nil {
		return err
	}
	exists := func(suffix string) bool { _, err := os.Stat(s.path + suffix); return err == nil }
	switch {
	case exists("-wal"):
		s.readMode = "mode=ro"
	case mayWrite(s.path) && mayWrite(filepath.Dir(s.path)):
		s.readMode = "mode=rw" // only a connection that may write removes the WAL files when it closes
	case exists("-journal") || !s.usesWAL(ctx):
		s.readMode = "mode=ro"
	default:
		// The locks of WAL mode live in files that this reader cannot make.
		s.readMode, s.unlocked = unlockedMode, state
	}
	return nil
}

// doWithoutLocks changes to reading the file as it stands, if a full disk had no room for the files that hold the locks of WAL mode.
// It reports whether it did, which it cannot if the file lacks commits that are in a journal.
func (s *Store) doWithoutLocks(failure error) bool {
	state, err := os.Stat(s.path)
	noRoom := lacksRoom(failure) || resultCode(failure) == sqlite3.SQLITE_CANTOPEN
	if err != nil || !noRoom || sizeOf(s.path+"-wal")+sizeOf(s.path+"-journal") > 0 {
		return false
	}
	s.readMode, s.unlocked = unlockedMode, state
	return true
}

// usesWAL reads the file's header through SQLite: to close a descriptor of our own would drop the process's locks.
func (s *Store) usesWAL(ctx context.Context) bool {
	db := s.connect(unlockedMode)
	defer db.Close()
	var rollback bool
	err := db.GetContext(ctx, &rollback, `SELECT substr(data, 19, 1) = x'01' FROM sqlite_dbpage WHERE pgno = 1`)
	return err != nil || !rollback
}

// strictReadMode is for a second connection, which leaves removing the WAL files to the first.
func (s *Store) strictReadMode() string { return strings.Replace(s.readMode, "rw", "ro", 1) }

// Whole is an error if what has been read so far may be incomplete. That happens
// only to a reader who cannot write beside the file, and so cannot keep a writer
// from changing it. Call it after the last row of a query; Close does so too.
func (s *Store) Whole() error {
	if s.unlocked == nil {
		return nil
	}
	now, err := os.Stat(s.path)
	if err == nil && now.Size() == s.unlocked.Size() && now.ModTime().Equal(s.unlocked.ModTime()) {
		return nil
	}
	return fmt.Errorf("another program wrote to %s while it was being read, so discard any rows that were printed, and ask again. "+
		"With write access to the file and its folder, and free space there, this cannot happen", s.name)
}
