package algo_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"scplab/algo"
	"scplab/algo/lagrange"
	"scplab/algo/scp"
)

// One run of a solver at its default genes. To read a file and search until a proof or a time limit, use package [scplab/solve].
func Example() {
	var columns scp.Lists
	columns.Append(0, 1)
	columns.Append(1, 2)
	columns.Append(0, 1, 2)
	in, err := scp.FromColumns(3, columns, scp.Costs{Units: []int64{2, 3, 6}})
	if err != nil {
		log.Fatal(err)
	}

	ctx, solver := context.Background(), lagrange.Solver{}
	result, err := solver.Prepare(ctx, in, nil).Run(ctx, algo.Task{
		Genes: algo.Defaults(solver.Describe(in).Genes),
		Rand:  rand.New(rand.NewPCG(1, 1)),
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Cover, result.Cost, result.LowerBound, result.Stop)
	// Output: [0 1] 5 5 proof
}
