package cuts

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/program"
	"scplab/algo/internal/small"
)

func allowsOne(row *program.Row) bool { return row.High == 1 && row.Values == nil }

// clashes returns, for each of some columns, the places of the others with which it shares a row that allows only one.
func (f *Finder) clashes(columns []int32) []partnerSet {
	joined, within := make([]partnerSet, len(columns)), map[int32]*partnerSet{}
	for k, j := range columns {
		for _, i := range f.cappedOf.At(j) {
			if within[i] == nil {
				within[i] = new(partnerSet)
			}
			within[i].add(k)
		}
	}
	for k, j := range columns {
		for _, i := range f.cappedOf.At(j) {
			for w, word := range within[i] {
				joined[k][w] |= word
			}
		}
		joined[k][k/64] &^= 1 << (k % 64)
		f.meter.ScanColumns(30 * len(f.cappedOf.At(j)))
	}
	return joined
}

func (f *Finder) deriveConflict(columns []int32) (row program.Row, valid bool) {
	if len(columns) < 3 || len(columns) > mostPartners {
		return row, false
	}
	all := firstPartners(len(columns))
	for k, others := range f.clashes(columns) {
		if others.add(k); others != all {
			return row, false
		}
	}
	return program.Row{Columns: columns, Low: math.Inf(-1), High: 1}, true
}

// findConflicts grows cliques of clashing columns, first among the fractional ones and then among all.
func (f *Finder) findConflicts(h *harvest, seeds []int32, rng *rand.Rand, until int64) {
	if len(f.cappedOf.Items) == 0 {
		return
	}
	columns := slices.Clone(seeds)
	slices.SortStableFunc(columns, func(a, b int32) int { return cmp.Compare(h.x[b], h.x[a]) })
	columns = columns[:min(len(columns), mostPartners)]
	joined, worth, used := f.clashes(columns), make([]float64, len(columns)), make([]bool, len(columns))
	for k, j := range columns {
		worth[k] = h.x[j]
	}
	for seed, j := range columns {
		if used[seed] || !f.meter.Before(until) {
			continue
		}
		places, sum := f.growClique(joined[seed], joined, worth, rng)
		if sum+worth[seed] < 1.05 || len(places) >= small.Most {
			continue
		}
		clique := []int32{j}
		for _, k := range places {
			clique, used[k] = append(clique, columns[k]), true
		}
		h.offer(Reason{Kind: Conflict, Columns: f.widen(clique, rng)})
	}
}

// widen adds as many columns to a clique as it can, and sorts it.
func (f *Finder) widen(clique []int32, rng *rand.Rand) []int32 {
	var reached []int32
	for k, j := range clique {
		for _, i := range f.cappedOf.At(j) {
			for _, other := range f.program.Rows[i].Columns {
				if f.pattern[other] == 0 && k == 0 {
					reached = append(reached, other)
				}
				if f.pattern[other] == small.First(k) {
					f.pattern[other] |= 1 << k
				}
			}
			f.meter.ScanColumns(len(f.program.Rows[i].Columns))
		}
	}
	others := slices.DeleteFunc(reached, func(j int32) bool {
		clashes := f.pattern[j] == small.First(len(clique))
		f.pattern[j] = 0
		return !clashes || slices.Contains(clique, j)
	})
	rng.Shuffle(len(others), func(a, b int) { others[a], others[b] = others[b], others[a] })
	others = others[:min(len(others), mostPartners/2)]
	places, _ := f.growClique(firstPartners(len(others)), f.clashes(others), make([]float64, len(others)), rng)
	for _, k := range places {
		clique = append(clique, others[k])
	}
	slices.Sort(clique)
	return clique
}
