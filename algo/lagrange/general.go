package lagrange

import (
	"context"
	"math"
	"slices"

	"scplab/algo"
	"scplab/algo/internal/ask"
	"scplab/algo/internal/count"
	"scplab/algo/internal/program"
	"scplab/algo/internal/proof"
	"scplab/algo/internal/reach"
	"scplab/algo/internal/tally"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

const (
	// Under a time limit, the reductions end at the first share of it, and the relaxation at the second.
	reducingShare, relaxingShare = 0.2, 0.4
)

// general is the conductor of an instance that is not plain.
type general struct {
	in *scp.Instance
	*ask.Reduced
	program *program.Program
	problem *proof.Problem
	// guide has the relaxation's multipliers and the columns' reduced costs, and x its values.
	guide count.Guide
	x     []float64
	// No choice has a value below bound, and if there is one at all, the best is below beyond.
	bound, beyond float64
	// relaxed is the multipliers' own bound, before it is rounded up.
	relaxed float64
	// first is the best choice that the preparation met, or nil.
	first []int32
}

// impossible is the search of an instance that has no cover.
type impossible struct{}

func (impossible) Run(context.Context, algo.Task) (algo.Result, error) {
	return algo.Result{Stop: algo.StopInfeasible}, nil
}

func prepareGeneral(in *scp.Instance, meter *work.Meter, found func(scp.Cover)) algo.Search {
	meter.Share = reducingShare
	reduced, feasible := ask.Of(in, meter)
	if !feasible {
		return impossible{}
	}
	g := &general{in: in, Reduced: reduced, program: reduced.Program(), beyond: reduced.Worst() + 1}
	least := g.beyond
	consider := func(start []int32) {
		if choice := complete(&g.Problem, start, g.guide, meter); choice != nil {
			if value, _ := g.Value(choice); value < least {
				g.first, least = choice, value
				found(g.coverOf(choice))
			}
		}
	}
	if consider(nil); len(g.Cost) == 0 {
		return g
	}
	meter.Share = relaxingShare
	g.relax(least, meter)
	if !meter.Late() {
		start, _ := g.Nearest(g.x, 0.5)
		consider(start)
	}
	return g
}

// complete makes an allowed choice from any, or returns nil.
func complete(p *ask.Problem, start []int32, guide count.Guide, meter *work.Meter) []int32 {
	switch {
	case len(p.Cost) == 0:
		return []int32{}
	case p.Kind == ask.Needs:
		return count.Greedy(p, start, guide, meter)
	}
	return reach.Greedy(p, start, meter)
}

// relax finds the multipliers, the bound and the values, given the value of some choice.
func (g *general) relax(goal float64, meter *work.Meter) {
	p, reduced := g.program, make([]float64, len(g.program.Cost))
	y, x, lp := multipliers(&g.Problem, p, goal, meter)
	g.x = x
	g.relaxed = p.Price(p.Rows, y, p.Whole(), reduced, meter)
	g.bound = max(0, math.Ceil(g.relaxed))
	g.guide = count.Guide{Y: y[:g.Rows()], Reduced: reduced[:len(g.Cost)]}
	ids := slices.Clone(g.Original)
	for i := range p.Following { // the shortfalls follow the instance's columns
		ids = append(ids, int32(g.in.Columns()+i))
	}
	if g.problem = proof.NewProblem(p, ids, y); lp != nil {
		g.problem.StartFrom(lp.Snapshot())
	}
}

func (g *general) coverOf(choice []int32) scp.Cover {
	cover := scp.Cover{}
	for j, copies := range g.Lift(choice) {
		for range copies {
			cover = append(cover, int32(j))
		}
	}
	return cover
}

func (g *general) choiceOf(cover scp.Cover) []int32 {
	whole := make([]int32, g.in.Columns())
	for _, j := range cover {
		whole[j]++
	}
	return g.Lower(whole)
}

// Run implements algo.Search.
func (g *general) Run(ctx context.Context, task algo.Task) (algo.Result, error) {
	book := tally.New(ctx, g.in, task)
	r := &generalRun{general: g, settings: settingsOf(task.Genes), task: task, rng: task.Rand, book: book, meter: &book.Meter}
	r.begin()
	piece := r.planPiece()
	if piece != nil && piece.Closing {
		r.workOn(piece)
		piece = nil
	}
	r.search(r.meter.Ops + r.budget)
	r.workOn(piece)
	return r.result(), nil
}

func rememberGeneral(in *scp.Instance, memory algo.Memory, results []algo.Result) algo.Memory {
	var ends []algo.Result
	for _, result := range results {
		for _, own := range result.Memory.Covers(in, algo.Elite) {
			ends = append(ends, algo.Result{Cover: append(scp.Cover{}, own...)})
		}
		ends = append(ends, result)
	}
	kept := memory.Best(in, ends, eliteSize)
	return slices.Concat(kept, algo.Memory{longer(memory)}, proof.Remember(memory, results, cheapest(in, kept) < cheapest(in, memory)))
}
