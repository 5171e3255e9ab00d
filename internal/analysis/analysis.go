// Package analysis lists the prewritten SQL analyses and runs them.
package analysis

import (
	"context"
	"database/sql"
	"io/fs"
	"maps"
	"slices"
	"strconv"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/table"
	"scplab/queries"
	"scplab/store"
)

// Analysis is one file of package queries.
type Analysis struct {
	Name, SQL string
	// Purpose is the first line of its header.
	Purpose    string
	Parameters []string
}

// All returns the analyses in order of name.
func All() []Analysis {
	files, _ := fs.Glob(queries.FS, "*.sql") // embedded files are always there to read
	all := make([]Analysis, len(files))
	for k, file := range files {
		text, _ := queries.FS.ReadFile(file)
		all[k] = parse(strings.TrimSuffix(file, ".sql"), string(text))
	}
	return all
}

func parse(name, text string) Analysis {
	a := Analysis{Name: name, SQL: text}
	for line := range strings.Lines(text) {
		comment, ok := strings.CutPrefix(line, "--")
		if !ok {
			break
		}
		if comment = strings.TrimSpace(comment); a.Purpose == "" {
			a.Purpose = comment
		} else if strings.HasPrefix(comment, ":") {
			a.Parameters = append(a.Parameters, strings.Fields(comment)[0][1:])
		}
	}
	return a
}

// Named returns one analysis.
func Named(name string) (Analysis, error) {
	var names []string
	for _, a := range All() {
		if a.Name == name {
			return a, nil
		}
		names = append(names, a.Name)
	}
	return Analysis{}, fault.Unknown("analysis", name, names)
}

// Arguments are the values of some parameters, by name. One that looks like a number is bound as one.
type Arguments map[string]string

// Run runs the analysis on some experiments. Parameters without an argument are NULL.
func (a Analysis) Run(ctx context.Context, db *store.Store, ids []int64, arguments Arguments) (table.Table, error) {
	for _, name := range slices.Sorted(maps.Keys(arguments)) {
		if !slices.Contains(a.Parameters, name) {
			return table.Table{}, fault.Unknown("parameter of "+a.Name, name, a.Parameters)
		}
	}
	bound := make([]sql.NamedArg, len(a.Parameters))
	for k, name := range a.Parameters {
		text, given := arguments[name]
		number, err := strconv.ParseFloat(text, 64)
		switch {
		case given && err == nil:
			bound[k] = sql.Named(name, number)
		case given:
			bound[k] = sql.Named(name, text)
		case name == "experiments":
			bound[k] = store.ExperimentsParameter(ids)
		default:
			bound[k] = sql.Named(name, nil)
		}
	}
	return table.FromSQL(db.Query(ctx, a.SQL, bound...))
}
