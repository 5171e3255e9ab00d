package store

import (
	"context"
	"database/sql/driver"
	"strings"
)

// batchRows bounds the size and the number of the statements that the writer keeps for batches.
const batchRows = 64

// batch inserts many rows of one table with each statement. SQLite then keeps its place in the table,
// and finds that of a row without a search if the rows come in the order of the key.
// Batches share the writer's buffer, so one must be flushed before the next begins.
type batch struct {
	*txn
	// The statement is head, then row once for each row, then tail.
	head, row, tail string
	shared, rows    int
}

// batch begins a batch. The statement has one row of values, in the last parentheses. Its numbered
// parameters come first and stand for shared, and its plain ones for the values of each call of add.
// Values go straight to the driver, so each must be nil, an int64, a float64, a bool or a string.
func (t *txn) batch(statement string, shared ...driver.Value) *batch {
	from, to := strings.LastIndex(statement, "("), strings.LastIndex(statement, ")")+1
	t.arguments = t.arguments[:0]
	t.bind(shared)
	return &batch{txn: t, head: statement[:from], row: statement[from:to], tail: statement[to:], shared: len(shared)}
}

func (w *writer) bind(values []driver.Value) {
	for _, value := range values {
		w.arguments = append(w.arguments, driver.NamedValue{Ordinal: len(w.arguments) + 1, Value: value})
	}
}

func (b *batch) add(values ...driver.Value) {
	b.bind(values)
	if b.rows++; b.rows == batchRows {
		b.flush()
	}
}

// flush goes around database/sql, which would copy and convert every value.
func (b *batch) flush() {
	if b.rows > 0 && b.err == nil {
		query := b.head + strings.Repeat(b.row+",", b.rows-1) + b.row + b.tail
		b.err = b.conn.Raw(func(conn any) error {
			if b.batches[query] == nil {
				prepared, err := conn.(driver.Conn).Prepare(query)
				if err != nil {
					return err
				}
				b.batches[query] = prepared
			}
			_, err := b.batches[query].(driver.StmtExecContext).ExecContext(context.Background(), b.arguments)
			return err
		})
	}
	b.arguments, b.rows = b.arguments[:b.shared], 0
}
