package main

import (
	"context"
	"math/rand/v2"
	"slices"

	"scplab/algo"
	"scplab/algo/aco"
	"scplab/algo/scatter"
	"scplab/algo/scp"
)

type solver struct {
	genes []algo.Gene
	run   func(*scp.Instance, algo.Chromosome, *rand.Rand) (cost float64, err error)
}

var solvers = map[string]solver{
	"aco": {
		[]algo.Gene{upTo("ants", 50), linear("rho", 1), linear("beta", 10), upTo("list", 50), linear("q0", 1)},
		builtIn(aco.Solver{}, 150),
	},
	"ss": {
		[]algo.Gene{upTo("population", 250), upTo("best", 20), upTo("diverse", 20), upTo("trials", 500)},
		builtIn(scatter.Solver{}, 300),
	},
	"anneal": {
		[]algo.Gene{
			logarithmic("heat", 0.01, 1000), logarithmic("cooling", 0.0001, 1), logarithmic("penalty", 1, 1000),
			linear("swaps", 1), upTo("looks", 20), upTo("rounds", 30),
		},
		anneal,
	},
}

func upTo(name string, high float64) algo.Gene {
	return algo.Gene{Name: name, Kind: algo.Integer, Low: 1, High: high}
}

func linear(name string, high float64) algo.Gene {
	return algo.Gene{Name: name, Kind: algo.Real, High: high}
}

func logarithmic(name string, low, high float64) algo.Gene {
	return algo.Gene{Name: name, Kind: algo.Real, Low: low, High: high, Log: true}
}

// builtIn runs a solver for so many evaluations. Its last gene is the length of a run, so that one is not tuned.
func builtIn(s algo.Solver, evaluations int64) func(*scp.Instance, algo.Chromosome, *rand.Rand) (float64, error) {
	return func(in *scp.Instance, setting algo.Chromosome, rng *rand.Rand) (float64, error) {
		ctx, genes := context.Background(), append(slices.Clone(setting), float64(evaluations))
		result, err := s.Prepare(ctx, in, nil).Run(ctx, algo.Task{Genes: genes, Rand: rng, Evaluations: evaluations})
		return result.Cost, err
	}
}
