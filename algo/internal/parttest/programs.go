package parttest

import (
	"math"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/program"
)

// General draws a program with rows of every kind, which one drawn solution keeps. Some costs are 0.
func General(rng *rand.Rand, columns, rows int) *program.Program {
	p, solution, dearest := &program.Program{Paid: float64(rng.IntN(3))}, make([]float64, columns), []int{2, 10, 100000}[rng.IntN(3)]
	for j := range solution {
		p.Cost, p.Upper = append(p.Cost, float64(rng.IntN(dearest))), append(p.Upper, []float64{1, 1, 1, 2, 3}[rng.IntN(5)])
		solution[j] = float64(rng.IntN(int(p.Upper[j]) + 1))
	}
	for range rows {
		row, weighted := program.Row{}, rng.IntN(4) == 0
		for _, j := range slices.Sorted(slices.Values(rng.Perm(columns)[:2+rng.IntN(min(columns-1, 6))])) {
			if row.Columns = append(row.Columns, int32(j)); weighted {
				row.Values = append(row.Values, []float64{1, 2, 3, 7, 40, -1, -2}[rng.IntN(7)])
			}
		}
		sum := row.Sum(solution)
		switch row.Low, row.High = sum-float64(rng.IntN(2)), sum+float64(rng.IntN(2)); rng.IntN(6) {
		case 0:
			row.Low = math.Inf(-1)
		case 1:
		default:
			row.High = math.Inf(1)
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

// EachSolution calls visit with every solution of a small program. It must not keep them.
func EachSolution(p *program.Program, visit func(x []float64)) {
	x := make([]float64, len(p.Cost))
	for {
		if p.Allows(x) {
			visit(x)
		}
		j := 0
		for ; j < len(x) && x[j] == p.Upper[j]; j++ {
			x[j] = 0
		}
		if j == len(x) {
			return
		}
		x[j]++
	}
}

// Structured draws a covering program of mostly short rows, such as a graph's, whose relaxation is weak.
func Structured(rng *rand.Rand, columns int) *program.Program {
	p := &program.Program{Upper: slices.Repeat([]float64{1}, columns)}
	least, spread := []int{1, 1, 4, 1e9}[rng.IntN(4)], []int{1, 1, 3, 1000}[rng.IntN(4)]
	for range columns {
		p.Cost = append(p.Cost, float64(least+rng.IntN(spread)))
	}
	shortest, longer := 2+rng.IntN(2), 1+rng.IntN(3)
	for range columns + rng.IntN(4*columns) {
		var row []int32
		for _, j := range slices.Sorted(slices.Values(rng.Perm(columns)[:shortest+rng.IntN(longer)])) {
			row = append(row, int32(j))
		}
		p.Rows = append(p.Rows, program.AtLeast(1, row))
	}
	return p
}

// Least is the optimum of a small program, or +Inf if it has no solution.
func Least(p *program.Program) float64 {
	least := math.Inf(1)
	EachSolution(p, func(x []float64) { least = min(least, p.CostOf(x)) })
	return least
}
