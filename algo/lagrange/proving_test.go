package lagrange

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"

	"scplab/algo"
	"scplab/algo/internal/reuse"
	"scplab/algo/scp"
)

// knotted draws an instance of 40 columns that needs a real tree: its bound is some way below its optimum.
func knotted(t *testing.T, rng *rand.Rand) *scp.Instance {
	const columns = 40
	least, spread := []int64{1, 4, 1000, 1e9}[rng.IntN(4)], []int64{1, 3, 1000}[rng.IntN(3)]
	costs := scp.Costs{Units: make([]int64, columns)}
	for j := range costs.Units {
		costs.Units[j] = least + rng.Int64N(spread)
	}
	var rows scp.Lists
	for range 64 {
		for _, j := range rng.Perm(columns)[:4+rng.IntN(3)] {
			rows.Items = append(rows.Items, int32(j))
		}
		rows.Append()
	}
	in, err := scp.FromRows(rows, costs)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// plainOptimum tries each column of the first uncovered row, for as long as that stays below a cost.
func plainOptimum(in *scp.Instance, below int64) int64 {
	rows := make([]uint64, in.Columns())
	for j := range rows {
		for _, i := range in.Column(int32(j)) {
			rows[j] |= 1 << i
		}
	}
	var try func(open, tried uint64, cost int64)
	try = func(open, tried uint64, cost int64) {
		if open == 0 {
			below = cost
			return
		}
		for _, j := range in.Row(int32(bits.TrailingZeros64(open))) {
			if with := cost + in.Costs().Units[j]; tried>>j&1 == 0 && with < below {
				try(open&^rows[j], tried, with)
			}
			tried |= 1 << j
		}
	}
	try(math.MaxUint64, 0, 0)
	return below
}

// The slots do nothing but work on the bound, from a poor cover. So that work must find the optimum itself.
func TestTheWorkOnTheBoundAloneProvesTheOptimum(t *testing.T) {
	t.Parallel()
	const slots = 3
	for seed := range uint64(40) {
		rng := rand.New(rand.NewPCG(seed, 0))
		in := knotted(t, rng)
		s := conductorFor(t.Context(), in, nil).(usual)
		memory, bound := algo.Memory{{Kind: algo.Elite, Columns: reuse.UpTo(nil, in.Columns())}}, 0.0
		for generation, proven := 0, false; !proven; generation++ {
			results := []algo.Result{{Work: 1e-3}} // what the searches would have done, and the bound has a share of
			for slot := 1; slot <= slots; slot++ {
				r, covers := s.newRun(t.Context(), algo.Task{Genes: algo.Defaults(genes), Rand: rng, Control: true, Memory: memory, Slot: slot, Slots: slots}), memory.Covers(in, algo.Elite)
				r.begin(covers)
				r.workOn(r.planPiece(covers, false), covers)
				result := r.result()
				results, bound, proven = append(results, result), max(bound, result.LowerBound), proven || result.Stop == algo.StopProof
			}
			if memory = (Solver{}).Remember(in, memory, results); generation > 500 {
				t.Fatalf("seed %d: the work does not end", seed)
			}
		}
		if cost := cheapest(in, memory); float64(cost) != bound || plainOptimum(in, cost) != cost {
			t.Errorf("seed %d: it proved %d with the bound %v; the optimum is %d", seed, cost, bound, plainOptimum(in, cost))
		}
	}
}
