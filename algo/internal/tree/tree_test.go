package tree

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/internal/frontier"
	"scplab/algo/internal/greedy"
	"scplab/algo/internal/part"
	"scplab/algo/internal/parttest"
	"scplab/algo/internal/planes"
	"scplab/algo/internal/program"
	"scplab/algo/internal/reduce"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// onlyWhole is a rounding that finds nothing by itself, so that the tree has to.
func onlyWhole(p *part.Part, _ []float64, start []int32) (cover []int32, cost float64) {
	covered := make([]bool, p.Rows())
	for _, j := range start {
		for _, i := range p.Columns.At(j) {
			covered[i] = true
		}
	}
	if cover = start; slices.Contains(covered, false) {
		cover = reuse.UpTo(nil, len(p.Cost))
	}
	for _, j := range cover {
		cost += p.Cost[j]
	}
	return cover, cost
}

// The incumbent costs one unit more than the optimum, so that a tree which errs by a single unit misses it.
func TestTreeFindsAndProvesTheOptimum(t *testing.T) {
	parttest.EachTangled(t, 600, func(in *scp.Instance, rng *rand.Rand) {
		p := parttest.Whole(in)
		optimum := parttest.Optimum(p)
		best := &parttest.Best{T: t, In: in, Cost: optimum + 1}
		if exhausted := New(new(work.Meter)).Search(program.Covering(p), &Covers{Part: p, Best: best, Complete: onlyWhole}, rng, math.MaxInt32); !exhausted || best.Cost != optimum {
			t.Errorf("the tree ended at %v (exhausted: %v); the optimum is %v", best.Cost, exhausted, optimum)
		}
	})
}

func TestPiecesOfATreeLoseNoOptimum(t *testing.T) {
	parttest.CheckTree(t, 500, func(root *part.Part, nodes []frontier.Node, best part.Incumbent, meter *work.Meter, until int64) []frontier.Node {
		tree, lp := New(meter), planes.New(meter)
		lp.Start(program.Covering(root), best.Limit(), 1)
		tree.Begin(lp, make([]Gain, len(root.Cost)), &Covers{Part: root, Best: best, Complete: onlyWhole})
		if bound, solved := tree.Root(until); !solved {
			return nodes
		} else if bound > best.Limit() {
			return nil
		}
		return tree.Grow(nodes, until)
	})
}

// whole takes only values that are a solution already.
type whole struct {
	*program.Program
	cost float64
}

func (w *whole) Limit() float64 { return w.cost - 1 }

func (w *whole) Round(x, _ []float64) {
	for j := range x {
		x[j] = math.Round(x[j])
	}
	if w.Allows(x) {
		w.cost = min(w.cost, w.CostOf(x))
	}
}

func TestTreeSolvesRowsOfEveryKindOrShowsThatNothingDoes(t *testing.T) {
	t.Parallel()
	impossible := 0
	for seed := range uint64(1500) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p := parttest.General(rng, 8, 2+rng.IntN(8))
		if seed%2 == 0 {
			p.Rows = append(p.Rows, parttest.General(rng, 8, 2).Rows...)
		}
		optimum := parttest.Least(p)
		best := &whole{p, min(optimum+float64(1+rng.IntN(2)*1000), p.CostOf(p.Upper)+1)}
		if math.IsInf(optimum, 1) {
			optimum, impossible = best.cost, impossible+1
		}
		if exhausted := New(new(work.Meter)).Search(p, best, rng, 1e8); !exhausted || best.cost != optimum {
			t.Fatalf("seed %d: the tree ended at %v (exhausted: %v); the optimum is %v", seed, best.cost, exhausted, optimum)
		}
	}
	if impossible < 100 {
		t.Errorf("only %d programs had no solution", impossible)
	}
}

func TestFixingSparesAValueThatJustFits(t *testing.T) {
	p := &program.Program{Cost: make([]float64, 6), Upper: []float64{1, 1, 1, 1, 9, 9}}
	tree, lp := New(new(work.Meter)), planes.New(new(work.Meter))
	lp.Start(p, 100, 1)
	tree.Begin(lp, make([]Gain, 6), &whole{p, 4})
	tree.reduced = []float64{3, -3, 3.5, -3.5, 1.5, -0.7}
	tree.fixByReducedCost(0)
	if box := lp.Box(); !slices.Equal(box.Low, []float64{0, 0, 0, 1, 0, 5}) || !slices.Equal(box.High, []float64{1, 1, 0, 1, 2, 9}) {
		t.Errorf("the reduced costs %v give the bounds %v", tree.reduced, box)
	}
}

func BenchmarkSearch(b *testing.B) {
	var meter work.Meter
	in := parttest.Sample(b)
	p, tree, builder := parttest.Whole(in), New(&meter), greedy.New(&meter)
	reduce.New(&meter).Simplify(p)
	parttest.Measure(b, &meter, func() {
		best := &Covers{Part: p, Best: &parttest.Best{T: b, In: in, Cost: 1000}, Complete: builder.Build}
		tree.Search(program.Covering(p), best, rand.New(rand.NewPCG(1, 1)), meter.Ops+2e8)
	})
}
