// Package greedy builds covers from Lagrangian multipliers, with the score of Caprara,
// Fischetti and Toth, "A Heuristic Method for the Set Covering Problem" (1999).
//
// Invariant: a column's score only rises as rows get covered, so it is worked out again
// only when the column comes to the top of the heap.
package greedy

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/bitset"
	"scplab/algo/internal/part"
	"scplab/algo/internal/ranked"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/work"
)

// Builder builds one cover after another, and reuses its storage.
type Builder struct {
	meter    *work.Meter
	heap     ranked.Queue
	covering []int32
	left     []float64 // each row's multiplier while it is uncovered
	covered  bitset.Set
	cover    []int32
}

// New returns a builder that charges a meter. Once the meter has stopped, covers are finished in a hurry.
func New(meter *work.Meter) *Builder { return &Builder{meter: meter} }

// Perturbed moves each multiplier by up to 2.5%, so that the covers built from them differ.
func Perturbed(u []float64, rng *rand.Rand) []float64 {
	moved := make([]float64, len(u))
	for i, value := range u {
		moved[i] = value * (1 + 0.05*(rng.Float64()-0.5))
	}
	return moved
}

const (
	stepsBetweenChecks = 4096
	// From so many rows, only a bit for each fits the cache, and it pays to look at that first.
	manyRows = 1 << 17
)

// Build completes some columns to a cover of the part, and returns it with its
// cost. It returns nil if there is none. The next call overwrites the cover.
func (g *Builder) Build(p *part.Part, u []float64, start []int32) (cover []int32, cost float64) {
	return g.build(p, u, start, true)
}

// Try is Build for a caller that has a cover already. Once the meter is late, it gives up, and returns nil at an infinite cost.
func (g *Builder) Try(p *part.Part, u []float64) (cover []int32, cost float64) {
	if !g.meter.Late() {
		if cover, cost = g.build(p, u, nil, false); cover != nil {
			return cover, cost
		}
	}
	return nil, math.Inf(1)
}

func (g *Builder) build(p *part.Part, u []float64, start []int32, needed bool) (cover []int32, cost float64) {
	g.reset(p)
	g.left, g.heap = append(g.left[:0], u...), reuse.Sized(g.heap, len(p.Cost))[:0]
	uncovered := p.Rows()
	for _, j := range start {
		uncovered -= g.add(p, j)
	}
	for j := int32(0); int(j) < len(p.Cost) && uncovered > 0; j++ {
		if score, useful := g.score(p, j); useful {
			g.heap = append(g.heap, ranked.Entry{Key: score, Column: j})
		}
	}
	g.heap.Arrange()
	for step := 1; uncovered > 0; step++ {
		look := step%stepsBetweenChecks == 0
		if look && !needed && g.meter.Late() {
			return nil, 0
		}
		if look && g.meter.Stopped() {
			uncovered -= g.addInHeapOrder(p)
			continue
		}
		if len(g.heap) == 0 {
			return nil, 0
		}
		top := &g.heap[0]
		score, useful := g.score(p, top.Column)
		if useful && score <= top.Key {
			uncovered -= g.add(p, top.Column)
			useful = false
		}
		if top.Key = score; !useful {
			*top, g.heap = g.heap[len(g.heap)-1], g.heap[:len(g.heap)-1]
		}
		g.heap.Sink(0)
		g.meter.GreedyStep()
	}
	return g.dropRedundant(p)
}

func (g *Builder) reset(p *part.Part) {
	g.covering, g.covered = reuse.Zeroed(g.covering, p.Rows()), g.covered.Emptied(p.Rows())
	g.cover, g.left = reuse.Sized(g.cover, 1)[:0], g.left[:0]
}

// addInHeapOrder empties the heap into the cover, but for the columns that cover nothing new.
func (g *Builder) addInHeapOrder(p *part.Part) (fresh int) {
	for _, s := range g.heap {
		if _, useful := g.score(p, s.Column); useful {
			fresh += g.add(p, s.Column)
		}
	}
	g.heap = g.heap[:0]
	return fresh
}

func (g *Builder) score(p *part.Part, j int32) (score float64, useful bool) {
	rest, fresh, rows := p.Cost[j], int32(0), p.Columns.At(j)
	if len(g.left) < manyRows {
		for _, i := range rows {
			rest -= g.left[i]
			fresh += int32(uint32(g.covering[i]-1) >> 31) // 1 if uncovered, without a branch
		}
	} else {
		for _, i := range rows {
			if !g.covered.Has(i) {
				rest -= g.left[i]
				fresh++
			}
		}
	}
	g.meter.GreedyScore(len(rows))
	if rest > 0 {
		return rest / float64(fresh), fresh > 0
	}
	return rest * float64(fresh), fresh > 0
}

func (g *Builder) add(p *part.Part, j int32) (fresh int) {
	g.cover = append(g.cover, j)
	fewRows := len(g.left) > 0 && len(g.left) < manyRows // else no score reads a covered row's multiplier
	for _, i := range p.Columns.At(j) {
		if g.covering[i]++; !g.covered.Has(i) {
			g.covered.Add(i)
			if fresh++; fewRows {
				g.left[i] = 0
			}
		}
	}
	return fresh
}

// dropRedundant removes the columns that the cover can do without, dearest first.
func (g *Builder) dropRedundant(p *part.Part) (cover []int32, cost float64) {
	needed := func(j int32) bool {
		return slices.ContainsFunc(p.Columns.At(j), func(i int32) bool { return g.covering[i] == 1 })
	}
	cover, spare := g.cover[:0], g.heap[:0]
	for _, j := range g.cover {
		if needed(j) {
			cover = append(cover, j)
		} else {
			spare = append(spare, ranked.Entry{Key: p.Cost[j], Column: j})
		}
	}
	slices.SortFunc(spare, func(a, b ranked.Entry) int { return cmp.Or(cmp.Compare(b.Key, a.Key), int(b.Column-a.Column)) })
	for _, s := range spare {
		if needed(s.Column) {
			cover = append(cover, s.Column)
			continue
		}
		for _, i := range p.Columns.At(s.Column) {
			g.covering[i]--
		}
	}
	cost = p.Paid
	for _, j := range cover {
		cost += p.Cost[j]
	}
	g.meter.DropRedundant(len(g.cover))
	return cover, cost
}
