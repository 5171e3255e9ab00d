package reach

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/internal/ask"
	"scplab/algo/internal/parttest"
	"scplab/algo/internal/work"
)

var usual = Settings{Tabu: 2, Weight: 1.5}

// eachSmall checks limits and shares with needs, copies and costs of 0, with any choice as a start.
func eachSmall(count int, check func(p *ask.Problem, start []int32, rng *rand.Rand)) {
	for seed := range count {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		m, n := 2+rng.IntN(14), 1+rng.IntN(8)
		p, start := &ask.Problem{Kind: ask.Limit}, make([]int32, n)
		for j := range n {
			var rows []int32
			for i := range m {
				if i%n == j || j%m == i || rng.IntN(4) == 0 {
					rows = append(rows, int32(i))
				}
			}
			p.Columns.Append(rows...)
			p.Cost = append(p.Cost, []float64{1, float64(rng.IntN(6)), float64(10 * (1 + rng.IntN(99)))}[seed%3])
			p.Copies = append(p.Copies, 1+rng.Int32N(1+int32(seed%5/2)))
			start[j] = rng.Int32N(1 + p.Copies[j])
			p.Room += float64(rng.IntN(1 + int(p.Cost[j])))
		}
		p.Columns.Transpose(&p.ByRow, m)
		for range m {
			p.Need, p.Weight = append(p.Need, 1+rng.Int32N(1+int32(seed%7/2))), append(p.Weight, float64(1+rng.IntN(50)))
		}
		if seed%2 == 1 {
			least, _ := p.Value(p.Copies)
			most, _ := p.Value(nil)
			p.Kind, p.Room = ask.Share, least+float64(rng.IntN(1+int(most-least)))
		}
		check(p, start, rng)
	}
}

func optimum(p *ask.Problem, first []int32) float64 {
	best := math.Inf(1)
	if len(first) < len(p.Cost) {
		for copies := range p.Copies[len(first)] + 1 {
			best = min(best, optimum(p, append(first, copies)))
		}
	} else if value, allowed := p.Value(first); allowed {
		best = value
	}
	return best
}

func missed(p *ask.Problem, choice []int32, j, more int32) int64 {
	limited, other := *p, slices.Clone(choice)
	limited.Kind = ask.Limit
	other[j] += more
	value, _ := limited.Value(other)
	return int64(value)
}

// town has sites that reach the points around them on a square grid, with a limit on their number.
func town(side, radius int) *ask.Problem {
	p, rng := &ask.Problem{Kind: ask.Limit, Room: float64(side * side / (4 * radius * radius))}, rand.New(rand.NewPCG(1, 1))
	for j := range side * side {
		var rows []int32
		for i := range side * side {
			if x, y := i%side-j%side, i/side-j/side; x*x+y*y <= radius*radius {
				rows = append(rows, int32(i))
			}
		}
		p.Columns.Append(rows...)
		p.Cost, p.Copies = append(p.Cost, 1), append(p.Copies, 1)
		p.Need, p.Weight = append(p.Need, 1), append(p.Weight, float64(1+rng.IntN(500)))
	}
	p.Columns.Transpose(&p.ByRow, side*side)
	return p
}

func TestCountsAgreeWithThePlainWay(t *testing.T) {
	eachSmall(100, func(p *ask.Problem, start []int32, rng *rand.Rand) {
		s := newSearch(p, start, usual, rng, new(work.Meter))
		for range 3 {
			s.anneal(math.MaxInt64)
			cost := 0.0
			for j := range int32(len(p.Cost)) {
				cost += p.Cost[j] * float64(s.choice[j])
				if s.choice[j] < p.Copies[j] {
					if run := s.wanted(j); run*s.gain(j) != s.missed-missed(p, s.choice, j, int32(run)) {
						t.Fatalf("%d more of column %d do not earn %d each", run, j, s.gain(j))
					}
				}
				if loss, run := s.loss(j); run*loss != missed(p, s.choice, j, -int32(run))-s.missed {
					t.Fatalf("%d fewer of column %d do not miss %d each", run, j, loss)
				}
			}
			if float64(s.cost) != cost {
				t.Fatalf("the cost is %v, not %d", cost, s.cost)
			}
		}
	})
}

