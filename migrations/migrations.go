// Package migrations embeds the goose migrations that define a scplab database.
// A released migration is never edited: a change to the schema is a new file.
package migrations

import "embed"

// FS holds the SQL files.
//
//go:embed *.sql
var FS embed.FS
