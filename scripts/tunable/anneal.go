package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"scplab/algo"
	"scplab/algo/scp"
)

// An annealing run may look at so many columns.
const effort = 30000

// walk is a choice of columns, in which each uncovered row costs a penalty.
type walk struct {
	in           *scp.Instance
	chosen, open []int32
	count        []int // of the chosen columns, by row
	cost         int64
}

// anneal adds, drops and swaps columns while it cools, in several rounds. It adds the best of a few columns of an uncovered row.
func anneal(in *scp.Instance, setting algo.Chromosome, rng *rand.Rand) (float64, error) {
	heat, cooling, penalty, swaps, looks, rounds := setting[0], setting[1], setting[2], setting[3], int(setting[4]), int(setting[5])
	w := &walk{in: in, count: make([]int, in.Rows())}
	for i := range int32(in.Rows()) {
		w.open = append(w.open, i)
	}
	energy := func() float64 { return float64(w.cost) + penalty*float64(len(w.open)) }
	best, length := int64(math.MaxInt64), effort/(looks+2)/rounds
	for step := range length * rounds {
		before, swap, dropped, added := energy(), rng.Float64() < swaps, int32(-1), int32(-1)
		if len(w.chosen) > 0 && (swap || len(w.open) == 0 || rng.IntN(2) == 0) {
			dropped = w.chosen[rng.IntN(len(w.chosen))]
			w.drop(dropped)
		}
		if len(w.open) > 0 && (swap || dropped < 0) {
			added = w.candidate(looks, rng)
			w.add(added)
		}
		if temperature := heat * math.Pow(cooling, float64(step%length)/float64(length)); energy()-before > temperature*rng.ExpFloat64() {
			if added >= 0 {
				w.drop(added)
			}
			if dropped >= 0 {
				w.add(dropped)
			}
		}
		if len(w.open) == 0 {
			best = min(best, w.cost)
		}
	}
	for len(w.open) > 0 {
		w.add(w.candidate(looks, rng))
	}
	return in.Costs().Value(min(best, w.cost)), nil
}

func (w *walk) candidate(looks int, rng *rand.Rand) (best int32) {
	row, least := w.in.Row(w.open[rng.IntN(len(w.open))]), math.Inf(1)
	for range looks {
		j, fresh := row[rng.IntN(len(row))], 0.0
		for _, i := range w.in.Column(j) {
			if w.count[i] == 0 {
				fresh++
			}
		}
		if ratio := float64(w.in.Costs().Units[j]) / fresh; ratio < least {
			best, least = j, ratio
		}
	}
	return best
}

func (w *walk) add(j int32) {
	w.chosen, w.cost = append(w.chosen, j), w.cost+w.in.Costs().Units[j]
	for _, i := range w.in.Column(j) {
		w.count[i]++
	}
	w.open = slices.DeleteFunc(w.open, func(i int32) bool { return w.count[i] > 0 })
}

func (w *walk) drop(j int32) {
	w.chosen, w.cost = slices.DeleteFunc(w.chosen, func(other int32) bool { return other == j }), w.cost-w.in.Costs().Units[j]
	for _, i := range w.in.Column(j) {
		if w.count[i]--; w.count[i] == 0 {
			w.open = append(w.open, i)
		}
	}
}
