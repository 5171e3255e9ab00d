package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"

	"github.com/pressly/goose/v3"

	"scplab/migrations"
)

const applicationID = 0x5343504C // "SCPL", as the first migration sets it

// markAsOurs is for a database that was restored from a dump, which leaves the header out.
var markAsOurs = fmt.Sprintf("PRAGMA application_id = %d;", applicationID)

// latestVersion is the number of migrations, which are numbered without gaps.
func latestVersion(files fs.FS) int64 {
	names, _ := fs.Glob(files, "*.sql") // fails only on a bad pattern
	return int64(len(names))
}

// inspect connects for reading and returns the schema's version, 0 for an empty
// database. It refuses another program's file, and a format that is too new.
func (s *Store) inspect(ctx context.Context) (version int64, err error) {
	if err := s.chooseReadMode(ctx); err != nil {
		return 0, err
	}
	read := func() error {
		s.db = s.connect(s.readMode, queryOnly)
		return retryWhileBusy(ctx, nil, func() error {
			version, err = schemaVersion(ctx, s.db.DB)
			return err
		})
	}
	if err = read(); err != nil && s.doWithoutLocks(err) {
		_ = s.db.Close() // it has read nothing
		err = read()
	}
	if latest := latestVersion(migrations.FS); err == nil && version > latest {
		err = inputErrorf("%s has format %d, and this scplab knows formats up to %d: install a newer scplab", s.name, version, latest)
	}
	if err != nil {
		return 0, errors.Join(s.Explain(err), s.db.Close())
	}
	return version, nil
}

var (
	errForeign = errors.New("not a scplab database")
	errEmpty   = errors.New("holds no experiments yet")
)

func schemaVersion(ctx context.Context, db *sql.DB) (int64, error) {
	var id, tables, version int64
	var looksOurs bool
	err := db.QueryRowContext(ctx, `
		SELECT application_id, (SELECT count(*) FROM sqlite_schema WHERE name NOT IN ('goose_db_version', 'sqlite_sequence')),
		       (SELECT count(*) = 6 FROM sqlite_schema WHERE type = 'table' AND name IN ('goose_db_version', 'instances', 'matrices', 'chromosomes', 'pending_runs', 'warm_starts'))
		FROM pragma_application_id`).Scan(&id, &tables, &looksOurs)
	switch {
	case err != nil || id == 0 && tables == 0:
		return 0, err
	case id != applicationID && (id != 0 || !looksOurs):
		return 0, errForeign
	}
	return version, db.QueryRowContext(ctx, `SELECT max(version_id) FROM goose_db_version`).Scan(&version)
}

// migrate applies the missing migrations, each in a transaction. Processes may
// race to do so: a loser's transaction fails, and it then finds the work done.
func migrate(ctx context.Context, db *sql.DB, files fs.FS) error {
	for attempt := 1; ; attempt++ {
		provider, err := goose.NewProvider(goose.DialectSQLite3, db, files, goose.WithDisableGlobalRegistry(true))
		if err != nil {
			return err
		}
		if _, err = provider.Up(ctx); err == nil {
			return nil
		}
		// A process can lose once over goose's own table, and once over each migration.
		if isBusy(err) || int64(attempt) > latestVersion(files)+1 {
			return fmt.Errorf("migrating: %w", err)
		}
	}
}

func (s *Store) startWriting(ctx context.Context, version int64, journal string, warn func(string)) error {
	waiting := func() {
		warn(fmt.Sprintf("waiting for another program to release its lock on %s", s.name))
	}
	err := retryWhileBusy(ctx, waiting, func() error {
		if _, err := s.db.ExecContext(ctx, "PRAGMA journal_mode = "+journal); err != nil {
			return err
		}
		if version < latestVersion(migrations.FS) {
			if err := migrate(ctx, s.db.DB, migrations.FS); err != nil {
				return err
			}
		}
		var id int64
		err := s.db.GetContext(ctx, &id, `PRAGMA application_id`)
		if err == nil && id == 0 {
			_, err = s.db.ExecContext(ctx, markAsOurs)
		}
		return err
	})
	if err != nil {
		return err
	}
	s.writer, err = newWriter(ctx, s.db, waiting)
	return err
}
