// Package store is the only code that speaks to SQLite. Open reads a database of
// experiments; Create also writes one. The schema is in package migrations.
package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/jmoiron/sqlx"
	_ "modernc.org/sqlite" // the driver

	"scplab/internal/fault"
)

// Store is an open database. It is safe for concurrent use.
type Store struct {
	name   string // as the user gave it
	path   string // absolute, with links resolved, so that every process finds the same lock files
	db     *sqlx.DB
	writer *writer // nil if the store only reads
	owner  owner
}

// Open opens an existing database for reading. It needs no write access, and
// leaves no file behind.
func Open(ctx context.Context, path string) (*Store, error) {
	s, exists, err := locate(path)
	if err != nil {
		return nil, err
	}
	if !exists {
		return nil, fault.Inputf("there is no database at %s: `scplab run` makes one, and --db names another", path)
	}
	version, err := s.inspect(ctx)
	if err != nil {
		return nil, err
	}
	if version == 0 { // its creation was cut short, or is under way
		return nil, errors.Join(fault.Inputf("%s holds no experiments yet: start some with `scplab run`", path), s.db.Close())
	}
	return s, nil
}

// Create opens a database for reading and writing, and makes or migrates it if
// need be. Warn, if not nil, is told of what the user should know but need not act on.
func Create(ctx context.Context, path string, warn func(string)) (*Store, error) {
	if warn == nil {
		warn = func(string) {}
	}
	s, exists, err := locate(path)
	if err != nil {
		return nil, err
	}
	var version int64
	if exists {
		if version, err = s.inspect(ctx); err != nil {
			return nil, err
		}
		if err := s.db.Close(); err != nil {
			return nil, s.Explain(err)
		}
	}
	if !writable(filepath.Dir(s.path)) || exists && !writable(s.path) {
		return nil, fmt.Errorf("cannot write to %s: the file or its folder is read-only. Copy it, or choose another with --db", path)
	}
	journal, synchronous := "WAL", "NORMAL"
	if kind := networkFileSystem(filepath.Dir(s.path)); kind != "" {
		// WAL lives in shared memory, which machines do not share.
		journal, synchronous = "DELETE", "FULL"
		warn(fmt.Sprintf("%s is on a network file system (%s), so it uses a slower journal, and a long read makes "+
			"writers wait. Write to it from one machine at a time; `scplab merge` joins databases", path, kind))
	}
	s.db = s.connect("mode=rwc&_txlock=immediate", "foreign_keys(1)", "synchronous("+synchronous+")", "journal_size_limit(16777216)")
	if err := s.startWriting(ctx, version, journal, warn); err != nil {
		return nil, errors.Join(s.Explain(err), s.db.Close())
	}
	return s, nil
}

// Close closes the database.
func (s *Store) Close() error {
	var err error
	if s.writer != nil {
		err = s.writer.close()
	}
	return s.Explain(errors.Join(err, s.db.Close(), s.owner.resign()))
}

func locate(path string) (s *Store, exists bool, err error) {
	if path == "" {
		return nil, false, fault.Inputf("the database's name is empty: give one with --db")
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
		return nil, false, fault.Inputf("cannot reach the folder of %s: %w", path, err)
	}
	info, err := os.Stat(absolute)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return nil, false, fault.Input(err)
	case !info.Mode().IsRegular():
		return nil, false, fault.Inputf("%s is not a file: --db needs the name of a database file", path)
	}
	return &Store{name: path, path: absolute}, err == nil, nil
}

// readMode is the SQLite access mode that reads without leaving a trace.
func (s *Store) readMode() string {
	exists := func(suffix string) bool { _, err := os.Stat(s.path + suffix); return err == nil }
	switch {
	case exists("-wal"):
		return "mode=ro"
	case writable(s.path) && writable(filepath.Dir(s.path)):
		// Only a connection that may write removes the WAL files when it closes.
		return "mode=rw"
	case exists("-journal"):
		return "mode=ro"
	default:
		// The WAL files cannot be made, and their absence means that nobody is writing.
		return "immutable=1"
	}
}

// strictReadMode is for a second connection, which leaves the tidying to the first.
func (s *Store) strictReadMode() string { return strings.Replace(s.readMode(), "rw", "ro", 1) }

// busyWait is how long SQLite waits for a lock before patiently gets to look at its context.
const busyWait = 200 * time.Millisecond

// connect puts the pragmas in the DSN, so that they reach every pooled connection.
func (s *Store) connect(access string, pragmas ...string) *sqlx.DB {
	query := fmt.Sprintf("%s&_pragma=busy_timeout(%d)", access, busyWait.Milliseconds())
	for _, pragma := range pragmas {
		query += "&_pragma=" + pragma
	}
	return sqlx.MustOpen("sqlite", fileURI(s.path, query)) // fails only without the driver
}

func fileURI(path, query string) string {
	// A Windows path begins with its drive, which must not pass for a host.
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: query}).String()
}
