// Package scp defines the Set Covering Problem: choose columns of least total
// cost so that each row is covered by at least one of them. A Question asks for more, or less.
//
// Rows and columns are positions from 0 in Go, and from 1 in JSON, in the
// database and in messages.
package scp

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
)

// The largest instance that scplab takes.
const (
	MaxRows     = 10_000_000
	MaxColumns  = 100_000_000
	MaxNonzeros = 1_000_000_000
)

// Instance is an immutable set covering problem. If it is Plain, every row can be covered.
type Instance struct {
	columns, rows Lists
	costs         Costs
	question      Question
	hash          func() string
}

// UncoverableError reports a row that no column covers.
type UncoverableError struct {
	Row int // from 0
}

func (e *UncoverableError) Error() string {
	return fmt.Sprintf("no column covers row %d, so there is no cover", e.Row+1)
}

// FromColumns builds an instance from the rows that each column covers. Order
// and repeats within a list do not matter. The instance keeps the arguments' storage.
func FromColumns(rows int, columns Lists, costs Costs) (*Instance, error) {
	in := &Instance{columns: columns, costs: costs}
	if err := in.check(rows, columns.Len(), &in.columns, rows); err != nil {
		return nil, err
	}
	mirror(&in.columns, &in.rows, rows)
	return in.finish()
}

// FromRows is FromColumns for the columns that cover each row.
func FromRows(rows Lists, costs Costs) (*Instance, error) {
	in := &Instance{rows: rows, costs: costs}
	if err := in.check(rows.Len(), len(costs.Units), &in.rows, len(costs.Units)); err != nil {
		return nil, err
	}
	mirror(&in.rows, &in.columns, len(costs.Units))
	return in.finish()
}

func (in *Instance) check(rows, columns int, given *Lists, positions int) error {
	switch {
	case rows < 1 || columns < 1:
		return errors.New("an instance needs at least one row and one column")
	case rows > MaxRows || columns > MaxColumns || len(given.Items) > MaxNonzeros:
		return fmt.Errorf("the limits are %d rows, %d columns and %d nonzeros", MaxRows, MaxColumns, MaxNonzeros)
	case len(in.costs.Units) != columns:
		return fmt.Errorf("%d costs for %d columns", len(in.costs.Units), columns)
	case !given.within(positions):
		return fmt.Errorf("a position is outside 1 to %d", positions)
	}
	return in.costs.normalise()
}

// mirror derives the other side of the matrix, and leaves both ascending and free of repeats.
func mirror(given, other *Lists, n int) {
	const short = 12 // such lists are sorted sooner than transposed there and back
	switch {
	case given.ascending():
		given.Transpose(other, n)
	case len(given.Items) <= short*given.Len():
		given.sortEach()
		given.dropRepeats()
		given.Transpose(other, n)
	default:
		given.Transpose(other, n)
		other.dropRepeats()
		other.Transpose(given, given.Len())
	}
}

func (in *Instance) finish() (*Instance, error) {
	for i := range int32(in.Rows()) {
		if len(in.Row(i)) == 0 {
			return nil, &UncoverableError{Row: int(i)}
		}
	}
	in.hash = sync.OnceValue(in.digest)
	return in, nil
}

// Rows is the number of rows (elements).
func (in *Instance) Rows() int { return in.rows.Len() }

// Columns is the number of columns (sets).
func (in *Instance) Columns() int { return in.columns.Len() }

// Nonzeros is the number of pairs of a column and a row that it covers.
func (in *Instance) Nonzeros() int { return len(in.columns.Items) }

// Column returns the rows that column j covers, ascending. Callers must not change them.
func (in *Instance) Column(j int32) []int32 { return in.columns.At(j) }

// Row returns the columns that cover row i, ascending. Callers must not change them.
func (in *Instance) Row(i int32) []int32 { return in.rows.At(i) }

// Costs returns the exact costs of the columns. Callers must not change them.
func (in *Instance) Costs() Costs { return in.costs }

// Hash identifies the problem: the SHA-256, in hex, of its MarshalBinary form.
func (in *Instance) Hash() string { return in.hash() }

// Unicost returns the instance with the same matrix and question, and every cost 1.
func (in *Instance) Unicost() *Instance {
	unicost := &Instance{columns: in.columns, rows: in.rows, costs: UnitCosts(in.Columns()), question: in.question}
	unicost.hash = sync.OnceValue(unicost.digest)
	return unicost
}

// Scale is a quick lower estimate of the optimum: each row pays its cheapest
// share of a column. Under a limit it is only of the right size: a tenth of all the weight.
func (in *Instance) Scale() float64 {
	if in.question.Limit.Caps() {
		return in.question.Weights.Value(in.TotalWeight()) / 10
	}
	shares := slices.Repeat([]float64{math.Inf(1)}, in.Rows())
	for j, units := range in.costs.Units {
		rows := in.Column(int32(j))
		share := float64(units) / float64(len(rows))
		for _, i := range rows {
			shares[i] = min(shares[i], share)
		}
	}
	var total float64
	for i, share := range shares {
		if !math.IsInf(share, 1) {
			total += share * float64(in.Need(int32(i)))
		}
	}
	return total * in.costs.Value(1)
}
