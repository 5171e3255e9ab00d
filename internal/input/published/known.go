package published

import (
	"errors"
	"slices"

	"scplab/internal/input/source"
)

// ReadBestKnown reads a table of instances and their best known costs. Two columns need no headings.
// It keeps the names as they are typed, apart from the ending of a file's name.
func ReadBestKnown(src *source.File, notes *source.Notes) (map[string]float64, error) {
	r := &reader{notes: notes}
	rows, err := r.rows(src)
	if err != nil {
		return nil, err
	}
	t, first := r.knownHeadings(rows)
	if first == len(rows) {
		return nil, errors.New(`it has no costs: give lines such as "mine,1234"`)
	}
	body, err := r.body(rows[first:], t)
	if err != nil {
		return nil, err
	}
	r.findDecimalMark(body)
	find := func(role Role) int {
		return slices.IndexFunc(t.headings, func(c cell) bool { return roleOf(c.text) == role })
	}
	names, values := max(0, find(instance)), find(bestKnown)
	if values < 0 && t.headings.used() == 2 {
		values = 1 - names
	} else if values < 0 {
		return nil, errors.New(`none of its columns is headed "best_known", "BKS" or "optimum"`)
	}
	for k, heading := range t.headings[:t.headings.used()] {
		if k != names && k != values {
			r.remark("these columns are left out", source.Quote(heading.text))
		}
	}
	costs := map[string]float64{}
	for _, cells := range body {
		name, at := extension().ReplaceAllString(cells[names].text, ""), cells[0].line
		value, err := r.figure(cells[values], column{heading: t.headings[values].text, role: bestKnown}, nil)
		switch before, again := costs[name]; {
		case err != nil:
			return nil, err
		case value == nil:
			r.remark("these have no cost", source.Quote(name))
		case name == "" || *value == 0:
			return nil, source.ErrorAt(at, "expected an instance's name and a cost above 0")
		case again && before != *value:
			return nil, source.ErrorAt(at, "%s is given twice, with different costs", source.Quote(name))
		default:
			costs[name] = *value
		}
	}
	r.sayRemarks()
	return costs, nil
}

// knownHeadings finds the headings, or supplies them, and returns the place of the first row of costs.
func (r *reader) knownHeadings(rows []row) (t table, first int) {
	t.headings = row{{text: string(instance)}, {text: string(bestKnown)}}
	for ; first < len(rows); first++ {
		switch cells := rows[first]; {
		case cells.isRemark():
			r.remark(noResults, cells.String())
		case cells[1:].hasNumbers():
			return t, first
		case cells.has(bestKnown):
			return table{headings: cells}, first + 1
		default:
			t.headings = cells
			r.remark("lines with no cost are taken for headings", cells.String())
		}
	}
	return t, first
}
