package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/jmoiron/sqlx"
	"modernc.org/sqlite"
)

// busyWait is how long SQLite waits for a lock before retryWhileBusy gets to look at its context.
const busyWait = 200 * time.Millisecond

// busyPause is the time between two such waits.
const busyPause = 10 * time.Millisecond

// queryOnly is the pragma of the connections that only read.
const queryOnly = "query_only(1)"

// connect puts the pragmas in the DSN, so that they reach every pooled connection.
func (s *Store) connect(access string, pragmas ...string) *sqlx.DB {
	query := fmt.Sprintf("%s&_pragma=busy_timeout(%d)", access, busyWait.Milliseconds())
	for _, pragma := range pragmas {
		query += "&_pragma=" + pragma
	}
	if s.inMemory {
		query += "&vfs=memdb"
	}
	c := connector{dsn: fileURI(s.path, query), moved: s.moved}
	if s.bridge != "" && slices.Contains(pragmas, queryOnly) {
		c.setUp = "PRAGMA query_only = 0;" + s.bridge + "PRAGMA query_only = 1;"
	}
	db := sqlx.NewDb(sql.OpenDB(c), "sqlite")
	if slices.Contains(pragmas, queryOnly) {
		db.SetMaxIdleConns(6) // a page runs several queries at a time, and each new connection parses the schema
	}
	return db
}

// connector runs some SQL, if there is any, on each new connection.
type connector struct {
	dsn, setUp string
	moved      func() bool // may be nil
}

func (c connector) Driver() driver.Driver { return &sqlite.Driver{} }

func (c connector) Connect(ctx context.Context) (driver.Conn, error) {
	if c.moved != nil && c.moved() {
		return nil, errMoved
	}
	plain, err := sqlite.NewConnector(c.dsn)
	if err != nil {
		return nil, err
	}
	conn, err := plain.Connect(ctx)
	if err != nil || c.setUp == "" {
		return conn, err
	}
	if _, err := conn.(driver.ExecerContext).ExecContext(ctx, c.setUp, nil); err != nil {
		return nil, errors.Join(err, conn.Close())
	}
	return conn, nil
}

func fileURI(path, query string) string {
	// A Windows path begins with its drive, which must not pass for a host.
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: query}).String()
}
