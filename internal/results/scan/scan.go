// Package scan reads the rows of a query into Go values, for the few findings that are no table.
package scan

import (
	"context"
	"database/sql"

	"scplab/store"
)

// All returns a value for each row. Fields gives the addresses in a value that take the row's columns, in order.
func All[T any](ctx context.Context, db *store.Store, query string, fields func(*T) []any, parameters ...sql.NamedArg) (values []T, err error) {
	rows, err := db.Query(ctx, query, parameters...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var value T
		if err := rows.Scan(fields(&value)...); err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, db.Explain(rows.Err())
}

// Column is All for a query with one column.
func Column[T any](ctx context.Context, db *store.Store, query string, parameters ...sql.NamedArg) ([]T, error) {
	return All(ctx, db, query, func(value *T) []any { return []any{value} }, parameters...)
}
