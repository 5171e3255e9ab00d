// Package analysis lists the prewritten SQL analyses and runs them.
package analysis

import (
	"context"
	"database/sql"
	"encoding/json"
	"io/fs"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/results/tabular"
	"scplab/queries"
	"scplab/store"
)

// Analysis is one file of package queries.
type Analysis struct {
	Name, SQL string
	// Purpose is the first line of its header, and Details the other lines that are not parameters.
	Purpose, Details string
	// IfEmpty, from the line that begins "If empty:", says why there may be no rows.
	IfEmpty    string
	Parameters []string
	numeric    map[string]bool
	choices    map[string][]string
}

// All returns the analyses in order of name.
func All() []Analysis {
	files, _ := fs.Glob(queries.FS, "*.sql") // embedded files are always there to read
	all := make([]Analysis, len(files))
	for k, file := range files {
		text, _ := queries.FS.ReadFile(file)
		all[k] = Parse(strings.TrimSuffix(file, ".sql"), string(text))
	}
	return all
}

// List has the name and the purpose of each analysis.
func List() tabular.Table {
	var rows [][]tabular.Cell
	for _, a := range All() {
		rows = append(rows, []tabular.Cell{tabular.Text(a.Name), tabular.Text(a.Purpose)})
	}
	return tabular.New([]string{"name", "purpose"}, rows...)
}

// Parse reads the comment at the top of an analysis, in which a line ":name description" declares a parameter.
func Parse(name, text string) Analysis {
	a := Analysis{Name: name, SQL: text, numeric: map[string]bool{}, choices: map[string][]string{}}
	for line := range strings.Lines(text) {
		comment, ok := strings.CutPrefix(line, "--")
		if !ok {
			break
		}
		if comment = strings.TrimSpace(comment); a.Purpose == "" {
			a.Purpose = comment
		} else if why, ok := strings.CutPrefix(comment, "If empty: "); ok {
			a.IfEmpty = why
		} else if strings.HasPrefix(comment, ":") {
			parameter, description, _ := strings.Cut(comment[1:], " ")
			a.Parameters, a.numeric[parameter] = append(a.Parameters, parameter), strings.HasPrefix(strings.TrimSpace(description), "number:")
			if rest, ok := strings.CutPrefix(strings.TrimSpace(description), "one of "); ok {
				choices, _, _ := strings.Cut(rest, ":")
				a.choices[parameter] = strings.Split(choices, ", ")
			}
		} else {
			a.Details = strings.TrimSpace(a.Details + " " + comment)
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

// Arguments are the values of some parameters, by name.
type Arguments map[string]string

// OfRaces reports whether the analysis is about races rather than experiments.
func (a Analysis) OfRaces() bool { return slices.Contains(a.Parameters, "races") }

// RunOnAll is Run on every experiment, which spares a large database the list of their ids.
// It also lets in the imported results on instances that have no experiment.
func (a Analysis) RunOnAll(ctx context.Context, db *store.Store, arguments Arguments) (tabular.Table, error) {
	return a.run(ctx, db, sql.Named("experiments", nil), arguments)
}

// Run runs the analysis on some experiments, or on some races if it is about those.
// Parameters without an argument are NULL, but for :racing, which gets the races whose process is alive.
func (a Analysis) Run(ctx context.Context, db *store.Store, ids []int64, arguments Arguments) (tabular.Table, error) {
	return a.run(ctx, db, store.ExperimentsParameter(ids), arguments)
}

func (a Analysis) run(ctx context.Context, db *store.Store, ids sql.NamedArg, arguments Arguments) (tabular.Table, error) {
	for _, name := range slices.Sorted(maps.Keys(arguments)) {
		if !slices.Contains(a.Parameters, name) {
			return tabular.Table{}, fault.Unknown("parameter of "+a.Name, name, a.Parameters)
		}
	}
	if _, err := arguments.At(); err != nil {
		return tabular.Table{}, err
	}
	bound := make([]sql.NamedArg, len(a.Parameters))
	for k, name := range a.Parameters {
		var err error
		switch text, given := arguments[name]; {
		case given:
			bound[k], err = a.argument(ctx, db, name, text)
		case name == "experiments" || name == "races":
			bound[k].Value = ids.Value
		case name == "racing":
			bound[k], err = racing(ctx, db)
		}
		if bound[k].Name = name; err != nil {
			return tabular.Table{}, err
		}
	}
	result, err := tabular.FromSQL(db.Query(ctx, a.SQL, bound...))
	return a.rounded(result, forPrograms), err
}

// argument checks the text that a user gave for a parameter.
func (a Analysis) argument(ctx context.Context, db *store.Store, name, text string) (_ sql.NamedArg, err error) {
	switch {
	case a.numeric[name]:
		number, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
			return sql.NamedArg{}, fault.Inputf("the parameter %s must be a number, not %q", name, text)
		}
		return sql.Named(name, number), nil
	case a.choices[name] != nil:
		_, err = fault.OneOf("value of "+name, text, a.choices[name]...)
	case name == "source":
		_, err = db.Published(ctx, text)
	case slices.Contains(idLists, name) && json.Unmarshal([]byte(text), new([]int64)) != nil:
		err = fault.Inputf("the parameter %s must be a list of ids, such as [1,2], not %q", name, text)
	}
	return sql.Named(name, text), err
}

// idLists are the parameters that take a JSON array of ids.
var idLists = []string{"experiments", "races", "racing"}

// racing lists the races whose process is alive, which the database alone cannot tell.
func racing(ctx context.Context, db *store.Store) (sql.NamedArg, error) {
	races, err := db.SelectRaces(ctx, store.RaceFilter{})
	var ids []int64
	for _, race := range races {
		if race.Status == store.Running {
			ids = append(ids, race.ID)
		}
	}
	return store.ExperimentsParameter(ids), err
}

// Sheet runs a named analysis and reads all of its rows.
func Sheet(ctx context.Context, db *store.Store, ids []int64, name string, arguments Arguments) (tabular.Sheet, error) {
	a, err := Named(name)
	if err != nil {
		return tabular.Sheet{}, err
	}
	result, err := a.Run(ctx, db, ids, arguments)
	if err != nil {
		return tabular.Sheet{}, err
	}
	return result.Sheet()
}
