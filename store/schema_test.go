package store

import (
	"io/fs"
	"path/filepath"
	"testing"
	"testing/fstest"

	"scplab/migrations"
)

func create(t testing.TB) *Store {
	t.Helper()
	s, err := Create(t.Context(), filepath.Join(t.TempDir(), "a ?#%é.db"), nil)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := s.Close(); err != nil {
			t.Error(err)
		}
	})
	return s
}

func TestMigrationIsAllOrNothing(t *testing.T) {
	s, files := create(t), fstest.MapFS{"99999_broken.sql": {Data: []byte("-- +goose Up\nDROP TABLE memory;\nSELECT nothing;\n")}}
	names, _ := fs.Glob(migrations.FS, "*.sql")
	for _, name := range names {
		data, _ := migrations.FS.ReadFile(name)
		files[name] = &fstest.MapFile{Data: data}
	}
	if err := migrate(t.Context(), s.db.DB, files); err == nil {
		t.Fatal("the broken migration went through")
	}
	_, lost := s.Memory(t.Context(), 1)
	if version, err := schemaVersion(t.Context(), s.db.DB); lost != nil || err != nil || version != latestVersion(migrations.FS) {
		t.Errorf("the version is %d (%v), and the table: %v", version, err, lost)
	}
}
