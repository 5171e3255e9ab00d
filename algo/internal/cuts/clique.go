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

// partnerSet is a set of places in a list of columns.
type partnerSet [mostPartners / 64]uint64

func (s *partnerSet) add(k int) { s[k/64] |= 1 << (k % 64) }

func firstPartners(count int) (s partnerSet) {
	for k := range count {
		s.add(k)
	}
	return s
}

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
	var lacks []float64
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
		lacks = lacks[:0]
		for _, j := range around {
			lacks = append(lacks, 1-min(h.x[j], 1))
		}
		places, lacking := f.growClique(firstPartners(len(around)), joined, lacks, rng)
		clique := []int32{seed}
		for _, k := range places {
			clique = append(clique, around[k])
		}
		if slices.Sort(clique); lacking > h.x[seed]+leastDepth && h.offer(Reason{Kind: Clique, Columns: clique}) {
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
				set.add(int(k))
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

// growClique takes, of some open places, those of high worth that leave many others open, until none is. It also returns the sum of their worth.
func (f *Finder) growClique(open partnerSet, joined []partnerSet, worth []float64, rng *rand.Rand) (places []int, sum float64) {
	words, patience := (len(joined)+63)/64, 1+10*rng.Float64() // the higher, the less the others count
	for open != (partnerSet{}) {
		best, most := 0, -1.0
		for w, rest := range open[:words] {
			for ; rest != 0; rest &= rest - 1 {
				k, others := w*64+bits.TrailingZeros64(rest), 0
				for v := range words {
					others += bits.OnesCount64(open[v] & joined[k][v])
				}
				if score := (0.001 + worth[k]) * (patience + float64(others)) * (1 + 0.1*rng.Float64()); score > most {
					best, most = k, score
				}
				f.meter.ScanColumns(6 + words)
			}
		}
		places, sum = append(places, best), sum+worth[best]
		for w := range words {
			open[w] &= joined[best][w]
		}
	}
	return places, sum
}
