package lagrange

import (
	"math"

	"scplab/algo"
	"scplab/algo/internal/frontier"
	"scplab/algo/internal/part"
	"scplab/algo/internal/pool"
	"scplab/algo/internal/simplex"
	"scplab/algo/internal/tree"
	"scplab/algo/internal/volumetree"
)

// In control mode, all runs of an experiment grow one tree, whose open nodes are in the memory.

const (
	// Up to this gap between bound and cover, the nodes need the accuracy of the simplex.
	simplexGap = 0.015
	// A piece of the tree is at least so many times as long as solving its root, and otherwise at most so many operations.
	rootsInAPiece, longestPiece = 6, 4e8
	// The estimate of a tree's size is not trusted before it has had so many of the shortest pieces.
	piecesToJudge = 8
	// The end is in sight if the rest of the tree would take at most so many times the work done so far, or so many operations.
	inSight, alwaysInSight = 10, 1e10
	// It is within reach up to so many times that work.
	withinReach = 100
	// With the end in sight and the cover not improving, the other searches keep this share of their run.
	shareWhileProving = 0.25
)

// piece is a run's part in the tree.
type piece struct {
	frontier.Report
	nodes   []frontier.Node // in the pool's terms
	ops     int64
	simplex bool
}

// treeShare is the share of all the work that the tree has earned.
func treeShare(f frontier.Frontier, shortestPiece float64) float64 {
	done, improving, stalled := f.TreeOps+f.OtherOps, f.GainedAt == f.OtherOps, f.GainedAt < f.OtherOps/2
	remaining := f.RemainingOps()
	seen := f.TreeOps > 0 && remaining <= max(inSight*done, alwaysInSight)
	switch {
	case seen && !improving:
		return 0.95
	case seen, stalled && remaining <= withinReach*done:
		return 0.5
	case remaining <= withinReach*done, stalled && f.TreeOps < piecesToJudge*shortestPiece:
		return 0.25
	}
	return 0.03
}

// planPiece takes over the tree's bound, and returns this run's piece of the tree, or nil. All slots of a generation come to the same plan.
func (r *usualRun) planPiece(task algo.Task) *piece {
	if len(task.Memory) == 0 || r.pool.Wide.Rows() > simplex.MaxRows || r.meter.Stopped() {
		return nil
	}
	f := frontier.Read(task.Memory)
	if f.Problem != r.checksum() {
		f.Replant(r.checksum())
	}
	if r.best.raiseBound(min(f.Bound(), math.Ceil(r.pool.Wide.Complete))); r.meter.Stopped() || r.best.inherited-1 >= r.pool.Wide.Complete {
		return nil // a tree on a pool that may lack a better cover could prove nothing
	}
	limit := r.best.inherited - 1
	p := &piece{simplex: limit+1-r.pool.Wide.Bound <= simplexGap*(limit+1-r.pool.Wide.Paid)}
	r.cutRoot(limit)
	shortest := rootsInAPiece * volumetree.RootOps(&r.core)
	if p.simplex {
		shortest = rootsInAPiece * tree.RootOps(&r.core)
	}
	share := treeShare(f, shortest)
	allowed := share/(1-share)*f.OtherOps - f.TreeOps
	if f.TreeOps == 0 { // a short first piece tells whether there is hope
		allowed = min(allowed, shortest)
	}
	p.Problem, p.Cutoff = f.Problem, f.Cutoff
	p.First, p.Stride = max(0, task.Slot-1), min(max(1, task.Slots), len(f.Open), int(allowed/shortest))
	usual := float64(r.budget)
	if share > 0.5 && p.Stride > 0 {
		r.budget = int64(shareWhileProving * usual)
	}
	if p.First >= p.Stride {
		return nil
	}
	// No piece is much longer than its part of what is left, which keeps the workers equally busy to the end.
	p.ops = int64(max(shortest, min(allowed/float64(p.Stride), max(f.RemainingOps()/float64(p.Stride), 2*usual), longestPiece)))
	for k := p.First; k < len(f.Open); k += p.Stride {
		p.nodes = append(p.nodes, renamed(f.Open[k], r.pool.Wide.FromInstance))
	}
	return p
}

// cutRoot fills the core with the pool's columns that a cover within a limit can have. Nothing else may be reduced
// before a node's columns are decided: two pieces could then each leave a cover to the other.
func (r *usualRun) cutRoot(limit float64) {
	var keep []int32
	for j, reduced := range r.pool.Wide.Reduced {
		if reduced <= limit-r.pool.Wide.Bound {
			keep = append(keep, int32(j))
		}
	}
	(&part.Cutter{Meter: r.meter}).Cut(&r.core, &r.pool.Wide.Part, nil, keep)
}

func renamed(n frontier.Node, name func([]int32) []int32) frontier.Node {
	n.Taken, n.Left = name(n.Taken), name(n.Left)
	return n
}

// grow works on a piece of the tree, and returns the records that report on it.
func (r *usualRun) grow(p *piece, memory algo.Memory) (records algo.Memory) {
	began := r.meter.Ops
	// The wide pool numbers its columns in its own way, so it has an incumbent of its own. Both hand their covers to the run's tally.
	best := prepared{r.in, r.pool.Wide}.newIncumbent(r.book)
	best.Cost, best.inherited, best.bound = min(r.best.Cost, r.best.inherited), r.best.inherited, r.best.bound
	r.best.handIn()
	r.cutRoot(best.Limit()) // again, since the search has used the core, and may have lowered the limit
	var open []frontier.Node
	if p.simplex {
		known := gainsIn(memory)
		gains := known.of(r.pool.Wide.Originals(r.core.ID))
		open = r.tree.Grow(&r.core, p.nodes, gains, &best, r.greedy.Build, r.rng, began+p.ops)
		records = algo.Memory{known.news(r.pool.Wide.Originals(r.core.ID), gains).record()}
	} else {
		open = volumetree.Grow(&r.core, p.nodes, &best, r.meter, began+p.ops)
	}
	if len(open) == 0 && p.Stride == 1 { // it had the whole tree
		best.raiseBound(min(best.Cost, p.Cutoff, math.Ceil(r.pool.Wide.Complete)))
	}
	best.handIn()
	r.best.bound = best.bound
	for _, node := range open {
		p.Open = append(p.Open, renamed(node, r.pool.Wide.Originals))
	}
	p.Cutoff, p.Ops = best.Cost, float64(r.meter.Ops-began)
	return append(records, p.Records()...)
}

// poolChecksum changes with the pool, as under another revision or on another platform, where the stored nodes would mean something else.
func poolChecksum(p *pool.Pool) float64 {
	var sum frontier.Checksum
	sum.Add(p.Paid)
	sum.Add(p.Cost...)
	sum.AddList(p.Originals(p.ID))
	sum.AddList(p.Columns.Ends)
	sum.AddList(p.Columns.Items)
	return sum.Value()
}
