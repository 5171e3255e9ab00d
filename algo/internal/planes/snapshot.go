package planes

import (
	"slices"

	"scplab/algo/internal/cuts"
)

// Snapshot is what another relaxation of the program needs in order to go on from this one's basis.
// Whatever it holds, it can only cost time: its cuts are derived again.
type Snapshot struct {
	// Cuts begins with those that are tight, and Tight counts them.
	Cuts  []cuts.Reason
	Tight int
	// Rows are the program's own that are tight, and Columns those in the basis.
	Rows, Columns []int32
}

// Snapshot notes the present basis.
func (r *Relaxation) Snapshot() (s Snapshot) {
	for i, m := range r.inside {
		switch {
		case !r.Tight(i):
		case m.row < 0:
			s.Cuts = append(s.Cuts, m.Reason)
		default:
			s.Rows = append(s.Rows, m.row)
		}
	}
	s.Tight, s.Columns = len(s.Cuts), r.AppendBasic(nil)
	// Slack cuts help below the root, so as many again are kept, the youngest first.
	slack := slices.Clone(r.waiting)
	for i, m := range r.inside {
		if !r.Tight(i) {
			slack = append(slack, m)
		}
	}
	slack = slices.DeleteFunc(slack, func(m *member) bool { return m.row >= 0 })
	slices.SortStableFunc(slack, func(a, b *member) int { return a.age - b.age })
	for _, m := range slack[:min(len(slack), s.Tight)] {
		s.Cuts = append(s.Cuts, m.Reason)
	}
	slices.Sort(s.Rows)
	slices.Sort(s.Columns)
	return s
}

// Resume goes on from a snapshot, just after Start.
func (r *Relaxation) Resume(s Snapshot) {
	isTight := make([]bool, len(r.Program.Rows))
	for _, i := range s.Rows {
		if i >= 0 && int(i) < len(isTight) {
			isTight[i] = true
		}
	}
	r.waiting = slices.DeleteFunc(r.waiting, func(m *member) bool {
		if isTight[m.row] {
			r.enter(m)
		}
		return isTight[m.row]
	})
	for k, reason := range s.Cuts {
		if r.meter.Stopped() {
			return
		}
		if cut, valid := r.Finder().Derive(reason); !valid {
			continue
		} else if m := r.admit(cut); m != nil && k < s.Tight {
			r.enter(m)
		} else if m != nil {
			r.waiting = append(r.waiting, m)
		}
	}
	var tight []int
	for i, m := range r.inside {
		if m.row < 0 || isTight[m.row] {
			tight = append(tight, i)
		}
	}
	r.SetBasis(s.Columns, tight)
}
