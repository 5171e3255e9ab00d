package lagrange

import (
	"cmp"
	"math"
	"math/rand/v2"

	"scplab/algo"
	"scplab/algo/internal/ask"
	"scplab/algo/internal/count"
	"scplab/algo/internal/proof"
	"scplab/algo/internal/tally"
	"scplab/algo/internal/work"
)

// generalRun is a run on an instance that is not plain, with its best choice.
type generalRun struct {
	*general
	settings
	task   algo.Task
	rng    *rand.Rand
	book   *tally.Tally
	meter  *work.Meter
	budget int64

	// best is nil while there is none. Its value is then beyond, as is inherited if the memory has no cover.
	best                    []int32
	value, inherited, floor float64
	report                  algo.Memory
}

// begin takes the memory's best cover, or else the preparation's.
func (r *generalRun) begin() {
	length := min(max(4e6, 100*float64(len(r.Columns.Items)), 1e4*float64(r.Rows())), 5e8)
	r.budget = int64(cmp.Or(r.task.Length, 1) * lengthFactor(r.task.Memory) * length)
	r.value, r.inherited, r.floor = r.beyond, r.beyond, 0
	if covers := r.task.Memory.Covers(r.in, algo.Elite); len(covers) > 0 {
		r.inherited = math.Ceil((float64(r.in.Units(covers[0])) - r.Offset) / r.Step)
		choice := r.choiceOf(covers[0])
		if _, allowed := r.Value(choice); !allowed {
			choice = complete(&r.Problem, choice, r.guide, r.meter)
		}
		r.offer(choice)
	}
	if r.best == nil || r.value > r.inherited {
		r.offer(r.first)
	}
	r.raiseBound(r.bound)
}

// offer takes a choice that is allowed and no worse than the best. It counts as the run's own only if it beats the memory's.
func (r *generalRun) offer(choice []int32) {
	if choice == nil {
		return
	}
	value, allowed := r.Value(choice)
	r.meter.ScanColumns(len(choice) + 4*r.Rows())
	if !allowed || r.best != nil && value > r.value {
		r.book.Count()
		return
	}
	own := value < r.inherited && (r.best == nil || value < r.value) || len(r.task.Memory) == 0 && r.best == nil
	if r.best, r.value = choice, value; own {
		r.book.Offer(r.coverOf(choice), int64(r.Offset+r.Step*value))
	} else {
		r.book.Count()
	}
	r.raiseBound(r.floor)
}

// least is the least value that is known.
func (r *generalRun) least() float64 { return min(r.value, r.inherited) }

// raiseBound takes a value that no choice beats, and ends the run if that settles the question.
func (r *generalRun) raiseBound(bound float64) {
	switch r.floor = max(r.floor, min(bound, r.least())); {
	case r.floor < r.least():
	case r.least() >= r.beyond && r.best == nil && len(r.task.Memory.Covers(r.in, algo.Elite)) == 0:
		r.book.Stop(algo.StopInfeasible)
	default:
		r.book.Stop(algo.StopProof)
	}
}

// planPiece takes over the memory's bound, and returns this run's piece of the work on it, or nil.
func (r *generalRun) planPiece() *proof.Piece {
	if len(r.task.Memory) == 0 || r.meter.Stopped() {
		return nil
	}
	turn := proof.Turn{
		Memory: r.task.Memory, Slot: r.task.Slot, Slots: r.task.Slots, Best: r.values(r.best), Cost: r.least(),
		Usual: float64(r.budget) / cmp.Or(r.task.Length, 1), Eager: true,
	}
	if r.Exact() { // its trees are also the best way to a cover
		turn.Least = 0.85
	}
	piece := r.problem.Plan(turn)
	if r.raiseBound(piece.Bound); piece.Closing {
		r.budget = int64(shareWhileProving * float64(r.budget))
	}
	if piece.Idle() {
		return nil
	}
	return piece
}

func (r *generalRun) values(choice []int32) []float64 {
	if choice == nil {
		return nil
	}
	return r.Values(choice)
}

func (r *generalRun) workOn(piece *proof.Piece) {
	if piece == nil || r.meter.Stopped() {
		return
	}
	rounder := newRounder(&r.Problem, r.guide, r.meter)
	best := &proof.Solution{X: r.values(r.best), Cost: r.least(), Dives: r.Exact(), Round: func(x []float64) []float64 { return r.values(rounder.round(x)) }}
	best.Improved = func() {
		choice, _ := r.Nearest(best.X, 0.5)
		r.offer(choice)
	}
	r.report = piece.Work(best, r.meter, r.rng)
	r.raiseBound(piece.Bound)
}

func (r *generalRun) result() algo.Result {
	result := r.book.Result()
	if result.Stop != algo.StopInfeasible {
		result.LowerBound = r.in.Objective().Value(int64(r.Offset + r.Step*r.floor))
	}
	if r.task.Control {
		if result.Memory = r.report; r.best != nil {
			result.Memory = append(algo.Memory{{Kind: algo.Elite, Columns: r.coverOf(r.best)}}, r.report...)
		}
	}
	return result
}

// rounder turns a tree's values into choices. Completing fractional ones gets only a share of the work.
type rounder struct {
	problem      *ask.Problem
	guide        count.Guide
	meter        *work.Meter
	began, spent int64
}

func newRounder(p *ask.Problem, guide count.Guide, meter *work.Meter) *rounder {
	return &rounder{problem: p, guide: guide, meter: meter, began: meter.Ops}
}

// round returns an allowed choice, or nil.
func (d *rounder) round(x []float64) []int32 {
	const share = 0.1
	choice, whole := d.problem.Nearest(x, 0.5)
	if whole {
		if _, allowed := d.problem.Value(choice); allowed {
			return choice
		}
	}
	if float64(d.spent) > share*float64(d.meter.Ops-d.began) {
		return nil
	}
	before := d.meter.Ops
	choice = complete(d.problem, choice, d.guide, d.meter)
	d.spent += d.meter.Ops - before
	return choice
}
