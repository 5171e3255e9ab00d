package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync/atomic"

	"github.com/jmoiron/sqlx"

	"scplab/internal/lockfile"
	"scplab/internal/wording"
	"scplab/migrations"
)

// Store is an open database. It is safe for concurrent use.
type Store struct {
	name   string // as the user gave it
	path   string // absolute, with links resolved, so that every process finds the same lock files
	db     *sqlx.DB
	writer *writer // nil if the store only reads
	owner  owner
	// readMode is how SQLite opens the file for reading.
	readMode string
	// bridge is the SQL that presents an older format to a reader as the latest; see bridgeFor.
	bridge string
	// unlocked is the state of the file when it was opened without locks, or nil; see Whole.
	unlocked fs.FileInfo
	// format is the version of the file's schema.
	format int64
	// isCopy is true of a temporary file that is being filled. Its name is the one that it will have.
	isCopy   bool
	inMemory bool
	// resumable is set once experiments or races are run, which is when `scplab resume` is good advice.
	resumable atomic.Bool
	watch     watch
}

// Open opens an existing database for reading. It needs no write access, and
// leaves no file behind. An older format is read as the latest, without changing it.
func Open(ctx context.Context, path string) (*Store, error) {
	s, exists, err := locate(path)
	if err != nil {
		return nil, err
	}
	if !exists {
		return nil, inputErrorf("there is no database at %s: `scplab run` makes one, and --db names another", path)
	}
	version, err := s.inspect(ctx)
	if err != nil {
		return nil, err
	}
	if version == 0 { // its creation was cut short, or is under way
		return nil, errors.Join(inputErrorf("%s %w: start some with %s", path, errEmpty, wording.Hint(path, "run")), s.db.Close())
	}
	if s.format = version; version < latestVersion(migrations.FS) {
		s.bridge, err = s.bridgeFor(ctx)
		if err = errors.Join(err, s.db.Close()); err != nil {
			return nil, s.Explain(err)
		}
		s.db = s.connect(s.readMode, queryOnly)
	}
	return s, nil
}

// Create opens a database for reading and writing, and makes or migrates it if
// need be. Warn, if not nil, is told of what the user should know but need not act on.
// It is for scplab's own use.
func Create(ctx context.Context, path string, warn func(string)) (*Store, error) {
	if path == InMemory {
		return createInMemory(ctx)
	}
	s, exists, err := locate(path)
	if err != nil {
		return nil, err
	}
	if err := refuseCompanion(path, s.path); err != nil {
		return nil, err
	}
	// The second look at the file is for one that another process has only just made.
	if !exists && lockfile.AnyHeld(s.path, lockfile.Owner, lockfile.Race) && sizeOf(s.path) == 0 {
		return nil, fmt.Errorf("%s was moved or deleted while another process wrote to it. That process is about to stop: try again then", path)
	}
	if err := s.openToWrite(ctx, exists, warn); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *Store) openToWrite(ctx context.Context, exists bool, warn func(string)) (err error) {
	if warn == nil {
		warn = func(string) {}
	}
	var version int64
	if exists {
		if version, err = s.inspect(ctx); err != nil {
			return err
		}
		if err := s.db.Close(); err != nil {
			return s.Explain(err)
		}
	}
	if !writable(filepath.Dir(s.path)) || exists && !writable(s.path) {
		return fmt.Errorf("cannot write to %s: the file or its folder is read-only. Copy it, or choose another with --db", s.name)
	}
	journal, synchronous := "WAL", "NORMAL"
	if kind := networkFileSystem(filepath.Dir(s.path)); kind != "" {
		// WAL lives in shared memory, which machines do not share.
		journal, synchronous = "DELETE", "FULL"
		warn(fmt.Sprintf("%s is on a network file system (%s), so it uses a slower journal, and a long read makes "+
			"writers wait. Write to it from one machine at a time; `scplab merge` joins databases", s.name, kind))
	} else if !exists && placeBlank(s.path) == nil {
		version = latestVersion(migrations.FS)
	}
	s.readMode, s.unlocked = "mode=ro", nil
	s.db = s.connect("mode=rwc&_txlock=immediate", "foreign_keys(1)", "synchronous("+synchronous+")", ownCheckpoint, "journal_size_limit(16777216)")
	if err := s.startWriting(ctx, version, journal, warn); err != nil {
		return errors.Join(s.Explain(err), s.db.Close())
	}
	s.format = latestVersion(migrations.FS)
	s.startWatching()
	return nil
}

// Close closes the database.
func (s *Store) Close() error {
	var err error
	if s.writer != nil {
		s.watch.end()
		err = errors.Join(s.Saved(), s.writer.close())
	}
	return s.Explain(errors.Join(err, s.db.Close(), lockfile.Drop(s.owner.lock)))
}

func locate(path string) (s *Store, exists bool, err error) {
	switch path {
	case "":
		return nil, false, inputErrorf("the database's name is empty: give one with --db")
	case InMemory:
		return nil, false, inputErrorf("--db %s keeps nothing, so there is nothing to read: give the name of a file", path)
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, false, err
	}
	if resolved, err := filepath.EvalSymlinks(absolute); err == nil {
		absolute = resolved
	} else if folder, err := filepath.EvalSymlinks(filepath.Dir(absolute)); err == nil {
		absolute = filepath.Join(folder, filepath.Base(absolute))
	} else {
		return nil, false, inputErrorf("cannot reach the folder of %s: %w", path, err)
	}
	info, err := os.Stat(absolute)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return nil, false, inputErrorf("%w", err)
	case !info.Mode().IsRegular():
		return nil, false, inputErrorf("%s is not a file: --db needs the name of a database file", path)
	}
	return &Store{name: path, path: absolute}, err == nil, nil
}
