package store

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOnlyTheCallersMistakesAreErrInput(t *testing.T) {
	folder := t.TempDir()
	foreign := filepath.Join(folder, "notes.txt")
	if err := os.WriteFile(foreign, []byte("this is not a database\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{filepath.Join(folder, "missing.db"), foreign, folder} {
		if _, err := Open(t.Context(), path); !errors.Is(err, ErrInput) {
			t.Errorf("opening %s: %v is not ErrInput", path, err)
		}
	}
	db, err := Create(t.Context(), filepath.Join(folder, "test.db"), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	if _, err := db.Select(t.Context(), Filter{Studies: []string{"none"}}); !errors.Is(err, ErrInput) {
		t.Errorf("a filter that matches nothing: %v is not ErrInput", err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := db.Select(ended, Filter{}); err == nil || errors.Is(err, ErrInput) {
		t.Errorf("an interrupted query gave %v", err)
	}
}

func TestAFullDatabaseInMemoryBlamesNoDisk(t *testing.T) {
	db, err := Create(t.Context(), InMemory, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer db.Close()
	err = db.write(t.Context(), func(tx *txn) {
		tx.get(new(int), `PRAGMA max_page_count = 1`) // which SQLite raises to the present size
		tx.exec(`INSERT INTO shared_matrices VALUES ('', 1, zeroblob(1000000))`)
	})
	if err == nil || !strings.Contains(err.Error(), "in memory has reached its limit") {
		t.Error(err)
	}
}
