package lagrange

import (
	"math"
	"math/rand/v2"

	"scplab/algo/scp"
)

// walker is a row-weighting local search. It always holds a set of columns that
// is cheaper than the best cover and so leaves some rows uncovered; the weights of
// those rows grow until covering them pays.
//
// Invariant: rows[i].count is the number of chosen columns that cover row i, and
// rows[i].owner the XOR of them, which names the only one when there is one. For
// a column that is not chosen, score is the weight of the uncovered rows that it
// covers; for a chosen one, that of the rows that it alone covers.
type walker struct {
	ops   *int64
	p     *part
	byRow scp.Lists
	rows  []walkRow
	score []int64
	// changed holds the step at which each column last came or went.
	changed []int64
	perCost []float64
	place   []int32 // of each column in chosen
	chosen  []int32
	open    []int32 // the uncovered rows
	cost    float64
	steps   int64
	// For each block of chosen: its column of least loss, and whether that may be out of date.
	champions []champion
	stale     []bool
}

const blockSize = 32

type champion struct {
	loss   float64
	column int32
}

type walkRow struct {
	weight              int64
	count, owner, place int32
}

// start begins a walk from some columns, with a weight for each row.
func (w *walker) start(p *part, columns []int32, weight func(row int) int64) {
	n := len(p.cost)
	w.p, w.cost, w.steps, w.chosen, w.open = p, p.paid, 10, w.chosen[:0], upTo(w.open, p.rows())
	p.columns.Transpose(&w.byRow, p.rows())
	w.rows, w.score, w.changed = sized(w.rows, p.rows()), zeroed(w.score, n), zeroed(w.changed, n)
	w.perCost, w.place = sized(w.perCost, n), sized(w.place, n)
	w.champions, w.stale = sized(w.champions, n/blockSize+1), sized(w.stale, n/blockSize+1)
	for i := range w.rows {
		w.rows[i] = walkRow{weight: weight(i), place: int32(i)}
		for _, j := range w.byRow.At(int32(i)) {
			w.score[j] += w.rows[i].weight
		}
	}
	for j, cost := range p.cost {
		w.perCost[j] = 1 / max(cost, 1e-3)
	}
	for _, j := range columns {
		w.add(j)
		w.changed[j] = 0
	}
	*w.ops += int64(4*len(p.columns.Items) + 5*n)
}

// walk takes steps until it holds a cover that costs at most limit, or has used
// up the operations before until. It reports whether it holds such a cover.
func (w *walker) walk(limit float64, tabu int64, rng *rand.Rand, until int64) bool {
	for w.cost > limit && len(w.chosen) > 0 {
		w.drop(w.leastLoss(0))
	}
	for len(w.open) > 0 {
		if *w.ops >= until {
			return false
		}
		w.steps++
		w.add(w.bestGain(w.open[rng.Uint64()>>32*uint64(len(w.open))>>32], tabu))
		for w.cost > limit && len(w.chosen) > 0 {
			w.drop(w.leastLoss(tabu))
		}
		w.raise()
	}
	for len(w.chosen) > 0 {
		j := w.leastLoss(0)
		if w.score[j] > 0 {
			break
		}
		w.drop(j)
	}
	return w.cost <= limit
}

// bestGain returns the column of a row with the most gain per cost, the oldest among equals.
func (w *walker) bestGain(row int32, tabu int64) int32 {
	columns, score, perCost, changed := w.byRow.At(row), w.score, w.perCost, w.changed
	best, most, since := columns[0], -1.0, w.steps-tabu
	for _, j := range columns {
		if gain := float64(score[j]) * perCost[j]; gain >= most && changed[j] < since && (gain > most || changed[j] < changed[best]) {
			best, most = j, gain
		}
	}
	*w.ops += int64(30 + 2*len(columns))
	return best
}

// leastLoss returns the chosen column with the least loss per cost, the oldest
// among equals. It looks again only at the blocks in which something has changed.
func (w *walker) leastLoss(tabu int64) int32 {
	best := champion{loss: math.Inf(1), column: w.chosen[0]}
	for b := range (len(w.chosen) + blockSize - 1) / blockSize {
		if w.stale[b] {
			w.judge(b, w.steps-tabu)
		}
		if c := w.champions[b]; c.loss < best.loss || c.loss == best.loss && w.changed[c.column] < w.changed[best.column] {
			best = c
		}
	}
	*w.ops += int64(30 + len(w.chosen)/16)
	return best.column
}

// judge finds a block's champion among the columns chosen by a step. The block stays stale while it has later ones.
func (w *walker) judge(block int, since int64) {
	score, perCost, changed := w.score, w.perCost, w.changed
	columns := w.chosen[block*blockSize : min(len(w.chosen), (block+1)*blockSize)]
	best, least, stale := columns[0], math.Inf(1), false
	for _, j := range columns {
		if loss := float64(score[j]) * perCost[j]; loss <= least {
			if changed[j] > since {
				stale = true
			} else if loss < least || changed[j] < changed[best] {
				best, least = j, loss
			}
		}
	}
	w.champions[block], w.stale[block] = champion{loss: least, column: best}, stale
	*w.ops += int64(15 + 3*len(columns)/2)
}

func (w *walker) touch(j int32) { w.stale[uint32(w.place[j])/blockSize] = true }

func (w *walker) add(j int32) {
	w.place[j], w.chosen, w.changed[j] = int32(len(w.chosen)), append(w.chosen, j), w.steps
	w.cost += w.p.cost[j]
	w.touch(j)
	score, kept, rows := w.score, w.score[j], w.p.columns.At(j)
	for _, i := range rows {
		row := &w.rows[i]
		switch row.count {
		case 0:
			last := w.open[len(w.open)-1]
			w.open[row.place], w.rows[last].place, w.open = last, row.place, w.open[:len(w.open)-1]
			w.shift(i, -row.weight)
		case 1:
			score[row.owner] -= row.weight
			w.touch(row.owner)
		}
		row.count++
		row.owner ^= j
	}
	score[j] = kept
	*w.ops += int64(4 * len(rows))
}

func (w *walker) drop(j int32) {
	last := w.chosen[len(w.chosen)-1]
	w.touch(j)
	w.touch(last)
	w.chosen[w.place[j]], w.place[last], w.chosen, w.changed[j] = last, w.place[j], w.chosen[:len(w.chosen)-1], w.steps
	w.cost -= w.p.cost[j]
	score, kept, rows := w.score, w.score[j], w.p.columns.At(j)
	for _, i := range rows {
		row := &w.rows[i]
		row.count--
		row.owner ^= j
		switch row.count {
		case 0:
			row.place, w.open = int32(len(w.open)), append(w.open, i)
			w.shift(i, row.weight)
		case 1:
			score[row.owner] += row.weight
			w.touch(row.owner)
		}
	}
	score[j] = kept
	*w.ops += int64(4 * len(rows))
}

func (w *walker) raise() {
	for _, i := range w.open {
		w.rows[i].weight++
		w.shift(i, 1)
	}
}

// shift changes the score of every column of a row.
func (w *walker) shift(row int32, change int64) {
	columns, score := w.byRow.At(row), w.score
	for _, j := range columns {
		score[j] += change
	}
	*w.ops += int64(8 + len(columns)/2)
}
