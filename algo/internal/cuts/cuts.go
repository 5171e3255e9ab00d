// Package cuts finds rows that every solution of a program keeps, but that a fractional point does not.
//
// Invariant: every cut is derived from a reason by exact arithmetic on the program's own rows. So whatever a reason
// holds, even one that a person has edited, its cut is valid. The searches only suggest reasons.
package cuts

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/program"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// Kind is a way to derive a cut.
type Kind string

// The kinds of cuts.
const (
	// Clique is for columns of which every two form a row, so that all but one are needed.
	Clique Kind = "clique"
	// Local is for a few rows, and weights on some of their columns: every cover of those rows weighs at least what the lightest does.
	Local Kind = "local"
	// Conflict is for columns of which every two share a row that allows only one, so that at most one is chosen.
	Conflict Kind = "conflict"
	// Half is for half the sum of some rows, rounded up.
	Half Kind = "half"
)

// Kinds lists them.
var Kinds = []Kind{Clique, Local, Conflict, Half}

// Reason is what a cut is derived from.
type Reason struct {
	Kind          Kind
	Columns, Rows []int32
	Weights       []float64
}

// Cut is a valid row.
type Cut struct {
	program.Row
	Reason Reason
}

const (
	// A value at least this far from a whole number is fractional.
	fractional = 1e-6
	// A cut is of use if the point is at least this far from it.
	leastDepth = 0.01
)

// Finder finds and derives the cuts of one program.
type Finder struct {
	// Width is the most fractional columns among which one local cut is sought.
	Width int

	program *program.Program
	meter   *work.Meter
	// rowsOf lists each column's rows of those that ask for one of their columns, and partners the other column of each such row of two.
	rowsOf, partners scp.Lists
	// cappedOf lists each column's rows of those that allow only one.
	cappedOf scp.Lists
	// needy holds if some row needs several columns. Local cuts do not reach those, so halves are sought.
	needy bool

	// place is all 0 between uses, and pattern too.
	place   []int32
	pattern []uint64
	region
}

// NewFinder returns a finder that charges a meter.
func NewFinder(p *program.Program, meter *work.Meter) *Finder {
	f := &Finder{Width: 20, program: p, meter: meter, place: make([]int32, len(p.Cost)), pattern: make([]uint64, len(p.Cost))}
	var byRow, capped scp.Lists
	for i := range p.Rows {
		if row := &p.Rows[i]; asksOne(row) {
			byRow.Items = append(byRow.Items, row.Columns...)
		}
		if row := &p.Rows[i]; allowsOne(row) {
			capped.Items = append(capped.Items, row.Columns...)
		}
		byRow.Append()
		capped.Append()
		f.needy = f.needy || p.Rows[i].Low > 1
	}
	capped.Transpose(&f.cappedOf, len(p.Cost))
	byRow.Transpose(&f.rowsOf, len(p.Cost))
	for j := range int32(len(p.Cost)) {
		first := len(f.partners.Items)
		for _, i := range f.rowsOf.At(j) {
			if pair := p.Rows[i].Columns; len(pair) == 2 {
				f.partners.Items = append(f.partners.Items, pair[0]^pair[1]^j)
			}
		}
		slices.Sort(f.partners.Items[first:])
		f.partners.Items = f.partners.Items[:first+len(slices.Compact(f.partners.Items[first:]))]
		f.partners.Append()
	}
	meter.Transpose(3 * len(byRow.Items))
	return f
}

func asksOne(row *program.Row) bool { return row.Low == 1 && row.Values == nil }

// Derive returns the cut that follows from a reason. It reports false if none does.
func (f *Finder) Derive(reason Reason) (Cut, bool) {
	if !ascendsBelow(reason.Columns, len(f.program.Cost)) || !ascendsBelow(reason.Rows, len(f.program.Rows)) {
		return Cut{}, false
	}
	row, valid := program.Row{}, false
	switch reason.Kind {
	case Clique:
		row, valid = f.deriveClique(reason.Columns)
	case Local:
		row, valid = f.deriveLocal(reason)
	case Conflict:
		row, valid = f.deriveConflict(reason.Columns)
	case Half:
		row, valid = f.deriveHalf(reason)
	}
	return Cut{row, reason}, valid
}

func ascendsBelow(list []int32, end int) bool {
	last := int32(-1)
	for _, item := range list {
		if item <= last {
			return false
		}
		last = item
	}
	return int(last) < end
}

// Find returns cuts that a point is outside of, the deepest first. It stops looking when the meter shows so many operations.
func (f *Finder) Find(x []float64, rng *rand.Rand, until int64) []Cut {
	var seeds []int32
	for j, value := range x {
		if value > fractional && value < 1-fractional {
			seeds = append(seeds, int32(j))
		}
	}
	rng.Shuffle(len(seeds), func(a, b int) { seeds[a], seeds[b] = seeds[b], seeds[a] })
	found := harvest{finder: f, x: x, uses: make([]uint8, len(x))}
	f.findCliques(&found, seeds, rng, until)
	f.findConflicts(&found, seeds, rng, until)
	if f.needy {
		f.findHalves(&found, until)
	}
	f.findLocal(&found, seeds, rng, until)
	slices.SortStableFunc(found.cuts, func(a, b deep) int { return cmp.Compare(b.depth, a.depth) })
	cuts := make([]Cut, len(found.cuts))
	for k, c := range found.cuts {
		cuts[k] = c.Cut
	}
	return cuts
}

// harvest gathers the cuts of one point.
type harvest struct {
	finder *Finder
	x      []float64
	cuts   []deep
	// uses counts the searches that each column has been part of, so that they spread over the program.
	uses []uint8
}

type deep struct {
	Cut
	depth float64
}

func (h *harvest) offer(reason Reason) (taken bool) {
	cut, valid := h.finder.Derive(reason)
	if !valid {
		return false
	}
	depth := cut.Violation(h.x) / cut.Norm()
	if depth >= leastDepth {
		h.cuts = append(h.cuts, deep{cut, depth})
	}
	return depth >= leastDepth
}

func (h *harvest) use(columns []int32) {
	for _, j := range columns {
		h.uses[j] = min(h.uses[j], 254) + 1
	}
}
