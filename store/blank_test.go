package store

import (
	"bytes"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/klauspost/compress/gzip"
)

var update = flag.Bool("update", false, "make blank.gz from the migrations")

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// contentOf lists a database's settings, schema and rows, but for the times of its migrations.
func contentOf(t *testing.T, s *Store) (lines []string) {
	var tables []string
	must(t, s.query(t.Context(), &tables, `SELECT name FROM sqlite_schema WHERE type = 'table'`))
	query := `SELECT name || ' ' || coalesce(sql, '') FROM sqlite_schema
		UNION ALL SELECT 'version ' || version_id FROM goose_db_version
		UNION ALL SELECT journal_mode || application_id || ' ' || user_version FROM pragma_journal_mode, pragma_application_id, pragma_user_version`
	for _, table := range tables {
		query += ` UNION ALL SELECT 'rows of ` + table + ` ' || count(*) FROM ` + table
	}
	must(t, s.query(t.Context(), &lines, query+` ORDER BY 1`))
	return lines
}

func TestBlankIsWhatTheMigrationsMake(t *testing.T) {
	path := filepath.Join(t.TempDir(), "migrated.db")
	must(t, os.WriteFile(path, nil, 0o600))
	s, err := Create(t.Context(), path, nil)
	must(t, err)
	want := contentOf(t, s)
	must(t, s.Close())
	if *update {
		data, err := os.ReadFile(path)
		must(t, err)
		var packed bytes.Buffer
		zip := gzip.NewWriter(&packed)
		_, err = zip.Write(data)
		must(t, errors.Join(err, zip.Close(), os.WriteFile("blank.gz", packed.Bytes(), 0o644)))
		blank = packed.Bytes()
	}
	must(t, placeBlank(filepath.Join(t.TempDir(), "placed.db")))
	if !slices.Equal(contentOf(t, create(t)), want) {
		t.Error("blank.gz is out of date: run `go test ./store -run TestBlank -update`")
	}
}

func TestTheJournalOfADeletedDatabaseIsNotPlayedIntoANewOne(t *testing.T) {
	old := create(t)
	_, err := old.db.ExecContext(t.Context(), `CREATE TABLE left_over (x); INSERT INTO left_over VALUES (1)`)
	must(t, err)
	journal, err := os.ReadFile(old.path + "-wal")
	must(t, err)
	path := filepath.Join(t.TempDir(), "new.db")
	must(t, os.WriteFile(path+"-wal", journal, 0o600))
	s, err := Create(t.Context(), path, nil)
	must(t, err)
	defer s.Close()
	if !slices.Equal(contentOf(t, s), contentOf(t, create(t))) {
		t.Error("the new database is not blank")
	}
}

func TestBlankReplacesNoFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "taken.db")
	must(t, os.WriteFile(path, []byte("mine"), 0o600))
	err := placeBlank(path)
	files, _ := os.ReadDir(filepath.Dir(path))
	if data, _ := os.ReadFile(path); err == nil || string(data) != "mine" || len(files) != 1 {
		t.Errorf("the error is %v, the file holds %.20q, and the folder %d files", err, data, len(files))
	}
}
