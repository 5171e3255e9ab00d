package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/internal/part"
	"scplab/algo/internal/parttest"
	"scplab/algo/internal/planes"
	"scplab/algo/internal/program"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// sparse draws a problem of mostly short rows, on which every rule comes to apply.
func sparse(t *testing.T, rng *rand.Rand) *scp.Instance {
	columns, longest, dearest := 5+rng.IntN(9), 2+rng.IntN(3), []int64{1, 1, 2, 4, 1e12}[rng.IntN(5)]
	costs := scp.Costs{Units: make([]int64, columns)}
	for j := range costs.Units {
		costs.Units[j] = 1 + rng.Int64N(dearest)
	}
	var rows scp.Lists
	for range columns + rng.IntN(2*columns) {
		for _, j := range rng.Perm(columns)[:max(2, 1+rng.IntN(longest))] {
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

// everyCover calls visit with each cover of a part.
func everyCover(p *part.Part, visit func(part.Solution)) {
	for set := range 1 << len(p.Cost) {
		var columns []int32
		covered, cost := uint64(0), p.Paid
		for j := range int32(len(p.Cost)) {
			if set>>j&1 == 1 {
				columns, cost = append(columns, j), cost+p.Cost[j]
				for _, i := range p.Columns.At(j) {
					covered |= 1 << i
				}
			}
		}
		if covered == 1<<p.Rows()-1 {
			visit(p.Lift(columns, cost))
		}
	}
}

// Each rule is tried alone, since together they solve nearly every small problem and would hide each other.
func TestEachRuleKeepsTheOptimumAndUnfoldsEveryCover(t *testing.T) {
	rules := map[string]func(*matrix, int32){
		"rows":    func(m *matrix, j int32) { m.reduceRow(m.column(j)[0]) },
		"columns": (*matrix).reduceColumn,
		"folds": func(m *matrix, j int32) {
			if rows := m.column(j); len(rows) == 2 && !m.alone(rows) {
				m.fold(j, rows[0], rows[1])
			}
		},
		"crowns": func(m *matrix, _ int32) { m.takeCrown() },
		"unconfined": func(m *matrix, j int32) {
			if m.unconfined(j) {
				m.take(j)
			}
		},
	}
	for name, rule := range rules {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			applied := 0
			for seed := range uint64(1500) {
				in := sparse(t, rand.New(rand.NewPCG(seed, 0)))
				p := parttest.Whole(in)
				m := newMatrix(p, new(work.Meter))
				size := m.size
				m.until = math.MaxInt64
				for j := range int32(in.Columns()) {
					if m.columns.degree[j] > 0 {
						rule(m, j)
					}
				}
				if m.size < size {
					applied++
					m.extract(p)
					check(t, seed, in, p, m.folds)
				}
			}
			if applied < 100 {
				t.Errorf("the rule applied to only %d problems", applied)
			}
		})
	}
}

func check(t *testing.T, seed uint64, in *scp.Instance, kernel *part.Part, folds Folds) {
	least := math.Inf(1)
	everyCover(kernel, func(s part.Solution) {
		cover := slices.Sorted(slices.Values(folds.Unfold(s.Columns)))
		if _, err := in.Verify(cover); err != nil || float64(in.Costs().Sum(cover)) != s.Cost {
			t.Fatalf("seed %d: a cover that costs %v unfolds to one that costs %v (%v)", seed, s.Cost, in.Costs().Sum(cover), err)
		}
		least = min(least, s.Cost)
	})
	if want := parttest.Optimum(parttest.Whole(in)); least != want {
		t.Fatalf("seed %d: the optimum is %v, not %v", seed, least, want)
	}
}

func TestReduceKeepsTheOptimum(t *testing.T) {
	parttest.EachTangled(t, 400, func(tangled *scp.Instance, rng *rand.Rand) {
		for _, in := range []*scp.Instance{tangled, sparse(t, rng), sparse(t, rng)} {
			p := parttest.Whole(in)
			folds, _ := Reduce(p, new(work.Meter))
			check(t, 0, in, p, folds)
		}
	})
}

// ring is the vertex cover of a cycle in shuffled order, which only folds can reduce.
func ring(t testing.TB, n int) *scp.Instance {
	var rows scp.Lists
	order := rand.New(rand.NewPCG(1, 1)).Perm(n)
	for k, j := range order {
		rows.Append(int32(j), int32(order[(k+1)%n]))
	}
	in, err := scp.FromRows(rows, scp.UnitCosts(n))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestWorkGrowsLinearly(t *testing.T) {
	var ops [2]int64
	for k, n := range []int{4001, 40001} {
		var meter work.Meter
		p := parttest.Whole(ring(t, n))
		if Reduce(p, &meter); p.Rows() > 0 || p.Paid != float64(n/2+1) {
			t.Errorf("a ring of %d leaves %d rows, and pays %v", n, p.Rows(), p.Paid)
		}
		ops[k] = meter.Ops
	}
	if ops[1] > 12*ops[0] {
		t.Errorf("ten times the size takes %d operations against %d", ops[1], ops[0])
	}
}

func BenchmarkReduce(b *testing.B) {
	var meter work.Meter
	in := parttest.Sparse(b, 20000)
	parttest.Measure(b, &meter, func() { Reduce(parttest.Whole(in), &meter) })
}

func TestAFlowSolvesTheWeightedVertexCoverOfAGrid(t *testing.T) {
	const side = 40
	var rows scp.Lists
	rng, costs := rand.New(rand.NewPCG(1, 1)), scp.Costs{Units: make([]int64, side*side)}
	for v := range int32(side * side) {
		if costs.Units[v] = 1000 + rng.Int64N(1000); (v+1)%side > 0 {
			rows.Append(v, v+1)
		}
		if v+side < side*side {
			rows.Append(v, v+side)
		}
	}
	in, err := scp.FromRows(rows, costs)
	if err != nil {
		t.Fatal(err)
	}
	p, lp := parttest.Whole(in), planes.New(new(work.Meter))
	lp.Start(program.Covering(p), 2e6, 1)
	lp.Solve(math.Inf(1), math.MaxInt64)
	if Reduce(p, new(work.Meter)); p.Rows() > 0 || p.Paid != math.Round(lp.Value()) {
		t.Errorf("it leaves %d rows and pays %v; the linear optimum is %v", p.Rows(), p.Paid, lp.Value())
	}
}
