package proof

import (
	"math"
	"slices"

	"scplab/algo"
	"scplab/algo/internal/cuts"
	"scplab/algo/internal/volume"
)

const (
	// A round of the climb takes so many steps, of which the first has this length.
	roundSteps, firstStep = 200, 0.05
	// Its values are only estimates, so one within this of 0 or 1 counts as that.
	blur = 0.03
)

// climb raises the bound by the volume algorithm, with cuts that its estimate of the solution misses, until that stops paying.
func (w *worker) climb(s *slice) {
	began, finder := w.meter.Ops, cuts.NewFinder(&s.Program, w.meter)
	rows, y, reasons := slices.Clone(s.Rows), slices.Clone(s.y), []cuts.Reason(nil)
	stored := w.notes.Find(multipliersKind).Numbers
	copy(y, stored)
	for k, reason := range s.reasonsIn(w.notes) {
		if at := len(s.Rows) + k; at < len(stored) && !w.meter.Stopped() {
			if cut, valid := finder.Derive(reason); valid {
				rows, y, reasons = append(rows, cut.Row), append(y, stored[at]), append(reasons, reason)
			}
		}
	}
	w.setup = float64(w.meter.Ops-began) + 20*float64(len(y)) // the memory is written, too
	first, x, reduced := w.root.bound, make([]float64, len(s.Cost)), make([]float64, len(s.Cost))
	w.root.start(first)
	for going := true; going; going = w.floor < w.cutoff && w.meter.Before(w.until) {
		steps := w.meter.Ops
		w.climbRound(volume.NewRows(&s.Program, rows, w.meter), y, x)
		bound := s.Price(rows, y, s.Whole(), reduced, w.meter)
		w.raiseFloor(bound)
		kept := len(s.Rows)
		for k, reason := range reasons {
			if at := len(s.Rows) + k; y[at] > 0 {
				rows[kept], y[kept], reasons[kept-len(s.Rows)] = rows[at], y[at], reason
				kept++
			}
		}
		rows, y, reasons = rows[:kept], y[:kept], reasons[:kept-len(s.Rows)]
		finder.Width = int(w.root.width)
		found := finder.Find(x, w.rng, 2*w.meter.Ops-steps)
		for _, cut := range found {
			rows, y, reasons = append(rows, cut.Row), append(y, 0), append(reasons, cut.Reason)
		}
		if !w.root.pays(bound, w.cutoff, len(found)) {
			w.stage, w.notes, w.root.width, w.root.remainingOps = cutting, s.cutRecords(reasons), 0, never
			return
		}
	}
	w.root.estimate(first, w.root.bound, w.cutoff, float64(w.meter.Ops-began))
	w.notes = append(s.cutRecords(reasons), algo.Record{Kind: multipliersKind, Numbers: shortened(y)})
}

// climbRound improves the multipliers y, and fills x with an estimate of the linear optimum.
func (w *worker) climbRound(r *volume.Rows, y, x []float64) {
	v := volume.Climb{Tuning: volume.Steady}
	v.Restart(firstStep)
	clear(x)
	v.Begin(r, r.Scaled(y), x, 0)
	for step := 0; step < roundSteps && v.Bound < w.cutoff && !w.meter.Stopped(); step++ {
		v.Step(max(w.cutoff-v.Bound, 1))
	}
	r.Unscale(v.Multipliers, y)
	for j, value := range v.Values() {
		if value < blur {
			x[j] = 0
		} else if value > 1-blur {
			x[j] = 1
		}
	}
}

// shortened rounds multipliers to six digits, which is all that a climb needs, and far less to store.
func shortened(y []float64) []float64 {
	for i, value := range y {
		if value > 1e-100 {
			unit := math.Pow(10, 5-math.Floor(math.Log10(value)))
			y[i] = math.Round(value*unit) / unit
		}
	}
	return y
}
