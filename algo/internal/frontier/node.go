// Package frontier holds the open nodes of a branch and bound tree, in which many runs can grow a piece each.
//
// Invariant: if the best known solution is not optimal, then an optimal one lies below an open node
// whose bound it does not beat. So the least bound of the open nodes is a lower bound.
package frontier

import (
	"math"
	"slices"
)

// Node is a piece of the search that is still to be done: the solutions that keep some decisions.
type Node struct {
	Decisions []Decision
	// Bound is a cost that none of those solutions can beat, if it is of use at all.
	Bound float64
	// Share estimates the node's part in the work of the whole tree.
	Share float64
}

// Decision limits the value of a column. A positive Limit is the least that it may have, and any other is the
// negative of the most. So 1 takes a column, and 0 leaves it.
type Decision struct {
	Column int32
	Limit  float64
	// If Column is Pair, the decision is on these two rows instead: one column covers both if Limit is 1, and none does if it is 0.
	Rows [2]int32
}

// Pair stands for the column of a decision on two rows. Only a search for solutions makes those, and its nodes are not kept.
const Pair = -1

// Narrow returns what the decision leaves of a column's bounds.
func (d Decision) Narrow(low, high float64) (float64, float64) {
	if d.Limit > 0 {
		return max(low, d.Limit), high
	}
	return low, min(high, 0-d.Limit)
}

// With returns the node with one more decision. It shares no storage with n.
func (n Node) With(d Decision, bound, share float64) Node {
	return Node{append(slices.Clip(n.Decisions), d), bound, share}
}

// Split divides a node's share between its two children, given by how much each is expected to raise the bound. A tree
// grows exponentially with the gap, by the ratio of Le Bodic and Nemhauser (2017): the x at which x^-a + x^-b = 1.
func Split(share, gainLeft, gainTaken float64) (left, taken float64) {
	const least = 1e-3 // of the larger gain
	small, large := min(gainLeft, gainTaken), max(gainLeft, gainTaken, 1e-12)
	ratio, low, high := large/max(small, least*large), 0.5, 1.0
	for range 12 {
		if y := (low + high) / 2; y+math.Pow(y, ratio) < 1 {
			low = y
		} else {
			high = y
		}
	}
	if gainLeft > gainTaken {
		return share * (1 - low), share * low
	}
	return share * low, share * (1 - low)
}
