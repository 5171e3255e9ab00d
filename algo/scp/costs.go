package scp

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// MaxDigits bounds the sum of all costs of an instance, counted down to their
// last decimal. Any decimal of 15 digits survives the trip through a float64,
// so every cover's cost is exact in Go, SQL, CSV and JSON.
const MaxDigits = 15

// Costs are exact decimals: column j costs Units[j] / 10^Decimals.
type Costs struct {
	Units    []int64
	Decimals int
}

// UnitCosts gives each of n columns the cost 1.
func UnitCosts(n int) Costs { return Costs{Units: slices.Repeat([]int64{1}, n)} }

// Value converts a number of units to the float64 that prints as that exact decimal.
func (c Costs) Value(units int64) float64 { return float64(units) / math.Pow10(c.Decimals) }

// Sum is the cost of some columns, in units.
func (c Costs) Sum(columns []int32) int64 {
	var total int64
	for _, j := range columns {
		total += c.Units[j]
	}
	return total
}

// normalise uses as few decimals as possible, so that 1.50 and 1.5 hash alike, and checks the range.
func (c *Costs) normalise() error {
	for c.Decimals > 0 && !slices.ContainsFunc(c.Units, func(u int64) bool { return u%10 != 0 }) {
		for j := range c.Units {
			c.Units[j] /= 10
		}
		c.Decimals--
	}
	if c.Decimals < 0 || c.Decimals > MaxDigits {
		return fmt.Errorf("costs can have 0 to %d decimals", MaxDigits)
	}
	room := int64(math.Pow10(MaxDigits)) - 1
	for j, units := range c.Units {
		if units < 0 {
			return fmt.Errorf("column %d has a negative cost", j+1)
		}
		if room -= units; room < 0 {
			return errors.New("the sum of the costs needs more than 15 digits and cannot be held exactly: round or rescale them")
		}
	}
	return nil
}
