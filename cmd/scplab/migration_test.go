//go:build unix

package main

import (
	"database/sql"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"testing"
	"time"

	"scplab/migrations"
)

// schemaOf reads a file's own schema and format, which scplab would show as the latest.
func (f folder) schemaOf(name string) (schema string) {
	db, err := sql.Open("sqlite", f.file(name))
	must(f, err)
	defer db.Close()
	must(f, db.QueryRow(`SELECT group_concat(sql) || (SELECT max(version_id) FROM goose_db_version) FROM sqlite_schema`).Scan(&schema))
	return schema
}

func TestKilledMigrationLeavesOneFormatWhole(t *testing.T) {
	t.Parallel()
	f, rng := newFolder(t), rand.New(rand.NewPCG(1, 3))
	// It opens the file for writing, which migrates it, and adds no run.
	const migrate = "run --plan --solver aco --study none --db "
	// Each migration is a transaction of its own, so it starts from the format before the latest.
	names, err := fs.Glob(migrations.FS, "*.sql")
	must(t, err)
	previous := released(t, ".db")[len(names)-2]
	f.copyIn(previous, "whole.db")
	old, rows := f.schemaOf("whole.db"), f.run("export runs --db whole.db")
	began := time.Now()
	_ = f.command(migrate + "whole.db").Run()
	wait, migrated := time.Since(began)/2, f.schemaOf("whole.db")
	if migrated == old {
		t.Fatal("nothing was migrated")
	}
	before := 0
	for k := range max(1, *kills/2) {
		db := fmt.Sprint(k, ".db")
		f.copyIn(previous, db)
		process := f.start(migrate + db)
		time.Sleep(time.Duration((0.7 + 0.6*rng.Float64()) * float64(wait)))
		_, _ = process.Process.Kill(), process.Wait()
		if f.run("export runs --db "+db) != rows {
			t.Fatalf("after kill %d the runs differ", k)
		}
		// The wait homes in on the moment at which the migration commits.
		switch f.schemaOf(db) {
		case old:
			before, wait = before+1, wait*5/4
		case migrated:
			wait = wait * 4 / 5
		default:
			t.Fatalf("kill %d left neither format", k)
		}
		if _ = f.command(migrate + db).Run(); f.schemaOf(db) != migrated {
			t.Fatalf("after kill %d it cannot be migrated", k)
		}
	}
	t.Logf("%d of %d kills left the old format", before, max(1, *kills/2))
}
