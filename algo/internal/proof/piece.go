package proof

import (
	"math"
	"math/rand/v2"

	"scplab/algo"
	"scplab/algo/internal/greedy"
	"scplab/algo/internal/part"
	"scplab/algo/internal/tree"
	"scplab/algo/internal/work"
)

// Solution is the best solution of the whole program, which a piece may improve.
type Solution struct {
	// X is nil while there is none.
	X []float64
	// Cost is the least that is known. It may be below that of X, if the program lacks some of the instance's columns.
	Cost float64
	// Improved is called when X has changed.
	Improved func()
	// Round makes a solution from some values of all columns, or returns nil. If they are one, it returns one as good.
	// It is nil for a plain covering problem, which has its own rounding, and a tree on Lagrangian bounds too.
	Round func(x []float64) []float64
	// Dives asks for some of the work to go on finding solutions.
	Dives bool
}

// Work does the piece, raises its Bound, and returns the records that report on it.
func (p *Piece) Work(best *Solution, meter *work.Meter, rng *rand.Rand) algo.Memory {
	records, end := algo.Memory{{Kind: pieceKind, Numbers: []float64{p.problem.checksum, p.price}}}, meter.Ops+int64(p.ops)
	for k, j := range p.jobs {
		if !meter.Before(end) || p.Bound >= best.Cost {
			break
		}
		before := p.forest.boundOf(j.component)
		w := &worker{
			report: report{*j.state, j.key, j.first, j.stride}, component: j.component, problem: p.problem,
			best: best, others: p.Bound - before, meter: meter, rng: rng, known: j.state.gains, forest: &p.forest, youth: j.youth,
		}
		w.work(meter.Ops + max(int64(j.shortest), (end-meter.Ops)/int64(len(p.jobs)-k)))
		if records = append(records, w.records()...); j.stride == 1 {
			p.Bound += max(0, w.bound()-before)
		}
	}
	return records
}

// worker does one job.
type worker struct {
	report
	component *component
	problem   *Problem
	best      *Solution
	// cost is what the best solution spends on the component, and others is a bound on the rest, with what is paid.
	cost, others float64
	meter        *work.Meter
	rng          *rand.Rand
	began, until int64
	known        gains // with the news of this run
	forest       *forest
	youth        float64
}

func (w *worker) work(until int64) {
	w.began, w.until, w.cost, w.gains = w.meter.Ops, until, w.problem.costOf(w.component, w.best.X), nil
	if w.stride > 1 {
		all := w.open
		w.open = nil
		for k := w.first; k < len(all); k += w.stride {
			w.open = append(w.open, all[k])
		}
	}
	for going := true; going; going = w.stride == 1 && w.meter.Before(w.until) && w.bound() < w.goal() {
		w.advance()
	}
	if w.ops = float64(w.meter.Ops - w.began); w.first > 0 {
		w.notes = nil
	} else if w.stride == 1 && w.bound() >= w.goal() {
		w.floor, w.cutoff, w.aim, w.open, w.notes = w.bound(), w.bound(), 0, nil, nil
	}
}

// spent is all the work on the component so far.
func (w *worker) spent() float64 { return w.ops + float64(w.meter.Ops-w.began) }

// goal is the least cost of the component that is of no use.
func (w *worker) goal() float64 { return min(w.cost, w.best.Cost-w.others) }

// limit is the most that the solutions which are now sought may cost.
func (w *worker) limit() float64 {
	w.cutoff = min(w.cutoff, w.goal())
	return w.cutoff - 1
}

// raiseFloor takes a bound on the solutions within the limit.
func (w *worker) raiseFloor(bound float64) {
	w.floor = max(w.floor, min(math.Ceil(bound), w.limit()+1))
}

// incumbent is the worker's best solution, as the searches on a slice see it.
type incumbent struct {
	*worker
	slice *slice
}

func (in incumbent) Limit() float64 { return in.limit() }

func (in incumbent) Goal(*part.Part) float64 { return 1.002 * (in.limit() + 1) }

// Offer implements part.Incumbent, for parts whose IDs are the slice's columns.
func (in incumbent) Offer(p *part.Part, columns []int32, cost float64) {
	if cost >= in.cost {
		return
	}
	for _, j := range in.component.columns {
		in.best.X[j] = 0
	}
	for _, j := range p.Lift(columns, cost).Columns {
		in.best.X[in.slice.columns[j]] = 1
	}
	in.cost, in.best.Cost = cost, min(in.best.Cost, in.problem.program.CostOf(in.best.X))
	in.meter.ScanColumns(len(in.best.X))
	in.best.Improved()
}

// Round implements tree.Incumbent.
func (in incumbent) Round(x, _ []float64) {
	p, best := in.problem.program, in.best
	all := make([]float64, len(p.Cost))
	copy(all, best.X)
	for _, j := range in.component.columns {
		all[j] = 0
	}
	for k, j := range in.slice.columns {
		all[j] = x[k]
	}
	found := best.Round(all)
	if cost := in.problem.costOf(in.component, found); cost < in.cost {
		if in.cost = cost; best.X == nil {
			best.X = found
		}
		for _, j := range in.component.columns {
			best.X[j] = found[j]
		}
		best.Cost = min(best.Cost, p.CostOf(best.X))
		best.Improved()
	}
	in.meter.ScanColumns(2 * len(all))
}

// forTree lets a tree round its values. Each row of a covering problem's slice must have a column.
func (in incumbent) forTree() tree.Incumbent {
	if in.best.Round != nil {
		return in
	}
	return &tree.Covers{Part: in.slice.AsPart(in.slice.y), Best: in, Complete: greedy.New(in.meter).Build}
}
