// Package aco is the Ant Colony System of section 4.4 of Valenzuela, Crawford,
// Soto, Monfroy and Paredes, "A 2-level Metaheuristic for the Set Covering
// Problem" (2012).
//
// Where the paper is silent: η is the number of newly covered rows per cost; the
// candidate list holds the columns of highest η; each ant drops its redundant
// columns, dearest first; and the global update rewards the best cover so far.
// The paper's text evaporates every column in that update, and its equation only
// those of the best cover; this package follows the equation.
//
// A slice is credited with every cover that its ants build. The inherited trails
// lead most slices to rebuild the stored cover; docs/method.md says why.
package aco

import (
	"context"
	"slices"

	"scplab/algo"
	"scplab/algo/internal/named"
	"scplab/algo/internal/ranked"
	"scplab/algo/internal/tally"
	"scplab/algo/scp"
)

const (
	tau0 = 1e-6
	// A slice quits after a third of its iterations if it is this far above the stored best.
	quitRatio = 1.03
	// The kind of the memory record that holds the pheromone above tau0.
	trailsKind = "trails"
)

// Solver is the ant colony.
type Solver struct{}

// Describe implements algo.Solver.
func (Solver) Describe(*scp.Instance) algo.Description {
	return algo.Description{Population: 20, Generations: 10, Genes: slices.Clone(genes)}
}

var genes = []algo.Gene{
	{Name: "ants", Kind: algo.Integer, Low: 1, High: 50, Default: 20, Purpose: "ants in each iteration"},
	{Name: "rho", Kind: algo.Real, Low: 0, High: 1, Default: 0.1, Purpose: "evaporation"},
	{Name: "beta", Kind: algo.Real, Low: 0, High: 10, Default: 5, Purpose: "weight of rows per cost against pheromone"},
	{Name: "list", Kind: algo.Integer, Low: 1, High: 50, Default: 15, Purpose: "length of the candidate list"},
	{Name: "q0", Kind: algo.Real, Low: 0, High: 1, Default: 0.5, Purpose: "chance of taking the best candidate"},
	{Name: "iterations", Kind: algo.Integer, Low: 1, High: 30, Default: 15, Purpose: "iterations in a run"},
}

type parameters struct {
	ants, list, iterations int
	rho, beta, q0          float64
}

func parametersOf(chromosome algo.Chromosome) parameters {
	gene := named.Values(genes, chromosome)
	return parameters{
		ants: int(gene("ants")), rho: gene("rho"), beta: gene("beta"), list: int(gene("list")), q0: gene("q0"), iterations: int(gene("iterations")),
	}
}

// search holds what depends on the instance alone. The columns are renumbered
// by falling η on the empty cover, so that the ones an ant looks at lie together.
type search struct {
	in            *scp.Instance
	original      []int32 // by rank, a column's position in the instance
	rank          []int32 // the inverse
	columns, rows scp.Lists
	units         []int64
	perCost       []float64 // η is gain × perCost
	longest       int       // the most rows that a column covers
	firstEta      []float64
	leastEta      float64 // no column that covers something new is below it
}

// perCost gives a free column a cost far below one unit, which keeps η finite.
func perCost(units int64) float64 { return 1 / max(float64(units), 1e-6) }

// Prepare implements algo.Solver.
func (Solver) Prepare(_ context.Context, in *scp.Instance, _ func(scp.Cover)) algo.Search {
	n, units := in.Columns(), in.Costs().Units
	minusEta := make([]float64, n)
	for j := range int32(n) {
		minusEta[j] = -(float64(len(in.Column(j))) * perCost(units[j]))
	}
	s := &search{in: in, original: ranked.Order(minusEta), perCost: make([]float64, n), firstEta: make([]float64, n)}
	s.columns, s.units, s.rank = ranked.Columns(in, s.original)
	for rank, j := range s.original {
		s.perCost[rank], s.firstEta[rank] = perCost(s.units[rank]), -minusEta[j]
		s.longest = max(s.longest, len(s.columns.At(int32(rank))))
	}
	s.columns.Transpose(&s.rows, in.Rows())
	s.leastEta = slices.Min(s.perCost)
	return s
}

// Run implements algo.Search.
func (s *search) Run(ctx context.Context, task algo.Task) (algo.Result, error) {
	p, book := parametersOf(task.Genes), tally.New(ctx, s.in, task)
	colony := newColony(s, p, task, book)
	for iteration := 1; iteration <= p.iterations || book.Endless; iteration++ {
		for range p.ants {
			colony.sendAnt()
			if book.Stopped() {
				book.EndIteration()
				return colony.result(), nil
			}
		}
		colony.updateGlobally()
		book.EndIteration()
		if iteration < p.iterations && 3*iteration >= p.iterations && colony.looksBad() {
			book.Stop(algo.StopQuit)
			break
		}
	}
	return colony.result(), nil
}

// Remember implements algo.Solver: it keeps the best cover, and the trails of the cheapest slice.
func (Solver) Remember(in *scp.Instance, memory algo.Memory, results []algo.Result) algo.Memory {
	trails := memory.Find(trailsKind)
	var best *algo.Result
	for k, result := range results {
		if own := result.Memory.Find(trailsKind); own.Kind != "" && (best == nil || result.Cost < best.Cost) {
			best, trails = &results[k], own
		}
	}
	kept := memory.Best(in, results, 1)
	if trails.Kind != "" {
		kept = append(kept, trails)
	}
	return kept
}
