package reach

// region is the part of a choice that one round may change.
type region struct {
	// movable has an entry for each copy that may move, and columns lists the columns around them.
	movable, columns []int32
	// A row or column has been reached if its entry is the number of the round.
	rowSeen, columnSeen []int32
	round               int32
}

// spread makes a new region of so many copies, or of all, by breadth-first search from random columns.
func (s *search) spread(size int) {
	r := &s.region
	r.round++
	r.movable, r.columns = r.movable[:0], r.columns[:0]
	n := len(s.choice)
	for next, seed := 0, s.rng.IntN(n); len(r.movable) < size && next < n; next++ {
		for ; next == len(r.columns); seed = (seed + 1) % n {
			s.admit(int32(seed))
		}
		rows := s.p.Columns.At(r.columns[next])
		s.meter.ReachGain(len(rows))
		for _, i := range rows {
			if r.rowSeen[i] != r.round && len(r.movable) < size {
				r.rowSeen[i] = r.round
				columns := s.p.ByRow.At(i)
				s.meter.ReachChange(len(columns))
				for _, j := range columns {
					s.admit(j)
				}
			}
		}
	}
	// A few copies from elsewhere let the region grow at their expense.
	for range guests {
		s.admitWeak()
	}
}

// admit adds a column to the region. What costs nothing has no reason to move.
func (s *search) admit(j int32) {
	if r := &s.region; r.columnSeen[j] != r.round {
		r.columnSeen[j] = r.round
		r.columns = append(r.columns, j)
		if s.p.Cost[j] > 0 {
			for range min(s.choice[j], movableCopies) {
				r.movable = append(r.movable, j)
			}
		}
	}
}

// admitWeak admits the chosen column that earns least for its cost, of some that lie outside the region.
func (s *search) admitWeak() {
	weakest, least, n := none, 0.0, len(s.choice)
	j, looked := s.rng.IntN(n), 0
	for left := rivals; left > 0 && looked < n; looked++ {
		if j++; j == n {
			j = 0
		}
		if s.choice[j] > 0 && s.p.Cost[j] > 0 && s.columnSeen[j] != s.round {
			loss, _ := s.loss(int32(j))
			if rate := float64(loss) / s.p.Cost[j]; weakest == none || rate < least {
				weakest, least = int32(j), rate
			}
			left--
		}
	}
	s.meter.ScanColumns(looked)
	if weakest != none {
		s.admit(weakest)
	}
}
