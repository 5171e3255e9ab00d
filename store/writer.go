package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"

	"github.com/jmoiron/sqlx"
	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"
)

// writer is the one connection through which a process writes. It keeps its
// statements prepared, since preparing costs several times as much as a small insert.
type writer struct {
	turn       *semaphore.Weighted
	conn       *sqlx.Conn
	statements map[string]*sqlx.Stmt
	waiting    func()
	// batches are the statements of batches, and arguments the values of the one being filled.
	batches   map[string]driver.Stmt
	arguments []driver.NamedValue
	// commits paces the checkpoints, of which one runs at a time.
	commits     int
	checkpoints errgroup.Group
}

func newWriter(ctx context.Context, db *sqlx.DB, waiting func()) (*writer, error) {
	conn, err := db.Connx(ctx)
	w := &writer{turn: semaphore.NewWeighted(1), conn: conn, statements: map[string]*sqlx.Stmt{}, batches: map[string]driver.Stmt{}, waiting: waiting}
	w.checkpoints.SetLimit(1)
	return w, err
}

func (w *writer) close() error {
	err := w.checkpoints.Wait()
	for _, statement := range w.statements {
		err = errors.Join(err, statement.Close())
	}
	for _, statement := range w.batches {
		err = errors.Join(err, w.conn.Raw(func(any) error { return statement.Close() }))
	}
	return errors.Join(err, w.conn.Close())
}

// txn is a transaction on the writer. After its first error it does nothing, so
// callers can write their statements one after another and look at err once.
type txn struct {
	*writer
	ctx  context.Context
	name string // the database's, for messages
	err  error
	// places were the last to be stored, under placesHash. Each limit of a list brings the same again.
	places     *Places
	placesHash string
}

var errReadOnly = errors.New("the database is open for reading only")

// write runs body in a transaction that holds the write lock from its start.
func (s *Store) write(ctx context.Context, body func(*txn)) error {
	if s.writer == nil {
		return errReadOnly
	}
	if err := s.writer.turn.Acquire(ctx, 1); err != nil {
		return context.Cause(ctx)
	}
	defer s.writer.turn.Release(1)
	if err := s.settle(); err != nil {
		return err
	}
	t := &txn{writer: s.writer, ctx: ctx, name: s.name}
	if t.execRetrying("BEGIN IMMEDIATE"); t.err != nil {
		return s.Explain(t.err)
	}
	body(t)
	if t.execRetrying("COMMIT"); t.err != nil {
		// SQLite has already rolled back after some errors, so a failure here says nothing new.
		_, _ = t.conn.ExecContext(context.WithoutCancel(ctx), "ROLLBACK")
	} else {
		s.committed()
	}
	return s.Explain(t.err)
}

// execRetrying executes a statement that may have to wait for a lock.
func (t *txn) execRetrying(query string) {
	if t.err == nil {
		t.err = retryWhileBusy(t.ctx, t.waiting, func() error {
			t.err = nil
			t.exec(query)
			return t.err
		})
	}
}

// fail keeps the first error.
func (t *txn) fail(err error) {
	if t.err == nil {
		t.err = err
	}
}

// statement returns nil once the transaction has failed. Statements run without
// the context, which is checked here instead: watching it costs a goroutine each.
func (t *txn) statement(query string) *sqlx.Stmt {
	if t.fail(context.Cause(t.ctx)); t.err != nil {
		return nil
	}
	if t.statements[query] == nil {
		prepared, err := t.conn.PreparexContext(context.WithoutCancel(t.ctx), query)
		if t.err = err; err != nil {
			return nil
		}
		t.statements[query] = prepared
	}
	return t.statements[query]
}

// exec returns the number of rows changed.
func (t *txn) exec(query string, args ...any) (changed int64) {
	if statement := t.statement(query); statement != nil {
		var result sql.Result
		if result, t.err = statement.Exec(args...); t.err == nil {
			changed, t.err = result.RowsAffected()
		}
	}
	return changed
}

// get scans the first row, and reports whether there is one.
func (t *txn) get(dest any, query string, args ...any) bool {
	if statement := t.statement(query); statement != nil {
		err := statement.Get(dest, args...)
		if errors.Is(err, sql.ErrNoRows) {
			return false
		}
		t.err = err
	}
	return t.err == nil
}

// list scans all rows into a slice.
func (t *txn) list(dest any, query string, args ...any) {
	if statement := t.statement(query); statement != nil {
		t.err = statement.Select(dest, args...)
	}
}
