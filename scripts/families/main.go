// Families writes the generated instances that docs/performance.md uses into the current folder.
// No setting of a solver was chosen on them, and they are the same on every machine.
package main

import (
	"bytes"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"slices"
)

// column lists its rows from 0.
type column struct {
	cost int
	rows []int
}

func main() {
	rng := rand.New(rand.NewPCG(1, 1))
	write("boxes", boxes(2500, 6000, rng))
	write("bundles", bundles(1200, 8000, rng))
	write("routes", routes(30, 20000, rng))
	write("triples", triples(600, 2800, rng))
	write("binary-code", code(2, 10))
	write("football-pool", code(3, 6))
}

// boxes covers random points of a square by rectangles, each of which holds at least one and costs its perimeter.
func boxes(points, count int, rng *rand.Rand) []column {
	x, y, columns := make([]float64, points), make([]float64, points), make([]column, count)
	for i := range points {
		x[i], y[i] = rng.Float64(), rng.Float64()
	}
	for j := range columns {
		width, height := 30+rng.IntN(30), 30+rng.IntN(30) // from the centre, in thousandths
		columns[j].cost = width + height
		for i := range points {
			if 1000*math.Abs(x[i]-x[j%points]) <= float64(width) && 1000*math.Abs(y[i]-y[j%points]) <= float64(height) {
				columns[j].rows = append(columns[j].rows, i)
			}
		}
	}
	return columns
}

// bundles are random sets whose cost is nearly in proportion to their size, so that none is a plain bargain.
func bundles(rows, count int, rng *rand.Rand) []column {
	columns := make([]column, count)
	for j := range columns {
		members := []int{j % rows}
		for range 3 + rng.IntN(12) {
			members = append(members, rng.IntN(rows))
		}
		members = distinct(members)
		columns[j] = column{10*len(members) + rng.IntN(10), members}
	}
	return columns
}

// routes are random walks on a square grid whose edges wrap. Each has a fixed cost, and one for every step.
func routes(side, count int, rng *rand.Rand) []column {
	columns := make([]column, count)
	for j := range columns {
		walk := []int{j % (side * side)}
		for range 6 + rng.IntN(15) {
			walk = append(walk, neighbours(walk[len(walk)-1], side)[rng.IntN(4)])
		}
		columns[j] = column{40 + len(walk), distinct(walk)}
	}
	return columns
}

// triples is a hitting set problem with costs, in which each row has three columns at most.
func triples(count, rows int, rng *rand.Rand) []column {
	columns := make([]column, count)
	for i := range rows {
		for _, j := range distinct([]int{i % count, rng.IntN(count), rng.IntN(count)}) {
			columns[j].rows = append(columns[j].rows, i)
		}
	}
	for j := range columns {
		columns[j].cost = 20 + rng.IntN(51)
	}
	return columns
}

// code seeks the fewest words of some length from which every word differs in one letter at most.
func code(letters, length int) []column {
	columns := make([]column, int(math.Pow(float64(letters), float64(length))))
	for word := range columns {
		var near []int
		for place := 1; place < len(columns); place *= letters {
			for letter := range letters {
				near = append(near, word+(letter-word/place%letters)*place)
			}
		}
		columns[word] = column{1, distinct(near)}
	}
	return columns
}

func neighbours(v, side int) []int {
	x, y := v%side, v/side
	return []int{y*side + (x+1)%side, y*side + (x+side-1)%side, (y+1)%side*side + x, (y+side-1)%side*side + x}
}

func distinct(numbers []int) []int { return slices.Compact(slices.Sorted(slices.Values(numbers))) }

// write saves an instance in the rail layout.
func write(name string, columns []column) {
	var body bytes.Buffer
	rows := 0
	for _, c := range columns {
		fmt.Fprint(&body, c.cost, len(c.rows))
		for _, i := range c.rows {
			fmt.Fprint(&body, " ", i+1)
			rows = max(rows, i+1)
		}
		body.WriteByte('\n')
	}
	if err := os.WriteFile(name+".txt", fmt.Appendf(nil, "%d %d\n%s", rows, len(columns), &body), 0o600); err != nil {
		log.Fatal(err)
	}
}
