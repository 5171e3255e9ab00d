// Package part holds the covering problem that every piece of the Lagrangian solver works on:
// an instance, or what is left of one after some columns were fixed and others left out.
package part

import (
	"math"
	"slices"

	"scplab/algo/internal/reuse"
	"scplab/algo/scp"
)

// Part is a covering problem cut out of a larger one: some columns are fixed,
// and the rows that they cover are gone. Costs are whole numbers.
type Part struct {
	// Columns lists the rows of each column, ascending.
	Columns scp.Lists
	Cost    []float64
	// ID and RowID give each column's and row's position in the problem at the top.
	ID, RowID []int32
	// U holds the Lagrangian multiplier of each row.
	U []float64
	// Ceiling is the range within which the sums of the last pricing are exact.
	Ceiling float64
	// Fixed holds the IDs of the fixed columns, and Paid their cost.
	Fixed []int32
	Paid  float64
}

// Of returns a whole instance as a part, with costs in multiples of step, which must divide them all.
func Of(in *scp.Instance, step int64) Part {
	p := Part{
		Columns: scp.Lists{Ends: make([]int32, 0, in.Columns()), Items: make([]int32, 0, in.Nonzeros())},
		Cost:    make([]float64, in.Columns()),
		ID:      reuse.UpTo(nil, in.Columns()), RowID: reuse.UpTo(nil, in.Rows()),
	}
	for j, units := range in.Costs().Units {
		p.Columns.Append(in.Column(int32(j))...)
		p.Cost[j] = float64(units / step)
	}
	p.StartMultipliers()
	return p
}

// StartMultipliers gives each row of RowID its cheapest share of a column.
func (p *Part) StartMultipliers() {
	u := slices.Repeat([]float64{math.Inf(1)}, len(p.RowID))
	for j, cost := range p.Cost {
		rows := p.Columns.At(int32(j))
		share := cost / float64(len(rows))
		for _, i := range rows {
			u[i] = min(u[i], share)
		}
	}
	p.U = u
}

// Rows is the number of rows.
func (p *Part) Rows() int { return len(p.U) }

// Solution is a cover of the problem at the top.
type Solution struct {
	Columns []int32
	Cost    float64
}

// Lift turns a cover of the part into one of the problem at the top. The cost includes what is paid.
func (p *Part) Lift(columns []int32, cost float64) Solution {
	lifted := Solution{append(make([]int32, 0, len(p.Fixed)+len(columns)), p.Fixed...), cost}
	for _, j := range columns {
		lifted.Columns = append(lifted.Columns, p.ID[j])
	}
	return lifted
}

// Incumbent is the best cover so far, as a search sees it.
type Incumbent interface {
	// Limit is the most that a cover may cost to be of use.
	Limit() float64
	// Goal is a cost just above the best cover's, which the multipliers of a part climb towards.
	Goal(p *Part) float64
	// Offer hands in a cover of a part. It may lower the limit.
	Offer(p *Part, columns []int32, cost float64)
}
