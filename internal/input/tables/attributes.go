package tables

import (
	"fmt"
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// The needs and the weights that stand in the instance's own table.

// takeRoles moves the columns of needs and weights out of a table of pairs. One that is not there may be a line of a matrix.
func (t *pairTable) takeRoles(taken map[*field]source.FlagName) error {
	own := reading.OwnRoles(t.options)
	t.roles = map[source.FlagName]*field{}
	for _, flag := range []source.Flag{source.NeedColumnFlag.Is(own.NeedColumn), source.WeightColumnFlag.Is(own.WeightColumn)} {
		switch f, err := reading.Find(t.fields, flag); {
		case f != nil && taken[f] != "":
			return fmt.Errorf("--%s and --%s both name the column %s", taken[f], flag.Name, f)
		case f != nil:
			t.roles[flag.Name] = f
		case slices.ContainsFunc(t.fields, func(f *field) bool { return words.Same(f.Heading, flag.Value) }): // it has the heading twice
			return err
		}
	}
	t.fields = seq.Where(t.fields, func(f *field) bool {
		return f != t.roles[source.NeedColumnFlag] && f != t.roles[source.WeightColumnFlag]
	})
	return nil
}

// readRoles gives each element the one need, and the one weight, that its lines have.
func (t *pairTable) readRoles(p *problem.Draft, g *gathered, elementPlace []int32) (err error) {
	var rows []int32
	for _, role := range p.Roles(t.options.Question) {
		if f := t.roles[role.Flag.Name]; f != nil && err == nil {
			*role.Place, err = t.attribute(f, p, func(line int) []int32 {
				rows = rows[:0]
				for _, i := range g.elementsIn[t.element.cells[line]] {
					rows = append(rows, elementPlace[i])
				}
				return rows
			})
		}
	}
	return err
}

// readRoles reads the needs and the weights, which must cross the matrix's elements.
func (r *matrixReading) readRoles(p *problem.Draft, cells view) error {
	for _, role := range p.Roles(reading.OwnRoles(r.options)) {
		for _, v := range r.roles {
			switch e := v.extra(0); {
			case !words.Same(e.Heading, role.Flag.Value):
			case *role.Place != nil:
				return fmt.Errorf("%s: it has that heading twice", role.Flag)
			case v.turned == cells.turned:
				return fmt.Errorf("%s: %s has a value for each set, and not for each element", role.Flag, e)
			default:
				v.columns = cells.rows
				*role.Place = &problem.Attribute{From: source.Quote(e.Heading), Cells: v.texts(0), DecimalComma: r.Delimiter == ';'}
			}
		}
	}
	return nil
}

// hasRole reports whether the needs or the weights run down a column, or else along a line.
func (m *matrix) hasRole(down bool) bool {
	return slices.ContainsFunc(m.roles, func(v view) bool { return v.turned == down })
}
