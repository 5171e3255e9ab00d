package wording

import (
	"os"
	"slices"

	"al.essio.dev/pkg/shellescape"
)

// DefaultDatabase is the one that a command uses if neither --db nor SCPLAB_DB names another.
const DefaultDatabase = "scplab.db"

// DatabaseFlags are those that make a command use a database. There are none where it would do so anyway.
func DatabaseFlags(database string) []string {
	if database == DefaultDatabase && os.Getenv("SCPLAB_DB") == "" {
		return nil
	}
	return []string{"--db", database}
}

// Hint is a command on a database, in backquotes for a message. Typed as it stands, it acts on that database and no other.
func Hint(database string, words ...string) string {
	return "`" + shellescape.QuoteCommand(slices.Concat([]string{"scplab"}, words, DatabaseFlags(database))) + "`"
}
