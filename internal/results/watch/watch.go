// Package watch holds the queries that only the web pages use. Unlike those of `scplab query`, their columns are not promised.
package watch

import (
	"embed"
	"strings"

	"scplab/internal/results/analysis"
)

//go:embed *.sql
var files embed.FS

// states is no query, but what those about progress have in place of {states}.
//
//go:embed states.sql
var states string

// Named returns one of these queries, or else the analysis of that name.
func Named(name string) (analysis.Analysis, error) {
	if text, err := files.ReadFile(name + ".sql"); err == nil {
		return analysis.Parse(name, strings.Replace(string(text), "{states}", strings.TrimSpace(states), 1)), nil
	}
	return analysis.Named(name)
}
