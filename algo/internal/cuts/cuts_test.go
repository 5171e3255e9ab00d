package cuts

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/internal/parttest"
	"scplab/algo/internal/program"
	"scplab/algo/internal/simplex"
	"scplab/algo/internal/work"
)

func checkAgainstEverySolution(t *testing.T, seed uint64, p *program.Program, cuts []Cut) {
	t.Helper()
	parttest.EachSolution(p, func(x []float64) {
		for _, cut := range cuts {
			if cut.Violation(x) > 0 {
				t.Fatalf("seed %d: %+v cuts off the solution %v", seed, cut, x)
			}
		}
	})
}

// rounds solves a program's relaxation with some rounds of cuts, and returns its last value and those cuts.
func rounds(p *program.Program, count int, meter *work.Meter, rng *rand.Rand) (value float64, all []Cut) {
	lp, f := simplex.New(meter), NewFinder(p, meter)
	lp.Start(p, p.CostOf(p.Upper), 1)
	for _, row := range p.Rows {
		lp.AddRow(row)
	}
	for lp.Solve(math.Inf(1), math.MaxInt64); count > 0; count-- {
		for _, cut := range f.Find(lp.X(), rng, math.MaxInt64) {
			lp.AddRow(cut.Row)
			all = append(all, cut)
		}
		lp.Solve(math.Inf(1), math.MaxInt64)
	}
	return lp.Value(), all
}

// varied gives a third of the programs needs and copies, and a third rows that allow only one column.
func varied(p *program.Program, seed uint64, rng *rand.Rand) *program.Program {
	switch seed % 3 {
	case 1:
		p.Upper[0], p.Upper[1] = 3, 2
		for i := range p.Rows {
			p.Rows[i].Low = float64(1 + rng.IntN(len(p.Rows[i].Columns)-1))
		}
	case 2:
		p.Rows = p.Rows[:5]
		for i := range p.Rows {
			p.Rows[i].High = 1
			for j := range int32(len(p.Cost) - i) {
				if rng.IntN(4) == 0 && !slices.Contains(p.Rows[i].Columns, j) {
					p.Rows[i].Columns = slices.Sorted(slices.Values(append(p.Rows[i].Columns, j)))
				}
			}
		}
	}
	return p
}

func TestNoCutThatIsFoundLosesASolution(t *testing.T) {
	t.Parallel()
	found, lifted := map[Kind]int{}, 0
	for seed := range uint64(1000) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p := varied(parttest.Structured(rng, 8+rng.IntN(5)), seed, rng)
		_, cuts := rounds(p, 3, new(work.Meter), rng)
		for _, cut := range cuts {
			if found[cut.Reason.Kind]++; len(cut.Columns) > len(cut.Reason.Columns) {
				lifted++
			}
		}
		checkAgainstEverySolution(t, seed, p, cuts)
	}
	if slices.ContainsFunc(Kinds, func(kind Kind) bool { return found[kind] < 30 }) || lifted < 20 {
		t.Errorf("it found only %v, of which %d were lifted", found, lifted)
	}
}

func TestAnyReasonGivesAValidCutOrNone(t *testing.T) {
	t.Parallel()
	derived := map[Kind]int{}
	for seed := range uint64(600) {
		rng := rand.New(rand.NewPCG(seed, 1))
		p := varied(parttest.Structured(rng, 9), seed, rng)
		if seed%5 == 0 {
			p = parttest.General(rng, 7, 12)
		}
		some := func(of, most int) (list []int32) {
			for _, k := range slices.Sorted(slices.Values(rng.Perm(of + 1)[:1+rng.IntN(min(of, most))])) {
				list = append(list, int32(k-rng.IntN(40)/39))
			}
			return list
		}
		var cuts []Cut
		for f := NewFinder(p, new(work.Meter)); len(cuts) < 60; {
			reason := Reason{Kind: Kinds[rng.IntN(len(Kinds))], Columns: some(len(p.Cost), 3+rng.IntN(2)*6), Rows: some(len(p.Rows), 12)}
			for range reason.Columns {
				reason.Weights = append(reason.Weights, []float64{0, 1, 1, 1, 1, 2, 2, 3, 3, 5, 5, 7, 0.5, -1, math.NaN()}[rng.IntN(12+3*rng.IntN(2))])
			}
			cut, valid := f.Derive(reason)
			if !valid {
				cut = Cut{Row: program.AtLeast(0, nil)}
			}
			cuts, derived[cut.Reason.Kind] = append(cuts, cut), derived[cut.Reason.Kind]+1
		}
		checkAgainstEverySolution(t, seed, p, cuts)
	}
	if slices.ContainsFunc(Kinds, func(kind Kind) bool { return derived[kind] < 10 }) {
		t.Errorf("it derived only %v", derived)
	}
}

// graph is the vertex cover of the edges between each vertex of a ring and its next few.
func graph(vertices, reach int32) *program.Program {
	ones := slices.Repeat([]float64{1}, int(vertices))
	p := &program.Program{Cost: ones, Upper: ones}
	for a := range vertices {
		for step := range reach {
			b := (a + 1 + step) % vertices
			p.Rows = append(p.Rows, program.AtLeast(1, []int32{min(a, b), max(a, b)}))
		}
	}
	return p
}

func TestCutsCloseTheGapOfAnOddCycleAndOfAClique(t *testing.T) {
	for want, p := range map[float64]*program.Program{5: graph(9, 1), 100: graph(101, 50)} {
		if value, _ := rounds(p, 3, new(work.Meter), rand.New(rand.NewPCG(1, 1))); math.Abs(value-want) > 1e-3 {
			t.Errorf("the bound is %v, not %v", value, want)
		}
	}
}

func BenchmarkFind(b *testing.B) {
	var meter work.Meter
	p, rng := program.Covering(parttest.Whole(parttest.Sparse(b, 300))), rand.New(rand.NewPCG(1, 1))
	for name, p := range map[string]*program.Program{"local": p, "cliques": graph(400, 20)} {
		f, x := NewFinder(p, &meter), slices.Repeat([]float64{0.5}, len(p.Cost))
		if name == "local" {
			lp := simplex.New(&meter)
			lp.Start(p, 300, 1)
			for _, row := range p.Rows {
				lp.AddRow(row)
			}
			lp.Solve(math.Inf(1), math.MaxInt64)
			x = lp.X()
		}
		b.Run(name, func(b *testing.B) { parttest.Measure(b, &meter, func() { f.Find(x, rng, math.MaxInt64) }) })
	}
}
