package count

import (
	"slices"

	"scplab/algo/internal/ask"
	"scplab/algo/internal/work"
)

// scores holds a choice, and what each move would do to its penalty: the sum over the rows of weight times what they lack or have too much.
//
// Invariant: one more copy of column j lowers the penalty by gain[j]. If j is chosen, one less raises it by loss[j].
type scores struct {
	p     *ask.Problem
	meter *work.Meter
	rows  []row
	// holders has the chosen columns of each row, from the row's first.
	holders    []int32
	choice     []int32
	gain, loss []int64
	chosen     []int32
	place      []int32 // of each column in chosen
	faulty     []int32 // the rows that lack something or have too much
	cost       float64
}

type row struct {
	weight int64
	// surplus is what the row has beyond its need, and span the most that it may be.
	surplus, span int32
	first, held   int32 // in holders
	place         int32 // in faulty
}

// slope is by how much the penalty falls when the surplus grows by one from some value.
func (r *row) slope(surplus int32) int64 {
	if surplus < 0 {
		return r.weight
	} else if surplus >= r.span {
		return -r.weight
	}
	return 0
}

func (r *row) faulty() bool { return r.surplus < 0 || r.surplus > r.span }

// newScores holds the empty choice.
func newScores(p *ask.Problem, weights []int64, meter *work.Meter) scores {
	n := len(p.Cost)
	s := scores{p: p, meter: meter, rows: make([]row, p.Rows()), holders: make([]int32, len(p.ByRow.Items)),
		choice: make([]int32, n), gain: make([]int64, n), loss: make([]int64, n), place: make([]int32, n)}
	first := int32(0)
	for i := range int32(p.Rows()) {
		r := &s.rows[i]
		*r = row{weight: weights[i], surplus: -p.Need[i], span: p.Most[i] - p.Need[i], first: first}
		first += int32(len(p.ByRow.At(i)))
		s.shiftGains(i, r.slope(r.surplus))
		if r.faulty() {
			r.place, s.faulty = int32(len(s.faulty)), append(s.faulty, i)
		}
	}
	return s
}

func (s *scores) holdersOf(r *row) []int32 { return s.holders[r.first : r.first+r.held] }

// add takes more copies of a column.
func (s *scores) add(j, copies int32) {
	rows, fresh, loss := s.p.Columns.At(j), s.choice[j] == 0, int64(0)
	if fresh {
		s.place[j], s.chosen = int32(len(s.chosen)), append(s.chosen, j)
	}
	for _, i := range rows {
		r := &s.rows[i]
		if r.surplus += copies; r.surplus <= copies || r.surplus >= r.span {
			s.moved(i, r.surplus-copies)
			loss += r.slope(r.surplus - 1)
		}
		if fresh {
			s.holders[r.first+r.held] = j
			r.held++
		}
	}
	s.choice[j] += copies
	s.loss[j], s.cost = loss, s.cost+float64(copies)*s.p.Cost[j]
	s.meter.CountFlip(len(rows))
}

// drop gives up one copy of a column.
func (s *scores) drop(j int32) {
	s.choice[j]--
	s.cost -= s.p.Cost[j]
	rows, gone := s.p.Columns.At(j), s.choice[j] == 0
	if gone {
		last := s.chosen[len(s.chosen)-1]
		s.chosen[s.place[j]], s.place[last], s.chosen = last, s.place[j], s.chosen[:len(s.chosen)-1]
	}
	for _, i := range rows {
		r := &s.rows[i]
		if gone {
			holders := s.holdersOf(r)
			r.held--
			holders[slices.Index(holders, j)] = holders[r.held]
		}
		if r.surplus--; r.surplus <= 0 || r.surplus+1 >= r.span {
			s.moved(i, r.surplus+1)
		}
	}
	s.meter.CountFlip(len(rows))
}

// moved restores the invariant for a row that had another surplus.
func (s *scores) moved(i, from int32) {
	r := &s.rows[i]
	s.shiftGains(i, r.slope(r.surplus)-r.slope(from))
	s.shiftLosses(r, r.slope(r.surplus-1)-r.slope(from-1))
	if was := from < 0 || from > r.span; was && !r.faulty() {
		last := s.faulty[len(s.faulty)-1]
		s.faulty[r.place], s.rows[last].place, s.faulty = last, r.place, s.faulty[:len(s.faulty)-1]
	} else if !was && r.faulty() {
		r.place, s.faulty = int32(len(s.faulty)), append(s.faulty, i)
	}
}

// reweigh changes the weight of a row.
func (s *scores) reweigh(i int32, weight int64) {
	r := &s.rows[i]
	gain, loss := r.slope(r.surplus), r.slope(r.surplus-1)
	r.weight = weight
	s.shiftGains(i, r.slope(r.surplus)-gain)
	s.shiftLosses(r, r.slope(r.surplus-1)-loss)
}

func (s *scores) shiftGains(i int32, change int64) {
	if change != 0 {
		columns, gain := s.p.ByRow.At(i), s.gain
		for _, j := range columns {
			gain[j] += change
		}
		s.meter.CountRescore(len(columns))
	}
}

func (s *scores) shiftLosses(r *row, change int64) {
	if change != 0 {
		for _, j := range s.holdersOf(r) {
			s.loss[j] += change
		}
		s.meter.CountRescore(int(r.held))
	}
}