func TestGreedyMendsAnyStartAndLeavesNothingNeedless(t *testing.T) {
	eachSmall(1000, func(p *ask.Problem, start []int32, _ *rand.Rand) {
		for _, start := range [][]int32{nil, start, p.Copies} {
			choice := Greedy(p, start, new(work.Meter))
			value, allowed := p.Value(choice)
			if !allowed {
				t.Fatalf("%v is not allowed in %+v", choice, p)
			}
			for j := range choice {
				for _, more := range []int32{-1, 1} {
					choice[j] += more
					if other, allowed := p.Value(choice); allowed && (other < value || other == value && more < 0) {
						t.Fatalf("%v, with %+d of column %d, is better in %+v", choice, more, j, p)
					}
					choice[j] -= more
				}
			}
		}
	})
}

func TestGreedyTakesManyCopiesAtOnce(t *testing.T) {
	p, meter := town(3, 1), new(work.Meter)
	p.Room = 1e8
	for j := range p.Cost {
		p.Copies[j], p.Need[j] = 1e8, 5e7
	}
	if _, allowed := p.Value(Greedy(p, p.Copies, meter)); !allowed || meter.Ops > 1e6 {
		t.Errorf("allowed: %v, after %d operations", allowed, meter.Ops)
	}
}

func TestSearchFindsTheOptimum(t *testing.T) {
	eachSmall(600, func(p *ask.Problem, start []int32, rng *rand.Rand) {
		meter, want := new(work.Meter), optimum(p, nil)
		choice, value := Search(p, Greedy(p, start, meter), usual, want, rng, meter, 1e8)
		if checked, allowed := p.Value(choice); !allowed || checked != value || value != want || meter.Ops >= 1e8 {
			t.Errorf("%v is given as %v and worth %v after %d operations; the optimum is %v in %+v", choice, value, checked, meter.Ops, want, p)
		}
	})
}

func TestSearchRepeatsAndBeatsGreedy(t *testing.T) {
	p := town(30, 2)
	start := Greedy(p, nil, new(work.Meter))
	run := func() ([]int32, float64) {
		return Search(p, start, Settings{Tabu: 1, Core: []int32{3, 40}}, 0, rand.New(rand.NewPCG(1, 1)), new(work.Meter), 2e7)
	}
	choice, value := run()
	again, _ := run()
	if first, _ := p.Value(start); value >= first || !slices.Equal(choice, again) {
		t.Errorf("it went from %v to %v; the same again: %v", first, value, slices.Equal(choice, again))
	}
}

func TestNeighboursAreFoundInALongRow(t *testing.T) {
	const n = 3 * window
	p := &ask.Problem{Cost: slices.Repeat([]float64{1}, n), Weight: []float64{1, 1}}
	for j := range n {
		p.Columns.Append([]int32{0, 1}[:1+j%2]...)
	}
	p.Columns.Transpose(&p.ByRow, 2)
	near := neighbours{p: p, meter: new(work.Meter), lists: make([][]int32, n), shared: make([]float64, n)}
	for _, j := range []int32{1, n/2 + 1, n - 1} {
		if list := near.of(j); len(list) != nearest || slices.ContainsFunc(list, func(k int32) bool { return k == j || k%2 == 0 }) {
			t.Errorf("the neighbours of %d are %v, not other columns with both rows", j, list)
		}
	}
}

func BenchmarkSearch(b *testing.B) {
	var meter work.Meter
	p, rng := town(60, 4), rand.New(rand.NewPCG(1, 1))
	choice := Greedy(p, nil, &meter)
	parttest.Measure(b, &meter, func() { choice, _ = Search(p, choice, usual, 0, rng, &meter, meter.Ops+1e8) })
}
