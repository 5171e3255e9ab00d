package cuts

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/program"
)

const (
	// A clique grows among at most so many partners of its first column.
	mostPartners = 512
	// No clique begins at a column that is in so many of this round's.
	cliquesPerColumn = 3
)

type partnerSet [mostPartners / 64]uint64

func (f *Finder) deriveClique(columns []int32) (row program.Row, valid bool) {
	for k, j := range columns {
		partners := f.partners.At(j)
		for _, other := range columns[k+1:] {
			at, found := slices.BinarySearch(partners, other)
			if partners = partners[at:]; !found {
				return row, false
			}
		}
	}
	f.meter.Intersect(len(columns) * len(columns) / 2)
	return program.AtLeast(float64(len(columns)-1), columns), len(columns) > 2
}

func (f *Finder) findCliques(h *harvest, seeds []int32, rng *rand.Rand, until int64) {
	var around []int32
	var joined []partnerSet
	for _, seed := range seeds {
		if h.uses[seed] >= cliquesPerColumn || len(f.partners.At(seed)) < 2 {
			continue
		} else if !f.meter.Before(until) {
			return
		}
		if around = append(around[:0], f.partners.At(seed)...); len(around) > mostPartners {
			slices.SortStableFunc(around, func(a, b int32) int { return cmp.Compare(h.x[a], h.x[b]) })
			around = around[:mostPartners]
		}
		joined = f.join(around, joined[:0])
		clique, lacking := f.growClique(seed, around, joined, h.x, rng)
		if slices.Sort(clique); lacking > 1+leastDepth && h.offer(Reason{Kind: Clique, Columns: clique}) {
			h.use(clique)
		}
	}
}

// join appends, for each of some columns, the places of its partners among them.
func (f *Finder) join(columns []int32, joined []partnerSet) []partnerSet {
	for k, j := range columns {
		f.place[j] = int32(k) + 1
	}
	for _, j := range columns {
		var set partnerSet
		for _, other := range f.partners.At(j) {
			if k := f.place[other] - 1; k >= 0 {
				set[k/64] |= 1 << (k % 64)
			}
		}
		joined = append(joined, set)
		f.meter.ScanColumns(10 + len(f.partners.At(j)))
	}
	for _, j := range columns {
		f.place[j] = 0
	}
	return joined
}

// growClique adds columns of low value that leave many others to add, until none fits. It also returns how much the clique's values lack of 1 each.
func (f *Finder) growClique(seed int32, around []int32, joined []partnerSet, x []float64, rng *rand.Rand) (clique []int32, lacking float64) {
	var open partnerSet
	for k := range around {
		open[k/64] |= 1 << (k % 64)
	}
	clique, lacking = []int32{seed}, 1-x[seed]
	words, patience := (len(around)+63)/64, 1+10*rng.Float64() // the higher, the less the others count
	for open != (partnerSet{}) {
		best, most := 0, -1.0
		for w, rest := range open[:words] {
			for ; rest != 0; rest &= rest - 1 {
				k, others := w*64+bits.TrailingZeros64(rest), 0
				for v := range words {
					others += bits.OnesCount64(open[v] & joined[k][v])
				}
				if score := (1.001 - min(x[around[k]], 1)) * (patience + float64(others)) * (1 + 0.1*rng.Float64()); score > most {
					best, most = k, score
				}
				f.meter.ScanColumns(6 + words)
			}
		}
		clique, lacking = append(clique, around[best]), lacking+1-x[around[best]]
		for w := range words {
			open[w] &= joined[best][w]
		}
	}
	return clique, lacking
}
