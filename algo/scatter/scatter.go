// Package scatter is the Scatter Search of sections 4.1 and 4.3 of Valenzuela,
// Crawford, Soto, Monfroy and Paredes, "A 2-level Metaheuristic for the Set
// Covering Problem" (2012).
//
// Where the paper is silent: repair passes over columns that cover nothing new;
// a trial is an attempt to drop one chosen column; a pair is combined once; and
// when no pair is left, the next strides refill the population. A run that
// starts from nothing uses no randomness.
//
// The best and diverse sets stop at 20 each, where the paper allows half the
// columns. The initial population counts towards the limit on solutions, so a
// run can end before it combines a pair; docs/method.md says when.
package scatter

import (
	"context"
	"math"

	"scplab/algo"
	"scplab/algo/internal/bitset"
	"scplab/algo/internal/named"
	"scplab/algo/internal/ranked"
	"scplab/algo/internal/tally"
	"scplab/algo/scp"
)

const (
	// A slice quits after a third of its solutions if it is this far above the stored best.
	quitRatio = 1.05
	// The memory keeps this many best covers, and the diverse set of the cheapest slice.
	eliteSize   = 10
	diverseKind = "diverse"
)

// Solver is the scatter search.
type Solver struct{}

// Describe implements algo.Solver.
func (Solver) Describe(in *scp.Instance) algo.Description {
	return algo.Description{Population: 20, Generations: 15, Genes: genesFor(in)}
}

func genesFor(in *scp.Instance) []algo.Gene {
	n := float64(in.Columns())
	half := max(1, math.Floor(n/2))
	return []algo.Gene{
		{Name: "population", Kind: algo.Integer, Low: 1, High: half, Default: min(100, half), Purpose: "initial solutions, at most half the columns"},
		{Name: "best", Kind: algo.Integer, Low: 1, High: 20, Default: 10, Purpose: "size of the best set"},
		{Name: "diverse", Kind: algo.Integer, Low: 1, High: 20, Default: 10, Purpose: "size of the diverse set"},
		{Name: "trials", Kind: algo.Integer, Low: 1, High: n, Default: n, Purpose: "attempts to drop a column, at most the columns"},
		{Name: "solutions", Kind: algo.Integer, Low: 1, High: 2000, Default: 1000, Purpose: "solutions generated in a run"},
	}
}

type parameters struct{ population, best, diverse, trials, solutions int }

func parametersOf(in *scp.Instance, chromosome algo.Chromosome) parameters {
	gene := named.Values(genesFor(in), chromosome)
	return parameters{
		population: int(gene("population")), best: int(gene("best")), diverse: int(gene("diverse")),
		trials: int(gene("trials")), solutions: int(gene("solutions")),
	}
}

// search holds what depends on the instance alone. The columns are renumbered
// by rising ratio of cost to rows, the order in which every method visits them.
type search struct {
	in       *scp.Instance
	original []int32 // by rank, a column's position in the instance
	rank     []int32 // the inverse
	columns  scp.Lists
	units    []int64
	cheap    bitset.Set // the columns whose ratio is below the median
	repairs  []repair   // by rising column
}

// repair pairs a row with the first column that covers it.
type repair struct{ row, column int32 }

// ratio is infinite for an empty column, which so comes last.
func ratio(in *scp.Instance, j int32) float64 {
	if len(in.Column(j)) == 0 {
		return math.Inf(1)
	}
	return float64(in.Costs().Units[j]) / float64(len(in.Column(j)))
}

// Prepare implements algo.Solver.
func (Solver) Prepare(_ context.Context, in *scp.Instance, _ func(scp.Cover)) algo.Search {
	n := in.Columns()
	ratios := make([]float64, n)
	for j := range int32(n) {
		ratios[j] = ratio(in, j)
	}
	s := &search{in: in, original: ranked.Order(ratios), cheap: bitset.New(n), repairs: make([]repair, 0, in.Rows())}
	s.columns, s.units, s.rank = ranked.Columns(in, s.original)
	median := (ratios[s.original[(n-1)/2]] + ratios[s.original[n/2]]) / 2
	seen := bitset.New(in.Rows())
	for k, j := range s.original {
		rank := int32(k)
		if ratios[j] < median {
			s.cheap.Add(rank)
		}
		for _, i := range s.columns.At(rank) {
			if !seen.Has(i) {
				seen.Add(i)
				s.repairs = append(s.repairs, repair{row: i, column: rank})
			}
		}
	}
	return s
}

// Run implements algo.Search.
func (s *search) Run(ctx context.Context, task algo.Task) (algo.Result, error) {
	r := newRun(s, task, tally.New(ctx, s.in, task))
	for r.diversify(); r.going(); {
		r.reference.update()
		r.trace()
		if !r.combinePairs() {
			r.diversify()
		}
	}
	return r.result(), nil
}

// Remember implements algo.Solver: it keeps a reference set.
func (Solver) Remember(in *scp.Instance, memory algo.Memory, results []algo.Result) algo.Memory {
	source := memory
	var best *algo.Result
	for k, result := range results {
		if result.Found() && result.Memory.Find(diverseKind).Kind != "" && (best == nil || result.Cost < best.Cost) {
			best, source = &results[k], result.Memory
		}
	}
	kept := memory.Best(in, results, eliteSize)
	for _, cover := range source.Covers(in, diverseKind) {
		kept = append(kept, algo.Record{Kind: diverseKind, Columns: cover})
	}
	return kept
}
