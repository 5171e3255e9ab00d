// Package small solves, exactly, covering problems whose sets of rows and of columns each fit a word.
package small

import (
	"math"
	"math/bits"
)

// Most is the number of rows, and of columns, that a problem can have.
const Most = 64

// Problem is empty at first. Its costs must not be negative.
type Problem struct {
	Cost      [Most]float64
	RowsOf    [Most]uint64
	ColumnsOf [Most]uint64
	// Steps counts the rows that all its searches have looked at.
	Steps int

	best  uint64
	least float64
	until int
	rest  [Most]float64
}

// First is the set of the first n rows or columns.
func First(n int) uint64 { return 1<<n - 1 }

// Set gives a column its cost and its rows. It must have had none.
func (p *Problem) Set(column int, cost float64, rows uint64) {
	p.Cost[column], p.RowsOf[column] = cost, rows
	for ; rows != 0; rows &= rows - 1 {
		p.ColumnsOf[bits.TrailingZeros64(rows)] |= 1 << column
	}
}

// Solve returns a cheapest cover of some rows by some columns, if one costs less than below, and otherwise the cost below.
// It reports false if so many steps were not enough to be sure.
func (p *Problem) Solve(rows, columns uint64, below float64, steps int) (cover uint64, cost float64, sure bool) {
	p.best, p.least, p.until = 0, below, p.Steps+steps
	p.branch(rows, columns, 0, 0)
	return p.best, p.least, p.Steps <= p.until
}

// branch tries each allowed column of the open row that has the fewest. For a bound, each row in turn
// takes from all its columns as much of their cost as the cheapest has left.
func (p *Problem) branch(open, allowed, chosen uint64, cost float64) {
	if open == 0 {
		if cost < p.least {
			p.best, p.least = chosen, cost
		}
		return
	}
	bound, touched, spent, fewest := cost, uint64(0), uint64(0), uint64(math.MaxUint64)
	for rows := open; rows != 0; rows &= rows - 1 {
		columns := p.ColumnsOf[bits.TrailingZeros64(rows)&63] & allowed
		if p.Steps++; bits.OnesCount64(columns) <= bits.OnesCount64(fewest) {
			fewest = columns
		}
		if columns&spent != 0 {
			continue
		}
		cheapest := math.Inf(1)
		for each := columns; each != 0; each &= each - 1 {
			k := bits.TrailingZeros64(each) & 63
			if touched>>k&1 == 0 {
				p.rest[k] = p.Cost[k]
			}
			if p.rest[k] < cheapest {
				cheapest = p.rest[k]
			}
		}
		if bound += cheapest; bound >= p.least {
			return
		}
		for touched |= columns; columns != 0; columns &= columns - 1 {
			k := bits.TrailingZeros64(columns) & 63
			if p.rest[k] -= cheapest; p.rest[k] == 0 {
				spent |= 1 << k
			}
			p.Steps++
		}
	}
	// A column with more of its cost left than the bound leaves room for is in no better cover.
	for each := touched &^ spent; each != 0; each &= each - 1 {
		if k := bits.TrailingZeros64(each) & 63; bound+p.rest[k] >= p.least {
			allowed &^= 1 << k
		}
	}
	for fewest &= allowed; fewest != 0 && p.Steps <= p.until && bound < p.least; {
		k := p.bestBuy(fewest, open)
		fewest, allowed = fewest&^(1<<k), allowed&^(1<<k)
		p.branch(open&^p.RowsOf[k], allowed, chosen|1<<k, cost+p.Cost[k])
		if p.Cost[k] == 0 { // leaving out a free column cannot do better
			return
		}
	}
}

// bestBuy returns the one of some columns that costs least for each open row.
func (p *Problem) bestBuy(columns, open uint64) (best int) {
	cost, rows := 1.0, 0.0
	for ; columns != 0; columns &= columns - 1 {
		k := bits.TrailingZeros64(columns) & 63
		if own := float64(bits.OnesCount64(p.RowsOf[k] & open)); p.Cost[k]*rows < cost*own {
			best, cost, rows = k, p.Cost[k], own
		}
	}
	return best
}
