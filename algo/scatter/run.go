package scatter

import (
	"math"
	"slices"

	"scplab/algo"
	"scplab/algo/internal/bitset"
	"scplab/algo/internal/tally"
	"scplab/algo/scp"
)

// run is the state of one run. Columns are ranks throughout.
type run struct {
	*search
	parameters
	book      *tally.Tally
	control   bool
	reference referenceSet
	pattern   int        // the number of the next stride pattern
	inherited []solution // the memory's covers; making one again earns no credit
	stored    int64      // the cost of the memory's best cover

	covering           []int32 // by row, how many columns of the solution at hand cover it
	members, positions []int32
}

func newRun(s *search, task algo.Task, book *tally.Tally) *run {
	p := parametersOf(s.in, task.Genes)
	r := &run{
		search: s, parameters: p, book: book, control: task.Control, stored: math.MaxInt64,
		reference: referenceSet{best: p.best, diverse: p.diverse, columns: len(s.units), book: book},
		covering:  make([]int32, s.in.Rows()),
	}
	for _, cover := range append(task.Memory.Covers(s.in, algo.Elite), task.Memory.Covers(s.in, diverseKind)...) {
		known := r.reference.blank()
		for _, j := range cover {
			known.Add(s.rank[j])
		}
		units := s.in.Costs().Sum(cover)
		r.reference.offer(known, units)
		r.inherited = append(r.inherited, solution{columns: slices.Clone(known), units: units})
		r.stored = min(r.stored, units)
	}
	if len(r.inherited) > 0 {
		// The first strides have been tried; starting there again would add nothing.
		r.pattern = 2 * task.Rand.IntN(r.strides())
	}
	return r
}

func (r *run) strides() int { return max(1, len(r.units)-2) }

// going reports whether the run may generate another solution.
func (r *run) going() bool {
	done := int(r.book.Evaluations)
	if done < r.solutions && 3*done >= r.solutions && float64(r.book.Best) > quitRatio*float64(r.stored) {
		r.book.Stop(algo.StopQuit)
	}
	return done == 0 || (done < r.solutions || r.book.Endless) && !r.book.Stopped()
}

// trace ends an iteration, whose population is the reference set.
func (r *run) trace() {
	if r.book.Tracing() {
		for _, member := range r.reference.members {
			r.book.Member(member.columns.AppendTo(r.members[:0]), member.units)
		}
	}
	r.book.EndIteration()
}

// diversify is the Diversification Generation Method: a 1 at the first position
// and after every jump of k, and then the complement, for k = 1, 2, …
func (r *run) diversify() {
	n := len(r.units)
	for made := 0; made < r.population && r.going(); made++ {
		trial := r.reference.blank()
		for j := 0; j < n; j += 2 + r.pattern/2%r.strides() {
			trial.Add(r.rank[j])
		}
		if r.pattern%2 == 1 {
			for k := range trial {
				trial[k] = ^trial[k]
			}
			trial[len(trial)-1] &= math.MaxUint64 >> (-n & 63)
		}
		r.pattern++
		r.improve(trial)
	}
}

// combinePairs is the Subset Generation and Solution Combination Methods. It
// reports whether any pair was new.
func (r *run) combinePairs() bool {
	set, combined := r.reference.members, false
	for k, a := range set {
		for _, b := range set[k+1:] {
			if !(a.fresh || b.fresh) || !r.going() {
				continue
			}
			trial := r.reference.blank()
			for w := range trial {
				trial[w] = a.columns[w]&b.columns[w] | (a.columns[w]^b.columns[w])&r.cheap[w]
			}
			r.improve(trial)
			combined = true
		}
	}
	for k := range set {
		set[k].fresh = false
	}
	return combined
}

// improve is the Improvement Method: it repairs a trial solution in ratio order,
// enhances it in the reverse order, and offers it to the reference set.
func (r *run) improve(trial bitset.Set) {
	clear(r.covering)
	r.members = trial.AppendTo(r.members[:0])
	for _, j := range r.members {
		r.count(j, +1)
	}
	for _, fix := range r.repairs {
		if r.covering[fix.row] == 0 {
			trial.Add(fix.column)
			r.count(fix.column, +1)
		}
	}
	r.members = trial.AppendTo(r.members[:0])
	r.positions = r.positions[:0]
	var units int64
	for k, j := range slices.Backward(r.members) {
		if len(r.members)-k <= r.trials && r.redundant(j) {
			trial.Remove(j)
			r.count(j, -1)
			continue
		}
		units += r.units[j]
		r.positions = append(r.positions, r.original[j])
	}
	r.book.ScatterTrial(len(r.covering), len(trial), len(r.members))
	if slices.ContainsFunc(r.inherited, solution{columns: trial, units: units}.equal) {
		r.book.Count()
	} else {
		r.book.Offer(r.positions, units)
	}
	r.reference.offer(trial, units)
}

func (r *run) count(j, change int32) {
	rows := r.columns.At(j)
	for _, i := range rows {
		r.covering[i] += change
	}
	r.book.ScatterFlip(len(rows))
}

func (r *run) redundant(j int32) bool {
	for _, i := range r.columns.At(j) {
		if r.covering[i] == 1 {
			return false
		}
	}
	return true
}

func (r *run) result() algo.Result {
	var memory algo.Memory
	if r.control {
		r.reference.update()
		for _, member := range r.reference.members[min(r.best, len(r.reference.members)):] {
			cover := scp.Cover(member.columns.AppendTo(nil))
			for k, rank := range cover {
				cover[k] = r.original[rank]
			}
			bitset.Sort(cover)
			memory = append(memory, algo.Record{Kind: diverseKind, Columns: cover})
		}
	}
	result := r.book.Result()
	result.Memory = memory
	return result
}
