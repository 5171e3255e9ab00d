// Package whatif answers the questions that follow an answer: what a plan could do without, how to mend it, which other
// plans there are, and what a set is worth. All come down to solving the instance again with some sets bounded.
// That is done in memory, and nothing is stored.
package whatif

import (
	"context"
	"math"
	"slices"
	"sync"

	"scplab/algo/lagrange"
	"scplab/algo/scp"
)

// Never is the cost of what is impossible, or of what has not been found. Other costs are in the units of the instance's objective.
const Never = math.MaxInt64

// Finding is what is known of the best cover of some kind.
type Finding struct {
	// Cover is the best that was found, unless Cost is Never.
	Cover scp.Cover
	// Cost is its cost, and Bound one that no cover of the kind beats.
	Cost, Bound int64
}

// Nothing is what is known at first.
var Nothing = Finding{Cost: Never}

// Proven reports whether the cover is the best, or there is none.
func (f Finding) Proven() bool { return f.Bound >= f.Cost }

// join adds another finding on the same covers. Among equals it keeps its own cover.
func (f *Finding) join(other Finding) {
	if other.Cost < f.Cost {
		f.Cover, f.Cost = other.Cover, other.Cost
	}
	f.Bound = min(max(f.Bound, other.Bound), f.Cost)
}

// Study asks about one instance.
type Study struct {
	in      *scp.Instance
	workers int
	// whole holds every cover that has no needless copies.
	whole  box
	barred []bool
	prices lagrange.Prices
}

// New returns the study of an instance, of which no cover may have the barred columns.
func New(in *scp.Instance, barred scp.Cover, workers int) *Study {
	n := in.Columns()
	s := &Study{in: in, workers: max(1, workers), whole: box{make([]int32, n), make([]int32, n)}, barred: make([]bool, n)}
	s.prices.Reduced = make([]float64, n)
	for j := range int32(n) {
		s.whole.high[j], s.barred[j] = in.Useful(j), in.Copies(j) == 0
	}
	for _, j := range barred {
		s.whole.high[j], s.barred[j] = 0, true
	}
	for _, j := range in.Question().Required {
		s.whole.low[j] = 1
	}
	return s
}

// price finds the prices, in at most a third of the time that is left.
func (s *Study) price(ctx context.Context, cost int64) {
	ctx, cancel := shareOf(ctx, 3)
	defer cancel()
	s.prices = lagrange.PricesOf(ctx, s.in, cost)
}

// each does some jobs, as many at a time as there are workers.
func (s *Study) each(jobs int, do func(k int)) {
	var running sync.WaitGroup
	turns := make(chan struct{}, s.workers)
	for k := range jobs {
		turns <- struct{}{}
		running.Go(func() { do(k); <-turns })
	}
	running.Wait()
}

// batch is how many searches start from the same knowledge. It does not depend on the workers, so neither do the results.
const batch = 8

// box holds the least and the most copies of each column.
type box struct{ low, high []int32 }

func (b box) clone() box { return box{slices.Clone(b.low), slices.Clone(b.high)} }

// listed turns the copies of each column into a cover.
func listed(copies []int32) scp.Cover {
	cover := scp.Cover{}
	for j, n := range copies {
		for range n {
			cover = append(cover, int32(j))
		}
	}
	return cover
}

// priced is the least that the prices allow within a box, and how far rounding may have put that off.
func (s *Study) priced(b box) (bound, margin float64) {
	bound, margin = s.prices.Base, math.Abs(s.prices.Base)
	for j, price := range s.prices.Reduced {
		bound += min(price*float64(b.low[j]), price*float64(b.high[j]))
		margin += math.Abs(price) * float64(b.high[j])
	}
	return bound, 1e-12 * margin
}

// atLeast rounds a bound up to whole units.
func atLeast(bound float64) int64 { return int64(min(max(math.Ceil(bound), 0), 1e18)) }

// narrow takes from a box what the prices rule out for a cover below a cutoff, and returns their bound on the whole box.
func (s *Study) narrow(b box, cutoff int64) int64 {
	bound, margin := s.priced(b)
	room := float64(cutoff-1) - bound + margin
	for j, price := range s.prices.Reduced {
		if room < 0 || math.Abs(price)*float64(b.high[j]-b.low[j]) <= room {
			continue
		}
		if reach := int32(room / math.Abs(price)); price > 0 {
			b.high[j] = b.low[j] + reach
		} else {
			b.low[j] = b.high[j] - reach
		}
	}
	return atLeast(bound - margin)
}
