package lists

import (
	"errors"
	"fmt"
	"slices"

	"scplab/internal/input/literal"
	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// attribute gives the draft the extras that flags name as the needs and the weights.
func (f *family) attribute(p *problem.Draft, options source.Options) error {
	for _, role := range p.Roles(reading.OwnRoles(options)) {
		for _, e := range f.extras {
			if !words.Same(e.Heading, role.Flag.Value) {
				continue
			} else if *role.Place != nil {
				return fmt.Errorf("%s: it has that heading twice", role.Flag)
			}
			a := &problem.Attribute{From: source.Quote(e.Heading), Cells: make([]string, p.Rows), DecimalComma: f.decimalComma}
			*role.Place = a
			if err := f.place(e, a, p); err != nil {
				return fmt.Errorf("%s: %w", e, err)
			}
		}
	}
	return nil
}

// place gives each of an extra's values to its element: by name, to all of them if there is only one, or else in order.
func (f *family) place(e reading.Extra, a *problem.Attribute, p *problem.Draft) error {
	names := e.Of
	switch {
	case names != nil:
	case e.Kind == "column" && !p.ByRow:
		return errors.New("it has a value for each set, and not for each element")
	case len(e.Cells) == 1:
		a.Cells = slices.Repeat(e.Cells, p.Rows)
		return nil
	case len(e.Cells) != p.Rows:
		return fmt.Errorf("it has %d values for %d elements", len(e.Cells), p.Rows)
	case !p.ByRow && len(f.universe.items) == p.Rows:
		names = f.universe.items
	case !p.ByRow && !seq.All(p.RowNames, isDigits):
		return errors.New("it does not say which value is whose: give each beside its element's name, or list the universe in the same order")
	default:
		copy(a.Cells, e.Cells)
		return nil
	}
	find, added := p.RowFinder(), map[string]int32{}
	for k, name := range names {
		i, known := added[name]
		if !known {
			if i = find(name); i < 0 {
				i = find(canonical(name))
			}
		}
		if i < 0 && f.universe.items != nil && !p.ByRow {
			continue // it needs no covering
		} else if i < 0 {
			i = p.AddRow(name)
			added[name] = i
		}
		if cell := e.Cells[k]; source.IsMissing(a.Cells[i]) {
			a.Cells[i] = cell
		} else if !source.IsMissing(cell) && !source.SameNumber(cell, a.Cells[i]) {
			return fmt.Errorf("element %s has both %s and %s", source.Quote(name), source.Quote(a.Cells[i]), source.Quote(cell))
		}
	}
	return nil
}

// keep adds a key's value to the extra of that key. of is the element that it belongs to, or empty if only its place says.
func (d *document) keep(key string, v literal.Value, of string) {
	e := d.extraOf(key)
	if v.Kind >= literal.List {
		v.Text = v.String()
	}
	if e.Cells = append(e.Cells, v.Text); of != "" && len(e.Of) == len(e.Cells)-1 {
		e.Of = append(e.Of, of)
	} else {
		e.Of = nil
	}
}

// keepRoles finds the needs and the weights in a value beside the sets, and reports whether it has any.
// They are a number, a list or an object under their key, or a key in a record for each element.
func (d *document) keepRoles(v literal.Value) (found bool) {
	if reading.HasRole(v.Key, d.options) {
		if v.Kind < literal.List {
			d.keep(v.Key, v, "")
		}
		for _, item := range v.Items {
			d.keep(v.Key, item, item.Key)
		}
		return true
	}
	for _, item := range v.Items {
		if reading.HasRole(item.Key, d.options) {
			found = d.keepRoles(item)
			continue
		}
		name := item.Key
		if at := d.find(item, "", scalarFor(words.Element), scalarFor(words.Name), isText); name == "" && at >= 0 {
			name = item.Items[at].Text
		}
		for _, value := range item.Items {
			if reading.HasRole(value.Key, d.options) {
				d.keep(value.Key, value, name)
				found = true
			}
		}
	}
	return found
}

func isText(v literal.Value) bool { return v.Kind == literal.Scalar && !isAmount(v.Text) }
