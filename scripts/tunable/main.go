// Tunable is the target-runner on which docs/performance.md compares tuners. It holds three solvers, each with a fixed
// effort for a run, and SOLVER chooses among them. Without arguments it prints that solver's parameter file.
package main

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"

	"scplab/algo"
	"scplab/internal/input"
)

func main() {
	s, known := solvers[os.Getenv("SOLVER")]
	switch {
	case !known:
		log.Fatal("set SOLVER to aco, ss or anneal")
	case len(os.Args) == 1:
		printParameters(s.genes)
	case len(os.Args) != 5+len(s.genes):
		log.Fatal("usage: tunable CONFIGURATION INSTANCE-ID SEED FILE --NAME=VALUE...")
	default:
		cost, err := s.call(os.Args[3], os.Args[4], os.Args[5:])
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(cost)
	}
}

func printParameters(genes []algo.Gene) {
	for _, g := range genes {
		kind := string(g.Kind[0])
		if g.Log {
			kind += ",log"
		}
		fmt.Printf("%s \"--%[1]s=\" %s (%v, %v)\n", g.Name, kind, g.Low, g.High)
	}
}

func (s solver) call(seed, path string, switches []string) (float64, error) {
	number, err := strconv.ParseUint(seed, 10, 64)
	if err != nil {
		return 0, err
	}
	setting := make(algo.Chromosome, len(s.genes))
	for _, word := range switches {
		name, value, _ := strings.Cut(strings.TrimPrefix(word, "--"), "=")
		k := slices.IndexFunc(s.genes, func(g algo.Gene) bool { return g.Name == name })
		if k < 0 {
			return 0, fmt.Errorf("unknown switch %s", word)
		}
		if setting[k], err = strconv.ParseFloat(value, 64); err != nil {
			return 0, err
		}
	}
	file, err := input.Read(context.Background(), path, input.Options{})
	if err != nil {
		return 0, err
	}
	return s.run(file.Instance, setting, rand.New(rand.NewPCG(number, 1)))
}
