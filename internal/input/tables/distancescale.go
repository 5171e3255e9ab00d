package tables

import (
	"fmt"
	"slices"

	"scplab/internal/input/source"
)

const (
	// Numbers are out of scale if all are this many times larger, or smaller, than the usual distance.
	farLarger, farSmaller = 5, 10
	// scaleSample is about how many cells of a line or a column are looked at.
	scaleSample = 50
	mostDoubts  = 3
)

// series is a line or a column of a matrix of distances.
type series struct {
	name            string // empty if it has none
	place           string // as a message names it
	values          []float64
	larger, smaller bool // than the others, by far
}

func (s series) saysCost() bool { return hints(s.name, costRole) }

// oddSeries returns the columns and lines that are out of scale, or headed like costs. One whose name is on both edges is a place, and is left out.
func (t *distanceTable) oddSeries() []series {
	columns := measure("column", t.heads, t.width(), len(t.rows), func(j, i int) string { return t.cellAt(i, j) })
	lines := measure("line", t.lineNames, len(t.rows), t.width(), t.cellAt)
	for i := range lines {
		if lines[i].name == "" {
			lines[i].place = fmt.Sprint("line ", t.rows[i].Line)
		}
	}
	return slices.DeleteFunc(append(columns, lines...), func(s series) bool {
		return !s.larger && !s.smaller && !s.saysCost() || slices.Contains(t.heads, s.name) && slices.Contains(t.lineNames, s.name)
	})
}

func (t *distanceTable) cellAt(i, j int) string {
	if cells := t.rows[i].Cells; j < len(cells) {
		return cells[j]
	}
	return ""
}

// measure compares count series of a length with each other.
func measure(kind string, names []string, count, length int, cell func(n, k int) string) []series {
	all := make([]series, count)
	var medians []float64
	for n := range all {
		s := &all[n]
		if s.place = fmt.Sprintf("%s %d of the numbers", kind, n+1); n < len(names) && names[n] != "" {
			s.name, s.place = names[n], "the "+kind+" "+source.Quote(names[n])
		}
		for k := 0; k < length; k += 1 + length/scaleSample {
			if value, _, ok := parseDistance(source.StripThousands(cell(n, k))); ok {
				s.values = append(s.values, value)
			}
		}
		if slices.Sort(s.values); len(s.values) > 0 {
			medians = append(medians, s.values[len(s.values)/2])
		}
	}
	if slices.Sort(medians); len(medians) < 2 {
		return all
	}
	usual := medians[(len(medians)-1)/2]
	for n, s := range all {
		if len(s.values) > 1 && usual > 0 {
			all[n].larger, all[n].smaller = s.values[0] > farLarger*usual, s.values[len(s.values)-1]*farSmaller < usual
		}
	}
	return all
}

// guessCosts takes a line or a column such as "Rent" for the costs, if its numbers too are unlike the distances.
func (t *distanceTable) guessCosts() error {
	if t.options.CostColumn+t.options.Costs != "" || slices.ContainsFunc(slices.Concat(t.heads, t.lineNames), t.isCostLabel) {
		return nil
	}
	if found := slices.DeleteFunc(t.oddSeries(), func(s series) bool { return !s.saysCost() }); len(found) == 1 && (found[0].larger || found[0].smaller) {
		t.options.CostColumn = found[0].name
	}
	return nil
}

// doubts describes the lines and columns that are read as distances, but may hold something else.
func (t *distanceTable) doubts() (doubts []string) {
	all := t.oddSeries()
	for _, s := range all[:min(len(all), mostDoubts)] {
		sign, remedy := "its numbers are far out of scale with the others", "if they are no distances, remove them"
		if !s.larger && !s.smaller {
			sign = "its heading suggests that its numbers are costs"
		}
		if t.costs == nil && s.name != "" {
			remedy = fmt.Sprintf("if they are the sets' costs, give --cost-column %s, and if they are neither, remove them", source.Quote(s.name))
		} else if t.costs == nil {
			remedy = `if they are the sets' costs, head them "cost"`
		}
		doubts = append(doubts, fmt.Sprintf("%s is read as distances, but %s: %s", s.place, sign, remedy))
	}
	return doubts
}
