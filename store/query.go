package store

import (
	"context"
	"database/sql"
	"slices"
	"strconv"
	"strings"
)

// chosen is the condition that picks the experiments of :experiments, a JSON array.
const chosen = `experiment IN (SELECT value FROM json_each(:experiments))`

// Query runs a statement with named parameters on the pool. The rows stream, and
// must be closed.
func (s *Store) Query(ctx context.Context, query string, parameters ...sql.NamedArg) (rows *sql.Rows, err error) {
	args := make([]any, len(parameters))
	for k, parameter := range parameters {
		args[k] = parameter
	}
	err = retryWhileBusy(ctx, nil, func() error {
		rows, err = s.db.QueryContext(ctx, query, args...)
		return err
	})
	return rows, s.Explain(err)
}

// ExperimentsParameter is the :experiments parameter of the exports and analyses.
func ExperimentsParameter(ids []int64) sql.NamedArg {
	return sql.Named("experiments", asJSON(notNil(ids)))
}

// listed follows a column, and holds if its value is in the first parameter, a JSON array.
const listed = ` IN (SELECT value FROM json_each(?1))`

// among is the condition that a column holds one of the ids given to amongParameters.
// It suits a pass over an index, whereas chosen looks each id up.
func among(column string) string {
	return column + ` BETWEEN :lowest AND :highest AND (:ids IS NULL OR +` + column + ` IN (SELECT value FROM json_each(:ids)))`
}

// amongParameters leaves the list out if the ids are consecutive, as all of a database's usually are.
func amongParameters(ids []int64) []any {
	lowest, highest, list := int64(1), int64(0), sql.Named("ids", nil)
	if len(ids) > 0 {
		lowest, highest = slices.Min(ids), slices.Max(ids)
	}
	for k, id := range ids {
		if id != lowest+int64(k) {
			list.Value = asJSON(ids)
			break
		}
	}
	return []any{sql.Named("lowest", lowest), sql.Named("highest", highest), list}
}

// integers reads what group_concat wrote. One long text crosses the driver far faster than many rows.
func integers(list string) ([]int64, error) {
	numbers := make([]int64, 0, strings.Count(list, ",")+1)
	for word := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		number, err := strconv.ParseInt(word, 10, 64)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, number)
	}
	return numbers, nil
}

// query runs a read on the pool, outside the writer.
func (s *Store) query(ctx context.Context, dest any, query string, args ...any) error {
	return s.Explain(retryWhileBusy(ctx, nil, func() error { return s.db.SelectContext(ctx, dest, query, args...) }))
}
