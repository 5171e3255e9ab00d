// Package volume is the volume algorithm of Barahona and Anbil (2000): a subgradient method that steps from the best multipliers so
// far, along an average of the past subgradients. The same average of the relaxed solutions estimates the linear optimum.
//
// Its sums are rounded, so its bounds are good for steering. A proof prices the multipliers again.
package volume

import (
	"math"

	"scplab/algo/internal/reuse"
)

// Relaxation is a Lagrangian relaxation whose multipliers must not be negative.
type Relaxation interface {
	// Evaluate solves it at some multipliers. The point is good until the next call.
	Evaluate(u []float64) *Point
}

// Point is a solution of a relaxation.
type Point struct {
	Bound float64
	// Taken lists the columns of negative reduced cost, and Slope says how much each row lacks with them.
	Taken []int32
	Slope []float64
}

// Tuning says how the steps adapt.
type Tuning struct {
	// After so many failures in a row the step shrinks, and the weight of the latest subgradient with it, by the factor BlendDecay.
	Patience   int
	BlendDecay float64
	// A step that gains grows by this factor. If Wary holds, it must also have gone in the direction of the last ones.
	Growth float64
	Wary   bool
}

// Steady suits a long climb to the optimum.
var Steady = Tuning{Patience: 10, BlendDecay: 0.85, Growth: 1.2, Wary: true}

const (
	firstBlend, lastBlend  = 0.1, 0.015
	stepDecay, longestStep = 0.67, 2
)

// Climb raises the bound of one relaxation after another, and reuses its storage.
type Climb struct {
	Tuning
	// Multipliers are the best so far, and Bound is theirs.
	Multipliers []float64
	Bound       float64
	// Direction is the average slope. If it is empty, a climb begins with the first slope.
	Direction []float64
	// Ceiling, unless it is empty, has the most that each multiplier may be.
	Ceiling []float64

	relaxation  Relaxation
	last        *Point
	trial       []float64
	step, blend float64
	gained      bool
	failures    int
	// The values, and the sum of their weights, are kept divided by fade, so that a step touches only the columns that it takes.
	values       []float64
	weight, fade float64
}

// Restart forgets the direction, as is needed for other rows.
func (c *Climb) Restart(step float64) {
	c.Direction, c.step, c.blend = c.Direction[:0], step, firstBlend
}

// Begin starts from some multipliers, and from some values that count with a weight from 0 to 1. It goes on to change the values.
func (c *Climb) Begin(r Relaxation, u, values []float64, weight float64) {
	c.relaxation, c.Multipliers, c.trial = r, append(c.Multipliers[:0], u...), reuse.Sized(c.trial, len(u))
	c.last, c.values, c.weight, c.fade, c.gained, c.failures = r.Evaluate(u), values, weight, 1, false, 0
	if c.Bound = c.last.Bound; len(c.Direction) != len(u) {
		c.Direction = append(c.Direction[:0], c.last.Slope...)
	}
}

// Step tries the point that would close a share of a gap if the bound were linear.
func (c *Climb) Step(gap float64) {
	norm, agreement := c.average()
	if c.gained && (agreement >= 0 || !c.Wary) {
		c.step = min(longestStep, c.step*c.Growth)
	}
	c.aim(c.step * gap / max(norm, 1e-3))
	c.last = c.relaxation.Evaluate(c.trial)
	if c.gained = c.last.Bound > c.Bound; c.gained {
		c.Multipliers, c.trial, c.Bound, c.failures = c.trial, c.Multipliers, c.last.Bound, 0
	} else if c.failures++; c.failures == c.Patience {
		c.step, c.blend, c.failures = c.step*stepDecay, max(lastBlend, c.blend*c.BlendDecay), 0
	}
}

// Values returns the estimate of each column's value in the linear optimum, as a share of its upper bound.
func (c *Climb) Values() []float64 {
	if c.weight > 0 {
		for j := range c.values {
			c.values[j] /= c.weight
		}
		c.weight, c.fade = 1, 1
	}
	return c.values
}

// average blends the last point into the values and the direction. It returns the squared length of
// that part of the direction in which the multipliers can move, and the product of the last slope with the direction before.
func (c *Climb) average() (norm, agreement float64) {
	if c.fade *= 1 - c.blend; c.fade < 1e-100 {
		c.Values()
	}
	share := c.blend / c.fade
	c.weight += share
	for _, j := range c.last.Taken {
		c.values[j] += share
	}
	u, blend := c.Multipliers, c.blend
	direction, slope := c.Direction[:len(u)], c.last.Slope[:len(u)]
	for i, d := range direction {
		agreement += d * slope[i]
		d += blend * (slope[i] - d)
		direction[i] = d
		// A multiplier at 0 cannot fall. The bits tell that without a branch.
		bits := math.Float64bits(d)
		blocked := uint64(int64(bits&(math.Float64bits(u[i])-1)) >> 63)
		norm += d * math.Float64frombits(bits&^blocked)
	}
	for i, most := range c.Ceiling {
		if u[i] >= most && direction[i] > 0 {
			norm -= direction[i] * direction[i]
		}
	}
	return norm, agreement
}

func (c *Climb) aim(length float64) {
	u := c.Multipliers
	direction, trial := c.Direction[:len(u)], c.trial[:len(u)]
	for i, d := range direction {
		bits := math.Float64bits(u[i] + length*d)
		trial[i] = math.Float64frombits(bits &^ uint64(int64(bits)>>63)) // 0 if it is negative
	}
	for i, most := range c.Ceiling {
		if trial[i] > most {
			trial[i] = most
		}
	}
}
