package problem

import (
	"slices"
	"strconv"

	"scplab/algo/scp"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// Role is a flag that names an attribute, and the draft's place for that.
type Role struct {
	Flag  source.Flag
	Place **Attribute
}

// Roles lists the attributes that the user has named.
func (p *Draft) Roles(flags source.Question) []Role {
	return slices.DeleteFunc([]Role{
		{source.NeedColumnFlag.Is(flags.NeedColumn), &p.Needs}, {source.WeightColumnFlag.Is(flags.WeightColumn), &p.Weights},
	}, func(r Role) bool { return r.Flag.Value == "" })
}

// RowFinder returns a function that gives the row of a name, or -1 if there is none or several.
// Failing an exact match, it overlooks letter case, spacing, and how a number is spelled.
func (p *Draft) RowFinder() func(name string) int32 {
	loosely := func(name string) string {
		if n, whole := source.ParseWhole(name); whole {
			return strconv.FormatInt(n, 10)
		}
		return words.Fold(name)
	}
	exact, loose := make(map[string]int32, p.Rows), make(map[string]int32, p.Rows) // 1 + a row, or 0 for several
	put := func(index map[string]int32, name string, row int32) {
		if _, twice := index[name]; twice {
			row = -1
		}
		index[name] = row + 1
	}
	for i := range p.Rows - p.Binding {
		put(exact, p.RowName(i), int32(i))
		put(loose, loosely(p.RowName(i)), int32(i))
	}
	return func(name string) int32 {
		if row, found := exact[name]; found {
			return row - 1
		}
		return loose[loosely(name)] - 1
	}
}

// AddRow adds an element that no set covers, and returns its row.
func (p *Draft) AddRow(name string) int32 {
	if p.RowNames == nil {
		names := make([]string, p.Rows)
		for i := range names {
			names[i] = p.RowName(i)
		}
		p.RowNames = names
	}
	if p.ByRow {
		p.Lists.Append()
	}
	for _, a := range []*Attribute{p.Needs, p.Weights} {
		if a != nil {
			a.Cells = extended(a.Cells, "")
		}
	}
	q := &p.Question
	q.Needs, q.Most, q.Weights.Units = extended(q.Needs, 1), extended(q.Most, scp.Any), extended(q.Weights.Units, 0)
	p.RowNames, p.Rows, p.added = append(p.RowNames, name), p.Rows+1, append(p.added, source.Quote(name))
	return int32(p.Rows - 1)
}

// keepValues keeps what is known of the rows that stay.
func (p *Draft) keepValues(keep []bool) {
	for _, a := range []*Attribute{p.Needs, p.Weights} {
		if a != nil {
			a.Cells = kept(a.Cells, keep)
		}
	}
	q := &p.Question
	q.Needs, q.Most, q.Weights.Units = kept(q.Needs, keep), kept(q.Most, keep), kept(q.Weights.Units, keep)
	if p.Places != nil {
		p.Places.Elements = kept(p.Places.Elements, keep)
	}
}

// extended appends a value, unless the list is nil, which stands for the default in every row.
func extended[T any](list []T, value T) []T {
	if list == nil {
		return nil
	}
	return append(list, value)
}

// kept returns the values of the rows that stay. A list that is nil stays so.
func kept[T any](list []T, keep []bool) (rest []T) {
	for i, value := range list {
		if keep[i] {
			rest = append(rest, value)
		}
	}
	return rest
}
