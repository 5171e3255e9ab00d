package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/jmoiron/sqlx"
	sqlite3 "modernc.org/sqlite/lib"

	"scplab/internal/atomicfile"
	"scplab/internal/lockfile"
	"scplab/migrations"
)

// Copy writes a consistent copy of the database as one compact file. It replaces whatever is at path, unless that is a database in use.
// It is for scplab's own use.
func (s *Store) Copy(ctx context.Context, path string, withMatrices bool) error {
	return s.CopyTo(ctx, Output{Path: path, Force: true}, nil, withMatrices)
}

// CopySelection is Copy for some experiments and races, which keep their ids.
// The file is built up from nothing, so not even its free pages hold anything of the others.
// It is for scplab's own use.
func (s *Store) CopySelection(ctx context.Context, path string, chosen Selection, withMatrices bool) error {
	return s.CopyTo(ctx, Output{Path: path, Force: true}, &chosen, withMatrices)
}

// CopyTo is Copy or, unless chosen is nil, CopySelection. Without Force, it replaces a database only if the copy has all that it holds.
// It is for scplab's own use.
func (s *Store) CopyTo(ctx context.Context, to Output, chosen *Selection, withMatrices bool) error {
	if own, err := os.Stat(s.path); err == nil && isAt(own, to.Path) {
		return inputErrorf("%s is the database that is being copied: choose another name", to.Path)
	}
	// What would be lost shows only when the copy is there. Other refusals need not wait for that.
	if err := (Output{Path: to.Path, Force: true}).check(ctx, &successor{}); err != nil {
		return err
	}
	return atomicfile.Build(to.Path, 0o666, func(temporary string) (err error) {
		target := &Store{name: to.Path, path: lockfile.Resolved(temporary), isCopy: true}
		cleanUp := releaseAll
		if chosen == nil {
			err = s.copyAll(ctx, target)
		} else {
			err = s.copyChosen(ctx, target.path, to.Path, *chosen)
			// A warm start keeps what it began with, but does not name donors of studies that stay behind.
			cleanUp = `UPDATE warm_starts SET donors = (
				SELECT json_group_array(json(value)) FROM json_each(donors) WHERE value ->> 'study' IN (SELECT study FROM experiments));`
		}
		if err != nil {
			return err
		}
		if !withMatrices {
			cleanUp += `DELETE FROM matrices; DELETE FROM shared_matrices; DELETE FROM places; UPDATE questions SET data = NULL;`
		}
		if !withMatrices || chosen != nil {
			cleanUp += `VACUUM;`
		}
		return target.seal(ctx, cleanUp)
	}, func(temporary, path string) error {
		return to.place(ctx, temporary, path, &successor{path: temporary, working: !s.isUntouchedCopy(ctx)})
	})
}

// releaseAll is for a copy, in which nothing runs.
const releaseAll = `UPDATE experiments SET status = 'interrupted', owner = NULL WHERE owner IS NOT NULL;`

func (s *Store) copyAll(ctx context.Context, target *Store) error {
	source := s.connect(s.strictReadMode())
	return cmp.Or(s.vacuumInto(ctx, source, target), s.Whole(), source.Close())
}

// vacuumInto copies all that a connection sees. It writes only to the target, so a failure to write is the target's.
func (s *Store) vacuumInto(ctx context.Context, source sqlx.ExecerContext, target *Store) error {
	err := retryWhileBusy(ctx, nil, func() error {
		_, err := source.ExecContext(ctx, `VACUUM INTO ?`, fileURI(target.path, "mode=rwc"))
		return err
	})
	if code := resultCode(err); lacksRoom(err) || code == sqlite3.SQLITE_CANTOPEN || code == sqlite3.SQLITE_READONLY {
		return target.Explain(err)
	} else if err != nil {
		return fmt.Errorf("cannot copy %s to %s: %w", s.name, target.name, s.Explain(err))
	}
	return nil
}

func (s *Store) copyChosen(ctx context.Context, path, name string, chosen Selection) error {
	target := &Store{name: name, path: path, isCopy: true}
	if err := target.openToWrite(ctx, true, nil); err != nil {
		return err
	}
	_, err := target.Merge(ctx, []Part{{Path: s.name, Experiments: notNil(chosen.Experiments), Races: chosen.Races, WithPublished: true, keepIDs: true}})
	return cmp.Or(err, target.Close())
}

// seal makes a closed copy a single file, and runs some last statements on it.
func (s *Store) seal(ctx context.Context, statements string) error {
	db := s.connect("mode=rw")
	_, err := db.ExecContext(ctx, `PRAGMA journal_mode = DELETE;`+markAsOurs+statements)
	return s.Explain(errors.Join(err, db.Close()))
}

// Rehearse tries a change on a migrated copy if the database has an older format, and returns the change's error.
// A caller that then gives up has left the file as an older scplab can read it. Without room for the copy, nothing is tried.
// It is for scplab's own use.
func (s *Store) Rehearse(ctx context.Context, change func(*Store) error) error {
	if s.format >= latestVersion(migrations.FS) {
		return nil
	}
	path, remove := atomicfile.Scratch(filepath.Dir(s.path))
	defer remove()
	stage := &Store{name: s.name, path: path, isCopy: true}
	if s.copyAll(ctx, stage) != nil || stage.openToWrite(ctx, true, nil) != nil {
		return context.Cause(ctx)
	}
	defer stage.Close()
	if err := change(stage); !errors.As(err, new(copyError)) {
		return err
	}
	return nil
}
