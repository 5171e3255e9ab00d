package solve_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"scplab/solve"
)

func Example() {
	result, err := solve.File(context.Background(), "../examples/shifts.csv", solve.Options{TimeLimit: 10 * time.Second})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q cost %v, and no cover costs less than %v\n", result.Sets, result.Cost, result.Bound)
	// Output: ["Long weekend" "Midweek"] cost 630, and no cover costs less than 630
}

// The linear relaxation of this Steiner triple system gives a bound of only 9. The tree search raises it to the cost.
func ExampleFile_proof() {
	result, err := solve.File(context.Background(), "testdata/steiner27.txt", solve.Options{TimeLimit: 5 * time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Cost, result.Bound, result.Proven)
	// Output: 18 18 true
}

// Two sites that reach as many people as they can. Under such a limit, the cost is the weight left uncovered.
func ExampleFile_limit() {
	result, err := solve.File(context.Background(), "../examples/towns.csv", solve.Options{
		Flags: []string{"--radius", "8km", "--weight-column", "people", "--max-sets", "2"},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Sets, "reach", result.Covered, "and miss", result.Cost)
	fmt.Println(result.Notes[0])
	// Output:
	// [Ashby Fenwick] reach 45800 and miss 6900
	// ../examples/towns.csv: distances are straight lines; to go by roads or travel times, give a table of those instead
}

func ExampleFile_errors() {
	_, err := solve.File(context.Background(), "../examples/towns.csv", solve.Options{})
	fmt.Println(errors.Is(err, solve.ErrInput)) // it asks for --radius

	_, err = solve.File(context.Background(), "../examples/shifts.csv", solve.Options{Flags: []string{"--need", "2", "--exactly"}})
	fmt.Println(errors.Is(err, solve.ErrNoCover))
	// Output:
	// true
	// true
}
