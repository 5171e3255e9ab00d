package published

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"scplab/internal/input/source"
)

// column is one of a table. Its method is empty if the lines name theirs.
type column struct {
	heading, method string
	role            Role
	// unit is the seconds in one unit of a column of times.
	unit float64
}

func (r *reader) columns(t table) ([]column, error) {
	long, group := t.headings.has(method) || t.groups.has(method), ""
	columns := make([]column, len(t.headings))
	for k, heading := range t.headings {
		c, word := column{heading: heading.text, role: roleOf(heading.text)}, heading.text
		if t.groups != nil {
			above := t.groups[k].text
			if group = cmp.Or(above, group); word == "" || word == above { // one heading over both lines
				c.heading, c.role, word, group = above, roleOf(above), above, ""
			}
		}
		switch above := roleOf(group); {
		case group != "" && above == "" && c.role != instance && c.role != method && c.role != bestKnown: // a method over its figures
			c.heading, c.method, c.role = group+" "+word, group, cmp.Or(c.role, unused)
		case (above.isFigure() || above == unused) && c.role == "": // a figure over its methods
			c.heading, c.method, c.role, word = group+" "+word, word, above, group
		case above == unused || above == seconds:
			c.heading, c.role = group+" "+word, unused
		case c.role == "" && (long || word == "" || t.holdsOnlyWords(k)):
			c.role = unused
		case c.role == "":
			c.method, c.role, word = split(word)
		}
		if c.role == seconds && c.method == "" && r.Method == "" && k > 0 && columns[k-1].method != "" {
			c.method = columns[k-1].method
			r.remark("times are taken for those of the method on their left", source.Quote(c.method))
		}
		if t.holds(k, Best) && t.holds(k, Mean) {
			return nil, source.ErrorAt(heading.line, "column %d puts best and mean costs on lines of their own: give each a column, as in \"GA best\" and \"GA mean\"", k+1)
		}
		c.unit = unitOf(word)
		columns[k] = c
	}
	if !slices.ContainsFunc(columns, func(c column) bool { return c.role == instance }) {
		k := slices.IndexFunc(columns, func(c column) bool { return c.role != method })
		if k < 0 || columns[k].role.isFigure() || columns[k].role == bestKnown {
			return nil, source.ErrorAt(t.headings[0].line, `no column is headed "instance"`)
		}
		columns[k] = column{heading: columns[k].heading, role: instance}
		r.notes.Add("column %d is taken for the instances' names", k+1)
	}
	if err := r.settle(columns, long); err != nil {
		return nil, source.ErrorAt(t.headings[0].line, "%w", err)
	}
	return columns, nil
}

// holds reports whether a column has a heading's word among its cells.
func (t table) holds(k int, role Role) bool {
	return slices.ContainsFunc(t.body, func(cells row) bool { return roleOf(cells[k].text) == role })
}

// holdsOnlyWords reports whether a column is one of remarks: it has words, and no digit anywhere.
func (t table) holdsOnlyWords(k int) bool {
	return !slices.ContainsFunc(t.body, func(cells row) bool { return strings.ContainsFunc(cells[k].text, unicode.IsDigit) }) &&
		slices.ContainsFunc(t.body, func(cells row) bool {
			return strings.ContainsFunc(cells[k].text, unicode.IsLetter) && !missing().MatchString(cells[k].text)
		})
}

// settle applies the options to the columns, and refuses two that hold the same.
func (r *reader) settle(columns []column, long bool) error {
	named := false
	for k := range columns {
		c := &columns[k]
		heading := source.Quote(c.heading)
		if c.role == someCost {
			if c.role = cmp.Or(r.Figure, Best); r.Figure == "" {
				r.remark("these are taken for best costs, which --figure mean changes", heading)
			}
		}
		switch {
		case c.role == unused && c.heading == "":
			r.remark("warning: columns without a heading are left out", fmt.Sprint("column ", k+1))
			continue
		case c.role == unused:
			r.remark("these are left out, since only best, mean, seconds and seeds are kept", heading)
			continue
		case c.role.isFigure() && c.method == "" && !long && r.Method == "":
			return fmt.Errorf(`the heading %s names no method: give --method NAME, add a column "method", or head it "BKS" if it has the best known costs`, heading)
		case c.role.isFigure() && c.method == "" && !long:
			c.method, named = r.Method, true
		case c.role == seconds && c.unit != 1:
			r.remark("these times are converted to seconds", heading)
		}
		if before := slices.IndexFunc(columns[:k], func(b column) bool { return b.role == c.role && b.method == c.method }); before >= 0 {
			return fmt.Errorf("both %s and %s seem to hold the %s: rename or remove one", source.Quote(columns[before].heading), heading, strings.TrimSpace(string(c.role)+" "+c.method))
		}
	}
	if r.Method != "" && !named {
		return fmt.Errorf("the table names its methods: leave out --method")
	}
	return nil
}
