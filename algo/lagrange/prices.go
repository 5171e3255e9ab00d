package lagrange

import (
	"context"
	"math"
	"slices"

	"scplab/algo/internal/ask"
	"scplab/algo/internal/planes"
	"scplab/algo/internal/program"
	"scplab/algo/internal/simplex"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

const (
	// The relaxation is solved if that looks like fewer than so many operations, and given up after the second number.
	quickRelaxation, longestRelaxation = 4e8, 2e9
	// Otherwise it is climbed for so many operations, but at least and at most so many steps.
	climbOps, fewestSteps, mostSteps = 8e8, 100, 1500
)

// Prices bound a cover by what it chooses: its scp.Instance.Units are at least Base, plus Reduced for each copy of a column.
// Unlike a run's bound, they rest on no reduction, and so hold for every cover.
type Prices struct {
	Base    float64
	Reduced []float64
}

// PricesOf finds prices from the relaxation of an instance, given the Units of some cover. They are weaker, but still hold, if ctx ends early.
func PricesOf(ctx context.Context, in *scp.Instance, units int64) Prices {
	meter, whole := &work.Meter{Halt: func() bool { return ctx.Err() != nil }}, ask.Whole(in)
	if len(whole.Columns.Items) == 0 {
		return Prices{Reduced: make([]float64, in.Columns())}
	}
	p := whole.Program()
	y, _, _ := multipliers(whole, p, float64(units)+1, meter)
	reduced := make([]float64, len(p.Cost))
	prices := Prices{p.Price(p.Rows, y, p.Whole(), reduced, meter), reduced[:in.Columns()]}
	for j, price := range prices.Reduced {
		prices.Base -= min(price, 0) * p.Upper[j]
	}
	if !(prices.Base > -math.MaxFloat32) {
		return Prices{Reduced: make([]float64, in.Columns())}
	}
	return prices
}

// multipliers returns those of a problem's program and the values of its columns, given the value of some choice. The relaxation is nil unless the simplex found them.
func multipliers(problem *ask.Problem, p *program.Program, goal float64, meter *work.Meter) (y, x []float64, lp *planes.Relaxation) {
	rows, nonzeros := float64(problem.Rows()), float64(len(problem.Columns.Items))
	if rows*(nonzeros/2+100*rows) < quickRelaxation || problem.Exact() {
		lp = planes.New(meter)
		lp.Start(p, goal, 0)
		status, until := simplex.Unfinished, meter.Ops+longestRelaxation
		for status == simplex.Unfinished && meter.Ops < until && !meter.Late() {
			status = lp.Solve(goal, meter.Ops+longestRelaxation/100)
		}
		if lp.Bound(goal, make([]float64, len(p.Cost))); status != simplex.Unfinished || problem.Exact() {
			return slices.Clone(lp.OwnMultipliers()), slices.Clone(lp.X()), lp
		}
	}
	y, x = problem.Relax(goal, int(min(max(climbOps/(nonzeros+30*rows), fewestSteps), mostSteps)), meter)
	return y, x, nil
}
