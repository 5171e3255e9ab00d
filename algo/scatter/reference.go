package scatter

import (
	"cmp"
	"math"
	"slices"

	"scplab/algo/internal/bitset"
	"scplab/algo/internal/tally"
)

// solution is a cover in the reference set, or waiting to enter it.
type solution struct {
	columns bitset.Set
	units   int64
	fresh   bool // not yet combined with the others
	nearest int  // during an update, the distance to the nearest member
}

func (s solution) equal(other solution) bool {
	return s.units == other.units && slices.Equal(s.columns, other.columns)
}

// referenceSet holds the best set and then the diverse set. It recycles the
// bitsets of the solutions that leave it.
type referenceSet struct {
	best, diverse, columns int
	members, waiting, pool []solution
	spare                  []bitset.Set
	book                   *tally.Tally
}

// blank returns an empty bitset, to be filled and offered.
func (r *referenceSet) blank() bitset.Set {
	if len(r.spare) == 0 {
		return bitset.New(r.columns)
	}
	b := r.spare[len(r.spare)-1]
	r.spare = r.spare[:len(r.spare)-1]
	clear(b)
	return b
}

// offer takes over a cover as a candidate for the next update.
func (r *referenceSet) offer(columns bitset.Set, units int64) {
	r.waiting = append(r.waiting, solution{columns: columns, units: units, fresh: true})
}

// update is the Reference Set Update Method: the cheapest distinct solutions
// form the best set, and then, one by one, the solution farthest from all
// members joins the diverse set. Ties go to the cheaper, then to the older.
func (r *referenceSet) update() {
	all := append(append(r.pool[:0], r.members...), r.waiting...)
	slices.SortStableFunc(all, func(a, b solution) int { return cmp.Compare(a.units, b.units) })
	r.book.ScatterRank(len(all))
	r.pool, r.members, r.waiting = all, r.members[:0], r.waiting[:0]
	for k := range all {
		all[k].nearest = math.MaxInt
	}
	for len(all) > 0 && len(r.members) < r.best+r.diverse {
		next := all[0]
		if len(r.members) >= r.best {
			next = slices.MaxFunc(all, func(a, b solution) int { return a.nearest - b.nearest })
		}
		r.members = append(r.members, next)
		all = r.measure(all, next)
	}
	for _, left := range all {
		r.spare = append(r.spare, left.columns)
	}
}

// measure notes the candidates' distance to a new member, and drops it and its copies from them.
func (r *referenceSet) measure(candidates []solution, member solution) []solution {
	kept := candidates[:0]
	for _, candidate := range candidates {
		candidate.nearest = min(candidate.nearest, candidate.columns.Distance(member.columns))
		if candidate.nearest > 0 {
			kept = append(kept, candidate)
		} else if &candidate.columns[0] != &member.columns[0] {
			r.spare = append(r.spare, candidate.columns)
		}
	}
	r.book.ScatterDistances(len(candidates), len(member.columns))
	return kept
}
