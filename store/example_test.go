package store_test

import (
	"context"
	"fmt"
	"log"

	"scplab/store"
)

// Reading the experiments of a database.
func Example() {
	ctx := context.Background()
	db, err := store.Open(ctx, "../scplab.db.example")
	if err != nil {
		log.Fatal(err)
	}
	defer db.Close()

	ids, err := db.Select(ctx, store.Filter{Instances: []string{"scp48"}, Solvers: []string{"lagrange"}, Modes: []string{"control"}})
	if err != nil {
		log.Print(err)
		return
	}
	experiments, err := db.Experiments(ctx, ids[:2])
	if err != nil {
		log.Print(err)
		return
	}
	for _, e := range experiments {
		fmt.Println(e.Instance, e.Seed, e.Status, *e.Cost)
	}
	// Output:
	// scp48 1 done 492
	// scp48 2 done 492
}
