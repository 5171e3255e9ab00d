package aco

import (
	"math"
	"math/rand/v2"
	"slices"

	"scplab/algo"
	"scplab/algo/internal/tally"
)

// colony is the state of one run. Columns are ranks throughout.
type colony struct {
	*search
	parameters
	rng     *rand.Rand
	book    *tally.Tally
	control bool
	ant     *ant

	tau       []float64
	choosers  []int32 // how many ants of this iteration kept each column
	best      []int32 // the best cover so far, own or inherited
	bestUnits int64
	inherited int64 // the cost of the memory's best cover

	gainPower, costPower []float64 // the two factors of η^β; 0 until first needed
	shares               []float64
	positions            []int32
}

func newColony(s *search, p parameters, task algo.Task, book *tally.Tally) *colony {
	n := len(s.units)
	c := &colony{
		search: s, parameters: p, rng: task.Rand, book: book, control: task.Control, ant: newAnt(s, p.list),
		tau: slices.Repeat([]float64{tau0}, n), choosers: make([]int32, n),
		bestUnits: math.MaxInt64, inherited: math.MaxInt64,
		gainPower: make([]float64, s.longest+1), costPower: make([]float64, n), shares: make([]float64, p.list),
	}
	for gain := range c.gainPower {
		c.gainPower[gain] = math.Pow(float64(gain), p.beta)
	}
	trails := task.Memory.Find(trailsKind)
	for k, j := range trails.Columns {
		if j >= 0 && int(j) < n && k < len(trails.Numbers) && trails.Numbers[k] > 0 {
			c.tau[s.rank[j]] = trails.Numbers[k]
		}
	}
	if elite := task.Memory.Covers(s.in, algo.Elite); len(elite) > 0 {
		for _, j := range elite[0] {
			c.best = append(c.best, s.rank[j])
		}
		c.inherited = s.in.Costs().Sum(elite[0])
		c.bestUnits = c.inherited
	}
	return c
}

// An ant looks at the clock after choosing so many columns, or sooner if that takes so many operations.
const stepsBetweenChecks, opsBetweenChecks = 64, 1e6

// sendAnt builds one cover, with the local update after each choice.
func (c *colony) sendAnt() {
	c.ant.reset()
	for look := int64(opsBetweenChecks); c.ant.uncovered > 0; {
		if len(c.ant.chosen)%stepsBetweenChecks == stepsBetweenChecks-1 || c.ant.meter.Ops >= look {
			if look = c.ant.meter.Ops + opsBetweenChecks; c.book.Stopped() {
				c.ant.hurry()
				break
			}
		}
		j := c.choose(c.ant.candidates())
		c.ant.add(j)
		c.tau[j] = (1-c.rho)*c.tau[j] + c.rho*tau0
	}
	cover, units := c.ant.dropRedundant()
	c.positions = c.positions[:0]
	for _, j := range cover {
		c.choosers[j]++
		c.positions = append(c.positions, c.original[j])
	}
	if units <= c.bestUnits {
		c.best, c.bestUnits = append(c.best[:0], cover...), units
	}
	c.book.Ops += c.ant.meter.Ops
	// A rebuilt copy of the stored cover is credited like any other.
	c.book.Offer(c.positions, units)
	if c.book.Tracing() {
		c.book.Member(c.positions, units)
	}
}

// choose applies the q0 rule: the most attractive candidate, or one drawn in
// proportion to τ·η^β.
func (c *colony) choose(list []candidate) int32 {
	var total, most float64
	best := list[0].column
	for k, entry := range list {
		j := entry.column
		if c.costPower[j] == 0 {
			c.costPower[j] = math.Pow(c.perCost[j], c.beta)
		}
		// The conversion forbids a fused multiply-add, whose rounding differs between processors.
		appeal := float64(c.tau[j] * c.gainPower[entry.gain] * c.costPower[j])
		if appeal > most {
			most, best = appeal, j
		}
		total += appeal
		c.shares[k] = total
	}
	if c.rng.Float64() < c.q0 {
		return best
	}
	spin := c.rng.Float64() * total
	for k, share := range c.shares[:len(list)] {
		if share > spin {
			return list[k].column
		}
	}
	return best
}

// updateGlobally moves the trail of each column of the best cover towards the
// number of ants that kept it. No other column evaporates here.
func (c *colony) updateGlobally() {
	for _, j := range c.best {
		c.tau[j] = max(tau0, (1-c.rho)*c.tau[j]+c.rho*float64(c.choosers[j]))
	}
	clear(c.choosers)
}

func (c *colony) looksBad() bool { return float64(c.book.Best) > quitRatio*float64(c.inherited) }

func (c *colony) result() algo.Result {
	result := c.book.Result()
	if c.control {
		trails := algo.Record{Kind: trailsKind}
		for j, rank := range c.rank {
			if level := c.tau[rank]; level > 1.001*tau0 {
				trails.Columns = append(trails.Columns, int32(j))
				trails.Numbers = append(trails.Numbers, level)
			}
		}
		result.Memory = algo.Memory{trails}
	}
	return result
}
