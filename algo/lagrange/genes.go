package lagrange

import (
	"math"

	"scplab/algo"
	"scplab/algo/internal/named"
)

// method is a value of the gene search.
type method int

const (
	mixed  method = iota // repairs and trees as far as the gap lets one trust the relaxation, and otherwise walks
	guided               // repairs and trees, whatever the gap
	walking
	swapping
)

var genes = []algo.Gene{
	{Name: "core", Kind: algo.Integer, Low: 6, High: 30, Default: 12, Purpose: "columns searched for each row"},
	{Name: "weight", Kind: algo.Real, Low: 0, High: 2.5, Default: 1.5, Purpose: "rows start at 10^weight times their multiplier"},
	{Name: "tabu", Kind: algo.Integer, Low: 1, High: 5, Default: 2, Purpose: "steps for which a move is not undone"},
	{Name: "restart", Kind: algo.Real, Low: 0.2, High: 2.5, Default: 0.5, Purpose: "length of a search, in runs; past 1, walks go on"},
	{Name: "fixing", Kind: algo.Real, Low: 0.2, High: 0.9, Default: 0.6, Purpose: "share of the best cover that a repair keeps"},
	{Name: "repairing", Kind: algo.Real, Low: 0.5, High: 1, Default: 0.8, Purpose: "share of the work spent on repairs"},
	{Name: "branching", Kind: algo.Real, Low: 0.3, High: 1, Default: 0.7, Purpose: "share of the work spent on branch and bound"},
	{Name: "search", Kind: algo.Choice, High: 3, Levels: []string{"mixed", "guided", "walk", "swap"}, Purpose: "the search"},
}

// settings is a chromosome as the run reads it.
type settings struct {
	method                                                   method
	corePerRow                                               int
	tabu                                                     int64
	weight, logWeight, restart, fixing, repairing, branching float64
}

func settingsOf(chromosome algo.Chromosome) settings {
	gene := named.Values(genes, chromosome)
	return settings{
		method: method(gene("search")), corePerRow: int(gene("core")), weight: math.Pow(10, gene("weight")), tabu: int64(gene("tabu")),
		logWeight: gene("weight"), restart: gene("restart"), fixing: gene("fixing"), repairing: gene("repairing"), branching: gene("branching"),
	}
}
