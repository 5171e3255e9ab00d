package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/internal/parttest"
	"scplab/algo/internal/program"
	"scplab/algo/internal/reduce"
	"scplab/algo/internal/work"
)

func started(p *program.Program, limit float64, meter *work.Meter) *LP {
	lp := New(meter)
	lp.Start(p, limit, 1)
	for _, row := range p.Rows {
		lp.AddRow(row)
	}
	return lp
}

// certify fails unless a solve ends in values that keep the rows and cost what the exact bound says, or in a bound above all costs.
func certify(t *testing.T, lp *LP) (feasible bool) {
	t.Helper()
	p, dearest := lp.program, lp.program.CostOf(lp.program.Upper)
	status := lp.Solve(math.Inf(1), math.MaxInt64)
	bound := lp.Bound(dearest, make([]float64, lp.n))
	if status != Optimal {
		if status != Beyond || bound <= dearest {
			t.Fatalf("it ended as %d with the bound %v, and all columns cost %v", status, bound, dearest)
		}
		return false
	}
	for _, row := range lp.Rows() {
		if row.Violation(lp.X()) > 1e-5*row.Largest() {
			t.Fatalf("%v is missed by %v", row, row.Violation(lp.X()))
		}
	}
	for j, x := range lp.X() {
		if x < lp.low[j]-1e-6 || x > lp.high[j]+1e-6 {
			t.Fatalf("column %d is %v", j, x)
		}
	}
	if cost := p.CostOf(lp.X()); bound > cost+1e-5*dearest || bound < cost-1e-4*dearest || math.Abs(lp.Value()-cost) > 1e-4*dearest {
		t.Fatalf("the values cost %v, the simplex says %v, and the bound is %v", cost, lp.Value(), bound)
	}
	return true
}

func TestEverySolveMeetsItsDualWhileRowsAndBoundsChange(t *testing.T) {
	t.Parallel()
	outcomes := map[bool]int{}
	for seed := range uint64(400) {
		rng := rand.New(rand.NewPCG(seed, 1))
		columns := []int{6, 30, 150}[seed%3]
		p := parttest.General(rng, columns, columns)
		waiting := p.Rows[columns/2:]
		p.Rows = p.Rows[:columns/2]
		lp, states := started(p, p.CostOf(p.Upper), new(work.Meter)), []*State(nil)
		for range 30 {
			feasible := certify(t, lp)
			outcomes[feasible]++
			j := rng.Int32N(int32(columns))
			switch value, move := float64(rng.IntN(int(p.Upper[j])+1)), rng.IntN(8); {
			case (move == 0 || !feasible) && len(states) > 0:
				states = states[:1+rng.IntN(len(states))]
				lp.Restore(states[len(states)-1])
			case move == 1 && len(waiting) > 0:
				count := 1 + rng.IntN(len(waiting))
				for _, row := range waiting[:count] {
					lp.AddRow(row)
				}
				waiting = waiting[count:]
			case move == 2:
				marked := make([]bool, len(lp.Rows()))
				for i := range marked {
					marked[i] = !lp.Tight(i) && rng.IntN(4) == 0
				}
				lp.DropRows(marked)
				states = nil
			case move == 3 || !feasible:
				lp.SetBounds(j, 0, p.Upper[j])
			case value >= lp.low[j] && value <= lp.high[j]:
				states = append(states, new(State))
				lp.Save(states[len(states)-1])
				before := slices.Clone(lp.X())
				lp.SetBounds(j, value, value)
				if lp.Probe(states[len(states)-1], 5, math.Inf(1)); !slices.Equal(before, lp.X()) {
					t.Fatalf("seed %d: a probe left its traces", seed)
				}
				lp.SetBounds(j, value, value)
			}
		}
	}
	if outcomes[true] < 1000 || outcomes[false] < 200 {
		t.Errorf("the solves were too much alike: %v", outcomes)
	}
}

func TestAnyColumnsAndRowsMakeAFirstBasis(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 2))
		p := parttest.General(rng, 40, 30)
		lp := started(p, p.CostOf(p.Upper), new(work.Meter))
		var columns []int32
		for range rng.IntN(40) {
			columns = append(columns, rng.Int32N(40))
		}
		lp.SetBasis(columns, rng.Perm(30)[:rng.IntN(31)])
		certify(t, lp)
	}
}

func TestALargeSparseRelaxationIsSolved(t *testing.T) {
	t.Parallel()
	p := program.Covering(parttest.Whole(parttest.Sparse(t, 600)))
	if !certify(t, started(p, 600, new(work.Meter))) {
		t.Error("it has no solution")
	}
}

func BenchmarkSolve(b *testing.B) {
	var meter work.Meter
	dense := parttest.Whole(parttest.Sample(b))
	reduce.New(&meter).Simplify(dense)
	for name, p := range map[string]*program.Program{"dense": program.Covering(dense), "sparse": program.Covering(parttest.Whole(parttest.Sparse(b, 1000)))} {
		b.Run(name, func(b *testing.B) {
			parttest.Measure(b, &meter, func() { started(p, 1000, &meter).Solve(math.Inf(1), math.MaxInt64) })
		})
	}
}
