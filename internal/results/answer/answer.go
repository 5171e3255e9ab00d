// Package answer tells a cover in the words of the user's file: which sets, who serves each element, and how good it is.
package answer

import (
	"fmt"
	"math"
	"strconv"

	"scplab/algo/scp"
	"scplab/internal/results/tabular"
	"scplab/internal/wording"
	"scplab/store"
)

// Answer is a cover of an instance.
type Answer struct {
	Experiment store.Experiment
	Source     store.Source
	// Instance is nil if its matrix cannot be found.
	Instance *scp.Instance
	Cover    scp.Cover
	Cost     float64
	// Bound, if not nil, is a cost that no cover can beat.
	Bound   *float64
	Figures scp.Figures
}

// Set is what the file calls a column.
func (a Answer) Set(j int32) tabular.Cell { return a.name(a.Source.ColumnNames, j) }

// Chosen lists the cover by name, with a set as often as it is chosen.
func (a Answer) Chosen() tabular.Cell { return a.list(a.Cover) }

func (a Answer) name(names []string, position int32) tabular.Cell {
	name := wording.Name(names, a.Source.FirstNumber, position)
	if int(position) < len(names) {
		return tabular.Text(name)
	}
	return tabular.Digits(name)
}

// SetCost is the cost of a column, or empty without the instance.
func (a Answer) SetCost(j int32) tabular.Cell {
	if a.Instance == nil {
		return tabular.Cell{}
	}
	return tabular.Float(a.Instance.Costs().Value(a.Instance.Costs().Units[j]))
}

func (a Answer) elements() int32 {
	return int32(elements(a.Source, a.Instance.Plain(), a.Instance.Rows()))
}

// elements counts the rows but for those at the end of a plain instance, which only stand for required sets.
func elements(s store.Source, plain bool, rows int) int {
	if plain {
		return rows - len(s.Required)
	}
	return rows
}

// Saving is the most that a better cover could save at the file's own costs, or nil without a bound or under a limit.
func (a Answer) Saving() *float64 {
	if a.Bound == nil || a.Experiment.Asked.Caps() {
		return nil
	} else if a.Source.Rounding == 0 {
		return new(a.gap())
	}
	return new(roundedUp(a.gap() + a.Source.Rounding))
}

// roundedUp keeps three digits of an amount above zero.
func roundedUp(amount float64) float64 {
	exponent := int(math.Floor(math.Log10(amount))) - 2
	value, _ := strconv.ParseFloat(fmt.Sprintf("%.0fe%d", math.Ceil(amount/math.Pow10(exponent)), exponent), 64)
	return value
}

// gap is the cost less the bound.
func (a Answer) gap() float64 { return difference(a.Cost, *a.Bound) }

// difference is x less y, or 0 if that is negative.
func difference(x, y float64) float64 {
	// Both are decimals of at most 15 digits, so some power of ten makes them whole, and their difference exact.
	unit := 1.0
	for unit < math.Pow10(scp.MaxDigits) && (math.Round(x*unit)/unit != x || math.Round(y*unit)/unit != y) {
		unit *= 10
	}
	return max(0, math.Round(x*unit)-math.Round(y*unit)) / unit
}
