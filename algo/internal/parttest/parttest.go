// Package parttest supplies parts, and plain answers about them, to the tests and benchmarks.
package parttest

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"scplab/algo/internal/frontier"
	"scplab/algo/internal/part"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
	"scplab/internal/testkit"
)

// Instances draws small instances: some with odd columns, some that reductions seldom solve.
var Instances = rapid.OneOf(rapid.Custom(testkit.Small), rapid.Custom(testkit.Tangled))

// Whole is an instance as a part, with costs in units.
func Whole(in *scp.Instance) *part.Part {
	p := part.Of(in, 1)
	return &p
}

// Optimum tries, for the first uncovered row, each of its columns. The part has at most 64 rows.
func Optimum(p *part.Part) float64 {
	rows := make([]uint64, len(p.Cost))
	for j := range rows {
		for _, i := range p.Columns.At(int32(j)) {
			rows[j] |= 1 << i
		}
	}
	least := map[uint64]float64{1<<p.Rows() - 1: p.Paid} // by the rows that are covered
	var complete func(covered uint64) float64
	complete = func(covered uint64) float64 {
		cost, known := least[covered]
		if known {
			return cost
		}
		cost = math.Inf(1)
		for j, own := range rows {
			if first := ^covered & (covered + 1); own&first != 0 {
				cost = min(cost, p.Cost[j]+complete(covered|own))
			}
		}
		least[covered] = cost
		return cost
	}
	return complete(0)
}

// EachTangled calls check with so many seeded instances, of every scale of costs.
func EachTangled(t *testing.T, count int, check func(in *scp.Instance, rng *rand.Rand)) {
	t.Parallel()
	for seed := range uint64(count) {
		rng := rand.New(rand.NewPCG(seed, 11))
		in, err := testkit.TangledFrom(rng)
		if err != nil {
			t.Fatal(err)
		}
		if check(in, rng); t.Failed() {
			t.Fatalf("on the instance of seed %d, with the costs %v", seed, in.Costs())
		}
	}
}

// Best is a plain part.Incumbent, which fails its test if it is offered anything but a cover at its true cost.
type Best struct {
	T  testing.TB
	In *scp.Instance
	// Cost is the least that was offered, or what it was set to.
	Cost float64
}

// Limit implements part.Incumbent.
func (b *Best) Limit() float64 { return b.Cost - 1 }

// Goal implements part.Incumbent.
func (b *Best) Goal(*part.Part) float64 { return 1.002 * b.Cost }

// Offer implements part.Incumbent.
func (b *Best) Offer(p *part.Part, columns []int32, cost float64) {
	cover := slices.Sorted(slices.Values(p.Lift(columns, cost).Columns))
	if _, err := b.In.Verify(cover); err != nil || float64(b.In.Costs().Sum(cover)) != cost {
		b.T.Errorf("%v was offered as a cover that costs %v (%v)", cover, cost, err)
	}
	b.Cost = min(b.Cost, cost)
}

// Sample is the instance of the benchmarks, like those of OR-Library's set C.
func Sample(t testing.TB) *scp.Instance { return testkit.Random(t, 400, 4000, 0.02, 1) }

// Sparse is the dominating set problem of a random graph whose nodes have about six neighbours.
func Sparse(t testing.TB, nodes int) *scp.Instance {
	rng, neighbours := rand.New(rand.NewPCG(1, 1)), make([][]int32, nodes)
	for k := range 3 * nodes {
		a, b := int32(k/3), rng.Int32N(int32(nodes))
		neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
	}
	var rows scp.Lists
	for a, others := range neighbours {
		rows.Append(append(others, int32(a))...)
	}
	in, err := scp.FromRows(rows, scp.UnitCosts(nodes))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// FootballPool asks for the fewest bets on some matches of which one has at most one match wrong, whatever the results.
// Its columns are shuffled.
func FootballPool(t testing.TB, matches int) *scp.Instance {
	bets := int32(math.Pow(3, float64(matches)))
	var columns scp.Lists
	for _, k := range rand.New(rand.NewPCG(1, 1)).Perm(int(bets)) {
		bet := int32(k)
		for unit := int32(1); unit < bets; unit *= 3 {
			result := bet / unit % 3
			columns.Items = append(columns.Items, bet+((result+1)%3-result)*unit, bet+((result+2)%3-result)*unit)
		}
		columns.Append(bet)
	}
	in, err := scp.FromColumns(int(bets), columns, scp.Costs{Units: slices.Repeat([]int64{1}, int(bets))})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// Measure benchmarks a step, and reports the nanoseconds that it takes for each operation that it charges.
func Measure(b *testing.B, meter *work.Meter, step func()) {
	before := meter.Ops
	for b.Loop() {
		step()
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(meter.Ops-before), "ns/work")
}

// Grow is a way to work on some open nodes of a tree until the meter shows so many operations.
type Grow func(root *part.Part, nodes []frontier.Node, best part.Incumbent, meter *work.Meter, until int64) []frontier.Node

// CheckTree grows trees in pieces of random lengths, against an incumbent that costs one unit more than the
// optimum, so that an error of a single unit loses it. Between pieces, the open nodes must still bound the optimum.
func CheckTree(t *testing.T, instances int, grow Grow) {
	pieces := 0
	EachTangled(t, instances, func(in *scp.Instance, rng *rand.Rand) {
		var meter work.Meter
		optimum := Optimum(Whole(in))
		best, open := &Best{T: t, In: in, Cost: optimum + 1}, []frontier.Node{{Share: 1}}
		for length := 1 + rng.Int64N(20000); len(open) > 0; length += 1 + length/4 {
			least := best.Cost
			for _, node := range open {
				least = min(least, node.Bound)
			}
			if least > optimum {
				t.Fatalf("the open nodes give the bound %v; the optimum is %v", least, optimum)
			}
			mine := 1 + rng.IntN(len(open))
			open = slices.Concat(open[mine:], grow(Whole(in), open[:mine], best, &meter, meter.Ops+length))
			pieces++
		}
		if best.Cost != optimum {
			t.Errorf("the tree ended at %v; the optimum is %v", best.Cost, optimum)
		}
	})
	if pieces < 2*instances {
		t.Errorf("%d trees took only %d pieces", instances, pieces)
	}
}
