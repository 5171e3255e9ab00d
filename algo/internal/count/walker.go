package count

import (
	"math"
	"math/rand/v2"

	"scplab/algo/internal/ask"
	"scplab/algo/internal/work"
)

const (
	// rivalRows is how many other rows may offer a better column than the one that is to be mended.
	rivalRows = 2
	// One step in so many adds any column, since the weights of rows with a Most can hold each other in a cycle.
	kickEvery = 1024
)

// walker keeps its choice cheaper than the best allowed one, so some rows are faulty. Their weights grow until mending them pays.
type walker struct {
	scores
	rng         *rand.Rand
	perCost     []float64
	changed     []int64 // the step at which each column last gained or lost a copy
	added       []bool  // whether it gained one
	steps, tabu int64
	penalty     int64 // before the last raise
	best        []int32
	least       float64 // its cost
}

func newWalker(p *ask.Problem, weights []int64, tabu int64, rng *rand.Rand, meter *work.Meter) *walker {
	n := len(p.Cost)
	w := &walker{scores: newScores(p, weights, meter), rng: rng, perCost: make([]float64, n), changed: make([]int64, n), added: make([]bool, n),
		steps: tabu + 3, tabu: tabu, best: make([]int32, n), least: math.Inf(1)}
	for j, cost := range p.Cost {
		w.perCost[j] = 1 / max(cost, 1e-3)
	}
	return w
}

// note keeps the choice if it is allowed and no dearer than the best.
func (w *walker) note() {
	if len(w.faulty) == 0 && w.cost <= w.least {
		w.least = w.cost
		w.meter.CountScan(copy(w.best, w.choice) / 8)
	}
}

// step drops a copy if the choice is too dear, and otherwise mends a faulty row.
func (w *walker) step() {
	if w.cost >= w.least {
		w.remove(w.leastLoss(w.chosen))
	} else {
		w.steps++
		w.mend(w.anyFaulty())
	}
	w.note()
	if w.cost < w.least {
		w.raise()
	}
}

func (w *walker) anyFaulty() int32 { return w.faulty[w.rng.Uint64()>>32*uint64(len(w.faulty))>>32] }

// mend drops a column of a row that has too much. If it lacks something, the best column of it and of a few other such rows is added.
func (w *walker) mend(i int32) {
	if r := &w.rows[i]; r.surplus > 0 {
		w.remove(w.leastLoss(w.holdersOf(r)))
		return
	}
	best, most := w.bestGain(i)
	for range min(rivalRows, len(w.faulty)-1) {
		if rival := w.anyFaulty(); rival != i && w.rows[rival].surplus < 0 {
			if j, gain := w.bestGain(rival); gain > most {
				best, most = j, gain
			}
		}
	}
	if w.steps%kickEvery == 0 {
		if j := w.rng.Int32N(int32(len(w.choice))); w.choice[j] < w.p.Copies[j] {
			best = j
		}
	}
	if best >= 0 {
		w.add(best, 1)
		w.changed[best], w.added[best] = w.steps, true
	}
}

// raise adds 1 to the weight of each faulty row, unless the penalty is still falling.
func (w *walker) raise() {
	before := w.penalty
	w.penalty = 0
	for _, i := range w.faulty {
		r := &w.rows[i]
		w.penalty += r.weight * int64(max(-r.surplus, r.surplus-r.span))
	}
	w.meter.CountScan(2 * len(w.faulty))
	if w.penalty >= before {
		for _, i := range w.faulty {
			w.reweigh(i, w.rows[i].weight+1)
		}
	}
}

// since is the step after which moves are not undone. It varies, or small problems would cycle.
func (w *walker) since() int64 { return w.steps - 1 - int64(w.rng.Uint64()>>32*uint64(w.tabu+2)>>32) }

func (w *walker) remove(j int32) {
	w.drop(j)
	w.changed[j], w.added[j] = w.steps, false
}

// bestGain returns the column of a row with the most gain per cost, and that gain; the oldest among equals. If all that
// have a copy left are tabu it returns the oldest, and -1 if none has.
func (w *walker) bestGain(i int32) (best int32, most float64) {
	columns, since := w.p.ByRow.At(i), w.since()
	best, most = -1, math.Inf(-1)
	for _, j := range columns {
		if gain := float64(w.gain[j]) * w.perCost[j]; gain >= most && w.choice[j] < w.p.Copies[j] {
			if w.changed[j] >= since && !w.added[j] {
				gain = math.Inf(-1)
			}
			if best < 0 || gain > most || gain == most && w.changed[j] < w.changed[best] {
				best, most = j, gain
			}
		}
	}
	w.meter.CountChoose(len(columns))
	return best, most
}

// leastLoss returns the one of some chosen columns with the least loss per cost, the oldest among equals or if all are tabu.
func (w *walker) leastLoss(columns []int32) int32 {
	best, least, since := columns[0], math.Inf(1), w.since()
	for _, j := range columns {
		if loss := float64(w.loss[j]) * w.perCost[j]; loss <= least {
			if w.changed[j] > since && w.added[j] {
				loss = math.Inf(1)
			}
			if loss < least || loss == least && w.changed[j] < w.changed[best] {
				best, least = j, loss
			}
		}
	}
	w.meter.CountChoose(len(columns))
	return best
}
