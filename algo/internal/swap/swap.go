// Package swap is a local search for large sparse problems, in which a step costs only its neighbourhood.
//
// It holds columns that cost less than the best cover, and so leave some rows uncovered. Each step takes a
// random one of those, scores each of its columns together with the best removal that the column allows,
// and makes the best swap. When no swap gains, an uncovered row gets heavier. This follows Su, Zhang, Lü and
// others, "Weighting-based Variable Neighborhood Search for Optimal Camera Placement" (2021), here for any costs.
//
// Invariant: rows[i].count is the number of chosen columns that cover row i, and rows[i].owner the XOR
// of them. The loss of a chosen column is the weight of the rows that it alone covers.
// The heap holds the chosen columns, with the least loss per cost on top, the oldest among equals.
package swap

import (
	"math"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/part"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

const (
	// Heaviest bounds a row's weight, so that no sum of weights overflows.
	Heaviest = 1 << 30
	// tabu is the number of steps for which a column that came or went stays as it is.
	tabu = 1
	// unreachable is the loss of the two stand-ins for columns, which are never removed.
	unreachable = 1 << 60
	// stepsBetweenChecks is how long the search goes without looking at the clock.
	stepsBetweenChecks = 256
	// Where rows and columns are long, so many operations come sooner.
	opsBetweenChecks = 1e7
)

type row struct {
	weight int32
	// charged is the column whose loss the weight is part of. For a row that is uncovered, or covered more
	// than once, it is a stand-in past the last column. That spares the scoring of a swap its branches.
	charged      int32
	count, owner int32
}

type column struct {
	loss    int64
	perCost float32
	changed uint32 // the step at which it last came or went
}

// Search is the state of the swaps on one problem.
type Search struct {
	meter *work.Meter
	p     *part.Part
	byRow *scp.Lists

	rows    []row
	columns []column
	// The stand-ins in columns.
	nobody, several int32
	heap            heap
	open, openAt    []int32 // the uncovered rows, and the place of each among them
	cost            float64
	step            uint32
	best            best
}

// Start begins a search that holds some columns and knows a cover. Weight gives each row's first weight.
func Start(p *part.Part, byRow *scp.Lists, cover, held []int32, weight func(row int) int32, meter *work.Meter) *Search {
	n := int32(len(p.Cost))
	s := &Search{
		meter: meter, p: p, byRow: byRow, rows: make([]row, p.Rows()), columns: make([]column, n+2), nobody: n, several: n + 1,
		heap: heap{place: slices.Repeat([]int32{absent}, int(n))}, openAt: make([]int32, p.Rows()), cost: p.Paid, step: tabu + 1,
	}
	for j, cost := range p.Cost {
		s.columns[j].perCost = float32(1 / max(cost, 1e-3))
	}
	s.columns[s.nobody], s.columns[s.several] = column{loss: unreachable, perCost: 1}, column{loss: unreachable, perCost: 1}
	for _, j := range held {
		s.cost += p.Cost[j]
		for _, i := range p.Columns.At(j) {
			s.rows[i].count++
			s.rows[i].owner ^= j
		}
	}
	for i := range s.rows {
		r := &s.rows[i]
		switch r.weight, r.charged = weight(i), s.several; r.count {
		case 0:
			s.uncover(int32(i))
		case 1:
			r.charged = r.owner
			s.columns[r.owner].loss += int64(r.weight)
		}
	}
	for _, j := range held {
		s.heap.push(s.entry(j))
	}
	s.startBest(cover)
	meter.SwapStart(len(p.Columns.Items), int(n))
	return s
}

// Held lists the columns that the search holds, which seldom are a cover.
func (s *Search) Held() (columns []int32) {
	for j := range int32(len(s.p.Cost)) {
		if s.heap.has(j) {
			columns = append(columns, j)
		}
	}
	return columns
}

// Weight is the present weight of a row.
func (s *Search) Weight(row int) int32 { return s.rows[row].weight }

// Run takes steps until the meter shows so many operations, or the best cover costs no more than enough.
// A search counts its steps in 32 bits, which last for a million million operations.
func (s *Search) Run(enough float64, rng *rand.Rand, until int64) {
	for s.best.cost > enough && s.meter.Before(until) {
		look := s.meter.Ops + opsBetweenChecks
		for range stepsBetweenChecks {
			if s.meter.Ops >= look {
				if look = s.meter.Ops + opsBetweenChecks; s.meter.Stopped() {
					break
				}
			}
			if s.makeRoom(); len(s.open) == 0 { // no columns at all are a cover
				return
			}
			s.swap(rng)
		}
		if s.meter.Ops >= s.best.compareAt {
			s.keepGains()
		}
	}
	s.keepGains()
}

// makeRoom notes a better cover if the columns are one, and removes columns until they cost less than the best.
func (s *Search) makeRoom() {
	for len(s.heap.entries) > 0 && (len(s.open) == 0 || s.cost >= s.best.cost) {
		if len(s.open) == 0 && s.cost <= s.best.cost {
			s.keepAll()
		}
		s.drop(s.heap.leastBefore(s.step - tabu).column)
	}
}

// swap takes one step.
func (s *Search) swap(rng *rand.Rand) {
	s.step++
	added, removed, change := s.bestSwap(s.open[pick(rng, len(s.open))], rng)
	s.add(added)
	if s.cost >= s.best.cost && removed != absent {
		s.drop(removed)
	}
	if change >= 0 && len(s.open) > 0 {
		if r := &s.rows[s.open[pick(rng, len(s.open))]]; r.weight < Heaviest {
			r.weight++
		}
	}
}

func pick(rng *rand.Rand, n int) uint64 { return rng.Uint64() >> 32 * uint64(n) >> 32 }

// bestSwap returns a column of an uncovered row, the column to remove with it, and by how much the two change the uncovered weight per cost.
func (s *Search) bestSwap(i int32, rng *rand.Rand) (added, removed int32, change float32) {
	rows, columns, since := s.rows, s.columns, s.step-tabu
	top, candidates, nonzeros := s.heap.leastBefore(since), s.byRow.At(i), 0
	added, removed, change = absent, top.column, math.MaxFloat32
	for _, j := range candidates {
		if columns[j].changed >= since {
			continue
		}
		// With the column added, its rows leave the losses that they are part of. The uncovered ones leave nobody's, which gives the gain.
		least, own := top, s.p.Columns.At(j)
		for _, i := range own {
			r := &rows[i]
			c := &columns[r.charged]
			c.loss -= int64(r.weight)
			if key := float32(c.loss) * c.perCost; key <= least.key && c.changed < since && (key < least.key || c.changed < least.changed) {
				least = entry{key, c.changed, r.charged}
			}
		}
		net := least.key - float32(unreachable-columns[s.nobody].loss)*columns[j].perCost
		for _, i := range own {
			r := &rows[i]
			columns[r.charged].loss += int64(r.weight)
		}
		if nonzeros += len(own); added == absent || net < change || net == change && columns[j].changed < columns[added].changed {
			added, removed, change = j, least.column, net
		}
	}
	if s.meter.SwapChoose(len(candidates), nonzeros); added == absent {
		added = candidates[pick(rng, len(candidates))]
	}
	return added, removed, change
}

func (s *Search) entry(j int32) entry {
	c := &s.columns[j]
	return entry{float32(c.loss) * c.perCost, c.changed, j}
}

func (s *Search) add(j int32) {
	own, loss, changed := s.p.Columns.At(j), int64(0), 0
	for _, i := range own {
		r := &s.rows[i]
		switch r.count {
		case 0:
			last := s.open[len(s.open)-1]
			s.open[s.openAt[i]], s.openAt[last], s.open = last, s.openAt[i], s.open[:len(s.open)-1]
			loss, r.charged = loss+int64(r.weight), j
		case 1:
			s.columns[r.owner].loss -= int64(r.weight)
			s.heap.rise(s.heap.place[r.owner], s.entry(r.owner))
			r.charged, changed = s.several, changed+1
		}
		r.count++
		r.owner ^= j
	}
	s.columns[j].loss, s.columns[j].changed = loss, s.step
	s.heap.push(s.entry(j))
	s.cost += s.p.Cost[j]
	s.best.note(j)
	s.meter.SwapFlip(len(own), changed)
}

func (s *Search) drop(j int32) {
	s.heap.remove(j)
	own, changed := s.p.Columns.At(j), 0
	for _, i := range own {
		r := &s.rows[i]
		r.count--
		r.owner ^= j
		switch r.count {
		case 0:
			s.uncover(i)
		case 1:
			s.columns[r.owner].loss += int64(r.weight)
			s.heap.sink(s.heap.place[r.owner], s.entry(r.owner))
			r.charged, changed = r.owner, changed+1
		}
	}
	s.columns[j].changed = s.step
	s.cost -= s.p.Cost[j]
	s.best.note(j)
	s.meter.SwapFlip(len(own), changed)
}

func (s *Search) uncover(i int32) {
	s.rows[i].charged, s.openAt[i], s.open = s.nobody, int32(len(s.open)), append(s.open, i)
}
