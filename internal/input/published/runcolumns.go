package published

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/source"
	"scplab/internal/input/traces"
)

// runColumns are those of a table of runs. A run's cost has the role Best.
type runColumns []column

func (columns runColumns) place(role Role) int {
	return slices.IndexFunc(columns, func(c column) bool { return c.role == role })
}

func (columns runColumns) has(role Role) bool { return columns.place(role) >= 0 }

func (columns runColumns) of(role Role) column {
	if k := columns.place(role); k >= 0 {
		return columns[k]
	}
	return column{}
}

// cell is empty if no column has the role.
func (columns runColumns) cell(cells row, role Role) cell {
	if k := columns.place(role); k >= 0 {
		return cells[k]
	}
	return cell{}
}

// named returns the place of the column that a word in braces stands for, or -1.
func (columns runColumns) named(braced string) int {
	if braced == "{seed}" {
		return columns.place(seed)
	}
	return slices.IndexFunc(columns, func(c column) bool { return c.heading != "" && strings.EqualFold("{"+c.heading+"}", braced) })
}

var (
	// These headings may be over costs or over covers.
	solutionHeading = source.Pattern(`sol|^(columns|cols|sets)$`)
	// One number may be a cover only under a heading that says so.
	manyItems = source.Pattern(`^[\[({]|[\pL\d][ ;|]+[\pL\d]|,.*,|\pL{2}|^[01]{16,}$`)
)

func (r *reader) runColumns(t table) (runColumns, error) {
	const summary = "it seems to sum up several runs a line: import it with --source TEXT in place of --study, or give a line a run"
	if t.groups != nil {
		return nil, errors.New(summary)
	}
	columns := make(runColumns, len(t.headings))
	for k, heading := range t.headings {
		role := anyRoleOf(heading.text)
		if role != method && solutionHeading().MatchString(squeezed(heading.text)) && slices.ContainsFunc(t.body, func(cells row) bool {
			return manyItems().MatchString(cells[k].text) && !missing().MatchString(cells[k].text)
		}) {
			role = cover
		}
		if role == someCost {
			role = Best
		}
		columns[k] = column{heading: heading.text, role: role, unit: unitOf(heading.text)}
	}
	if k := columns.place(runNumber); k >= 0 && !columns.has(seed) {
		columns[k].role = seed
	}
	switch {
	case !columns.has(instance):
		return nil, errors.New(`no column is headed "instance"`)
	case (columns.has(Mean) || columns.has(seeds)) && !columns.has(seed):
		return nil, errors.New(summary + `, with a column "seed"`)
	case !columns.has(Best) && !columns.has(cover):
		return nil, errors.New(`no column is headed "cost" or "fitness": give a line a run, as in "instance,method,seed,cost"`)
	case !columns.has(method) && (r.Method == "" || strings.Contains(r.Method, "{method}")):
		return nil, errors.New(`no column is headed "method" or "algorithm": add one, or give --method NAME`)
	case columns.has(method) && r.Method != "" && !placeholder().MatchString(r.Method):
		return nil, fmt.Errorf(`the table names its methods: leave out --method, or add to their names, as in --method "{method} (old)"`)
	}
	return columns, r.settleRuns(columns)
}

// settleRuns refuses two columns that hold the same, and tells of those that are left out.
func (r *reader) settleRuns(columns runColumns) error {
	for k, c := range columns {
		heading, first := source.Quote(c.heading), columns.place(c.role)
		inName := slices.ContainsFunc(placeholder().FindAllString(r.Method, -1), func(braced string) bool { return columns.named(braced) == k })
		switch kept := slices.Contains([]Role{instance, method, seed, Best, seconds, evaluations, cover}, c.role); {
		case inName:
		case !kept:
			r.remark(`these columns are left out; if one tells variants apart, add it as in --method "{method}-{heading}"`, cmp.Or(strings.Trim(heading, `"`), fmt.Sprint("column ", k+1)))
		case first < k:
			return fmt.Errorf("both %s and %s seem to hold the %s: rename or remove one", source.Quote(columns[first].heading), heading, strings.Replace(string(c.role), "best", "cost", 1))
		case c.role == seconds && c.unit != 1:
			r.remark("these times are converted to seconds", heading)
		}
	}
	return nil
}

// TraceColumns finds the columns of a trace by the headings that people use. Of two costs, it takes the best so far.
func TraceColumns(cells []string) traces.Columns {
	columns := make(runColumns, len(cells))
	for k, heading := range cells {
		columns[k] = column{heading: heading, role: anyRoleOf(heading)}
	}
	found := traces.Columns{
		Iteration: columns.place(iteration), Evaluations: columns.place(evaluations), Seconds: columns.place(seconds),
		Cost: columns.place(Best), Diversity: columns.place(diversity), Unit: unitOf(columns.of(seconds).heading),
	}
	if found.Cost < 0 {
		found.Cost = columns.place(someCost)
	}
	return found
}
