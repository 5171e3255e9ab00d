package ask

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/internal/parttest"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// drawn is a small problem of a kind, in which many rows and columns hold others.
func drawn(rng *rand.Rand, kind Kind) *Problem {
	rows, exact := 2+rng.IntN(4), rng.IntN(2) == 0
	p := &Problem{Kind: kind, Room: float64(rng.IntN(12))}
	for range 6 {
		for _, i := range slices.Sorted(slices.Values(rng.Perm(rows)[:1+rng.IntN(rows)])) {
			p.Columns.Items = append(p.Columns.Items, int32(i))
		}
		p.Columns.Append()
		p.Cost, p.Copies = append(p.Cost, float64(2*rng.IntN(5))), append(p.Copies, 1+rng.Int32N(2))
	}
	p.Columns.Transpose(&p.ByRow, rows)
	for i := range rows {
		if p.Need, p.Most = append(p.Need, 1+rng.Int32N(2)), append(p.Most, scp.Any); kind != Needs {
			p.Weight = append(p.Weight, float64(3*rng.IntN(4)))
		} else if exact && rng.IntN(3) > 0 {
			p.Most[i] = p.Need[i] + rng.Int32N(2)
		}
	}
	return p
}

// least tries every choice that goes on from the copies of the first columns, and calls visit with those that are allowed.
func least(p *Problem, choice []int32, visit func(choice []int32, value float64)) float64 {
	if len(choice) == len(p.Cost) {
		if value, allowed := p.Value(choice); allowed {
			visit(choice, value)
			return value
		}
		return math.Inf(1)
	}
	best := math.Inf(1)
	for copies := range p.Copies[len(choice)] + 1 {
		best = min(best, least(p, append(choice, copies), visit))
	}
	return best
}

func TestTheReducedProblemItsProgramAndItsRelaxationKeepTheOptimum(t *testing.T) {
	impossible, left := 0, 0
	for seed := range uint64(3000) {
		p, meter := drawn(rand.New(rand.NewPCG(seed, 0)), Kind(seed%3)), new(work.Meter)
		want := least(p, nil, func([]int32, float64) {})
		r, feasible := p.Reduce(make([]int32, len(p.Cost)), nil, math.MaxInt32, meter)
		if !feasible {
			if impossible++; !math.IsInf(want, 1) {
				t.Fatalf("seed %d: it is called impossible; the optimum is %v", seed, want)
			}
			continue
		}
		own := least(&r.Problem, nil, func(choice []int32, value float64) {
			if lifted, allowed := p.Value(r.Lift(choice)); !allowed || lifted != r.Offset+r.Step*value {
				t.Fatalf("seed %d: a choice worth %v is lifted to one worth %v (allowed: %v)", seed, r.Offset+r.Step*value, lifted, allowed)
			}
		})
		if got := r.Offset + r.Step*own; got != want || !math.IsInf(own, 1) && own > r.Worst() {
			t.Fatalf("seed %d: the optimum is %v, not %v", seed, got, want)
		}
		if len(r.Cost) == 0 || math.IsInf(own, 1) {
			continue
		}
		left++
		program := r.Program()
		y, _ := r.Relax(own+1, 50, meter)
		if bound := program.Price(program.Rows, y, program.Whole(), make([]float64, len(program.Cost)), meter); bound > own || parttest.Least(program) != own {
			t.Fatalf("seed %d: the program has the bound %v and the optimum %v, not %v", seed, bound, parttest.Least(program), own)
		}
	}
	if impossible < 50 || left < 500 {
		t.Errorf("%d problems were impossible, and %d were left to solve", impossible, left)
	}
}

func TestALongChainOfForcedColumnsEndsWithinItsEffort(t *testing.T) {
	const rows = 20000
	p := &Problem{Need: slices.Repeat([]int32{1}, rows), Most: slices.Repeat([]int32{1}, rows)}
	for i := range int32(rows - 1) {
		p.Columns.Append(i, i+1)
		p.Cost, p.Copies = append(p.Cost, 1), append(p.Copies, 1)
	}
	p.Columns.Transpose(&p.ByRow, rows)
	var meter work.Meter
	if _, feasible := p.Reduce(make([]int32, rows-1), nil, 1e7, &meter); !feasible || meter.Ops > 3e7 {
		t.Errorf("it took %d operations (feasible: %v)", meter.Ops, feasible)
	}
}

func TestManyIdenticalRowsAreJoinedWithLittleEffort(t *testing.T) {
	const kinds = 6 // three lists of columns, each with two needs
	p := &Problem{Kind: Limit, Room: 2, Cost: []float64{1, 1, 1}, Copies: []int32{1, 1, 1}}
	for i := range int32(manyRows) {
		p.ByRow.Append(slices.Delete([]int32{0, 1, 2}, int(i%3), int(i%3)+1)...)
		p.Need, p.Most, p.Weight = append(p.Need, 1+i%2), append(p.Most, scp.Any), append(p.Weight, float64(1+i%7))
	}
	p.ByRow.Transpose(&p.Columns, 3)
	r, _ := p.Reduce(make([]int32, 3), nil, 1000*manyRows, new(work.Meter))
	ignore := func([]int32, float64) {}
	if got, want := r.Offset+r.Step*least(&r.Problem, nil, ignore), least(p, nil, ignore); r.Rows() != kinds || got != want {
		t.Errorf("%d rows are left, with the optimum %v for %v", r.Rows(), got, want)
	}
}
