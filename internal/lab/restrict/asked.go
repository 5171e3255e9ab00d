package restrict

import (
	"slices"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/store"
)

// askedOf puts a source's wishes into the question of an instance that is not plain.
func askedOf(in *scp.Instance, source store.Source) scp.Question {
	q := in.Question()
	q.Required, q.Copies = union(q.Required, source.Required), make([]int32, in.Columns())
	for j := range int32(in.Columns()) {
		if !holds(source.Forbidden, j) {
			q.Copies[j] = in.Copies(j)
		}
	}
	return q
}

// applyAsked restricts an instance that is not plain. If that leaves no cover, the solver will prove it.
func (w Wishes) applyAsked(p *store.Problem, source *store.Source, say func(string)) (*scp.Instance, error) {
	q := askedOf(p.Instance, *source)
	if both := slices.DeleteFunc(slices.Clone(q.Required), func(j int32) bool { return q.Copies[j] > 0 }); len(both) > 0 {
		return nil, fault.Inputf("a set cannot be both required and ruled out, whether by a flag or by %s itself: %s", p.Name, listed(both, setOf(p)))
	}
	var kept, lost []int32
	for i := range int32(p.Instance.Rows()) {
		if p.Instance.Need(i) == 0 || slices.ContainsFunc(p.Instance.Row(i), func(j int32) bool { return q.Copies[j] > 0 }) {
			kept = append(kept, i)
		} else {
			lost = append(lost, i)
		}
	}
	if !w.SkipUncoverable || q.Limit.Caps() || len(lost) == 0 {
		in, err := p.Instance.With(q)
		return in, fault.Input(err)
	}
	if err := w.leaveOut(p, source, lost, len(kept), say); err != nil {
		return nil, err
	}
	source.RowNames = nil
	var rows, columns scp.Lists
	for _, i := range kept {
		rows.Append(p.Instance.Row(i)...)
		source.RowNames = append(source.RowNames, elementOf(p)(i))
	}
	rows.Transpose(&columns, p.Instance.Columns())
	q.Needs, q.Most, q.Weights.Units = only(q.Needs, kept), only(q.Most, kept), only(q.Weights.Units, kept)
	in, err := scp.Ask(len(kept), columns, costsOf(p.Instance), q)
	return in, fault.Input(err)
}

// only keeps some items of a list that may be nil.
func only[T any](list []T, positions []int32) (kept []T) {
	if list != nil {
		for _, k := range positions {
			kept = append(kept, list[k])
		}
	}
	return kept
}
