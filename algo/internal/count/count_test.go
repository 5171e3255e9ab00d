package count

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/internal/ask"
	"scplab/algo/internal/parttest"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

var usual = Settings{Core: 12, Tabu: 2, Weight: 1.5}

// small makes a problem with copies and zero costs. Only if it is capped do rows have a Most, and may it have no solution.
func small(rng *rand.Rand, capped bool) *ask.Problem {
	rows, columns := 1+rng.IntN(6), 1+rng.IntN(7)
	p, supply := &ask.Problem{}, make([]int32, rows)
	for j := range columns {
		var list []int32
		copies := 1 + rng.Int32N(3)
		for i := range rows {
			if i%columns == j || j%rows == i || rng.IntN(3) == 0 {
				list, supply[i] = append(list, int32(i)), supply[i]+copies
			}
		}
		p.Columns.Append(list...)
		p.Cost, p.Copies = append(p.Cost, float64(rng.IntN(9))), append(p.Copies, copies)
	}
	p.Columns.Transpose(&p.ByRow, rows)
	for _, most := range supply {
		need, limit := 1+rng.Int32N(min(most, 4)), int32(scp.Any)
		if capped && rng.IntN(3) > 0 {
			need -= rng.Int32N(2)
			limit = need + rng.Int32N(3)/2
		}
		p.Need, p.Most = append(p.Need, need), append(p.Most, limit)
	}
	return p
}

// hints makes up a start and a guide, either of which may be missing.
func hints(p *ask.Problem, rng *rand.Rand) (start []int32, g Guide) {
	if rng.IntN(2) == 0 {
		for _, copies := range p.Copies {
			start = append(start, rng.Int32N(copies+1))
		}
	}
	if rng.IntN(2) == 0 {
		g.Reduced = slices.Clone(p.Cost)
		for i, most := range p.Most {
			g.Y = append(g.Y, float64(rng.IntN(4)))
			if most != scp.Any {
				g.Y[i]--
			}
			for _, j := range p.ByRow.At(int32(i)) {
				g.Reduced[j] -= g.Y[i]
			}
		}
	}
	return start, g
}

func optimum(p *ask.Problem, choice []int32) float64 {
	least := math.Inf(1)
	if j := len(choice); j < len(p.Cost) {
		for copies := range p.Copies[j] + 1 {
			least = min(least, optimum(p, append(choice, copies)))
		}
	} else if cost, allowed := p.Value(choice); allowed {
		return cost
	}
	return least
}

func TestSearchFindsTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 1000 {
		p := small(rng, trial%2 == 0)
		start, g := hints(p, rng)
		want, until := optimum(p, nil), int64(1e7)
		if math.IsInf(want, 1) {
			until = 1e5
		}
		choice, cost := Search(p, start, g, usual, min(want, 1e9), rng, &work.Meter{}, until)
		if value, allowed := p.Value(choice); cost != want || (choice == nil) != math.IsInf(want, 1) || choice != nil && (!allowed || value != cost) {
			t.Errorf("trial %d: %v at %v for %+v, whose optimum is %v", trial, choice, cost, p, want)
		}
	}
}

func TestSearchRepeatsAndKeepsAnAllowedStart(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for trial := range 200 {
		p := small(rng, trial%2 == 0)
		start, g := hints(p, rng)
		kept := slices.Clone(start)
		run := func(from []int32, until int64) ([]int32, float64) {
			return Search(p, from, g, usual, math.Inf(-1), rand.New(rand.NewPCG(3, 3)), &work.Meter{}, until)
		}
		first, cost := run(start, 1e5)
		if second, _ := run(start, 1e5); !slices.Equal(first, second) || !slices.Equal(start, kept) {
			t.Fatalf("trial %d: %v, then %v, and the start %v became %v", trial, first, second, kept, start)
		}
		if _, again := run(first, 0); again > cost {
			t.Fatalf("trial %d: a start at %v ends at %v", trial, cost, again)
		}
	}
}

func TestGreedyIsAllowedAndMinimal(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for trial := range 2000 {
		capped := trial%2 == 0
		p := small(rng, capped)
		start, g := hints(p, rng)
		choice := Greedy(p, start, g, &work.Meter{})
		if _, allowed := p.Value(choice); !allowed && (choice != nil || !capped) {
			t.Fatalf("trial %d: %v is not allowed in %+v", trial, choice, p)
		}
		for j := range choice {
			choice[j]--
			if _, allowed := p.Value(choice); allowed {
				t.Fatalf("trial %d: column %d has a needless copy", trial, j)
			}
			choice[j]++
		}
	}
}

// penalty works out the penalty plainly, with some more copies of a column, and lists the faulty rows.
func penalty(s *scores, column, more int32) (sum int64, faulty []int32) {
	for i := range int32(s.p.Rows()) {
		served := int32(0)
		for _, j := range s.p.ByRow.At(i) {
			if served += s.choice[j]; j == column {
				served += more
			}
		}
		if off := max(s.p.Need[i]-served, served-min(served, s.p.Most[i])); off > 0 {
			sum, faulty = sum+int64(off)*s.rows[i].weight, append(faulty, i)
		}
	}
	return sum, faulty
}

func TestScoresAgreeWithThePlainWay(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for trial := range 300 {
		p := small(rng, trial%2 == 0)
		s := newScores(p, slices.Repeat([]int64{3}, p.Rows()), &work.Meter{})
		for range 60 {
			if j := rng.Int32N(int32(len(p.Cost))); s.choice[j] < p.Copies[j] && rng.IntN(3) == 0 {
				s.add(j, 1+rng.Int32N(p.Copies[j]-s.choice[j]))
			} else if s.choice[j] > 0 {
				s.drop(j)
			}
			s.reweigh(rng.Int32N(int32(p.Rows())), 1+rng.Int64N(50))
			now, faulty := penalty(&s, 0, 0)
			if cost, _ := p.Value(s.choice); cost != s.cost || !slices.Equal(faulty, slices.Sorted(slices.Values(s.faulty))) {
				t.Fatalf("trial %d: cost %v and faulty rows %v, not %v and %v", trial, s.cost, s.faulty, cost, faulty)
			}
			for j := range int32(len(p.Cost)) {
				more, _ := penalty(&s, j, 1)
				less, _ := penalty(&s, j, -1)
				if held := s.choice[j] > 0; s.gain[j] != now-more || held && s.loss[j] != less-now || held != slices.Contains(s.chosen, j) {
					t.Fatalf("trial %d: column %d gains %d and loses %d, not %d and %d", trial, j, s.gain[j], s.loss[j], now-more, less-now)
				}
			}
		}
	}
}

func BenchmarkSearch(b *testing.B) {
	whole, rng := parttest.Whole(parttest.Sample(b)), rand.New(rand.NewPCG(1, 1))
	p := &ask.Problem{Columns: whole.Columns, Cost: whole.Cost, Copies: slices.Repeat([]int32{1}, len(whole.Cost))}
	p.Columns.Transpose(&p.ByRow, whole.Rows())
	for range whole.Rows() {
		p.Need, p.Most = append(p.Need, 1+rng.Int32N(4)), append(p.Most, scp.Any)
	}
	var meter work.Meter
	var choice []int32
	parttest.Measure(b, &meter, func() { choice, _ = Search(p, choice, Guide{}, usual, 0, rng, &meter, meter.Ops+2e7) })
}
