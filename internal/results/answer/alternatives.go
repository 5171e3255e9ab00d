package answer

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/results/tabular"
	"scplab/internal/wording"
	"scplab/store"
)

// Beyond lists the copies that one cover has and another lacks. Both must be in order.
func Beyond(cover, other scp.Cover) (more scp.Cover) {
	for _, j := range cover {
		for len(other) > 0 && other[0] < j {
			other = other[1:]
		}
		if len(other) > 0 && other[0] == j {
			other = other[1:]
		} else {
			more = append(more, j)
		}
	}
	return more
}

// Changes says what the cover adds to another and drops from it, with some more names that are dropped. It is empty if the two are the same.
func (a Answer) Changes(from scp.Cover, gone []string) string {
	var parts []string
	added, dropped := a.counted(Beyond(a.Cover, from)), append(a.counted(Beyond(from, a.Cover)), gone...)
	if added != nil {
		parts = append(parts, "adds "+fault.List(added))
	}
	if dropped != nil {
		parts = append(parts, "drops "+fault.List(dropped))
	}
	return strings.Join(parts, "; ")
}

// counted names some sets, each with its copies if there are several.
func (a Answer) counted(sets scp.Cover) (names []string) {
	a.Cover = sets
	for _, c := range a.Choices() {
		name := a.Set(c.Set).String()
		if c.Copies > 1 {
			name = fmt.Sprintf("%d × %s", c.Copies, name)
		}
		names = append(names, name)
	}
	return names
}

func isProven(a store.Alternative) bool { return a.OthersBound == nil || a.Cost <= *a.OthersBound }

func (a Answer) costOfAll() float64 {
	var total int64
	for _, units := range a.Instance.Costs().Units {
		total += units
	}
	return a.Instance.Costs().Value(total)
}

// Completeness says how far a list of the answer's alternatives, of which so many were asked for, can be relied on.
func (a Answer) Completeness(list []store.Alternative, asked int) string {
	last, proven := list[len(list)-1], len(slices.DeleteFunc(slices.Clone(list), func(one store.Alternative) bool { return !isProven(one) }))
	beats := "is cheaper"
	if a.Experiment.Asked.Caps() {
		beats = "covers more"
	}
	const more = " A longer --time-limit may settle that."
	switch {
	case last.OthersBound == nil:
		return "The list is complete: every other plan has a redundant set."
	case a.Source.TooDear != nil && *last.OthersBound > a.costOfAll():
		return "The list is proven: every other plan has a redundant set, or one that was set aside as too dear."
	case proven == len(list) && len(list) < asked:
		return fmt.Sprintf("The search ended before it found %d. No plan that it missed %s than these.", asked, beats) + more
	case proven == len(list) && last.Cost == *last.OthersBound:
		return fmt.Sprintf("The list is proven: no other plan without a redundant set %s than the last, but some may tie with it.", beats)
	case proven == len(list):
		return fmt.Sprintf("The list is proven: no other plan without a redundant set %s than the last, or ties with it.", beats)
	case proven == 0:
		return fmt.Sprintf("The list is not proven: there may be a plan that %s than any of these.", beats) + more
	}
	return fmt.Sprintf("The list is proven only for its first %s: other plans may belong among the rest.", wording.Count(proven, "plan")) + more
}

// Alternatives has a row for each one that some experiments have, with what it adds to the first of its list and drops from it.
func Alternatives(ctx context.Context, db *store.Store, ids []int64) (tabular.Sheet, error) {
	all, err := db.Alternatives(ctx, ids)
	if err != nil {
		return tabular.Sheet{}, err
	}
	var rows [][]tabular.Cell
	var a Answer
	rank := 0
	for _, one := range all {
		if rank++; one.Experiment != a.Experiment.ID {
			experiments, err := db.Experiments(ctx, []int64{one.Experiment})
			if err != nil || len(experiments) == 0 {
				return tabular.Sheet{}, cmp.Or(err, fmt.Errorf("experiment %d has just been deleted", one.Experiment))
			}
			a.Experiment, a.Cover, rank = experiments[0], one.Cover, 1
			if a.Source, err = db.Source(ctx, a.Experiment.SourceID); err != nil {
				return tabular.Sheet{}, err
			}
		}
		rows = append(rows, a.row(tabular.Int(rank), tabular.Float(one.Cost), tabular.Int(len(one.Cover)), tabular.Float(one.Spent), tabular.Float(one.Covered),
			flag(isProven(one)), flag(one.OthersBound == nil), a.list(Beyond(one.Cover, a.Cover)), a.list(Beyond(a.Cover, one.Cover)), a.list(one.Cover)))
	}
	return tabular.Sheet{Columns: []string{"experiment", "instance", "rank", "cost", "sets", "spent", "covered", "proven", "complete", "added", "dropped", "chosen"}, Rows: rows}, nil
}
