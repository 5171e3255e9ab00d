package simplex

// State is a basis with its bounds, to come back to. The zero value is ready for Save.
type State struct {
	point
	own                      freeRows // the storage of free, if this state shrank it
	builds, version, updates int
}

func (p *point) copyFrom(other *point) {
	p.low, p.high, p.x = append(p.low[:0], other.low...), append(p.high[:0], other.high...), append(p.x[:0], other.x...)
	p.reduced, p.side, p.edge = append(p.reduced[:0], other.reduced...), append(p.side[:0], other.side...), append(p.edge[:0], other.edge...)
	p.slot, p.basic = append(p.slot[:0], other.slot...), append(p.basic[:0], other.basic...)
	p.objective, p.free = other.objective, other.free
}

// Save notes the present state. If many columns have been fixed, it first takes them out of the pivots, until an earlier state is restored.
func (s *LP) Save(to *State) {
	s.prepare()
	free := 0
	for _, j := range s.free.columns {
		if s.low[j] < s.high[j] {
			free++
		}
	}
	if 5*free < 4*len(s.free.columns) {
		s.listFree(&to.own)
	}
	if s.factors.worn() {
		s.refresh()
	}
	to.copyFrom(&s.point)
	to.builds, to.version, to.updates = s.builds, s.factors.version, len(s.factors.died)
	s.meter.ScanColumns(2 * len(s.x))
}

// Restore comes back to a saved state, and keeps the rows that were added since. No state that was saved after it may be restored any more.
func (s *LP) Restore(from *State) {
	s.forgetMoves()
	s.copyFrom(&from.point)
	s.meter.ScanColumns(len(s.x))
	switch s.ray = 0; {
	case s.stale || from.builds != s.builds:
		for i := len(s.x) - s.n; i < len(s.rows); i++ {
			s.addSlack(i)
		}
		s.stale = true
	case from.version == s.factors.version:
		s.factors.undo(from.updates)
		s.rateAll()
	case s.factorise():
		s.rateAll()
	default:
		s.stale = true
	}
}
