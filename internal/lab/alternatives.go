package lab

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"scplab/algo/scp"
	"scplab/internal/lab/restrict"
	"scplab/internal/lab/whatif"
	"scplab/internal/wording"
	"scplab/store"
)

// MaxAlternatives is the longest list that can be asked for.
const MaxAlternatives = 10_000

// StudyOf returns the study of an instance, and warns if that lacks some sets of its file.
func StudyOf(in *scp.Instance, source store.Source, workers int, say func(string)) *whatif.Study {
	if source.TooDear != nil {
		names := wording.Names(source.ColumnNames, source.FirstNumber, source.TooDear)
		say(fmt.Sprintf("warning: this counts no plan with a set that is too dear for any best one: %s. --require shows what one would cost", wording.Few(names, strconv.Quote)))
	}
	return whatif.New(in, restrict.Barred(source), workers)
}

// ListAlternatives stores, with the experiment of a best cover, so many of the cheapest covers that have no redundant set.
// If search ends first, it stores what it has. A stored list is kept if it is proven, and otherwise gone on from.
func (l *Lab) ListAlternatives(ctx, search context.Context, best BestCover, size int) ([]store.Alternative, error) {
	in, id := best.Instance, best.Experiment.ID
	stored, err := l.Store.Alternatives(ctx, []int64{id})
	if n := len(stored); err != nil || n > 0 && (stored[0].OthersBound == nil || n >= size && stored[size-1].Cost <= *stored[0].OthersBound) {
		return firstFew(stored, size), err
	}
	var known []scp.Cover
	for _, a := range stored {
		if _, err := in.Verify(a.Cover); err == nil {
			known = append(known, a.Cover)
		}
	}
	found := StudyOf(in, best.Source, l.Workers, l.Say).Alternatives(search, max(size, len(stored)), findingOf(in, best.Cover, best.Bound), known)
	if best.Source.TooDear != nil { // the plans with those sets are not listed, and cost more than all the other sets together
		var total int64
		for _, units := range in.Costs().Units {
			total += units
		}
		found.Bound = min(found.Bound, total+1)
	}
	var list []store.Alternative
	for _, cover := range found.Covers {
		figures := in.Measure(cover)
		a := store.Alternative{Experiment: id, Cover: cover, Spent: figures.Spent, Covered: figures.Covered}
		if a.Cost, err = in.Verify(cover); err != nil {
			return nil, fmt.Errorf("an alternative is no cover: %w", err)
		}
		if in.Plain() { // each required set has a row of its own
			a.Covered -= float64(len(best.Source.Required))
		}
		if found.Bound != whatif.Never {
			a.OthersBound = new(in.Objective().Value(found.Bound))
		}
		list = append(list, a)
	}
	return firstFew(list, size), l.Store.PutAlternatives(context.WithoutCancel(ctx), id, list)
}

// firstFew shortens a list, whose bound must then allow for what was cut off.
func firstFew(list []store.Alternative, size int) []store.Alternative {
	if len(list) <= size {
		return list
	}
	few, bound := slices.Clone(list[:size]), list[size].Cost
	if list[0].OthersBound != nil {
		bound = min(bound, *list[0].OthersBound)
	}
	for k := range few {
		few[k].OthersBound = &bound
	}
	return few
}
