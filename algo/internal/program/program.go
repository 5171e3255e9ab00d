// Package program holds the integer program that the simplex, the cuts and the tree work on, and prices its bounds exactly.
package program

import (
	"math"
	"slices"

	"scplab/algo/internal/part"
	"scplab/algo/internal/reuse"
	"scplab/algo/scp"
)

// Program asks for whole values of its columns, from 0 to Upper, that keep every row within its limits at the least cost.
// All its numbers are whole, and no cost is negative.
type Program struct {
	Cost, Upper []float64
	Rows        []Row
	// Paid is added to the cost of every solution.
	Paid float64
	// Following counts the last columns, whose best values are whole once the others are. No tree needs to branch on them.
	Following int
}

// Row asks that a sum of columns lie within two limits, of which one may be infinite.
type Row struct {
	// Columns ascend. Values has their coefficients, or is nil if all are 1.
	Columns   []int32
	Values    []float64
	Low, High float64
}

// AtLeast is the row that needs so many of some columns.
func AtLeast(need float64, columns []int32) Row {
	return Row{Columns: columns, Low: need, High: math.Inf(1)}
}

// Covering returns a part as a program. They share their costs.
func Covering(p *part.Part) *Program {
	var byRow scp.Lists
	p.Columns.Transpose(&byRow, p.Rows())
	rows := make([]Row, p.Rows())
	for i := range rows {
		rows[i] = AtLeast(1, byRow.At(int32(i)))
	}
	return &Program{Cost: p.Cost, Upper: slices.Repeat([]float64{1}, len(p.Cost)), Rows: rows, Paid: p.Paid}
}

// AsPart returns the program as a part with some multipliers, or nil unless every row just asks for one of its columns.
func (p *Program) AsPart(u []float64) *part.Part {
	var byRow scp.Lists
	for _, row := range p.Rows {
		if row.Low != 1 || row.Values != nil || !math.IsInf(row.High, 1) {
			return nil
		}
		byRow.Append(row.Columns...)
	}
	if slices.Contains(p.Upper, 0) {
		return nil
	}
	covering := &part.Part{Cost: p.Cost, ID: reuse.UpTo(nil, len(p.Cost)), RowID: reuse.UpTo(nil, len(p.Rows)), U: slices.Clone(u), Paid: p.Paid}
	byRow.Transpose(&covering.Columns, len(p.Cost))
	return covering
}

// Nonzeros counts the entries of the rows.
func (p *Program) Nonzeros() (count int) {
	for i := range p.Rows {
		count += len(p.Rows[i].Columns)
	}
	return count
}

// Whole is the box of all values.
func (p *Program) Whole() Box { return Box{Low: make([]float64, len(p.Cost)), High: p.Upper} }

// Value is the coefficient of the row's k-th column.
func (r *Row) Value(k int) float64 {
	if r.Values == nil {
		return 1
	}
	return r.Values[k]
}

// Largest is the greatest size of a coefficient, and at least 1.
func (r *Row) Largest() float64 {
	largest := 1.0
	for _, value := range r.Values {
		largest = max(largest, math.Abs(value))
	}
	return largest
}

// Sum is the row's sum at some values of the columns.
func (r *Row) Sum(x []float64) (sum float64) {
	if r.Values == nil {
		for _, j := range r.Columns {
			sum += x[j]
		}
		return sum
	}
	for k, j := range r.Columns {
		sum += r.Values[k] * x[j]
	}
	return sum
}

// Violation is by how much some values miss the row's limits. It is negative if they keep them with room to spare.
func (r *Row) Violation(x []float64) float64 {
	sum := r.Sum(x)
	return max(r.Low-sum, sum-r.High)
}

// Norm is the length of the row's coefficients as a vector.
func (r *Row) Norm() float64 {
	squares := float64(len(r.Columns) - len(r.Values))
	for _, value := range r.Values {
		squares += value * value
	}
	return math.Sqrt(squares)
}

// Allows reports whether some whole values keep all rows.
func (p *Program) Allows(x []float64) bool {
	return !slices.ContainsFunc(p.Rows, func(r Row) bool { return r.Violation(x) > 0 })
}

// CostOf is the cost of some values, with what is paid.
func (p *Program) CostOf(x []float64) float64 {
	cost := p.Paid
	for j, value := range x {
		cost += value * p.Cost[j]
	}
	return cost
}
