package lagrange

import (
	"cmp"
	"context"
	"math"

	"scplab/algo"
	"scplab/algo/internal/dive"
	"scplab/algo/internal/greedy"
	"scplab/algo/internal/part"
	"scplab/algo/internal/reduce"
	"scplab/algo/internal/relax"
	"scplab/algo/internal/repair"
	"scplab/algo/internal/tree"
	"scplab/algo/internal/walk"
	"scplab/algo/scp"
)

// usual is the conductor that gives each run to the searches that its genes choose.
type usual struct{ prepared }

// usualRun is a run with the searches that it conducts.
type usualRun struct {
	run
	settings
	lastWalk keptWalk

	neighbourhood, core part.Part
	pricer              *relax.Pricer
	reducer             *reduce.Reducer
	chooser             *repair.Chooser
	walker              *walk.Walker
	tree                *tree.Tree
	diver               *dive.Diver
}

func (u usual) newRun(ctx context.Context, task algo.Task) *usualRun {
	r := u.start(ctx, task, int64(cmp.Or(task.Length, 1)*lengthFactor(task.Memory)*float64(u.firstLength())))
	return &usualRun{
		run: r, settings: settingsOf(task.Genes),
		lastWalk: keptWalk{Solution: part.Solution{Cost: math.Inf(1)}},
		pricer:   relax.New(r.meter), reducer: reduce.New(r.meter), chooser: repair.New(u.pool, r.meter),
		walker: walk.New(r.meter), tree: tree.New(r.meter), diver: dive.New(r.meter),
	}
}

// Run implements algo.Search.
func (u usual) Run(ctx context.Context, task algo.Task) (algo.Result, error) {
	r := u.newRun(ctx, task)
	covers := task.Memory.Covers(r.in, algo.Elite)
	r.begin(covers)
	piece := r.planPiece(covers, false)
	if piece != nil && piece.Closing {
		r.workOn(piece, covers)
		piece = nil
	}
	switch {
	case r.meter.Stopped():
	case r.method == swapping:
		r.report = append(r.report, r.swap())
	default:
		r.walkAndRepair()
	}
	r.workOn(piece, covers)
	r.seekSymmetric()
	r.reportWalk()
	return r.result(), nil
}

// begin builds a greedy cover, and takes over what the memory has.
func (r *usualRun) begin(covers []scp.Cover) {
	memory := r.task.Memory
	r.best.Solution = completed(r.pool, r.greedy, greedy.Perturbed(r.pool.U, r.rng), nil)
	if r.best.credit(r.best.Solution); r.pool.Rows() == 0 { // the reductions have solved it
		r.best.prove()
	}
	r.best.inherit(covers, r.greedy)
	walks, weights := memory.Covers(r.in, walkKind), memory.Find(weightsKind).Numbers
	if len(walks) > 0 && len(weights) == r.in.Rows() && !r.meter.Stopped() {
		r.lastWalk = keptWalk{Solution: completed(r.pool, r.greedy, r.pool.U, r.pool.FromInstance(walks[0])), weights: weights}
	}
}

// walkAndRepair spends the run on walks, repairs and trees, drawn by the genes' shares.
func (r *usualRun) walkAndRepair() {
	// Repairs and trees need a better cover than the greedy one, so a fresh run walks first.
	for warm := len(r.task.Memory) > 0; r.meter.Before(r.until); warm = true {
		repair, branch := r.drawGuided(r.repairing), r.drawGuided(r.branching)
		until := min(r.meter.Ops+int64(min(r.restart, 1)*float64(r.budget)), r.until)
		switch {
		case warm && repair:
			for r.meter.Before(until) {
				r.repair(branch)
			}
		case warm && branch:
			r.branchOnPool(until)
		default:
			r.walkOnPool(until)
		}
	}
}

// drawGuided decides for a search that the relaxation guides: a repair or a tree. In a mixed run, those get
// their full share while the best cover is within 2% of the bound, and a tenth of it from a gap of 6.5%.
func (r *usualRun) drawGuided(share float64) bool {
	switch r.method {
	case mixed:
		share *= min(max(1.4-20*(1-r.best.bound/r.best.Cost), 0.1), 1)
	case walking:
		share = 0
	default:
	}
	return r.rng.Float64() < share
}

// firstLength is the operations of a run in the first generation: enough to visit the pool some hundred times, within 8 ms to 0.5 s.
// It is longer if a large instance leaves a small pool, since the memory still holds covers of the whole.
func (u usual) firstLength() int64 {
	return int64(min(max(8e6, 400*float64(len(u.pool.Columns.Items)), 2e4*float64(u.pool.Rows()), 1500*float64(u.in.Rows())), 5e8))
}
