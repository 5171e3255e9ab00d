package store

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"

	"github.com/jmoiron/sqlx"

	"scplab/migrations"
)

// schemaColumn is a column of a table, with the SQL of its default value.
type schemaColumn struct{ Owner, Name, Fallback string }

const selectColumns = `
	SELECT s.name AS owner, c.name, coalesce(c.dflt_value, 'NULL') AS fallback
	FROM sqlite_schema s, pragma_table_info(s.name) c WHERE s.type = 'table' ORDER BY s.name, c.cid`

// derived has the SQL of the columns that a migration fills in from other tables.
var derived = map[string]string{
	"experiments.best_evaluations": `(SELECT max(evaluations) FROM improvements WHERE experiment_id = id)`,
}

// bridgeFor returns SQL that makes a file of an older format look like the latest
// to one connection, and writes nothing to it. Temporary views hide the tables that
// lack columns, stand empty for the missing tables, and replace the file's views.
// This holds as long as migrations only add tables, views, and columns that have defaults or are derived.
func (s *Store) bridgeFor(ctx context.Context) (string, error) {
	var present []schemaColumn
	if err := s.query(ctx, &present, selectColumns); err != nil {
		return "", err
	}
	wanted, views, err := latestSchema(ctx)
	if err != nil {
		return "", err
	}
	var bridge strings.Builder
	for _, table := range distinct(wanted, func(c schemaColumn) string { return c.Owner }).list {
		var list []string
		from, complete := "WHERE 0", true
		for _, c := range wanted {
			switch {
			case c.Owner != table:
			case slices.ContainsFunc(present, func(p schemaColumn) bool { return p.Owner == table && p.Name == c.Name }):
				list, from = append(list, quoteName(c.Name)), "FROM main."+table
			default:
				list, complete = append(list, cmp.Or(derived[table+"."+c.Name], c.Fallback)+" AS "+quoteName(c.Name)), false
			}
		}
		if !complete {
			fmt.Fprintf(&bridge, "CREATE TEMP VIEW %s AS SELECT %s %s;\n", table, strings.Join(list, ", "), from)
		}
	}
	for _, view := range views {
		bridge.WriteString(strings.Replace(view, "CREATE VIEW", "CREATE TEMP VIEW", 1) + ";\n")
	}
	return bridge.String(), nil
}

// latestSchema migrates an empty database in memory, and returns its columns and the SQL of its views.
func latestSchema(ctx context.Context) (columns []schemaColumn, views []string, err error) {
	db := sqlx.NewDb(sql.OpenDB(connector{dsn: ":memory:"}), "sqlite")
	defer db.Close()
	db.SetMaxOpenConns(1) // each connection would have a database of its own
	if err := migrate(ctx, db.DB, migrations.FS); err != nil {
		return nil, nil, err
	}
	if err := db.SelectContext(ctx, &columns, selectColumns); err != nil {
		return nil, nil, err
	}
	err = db.SelectContext(ctx, &views, `SELECT sql FROM sqlite_schema WHERE type = 'view' ORDER BY rowid`)
	return columns, views, err
}
