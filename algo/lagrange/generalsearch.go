package lagrange

import (
	"cmp"
	"math"
	"slices"

	"scplab/algo/internal/ask"
	"scplab/algo/internal/count"
	"scplab/algo/internal/reach"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/tile"
	"scplab/algo/internal/tree"
)

const (
	// A repair compares rows and columns for so many operations.
	repairComparing = 2e6
	// A part counts as small if its tree ends in this share of the work that it was given.
	quickRepair = 0.25
)

// search spends the run on the local search, repairs and trees, drawn by the genes' shares.
func (r *generalRun) search(until int64) {
	for freed := 1 - r.fixing; r.meter.Before(until); {
		end := min(r.meter.Ops+int64(min(r.restart, 1)*float64(r.budget)), until)
		switch {
		case r.method != swapping && r.rng.Float64() < r.tileShare():
			r.tile(until)
		case r.Exact() && r.method != swapping && !r.task.Control && (r.best == nil || r.rng.Float64() > r.repairing):
			// In control mode the work on the bound does this, from its stored relaxation.
			r.solve(nil, r.coreColumns(), until+r.budget)
		case r.best != nil && (r.Exact() && r.method != swapping || r.rng.Float64() < r.repairShare()):
			for r.meter.Before(end) {
				freed = r.repair(freed)
			}
		default:
			r.walk(end)
		}
	}
}

func (r *generalRun) repairShare() float64 {
	switch r.method {
	case guided:
		return r.repairing
	case mixed:
		return r.repairing / 2
	default:
		return 0
	}
}

// tileShare is the chance that a turn goes to propagation, which does well where there is no cover yet, or a cover has few columns.
func (r *generalRun) tileShare() float64 {
	const fewColumns = 12
	if tile.Suits(&r.Problem) && (r.best == nil || len(r.Columns.Items)*fewColumns >= r.Rows()*len(r.Cost)) {
		return 0.6
	}
	return 0
}

// tile seeks a partition among the columns of least reduced cost, and widens that for as long as each search ends.
func (r *generalRun) tile(until int64) {
	gap := func() float64 { return r.least() - 1 - r.relaxed }
	for room := gap() * math.Pow(0.5, 6*r.rng.Float64()); r.meter.Before(until); room *= 1.3 {
		found := func(choice []int32) float64 {
			r.offer(choice)
			return min(room, gap())
		}
		if tile.Search(&r.Problem, r.guide.Reduced, min(room, gap()), found, r.rng, r.meter, until) && room >= gap() {
			r.raiseBound(r.least())
		}
	}
}

func (r *generalRun) walk(until int64) {
	var found []int32
	if r.Kind == ask.Needs {
		found, _ = count.Search(&r.Problem, r.best, r.guide, count.Settings{Core: r.corePerRow, Tabu: int(r.tabu), Weight: r.logWeight}, r.floor, r.rng, r.meter, until)
	} else {
		found, _ = reach.Search(&r.Problem, r.best, reach.Settings{Tabu: int(r.tabu), Weight: r.logWeight}, r.floor, r.rng, r.meter, until)
	}
	r.meter.ScanColumns(len(r.Cost) + 1000) // so that the run ends even if the search has nothing to do
	r.offer(found)
}

// coreColumns lists those of least reduced cost, a few for each row.
func (r *generalRun) coreColumns() []int32 {
	size := r.Rows()*r.corePerRow/3 + 20*r.corePerRow
	return r.cheapestOf(reuse.UpTo(nil, len(r.Cost)), int(float64(size)*(0.5+r.rng.Float64())*lengthFactor(r.task.Memory)/2))
}

func (r *generalRun) cheapestOf(columns []int32, most int) []int32 {
	if len(columns) > most {
		r.meter.ScanColumns(40 * len(columns))
		slices.SortFunc(columns, func(a, b int32) int { return cmp.Or(cmp.Compare(r.guide.Reduced[a], r.guide.Reduced[b]), int(a-b)) })
	}
	return columns[:min(len(columns), most)]
}

// repair frees a share of the best choice's columns, which lie near each other, and solves their part again by a tree.
// It returns the share for the next: more if this part was small, and less if its tree did not end.
func (r *generalRun) repair(share float64) float64 {
	taken, freed, others := r.Free(r.best, share, r.rng, r.meter)
	columns := append(r.cheapestOf(others, int(share*float64(r.Rows()*r.corePerRow))+100), freed...)
	began, ops := r.meter.Ops, r.branching*float64(r.budget)/2
	switch exhausted := r.solve(taken, columns, began+int64(ops)); {
	case !exhausted:
		return share * 0.7
	case float64(r.meter.Ops-began) < quickRepair*ops:
		return min(share*1.2, 1)
	}
	return share
}

// solve grows a tree on what is left once some copies are taken, with only some columns. It reports whether that ended.
func (r *generalRun) solve(taken, columns []int32, until int64) (exhausted bool) {
	if taken == nil {
		taken = make([]int32, len(r.Cost))
	}
	left, feasible := r.Reduce(taken, append([]int32{}, columns...), repairComparing, r.meter)
	if !feasible {
		return true
	} else if len(left.Cost) == 0 {
		r.offer(left.Taken)
		return true
	}
	best := &partBest{run: r, Reduced: left, rounder: newRounder(&left.Problem, count.Guide{}, r.meter)}
	exhausted = tree.New(r.meter).Search(left.Program(), best, r.rng, until)
	if exhausted && len(columns) == len(r.Cost) && slices.Max(taken) == 0 {
		r.raiseBound(r.least())
	}
	return exhausted
}

// partBest is a run's best choice, as a tree on a part sees it.
type partBest struct {
	run *generalRun
	*ask.Reduced
	*rounder
}

func (b *partBest) Limit() float64 { return math.Floor((b.run.least() - 1 - b.Offset) / b.Step) }

func (b *partBest) Round(x, _ []float64) {
	if choice := b.round(x); choice != nil {
		if value, _ := b.Value(choice); value <= b.Limit()+1 {
			b.run.offer(b.Lift(choice))
		}
	}
}
