package store

import (
	"context"
	"database/sql"
	"errors"
	"slices"
	"strings"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"scplab/internal/wording"
)

// QueryUntrusted runs one statement, which cannot write anywhere and whose parameters are NULL, and hands its rows to
// use. A read-only connection is not enough for that, since ATTACH and VACUUM INTO open other files.
// It is for scplab's own use.
func (s *Store) QueryUntrusted(ctx context.Context, query string, use func(*sql.Rows) error) error {
	query, nulls, err := soleStatement(query)
	if err != nil {
		return err
	}
	db := s.connect(s.strictReadMode(), queryOnly)
	defer db.Close()
	conn, err := db.Conn(ctx)
	if err != nil {
		return s.Explain(err)
	}
	defer conn.Close()
	if _, err := sqlite.Limit(conn, sqlite3.SQLITE_LIMIT_ATTACHED, 0); err != nil {
		return err
	}
	refused := false
	err = conn.Raw(func(driver any) error {
		return driver.(sqlite.AuthorizerRegisterer).RegisterAuthorizer(func(action sqlite.AuthorizerActionCode, first, _, _, _ string) sqlite.AuthorizerReturnCode {
			if onlyReads(action, first) {
				return sqlite.AuthorizerOK
			}
			refused = true
			return sqlite.AuthorizerDeny
		})
	})
	if err != nil {
		return err
	}
	err = retryWhileBusy(ctx, nil, func() error {
		rows, err := conn.QueryContext(ctx, query, nulls...)
		if err != nil {
			return err
		}
		defer rows.Close()
		return errors.Join(use(rows), rows.Err())
	})
	switch code := resultCode(err); {
	case err != nil && (refused || code == sqlite3.SQLITE_READONLY):
		return inputErrorf("this statement does more than read, and was refused: only SELECT is run here")
	case code == sqlite3.SQLITE_ERROR:
		cause, _ := errors.AsType[*sqlite.Error](err)
		return inputErrorf("%v. %s shows the tables and views", cause, wording.Hint(s.name, "sql", "SELECT sql FROM sqlite_schema"))
	}
	return s.Explain(err)
}

// readingPragmas describe the database, whatever their argument.
var readingPragmas = []string{
	"table_info", "table_xinfo", "table_list", "index_list", "index_info", "index_xinfo", "foreign_key_list",
	"foreign_key_check", "integrity_check", "quick_check", "page_count", "function_list",
}

func onlyReads(action sqlite.AuthorizerActionCode, first string) bool {
	switch action {
	case sqlite.AuthSelect, sqlite.AuthRead, sqlite.AuthFunction, sqlite.AuthRecursive:
		return true
	case sqlite.AuthPragma:
		return slices.Contains(readingPragmas, strings.ToLower(first))
	default:
		return false
	}
}
