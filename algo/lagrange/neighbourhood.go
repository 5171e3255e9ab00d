package lagrange

const (
	// A repair on a larger pool frees as much as it would on one of so many rows, at most.
	largestSpan = 500
	// After so many tries that free nothing, the spreading jumps to a random column.
	maxIdle = 50
)

// chooser is the scratch space for picking a neighbourhood.
type chooser struct {
	// By row: how many columns of the best cover cover it, and one of them.
	covering, owner []int32
	// By column.
	freed, listed []bool
	open          []int32 // the rows of the freed columns
	fix, keep     []int32
}

// neighbourhood fills the run's part with the pool after fixing a share of the best cover.
func (r *run) neighbourhood(fixing float64) {
	c, pool := &r.chooser, &r.pool
	c.owner, c.covering = sized(c.owner, pool.rows()), zeroed(c.covering, pool.rows())
	for _, j := range r.best.columns {
		for _, i := range pool.columns.At(j) {
			if c.covering[i]++; c.covering[i] == 1 || r.rng.Uint32()&1 == 0 {
				c.owner[i] = j
			}
		}
	}
	span := largestSpan * (0.4 + 0.6*r.rng.Float64())
	share := (1 - fixing) * min(1, span/float64(pool.rows()))
	r.spread(min(len(r.best.columns), 2+int(share*float64(len(r.best.columns)))))
	c.fix, c.listed = c.fix[:0], zeroed(c.listed, len(pool.cost))
	for _, j := range r.best.columns {
		if !c.freed[j] {
			c.fix = append(c.fix, j)
			continue
		}
		c.listed[j] = true
		for _, i := range pool.columns.At(j) {
			c.covering[i]--
		}
	}
	r.pricer.cut(&r.part, pool, c.fix, r.candidates())
}

// spread frees so many columns of the best cover. It moves from a random one along
// columns of low reduced cost, since those are what a better cover would be made of.
func (r *run) spread(wanted int) {
	c, pool, best := &r.chooser, &r.pool, r.best.columns
	c.freed, c.open = zeroed(c.freed, len(pool.cost)), c.open[:0]
	free := func(j int32) {
		if !c.freed[j] && wanted > 0 {
			c.freed[j], wanted = true, wanted-1
			c.open = append(c.open, pool.columns.At(j)...)
		}
	}
	if wanted == len(best) {
		for _, j := range best {
			free(j)
		}
	}
	for idle := 0; wanted > 0; idle++ {
		before := wanted
		if len(c.open) == 0 || idle > maxIdle {
			free(best[r.rng.IntN(len(best))])
		} else {
			columns := r.byRow.At(c.open[r.rng.IntN(len(c.open))])
			for _, i := range pool.columns.At(columns[min(len(columns)-1, int(2*r.rng.ExpFloat64()))]) {
				free(c.owner[i])
			}
		}
		if r.book.Ops += 50; wanted < before {
			idle = 0
		}
	}
}

// candidates lists the freed columns, and those of the uncovered rows whose reduced cost leaves them a chance.
func (r *run) candidates() []int32 {
	c, room := &r.chooser, 1.1*(r.best.cost-r.relaxed)
	for i, count := range c.covering {
		if count > 0 {
			continue
		}
		columns := r.byRow.At(int32(i))
		for _, j := range columns {
			if r.reduced[j] > room {
				break
			}
			c.listed[j] = true
		}
		r.book.Ops += int64(len(columns))
	}
	c.keep = c.keep[:0]
	for j, listed := range c.listed {
		if listed {
			c.keep = append(c.keep, int32(j))
		}
	}
	r.book.Ops += int64(2*len(c.listed) + 10*len(c.covering))
	return c.keep
}
