package store

import (
	"context"
	"crypto/rand"
	"errors"

	"scplab/migrations"
)

// InMemory is the path at which Create makes a database that has no file, and is gone once it is closed.
// It is for scplab's own use.
const InMemory = ":memory:"

// createInMemory uses SQLite's memdb, which unlike its :memory: is shared by a pool's connections. It holds at most 1 GiB.
// No other process can see it, so it needs no locks.
func createInMemory(ctx context.Context) (*Store, error) {
	s := &Store{name: InMemory, path: "/" + rand.Text(), inMemory: true, readMode: "mode=ro", format: latestVersion(migrations.FS)}
	s.db = s.connect("mode=rwc&_txlock=immediate", "foreign_keys(1)")
	if err := s.startWriting(ctx, 0, "MEMORY", func(string) {}); err != nil {
		return nil, errors.Join(s.Explain(err), s.db.Close())
	}
	return s, nil
}
