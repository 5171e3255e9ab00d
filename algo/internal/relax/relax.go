// Package relax finds the Lagrangian multipliers of a covering problem. They give a lower
// bound, and reduced costs that say which columns are worth searching.
//
// It climbs with the volume algorithm on a core of the columns
// of lowest reduced cost, and prices all columns in between, as in Caprara, Fischetti and
// Toth, "A Heuristic Method for the Set Covering Problem" (1999).
//
// Invariant: a bound that Price or Optimise returns is priced exactly, over all columns of the part.
package relax

import (
	"math"
	"slices"

	"scplab/algo/internal/part"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/volume"
	"scplab/algo/internal/work"
)

// Pricer finds multipliers for one part after another, and reuses its storage.
type Pricer struct {
	// Reduced holds the reduced costs of the part that was last priced.
	Reduced []float64

	Subgradient
	volume        volume.Climb
	cutter        part.Cutter
	order, picked []int32
	has           []uint8
	bucket        []uint16
	core          part.Part
	within        int     // how many columns the last pick had to choose from
	lease         []uint8 // for how many more rounds each column stays in the core
	bestU, values []float64
}

const (
	climbPerRow = 4 // the columns of each row that join the core in a round
	leaseRounds = 4 // how long they stay
)

// New returns a pricer that charges a meter.
func New(meter *work.Meter) *Pricer {
	return &Pricer{cutter: part.Cutter{Meter: meter}, Subgradient: Subgradient{Meter: meter}, volume: volume.Climb{Tuning: volume.Steady}}
}

// Price returns the bound of a part's present multipliers, and fills Reduced.
func (r *Pricer) Price(p *part.Part) float64 {
	r.Reduced = reuse.Sized(r.Reduced, len(p.Cost))
	return p.Price(r.Reduced, r.Meter)
}

// Estimate takes some steps on all columns of a part, or fewer if the bound passes enough. It returns a bound that is
// good for steering but not for proofs, and an estimate of each column's value in the linear optimum.
func (r *Pricer) Estimate(p *part.Part, steps int, goal, enough float64) (bound float64, values []float64) {
	const firstStep = 0.1
	r.volume.Restart(firstStep)
	r.volume.Ceiling = r.volume.Ceiling[:0]
	bound = r.climb(p, steps, goal, enough)
	return bound, r.volume.Values()
}

// climb takes some steps, or fewer if the bound passes enough, and leaves the best multipliers in the part. Goal is a cost somewhat above the optimum.
func (r *Pricer) climb(p *part.Part, steps int, goal, enough float64) float64 {
	v := &r.volume
	r.Part, r.values = p, reuse.Zeroed(r.values, len(p.Cost))
	for v.Begin(&r.Subgradient, p.U, r.values, 0); steps > 0 && v.Bound <= enough && !r.Meter.Late(); steps-- {
		v.Step(max(goal-v.Bound, 1e-4*(v.Bound-p.Paid), 1e-3))
	}
	copy(p.U, v.Multipliers)
	return v.Bound
}

// confine lets no multiplier rise by more than a share of itself and of their
// mean. On a core, the columns left out would punish a longer move.
func (r *Pricer) confine(u []float64, reach float64) {
	mean := 0.0
	for _, value := range u {
		mean += value / float64(len(u))
	}
	r.volume.Ceiling = r.volume.Ceiling[:0]
	for _, value := range u {
		r.volume.Ceiling = append(r.volume.Ceiling, value+reach*(value+mean))
	}
}

// Effort says how long to climb.
type Effort struct {
	// Each round renews the core and takes so many steps on it.
	Rounds, Steps int
	// The climb ends once two rounds in a row gain less than this share of the gap to the goal, or of a tenth of the bound.
	Patience float64
	// The first step, and how far a multiplier may rise in a round.
	Step, Reach float64
}

// Optimise leaves the best multipliers in the part and their reduced costs in the
// pricer, and returns their bound. Goal is the cost of a cover; it ends early once the bound passes enough.
func (r *Pricer) Optimise(p *part.Part, e Effort, goal, enough float64) float64 {
	best := r.Price(p)
	r.bestU, r.lease = append(r.bestU[:0], p.U...), reuse.Zeroed(r.lease, len(p.Cost))
	r.volume.Restart(e.Step)
	idle, reach := 0, e.Reach
	for round := 0; round < e.Rounds && best <= enough && idle < 2 && !r.Meter.Late(); round++ {
		if r.renewCore(p); r.Meter.Stopped() {
			break
		}
		copy(r.core.U, r.bestU)
		r.confine(r.core.U, reach)
		onCore := r.climb(&r.core, e.Steps, min(goal, best+0.1*(goal-p.Paid)), math.Inf(1))
		copy(p.U, r.core.U)
		current := r.Price(p)
		if idle++; onCore-best > e.Patience*min(goal-best, 0.1*(best-p.Paid)) {
			idle = 0
		}
		if current-best < 0.25*(onCore-best) { // the core promised far more than all columns give
			reach /= 2
		} else {
			reach = min(reach*1.3, e.Reach)
		}
		if current > best {
			best = current
			copy(r.bestU, p.U)
		}
	}
	if !slices.Equal(p.U, r.bestU) {
		copy(p.U, r.bestU)
		return r.Price(p)
	}
	return best
}

// renewCore makes the core of the columns that were among their rows' best in
// one of the last rounds. With only the latest, the multipliers would swing between two cores.
func (r *Pricer) renewCore(p *part.Part) {
	for _, j := range r.Pick(p, climbPerRow, 0, math.Inf(1)) {
		r.lease[j] = leaseRounds
	}
	r.picked = r.picked[:0]
	for j, left := range r.lease {
		if left > 0 {
			r.lease[j], r.picked = left-1, append(r.picked, int32(j))
		}
	}
	r.cutter.Cut(&r.core, p, nil, r.ByLength(p, r.picked))
}
