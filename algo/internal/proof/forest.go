package proof

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"scplab/algo"
	"scplab/algo/internal/frontier"
	"scplab/algo/internal/work"
)

// With more open nodes than this in a tree, the smallest are taken first, which closes more than it opens.
const mostOpen = 200

// forest is the work on a problem between two generations. Its columns are IDs, and its costs leave out what is paid.
type forest struct {
	// problem is the checksum of the problem that it belongs to, or 0 before the first piece.
	problem float64
	// ownOps and otherOps are the operations spent on the bound and on all else. gainedAt is otherOps when the solution last improved.
	ownOps, otherOps, gainedAt float64
	// usedUp is the part of otherOps that has already paid for work on the bound.
	usedUp float64
	// settled has the optimum of the components that are done with, and trees the others that have begun, both by key.
	settled map[int32]float64
	trees   map[int32]*state
}

// state is the work on one component.
type state struct {
	stage stage
	// floor is a cost that no solution beats. Below the root, one that beats cutoff lies below an open node.
	floor, cutoff float64
	// aim is how far above the floor the cutoff was put, where the best solution's cost is out of reach, and otherwise 0.
	aim float64
	// ops have been spent on it, of which plantedAt before its present tree. setup is what its last piece took to get back to work.
	ops, plantedAt, setup float64
	// dived is the part of ops that went on dives.
	dived float64
	root  progress
	// open is in the order in which the nodes are to be taken.
	open []frontier.Node

	// These only save work, so they have no part in the checksum. notes has the records of cuts, a basis or multipliers.
	notes algo.Memory
	gains gains
}

// bound is a cost that no solution of the component beats.
func (s *state) bound() float64 {
	if !s.stage.branches() {
		return s.floor
	}
	bound := s.cutoff
	for _, n := range s.open {
		bound = min(bound, math.Ceil(n.Bound))
	}
	return max(s.floor, bound)
}

// remainingOps estimates the work that is left: below the root, from that which the closed share of the tree took.
func (s *state) remainingOps() float64 {
	if !s.stage.branches() {
		return s.root.remainingOps
	}
	open := 0.0
	for _, n := range s.open {
		open += n.Share
	}
	return (s.ops - s.plantedAt) * open / max(1-open, 1e-15)
}

func (f *forest) restart(problem float64) {
	f.problem, f.ownOps, f.usedUp, f.settled, f.trees = problem, 0, 0, map[int32]float64{}, map[int32]*state{}
}

func (f *forest) boundOf(c *component) float64 {
	bound := max(c.wholeBound(), f.settled[c.key])
	if s := f.trees[c.key]; s != nil {
		bound = max(bound, s.bound())
	}
	return bound
}

// report is what a run made of a component: of all of it if stride is 1, and otherwise of every stride-th
// open node from the place first. Its ops and gains are those of that run alone.
type report struct {
	state
	key           int32
	first, stride int
}

// Remember returns the records of the work on the bound after a generation.
func Remember(memory algo.Memory, results []algo.Result, improved bool) algo.Memory {
	f, shared := readForest(memory), map[int32][]report{}
	for _, result := range results {
		problem, price, reports := readReports(result.Memory)
		if f.otherOps += result.Work * work.OpsPerSecond; reports != nil && problem != f.problem {
			f.restart(problem)
		}
		for _, r := range reports {
			f.ownOps, f.otherOps, f.usedUp = f.ownOps+r.ops, f.otherOps-r.ops, f.usedUp+price*r.ops
			shared[r.key] = append(shared[r.key], r)
		}
	}
	for _, key := range slices.Sorted(maps.Keys(shared)) {
		f.fold(key, shared[key])
	}
	if improved {
		f.gainedAt = f.otherOps
	}
	return f.records()
}

// fold replaces the nodes that some runs took by those that they left open. The nodes of a run that has no report stay.
func (f *forest) fold(key int32, reports []report) {
	old := cmp.Or(f.trees[key], new(state))
	s := *old
	if reports[0].stride == 1 {
		s, reports = reports[0].state, reports[:1]
		s.ops, s.gains = old.ops, old.gains
	}
	var opened []frontier.Node
	taken := make([]bool, len(s.open))
	for _, r := range reports {
		if s.ops, s.gains = s.ops+r.ops, s.gains.with(r.gains); r.stride == 1 {
			continue
		}
		if r.first == 0 {
			s.notes, s.dived = r.notes, r.dived
		}
		for k := r.first; k < len(taken); k += r.stride {
			taken[k] = true
		}
		s.floor, s.cutoff, s.setup, opened = max(s.floor, r.floor), min(s.cutoff, r.cutoff), r.setup, append(opened, r.open...)
	}
	for k, node := range s.open {
		if !taken[k] {
			opened = append(opened, node)
		}
	}
	s.open = slices.DeleteFunc(opened, func(n frontier.Node) bool { return n.Bound > s.cutoff-1 })
	slices.SortStableFunc(s.open, func(a, b frontier.Node) int {
		if len(s.open) > mostOpen {
			return cmp.Compare(a.Share, b.Share)
		}
		return cmp.Compare(a.Bound, b.Bound)
	})
	if f.trees[key] = &s; s.done() {
		f.settled[key] = max(f.settled[key], s.bound())
		delete(f.trees, key)
	}
}

// done reports whether the component's bound has met the cost of a solution.
func (s *state) done() bool { return s.aim == 0 && s.stage != fresh && s.bound() >= s.cutoff }
