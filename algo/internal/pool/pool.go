// Package pool does the work that all runs on an instance share: it reduces the instance, finds
// multipliers and a lower bound, and keeps the columns that are worth searching.
//
// Invariant: no cover of the instance costs less than Bound, and if one costs less
// than Complete, then a cover of the pool costs no more.
package pool

import (
	"math"

	"scplab/algo/internal/kernel"
	"scplab/algo/internal/part"
	"scplab/algo/scp"
)

// Pool is the problem that the searches work on. Its IDs are its own positions, by rising
// reduced cost unless it is Large, and its costs count steps. Runs share it and must not change it.
type Pool struct {
	part.Part
	ByRow   scp.Lists
	Reduced []float64
	// Step is the greatest common divisor of the instance's costs, in units.
	Step int64
	// Bound is the Lagrangian bound over all columns. A cover that costs less than Complete lies within the pool.
	Bound, Complete float64
	// Large says that the pool is large and sparse, and that its relaxation is a poor guide. It then holds all of
	// the kernel's columns, in the kernel's order, and Greedy is a cover of it.
	Large  bool
	Greedy part.Solution
	// Wide is the pool for proofs: this one, or one with more columns and so a higher Complete.
	Wide *Pool
	// InstanceRow gives each row's position in the instance.
	InstanceRow []int32

	original []int32 // each column's position in the instance
	position []int32 // the inverse of original, or -1
	forced   []int32 // the instance's columns that every cover here contains
	folds    kernel.Folds
}

// ToInstance turns a cover of the pool into one of the instance, unsorted, on the storage of old.
func (p *Pool) ToInstance(old, columns []int32) []int32 {
	cover := append(old[:0], p.forced...)
	for _, j := range columns {
		cover = append(cover, p.original[j])
	}
	return p.folds.Unfold(cover)
}

// FromInstance returns the pool's positions of those of the instance's columns that it has.
func (p *Pool) FromInstance(columns []int32) (positions []int32) {
	for _, id := range columns {
		if id >= 0 && int(id) < len(p.position) && p.position[id] >= 0 {
			positions = append(positions, p.position[id])
		}
	}
	return positions
}

// Originals returns the instance's position of each of some columns, without the forced ones and the folds.
func (p *Pool) Originals(columns []int32) []int32 {
	ids := make([]int32, len(columns))
	for k, j := range columns {
		ids[k] = p.original[j]
	}
	return ids
}

// WholeBound is the bound rounded up to a cost that a cover can have.
func (p *Pool) WholeBound() float64 { return max(0, math.Ceil(p.Bound)) }

// commonStep is the greatest common divisor.
func commonStep(units []int64) (step int64) {
	for _, cost := range units {
		for cost != 0 && step != 1 {
			step, cost = cost, step%cost
		}
	}
	return max(step, 1)
}
