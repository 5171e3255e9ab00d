// Package published reads tables of results as papers print them: with a line for each instance and
// method, a column a method, or a column an instance. It also reads tables with a line a run.
// Whatever it leaves out or guesses, it says in a note.
package published

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/input/source"
)

// Result is what a table says of one method on one instance. A figure that it does not give is nil.
type Result struct {
	Instance, Method           string
	Best, Mean, Seconds, Seeds *float64
	// BestKnown is the instance's, if scplab has one, and otherwise the table's.
	BestKnown *float64
}

// Options say what a table does not.
type Options struct {
	// Method is the name for figures whose headings name none.
	Method string
	// Figure is Best or Mean: what a column holds that is headed by a method's name alone. Empty means Best, with a note.
	Figure Role
	// Public are the catalog's instances and Own the database's, each with its best known cost or nil.
	Public, Own map[string]*float64
}

// reader holds what the steps of reading one table share.
type reader struct {
	Options
	notes *source.Notes
	// decimalMark is the one that the table's numbers show, or empty.
	decimalMark string
	semicolons  bool
	// ofRuns says that the table has a line a run.
	ofRuns bool
	// remarks gathers the cells of each kind of note, so that a long table does not get a note a line.
	remarks []remark
}

type remark struct {
	text  string
	items []string
}

func (r *reader) remark(text, item string) {
	k := slices.IndexFunc(r.remarks, func(m remark) bool { return m.text == text })
	if k < 0 {
		k, r.remarks = len(r.remarks), append(r.remarks, remark{text: text})
	}
	if !slices.Contains(r.remarks[k].items, item) {
		r.remarks[k].items = append(r.remarks[k].items, item)
	}
}

func (r *reader) sayRemarks() {
	for _, m := range r.remarks {
		r.notes.Add("%s: %s", m.text, fault.List(m.items))
	}
}

// Read returns the results of a table, in its order.
func Read(src *source.File, options Options, notes *source.Notes) ([]Result, error) {
	r := &reader{Options: options, notes: notes}
	t, err := r.table(src)
	if err != nil {
		return nil, err
	}
	results, err := r.readTable(t)
	numbered := slices.ContainsFunc(t.headings, func(c cell) bool { return anyRoleOf(c.text) == seed || anyRoleOf(c.text) == runNumber })
	if errors.Is(err, errTwice) || err != nil && numbered {
		err = fmt.Errorf("%w. If each line is one run, give --study NAME in place of --source", err)
	}
	return results, err
}

var errTwice = errors.New("is given twice, with different figures: keep one, or give the methods different names")

func (r *reader) readTable(t table) ([]Result, error) {
	columns, err := r.columns(t)
	if err != nil {
		return nil, err
	}
	lines, err := r.lines(t.body, columns)
	if err != nil {
		return nil, err
	}
	var results []Result
	seen := map[[2]string]int{}
	for _, l := range lines {
		found, err := r.results(l, columns)
		if err != nil {
			return nil, err
		}
		for _, result := range found {
			key := [2]string{result.Instance, result.Method}
			if k, again := seen[key]; !again {
				seen[key], results = len(results), append(results, result)
			} else if results[k].equals(result) {
				r.remark("results that are given twice count once", result.String())
			} else {
				return nil, source.ErrorAt(l.number, "%s %w", result, errTwice)
			}
		}
	}
	if len(results) == 0 {
		return nil, errors.New("it has no best or mean cost of any method")
	}
	r.sayRemarks()
	return results, nil
}

func (r Result) String() string { return source.Quote(r.Method) + " on " + r.Instance }

func (r Result) equals(other Result) bool {
	same := func(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }
	return same(r.Best, other.Best) && same(r.Mean, other.Mean) && same(r.Seconds, other.Seconds) && same(r.Seeds, other.Seeds)
}

// results reads the figures of one line.
func (r *reader) results(l line, columns []column) (results []Result, err error) {
	known, err := r.bestKnownOf(l, columns)
	if err != nil {
		return nil, err
	}
	for k, c := range columns {
		if !c.role.isFigure() {
			continue
		}
		method := cmp.Or(c.method, l.method)
		at := slices.IndexFunc(results, func(result Result) bool { return result.Method == method })
		if at < 0 {
			at, results = len(results), append(results, Result{Instance: l.instance, Method: method, BestKnown: known})
		}
		value, err := r.figure(l.cells[k], c, known)
		if err != nil {
			return nil, err
		}
		switch result := &results[at]; c.role {
		case Best:
			result.Best = value
		case Mean:
			result.Mean = value
		case seconds:
			result.Seconds = value
		default:
			result.Seeds = value
		}
	}
	results = slices.DeleteFunc(results, func(result Result) bool {
		if result.Best == nil && result.Mean == nil {
			r.remark("results with no cost are left out", result.String())
		}
		return result.Best == nil && result.Mean == nil
	})
	for _, result := range results {
		if err := r.check(result); err != nil {
			return nil, source.ErrorAt(l.number, "%w", err)
		}
	}
	return results, nil
}

// bestKnownOf prefers scplab's cost to the table's, so that all percents have one base.
func (r *reader) bestKnownOf(l line, columns []column) (*float64, error) {
	ours := r.bestKnown(l.instance)
	k := slices.IndexFunc(columns, func(c column) bool { return c.role == bestKnown })
	if k < 0 {
		return ours, nil
	}
	theirs, err := r.figure(l.cells[k], columns[k], ours)
	if theirs != nil && *theirs == 0 {
		return nil, source.ErrorAt(l.cells[k].line, "a best known cost must be above 0")
	}
	if ours != nil && theirs != nil && *ours != *theirs {
		r.remark("warning: scplab's best known cost is used where the table has another", fmt.Sprintf("%s (%s, not %s)", l.instance, text(*ours), text(*theirs)))
	}
	return cmp.Or(ours, theirs), err
}

// check refuses what cannot be a cost of the instance, and warns of what is unlikely.
func (r *reader) check(result Result) error {
	if result.Best != nil && result.Mean != nil && *result.Mean < *result.Best {
		r.remark("warning: the mean is below the best", result.String())
	}
	if result.BestKnown == nil {
		return nil
	}
	switch cost, known := *cmp.Or(result.Best, result.Mean), *result.BestKnown; {
	case cost < known/2:
		return fmt.Errorf("%s has %s, where the best known cost is %s: give costs rather than percents, or call the instance %s-unicost if its costs were set to 1",
			result, text(cost), text(known), result.Instance)
	case cost < known:
		r.remark("warning: the cost is below the best known", result.String())
	case cost > math.Max(4*known, 10):
		r.remark("warning: the cost is over four times the best known, so check the instance's name", result.String())
	}
	return nil
}
