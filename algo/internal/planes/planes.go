// Package planes keeps the linear relaxation of a program small and tight. Its cuts, and the program's own rows where they far outnumber
// the columns, wait in a pool, and enter the simplex only while a solution would miss them. A cut that waits for long is forgotten.
package planes

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/cuts"
	"scplab/algo/internal/program"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/simplex"
	"scplab/algo/internal/work"
)

const (
	// The program's rows wait in the pool if there are more than so many for each column.
	lazyFrom = 3
	// A row leaves the simplex once it has been slack so many times in a row, and a cut leaves the pool after so many more.
	slackAge, oldAge = 2, 12
	// A solution that misses one of the program's rows by this much, or a cut by the second distance, brings it in.
	missed, deep = 1e-6, 0.005
)

// Relaxation is a simplex with its pool.
type Relaxation struct {
	*simplex.LP
	Program *program.Program
	finder  *cuts.Finder // made on first use
	meter   *work.Meter

	// inside has a member for each row of the simplex.
	inside, waiting []*member
	known           map[uint64]bool // the fingerprints of the cuts
	own             []float64
}

type member struct {
	cuts.Cut
	row  int32 // of the program, or -1 for a cut
	norm float64
	age  int
}

// New returns a relaxation that charges a meter.
func New(meter *work.Meter) *Relaxation { return &Relaxation{LP: simplex.New(meter), meter: meter} }

// Start begins with a program and no cuts. The limit and the seed are those of the simplex.
func (r *Relaxation) Start(p *program.Program, limit float64, seed uint64) {
	r.LP.Start(p, limit, seed)
	r.Program, r.finder, r.inside, r.waiting, r.known = p, nil, r.inside[:0], r.waiting[:0], map[uint64]bool{}
	members := make([]member, len(p.Rows))
	for i, row := range p.Rows {
		if members[i] = (member{Cut: cuts.Cut{Row: row}, row: int32(i), norm: row.Norm()}); r.lazy() {
			r.waiting = append(r.waiting, &members[i])
		} else {
			r.enter(&members[i])
		}
	}
}

func (r *Relaxation) lazy() bool { return len(r.Program.Rows) > lazyFrom*len(r.Program.Cost) }

// Finder finds the program's cuts.
func (r *Relaxation) Finder() *cuts.Finder {
	if r.finder == nil {
		r.finder = cuts.NewFinder(r.Program, r.meter)
	}
	return r.finder
}

func (r *Relaxation) enter(m *member) {
	m.age, r.inside = 0, append(r.inside, m)
	r.AddRow(m.Row)
}

// Solve is that of the simplex, until no waiting row is missed.
func (r *Relaxation) Solve(cutoff float64, until int64) simplex.Status {
	for {
		if status := r.LP.Solve(cutoff, until); status != simplex.Optimal || !r.bringIn() {
			return status
		}
	}
}

// bringIn takes the waiting rows that the solution is furthest from, few enough on each column that most will matter. It reports whether there was any.
func (r *Relaxation) bringIn() bool {
	type scored struct {
		place int
		depth float64
	}
	var found []scored
	x, nonzeros := r.X(), 0
	for k, m := range r.waiting {
		if violation := m.Violation(x); violation > deep*m.norm || m.row >= 0 && violation > missed {
			found = append(found, scored{k, violation / m.norm})
		}
		nonzeros += len(m.Columns)
	}
	if r.meter.CheckRows(len(r.waiting), nonzeros, len(found)); found == nil {
		return false
	}
	slices.SortFunc(found, func(a, b scored) int { return cmp.Or(cmp.Compare(b.depth, a.depth), a.place-b.place) })
	const crowded = 3
	uses := make([]int32, len(x))
	for _, f := range found {
		m, sum := r.waiting[f.place], 0
		for _, j := range m.Columns {
			sum += int(uses[j])
		}
		if sum < crowded*len(m.Columns) {
			for _, j := range m.Columns {
				uses[j]++
			}
			r.enter(m)
			r.waiting[f.place] = nil
		}
	}
	r.waiting = slices.DeleteFunc(r.waiting, func(m *member) bool { return m == nil })
	return true
}

// OwnMultipliers has that of each of the program's rows, as of the last bound.
func (r *Relaxation) OwnMultipliers() []float64 {
	r.own = reuse.Zeroed(r.own, len(r.Program.Rows))
	for i, y := range r.Multipliers() {
		if row := r.inside[i].row; row >= 0 {
			r.own[row] = y
		}
	}
	return r.own
}

// Cut adds cuts that the solution misses to the pool, and reports how many. It looks until the meter shows so many operations.
func (r *Relaxation) Cut(rng *rand.Rand, until int64) (added int) {
	for _, cut := range r.Finder().Find(r.X(), rng, until) {
		if m := r.admit(cut); m != nil {
			r.waiting, added = append(r.waiting, m), added+1
		}
	}
	return added
}

// admit returns nil if the cut is known.
func (r *Relaxation) admit(cut cuts.Cut) *member {
	if key := fingerprint(&cut.Row); !r.known[key] {
		r.known[key] = true
		return &member{Cut: cut, row: -1, norm: cut.Norm()}
	}
	return nil
}

func fingerprint(row *program.Row) uint64 {
	sum := math.Float64bits(row.Low)
	for k, j := range row.Columns {
		sum = (sum ^ sum>>31 + uint64(j) + uint64(int64(row.Value(k)))<<32) * 0x9E3779B97F4A7C15
	}
	return sum
}

// Age sends the rows that have stayed slack back to the pool, and forgets the oldest cuts there.
// No earlier state of the simplex may be restored afterwards.
func (r *Relaxation) Age() {
	r.waiting = slices.DeleteFunc(r.waiting, func(m *member) bool {
		if m.age++; m.row >= 0 || m.age < slackAge+oldAge {
			return false
		}
		delete(r.known, fingerprint(&m.Row))
		return true
	})
	marked, kept := make([]bool, len(r.inside)), r.inside[:0]
	for i, m := range r.inside {
		if m.age++; r.Tight(i) {
			m.age = 0
		}
		if marked[i] = m.age >= slackAge && (m.row < 0 || r.lazy()); marked[i] {
			r.waiting = append(r.waiting, m)
		} else {
			kept = append(kept, m)
		}
	}
	r.inside = kept
	r.DropRows(marked)
}
