package pool

import (
	"math"
	"slices"

	"scplab/algo/internal/greedy"
	"scplab/algo/internal/kernel"
	"scplab/algo/internal/part"
	"scplab/algo/internal/reduce"
	"scplab/algo/internal/relax"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

const (
	// The pool has so many columns of each row. A long column counts for each of its rows, so it also has a third as many for each row in all.
	perRow = 60
	// The wide pool has at most about so many nonzeros. A tree on more would have no hope.
	widestNonzeros = 500_000
	// A greedy cover chooses among so many columns of each row.
	greedyPerRow = 5
	// Rows are compared only below so many nonzeros, since few imply others when each has a great many columns, and for so many operations.
	mostNonzerosToCompare, compareEffort = 2e6, 5e7
	// The kernel's rules are tried if a row has at most so many columns on average, or there are
	// at most so many columns to a row. Otherwise they seldom apply, and take long.
	longestSparseRows, mostColumnsPerRow = 64, 2
	// A kernel is large from so many rows.
	largeFrom = 3000
	// The relaxation is a poor guide if all costs are equal, or the greedy cover is this far above the bound.
	poorGap = 0.08
	// With equal costs, a large kernel gets only as many rounds of the climb as its nonzeros go into this: a search gains more from the time than the bound would.
	nonzerosForAllRounds = 3e6
	// Under a time limit, the reductions end at the first share of it, and the climb at the second, so that a search is still worth beginning.
	// A large pool does without multipliers, so its climb ends at the first. So does the rough climb of a tall problem: if even that is slow, the real one has no hope.
	reducingShare, climbingShare = 0.25, 0.5
	// From so many rows, a greedy cover may itself take much of a time limit.
	tallFrom = 100_000
)

// efforts holds a rough climb, whose greedy cover gives a better goal, and then the real one.
var efforts = []relax.Effort{
	{Rounds: 4, Steps: 25, Patience: 0.01, Step: 0.5, Reach: 0.5},
	{Rounds: 60, Steps: 50, Patience: 0.002, Step: 0.1, Reach: 0.2},
}

// Build makes the pool of an instance, and gives found each greedy cover that is the best so far; there is at
// least one. If the meter stops first, it reports false, and the pool has only its Step and Bound.
// If the meter has a clock, it leaves out the reductions and the climbing for which there is no time.
func Build(in *scp.Instance, meter *work.Meter, found func(scp.Cover)) (p *Pool, ready bool) {
	return newBuilder(in, meter, found).build()
}

func (b *builder) build() (p *Pool, ready bool) {
	meter := b.meter
	if b.tall {
		b.sweep()
	} else {
		b.coverGreedily()
	}
	if meter.Stopped() {
		return b.pool, false
	}
	meter.Share = reducingShare
	b.reduce()
	if b.climb(); meter.Stopped() {
		return b.pool, false
	}
	if b.largeKernel && b.cost-b.pool.Bound > poorGap*(b.cost-b.top.Paid) {
		b.pool.Large = true
	}
	b.fill()
	return b.pool, !meter.Stopped()
}

// builder works a pool out. The IDs of its parts are positions in the instance.
type builder struct {
	in          *scp.Instance
	pool        *Pool
	meter       *work.Meter
	top, core   part.Part
	cutter      part.Cutter
	pricer      *relax.Pricer
	greedy      *greedy.Builder
	found       func(scp.Cover)
	cost        float64 // of the best cover
	last        []int32 // the latest greedy cover
	outdated    bool    // whether the top part may have changed since that cover
	largeKernel bool
	// tall holds under a time limit if there are many rows. A sweep then gives the first cover, and any for which time is short.
	tall  bool
	swept bool // whether the latest cover is a sweep's
}

func newBuilder(in *scp.Instance, meter *work.Meter, found func(scp.Cover)) *builder {
	step := commonStep(in.Costs().Units)
	b := &builder{
		in: in, pool: &Pool{Step: step}, meter: meter, top: part.Of(in, step), found: found, cost: math.Inf(1),
		cutter: part.Cutter{Meter: meter}, pricer: relax.New(meter), greedy: greedy.New(meter),
		tall: meter.Clock != nil && in.Rows() >= tallFrom,
	}
	b.pool.Bound = b.pricer.Price(&b.top)
	return b
}

// reduce makes the kernel of a sparse instance. It then alternates between dropping columns and rows, each of which makes way for the other.
func (b *builder) reduce() {
	if top := &b.top; len(top.Columns.Items) <= longestSparseRows*top.Rows() || len(top.Cost) <= mostColumnsPerRow*top.Rows() {
		if !b.meter.Late() {
			b.pool.folds, b.outdated = kernel.Reduce(top, b.meter)
		}
		if b.largeKernel = top.Rows() >= largeFrom; b.largeKernel && slices.Min(top.Cost) == slices.Max(top.Cost) {
			b.pool.Large = true
			return
		}
	}
	reducer := reduce.New(b.meter)
	for range 3 {
		if b.meter.Late() {
			return
		}
		rows := b.top.Rows()
		b.outdated = true
		if reducer.Simplify(&b.top); len(b.top.Columns.Items) > mostNonzerosToCompare || b.meter.Late() {
			return
		}
		if reducer.DropImpliedRows(&b.top, compareEffort); b.top.Rows() == rows {
			return
		}
	}
}

// climb raises the bound, and builds a greedy cover after each effort.
func (b *builder) climb() {
	for k, effort := range efforts {
		if !b.pool.Large && (k > 0 || !b.tall) {
			b.meter.Share = climbingShare
		}
		if b.meter.Stopped() || b.meter.Late() && !b.outdated {
			return
		}
		if b.pool.Large {
			if effort.Rounds = min(effort.Rounds, nonzerosForAllRounds/len(b.top.Columns.Items)); effort.Rounds == 0 && k > 0 {
				return
			}
		}
		b.pool.Bound = b.pricer.Optimise(&b.top, effort, b.cost, b.cost-1)
		if b.coverGreedily(); b.meter.Late() {
			return
		}
	}
}
