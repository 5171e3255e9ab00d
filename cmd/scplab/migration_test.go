//go:build unix

package main

import (
	"database/sql"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"scplab/migrations"
)

// schemaOf reads a file's own schema and format, which scplab would show as the latest.
func (f folder) schemaOf(name string) (schema string) {
	db, err := sql.Open("sqlite", f.file(name))
	must(f, err)
	defer db.Close()
	must(f, db.QueryRow(`SELECT group_concat(sql ORDER BY name) || (SELECT max(version_id) FROM goose_db_version) FROM sqlite_schema`).Scan(&schema))
	return schema
}

// migrate opens a file for writing, which migrates it, and adds no run.
const migrate = "run --plan --solver aco --study none --db "

func TestKilledMigrationLeavesOneFormatWhole(t *testing.T) {
	t.Parallel()
	names, err := fs.Glob(migrations.FS, "*.sql")
	must(t, err)
	older := released(t, ".db")[:len(names)-1]
	for k, path := range older {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			// Each migration is a transaction of its own, so a kill may leave any later format.
			newFolder(t).killMigrations(path, older[k+1:])
		})
	}
}

func (f folder) killMigrations(path string, between []string) {
	rng := rand.New(rand.NewPCG(1, 3))
	f.copyIn(path, "whole.db")
	rows, formats := f.run("export runs --db whole.db"), []string{f.schemaOf("whole.db")}
	for _, later := range between {
		f.copyIn(later, "later.db")
		formats = append(formats, f.schemaOf("later.db"))
	}
	began := time.Now()
	f.run(migrate + "whole.db")
	wait, migrated := time.Since(began)/2, f.schemaOf("whole.db")
	if slices.Contains(formats, migrated) {
		f.Fatal("nothing was migrated")
	}
	formats = append(formats, migrated)
	left := make([]int, len(formats))
	for k := range max(1, kills()/6) {
		db := fmt.Sprint(k, ".db")
		f.copyIn(path, db)
		process := f.start(migrate + db)
		time.Sleep(time.Duration((0.7 + 0.6*rng.Float64()) * float64(wait)))
		_, _ = process.Process.Kill(), process.Wait()
		if f.run("export runs --db "+db) != rows {
			f.Fatalf("after kill %d the runs differ", k)
		}
		format := slices.Index(formats, f.schemaOf(db))
		if format < 0 {
			f.Fatalf("kill %d left no released format", k)
		}
		// The wait homes in on the moments at which the migrations commit, each in turn.
		if left[format]++; format <= k%(len(formats)-1) {
			wait = wait * 5 / 4
		} else {
			wait = wait * 4 / 5
		}
		if f.run(migrate + db); f.schemaOf(db) != migrated {
			f.Fatalf("after kill %d it cannot be migrated", k)
		}
	}
	f.Logf("the kills left each format, the oldest first, so often: %v", left)
}
