package program

import (
	"math"

	"scplab/algo/internal/work"
)

// largestTotal is more than all costs can add up to, and small enough for a grid that holds every whole number.
const largestTotal = 1 << 50

// Box holds the least and the most value of each column.
type Box struct{ Low, High []float64 }

// Price returns the Lagrangian bound of some multipliers y of some rows: no values within the box that keep those rows cost less.
// It fills reduced with the reduced costs.
//
// It first rounds the multipliers to a grid on which float64 sums are exact, so the bound needs no margin for rounding errors.
func (p *Program) Price(rows []Row, y []float64, box Box, reduced []float64, meter *work.Meter) float64 {
	ceiling := p.snap(rows, y, box)
	for j, cost := range p.Cost {
		if reduced[j] = cost; cost > ceiling { // a lower cost keeps the bound true, and the sum exact
			reduced[j] = ceiling
		}
	}
	bound, nonzeros := p.Paid, 0
	for i, multiplier := range y {
		if multiplier == 0 {
			continue
		}
		row := &rows[i]
		bound, nonzeros = bound+multiplier*row.LimitFor(multiplier), nonzeros+len(row.Columns)
		for k, j := range row.Columns {
			reduced[j] -= multiplier * row.Value(k)
		}
	}
	forced, low, high := 0.0, box.Low[:len(reduced)], box.High[:len(reduced)]
	for j, value := range reduced {
		if value < 0 {
			bound += value * high[j]
		} else {
			forced += value * low[j]
		}
	}
	meter.PriceRows(nonzeros, len(reduced), len(y))
	// Beyond their exact range the sums could round up, so each is cut off there.
	if bound <= -ceiling {
		return -math.MaxFloat32
	}
	return bound + min(forced, ceiling)
}

// LimitFor is the limit that a multiplier of this sign presses against.
func (r *Row) LimitFor(multiplier float64) float64 {
	if multiplier > 0 {
		return r.Low
	}
	return r.High
}

// snap rounds the multipliers to multiples of ceiling/2^52, where ceiling is a power of two at least twice the most that they
// add to any one sum. Every sum of them and of costs that stays within twice the ceiling is then exact.
func (p *Program) snap(rows []Row, y []float64, box Box) (ceiling float64) {
	total, fixed := 0.0, p.CostOf(box.Low[:len(p.Cost)])
	for i, multiplier := range y {
		if multiplier == 0 {
			continue
		}
		if limit := math.Abs(rows[i].LimitFor(multiplier)); math.IsInf(limit, 1) {
			y[i] = 0
		} else {
			total += math.Abs(multiplier) * max(limit, rows[i].Largest())
		}
	}
	if !(total < largestTotal) { // any multipliers give a bound, and these are of no use
		clear(y)
		total = 0
	}
	_, exponent := math.Frexp(total + min(fixed, largestTotal) + 1)
	ceiling = math.Ldexp(2, exponent)
	perStep := (1 << 52) / ceiling
	for i, multiplier := range y {
		y[i] = math.Trunc(multiplier*perStep) / perStep
	}
	return ceiling
}
