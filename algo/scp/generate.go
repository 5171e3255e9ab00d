package scp

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// Recipe describes a random instance in the manner of OR-Library's set 4: every
// column covers a row, every row has two columns, and costs are uniform whole numbers.
type Recipe struct {
	Rows, Columns    int
	Density          float64 // the share of the matrix that is 1
	MinCost, MaxCost int64
	Seed             uint64
}

// Generate draws the instance. A recipe always gives the same one.
func Generate(r Recipe) (*Instance, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(r.Seed, 0))
	sizes, total := slices.Repeat([]int32{1}, r.Columns), r.Columns

	// Dealing each row to two columns first guarantees a cover and a choice.
	var dealt, owed Lists
	for range r.Rows {
		first := rng.IntN(r.Columns)
		dealt.Append(int32(first), int32((first+1+rng.IntN(r.Columns-1))%r.Columns))
	}
	dealt.Transpose(&owed, r.Columns)
	for j := range sizes {
		extra := max(0, len(owed.At(int32(j)))-1)
		sizes[j] += int32(extra)
		total += extra
	}
	for want := int(math.Round(r.nonzeros())); total < want; {
		if j := rng.IntN(r.Columns); int(sizes[j]) < r.Rows {
			sizes[j]++
			total++
		}
	}

	columns := Lists{Items: make([]int32, 0, total)}
	costs := Costs{Units: make([]int64, r.Columns)}
	lastIn := slices.Repeat([]int{-1}, r.Rows)
	for j, size := range sizes {
		rows := owed.At(int32(j))
		for _, i := range rows {
			lastIn[i] = j
		}
		for missing := int(size) - len(rows); missing > 0; {
			if i := rng.IntN(r.Rows); lastIn[i] != j {
				lastIn[i] = j
				columns.Items = append(columns.Items, int32(i))
				missing--
			}
		}
		columns.Append(rows...)
		costs.Units[j] = r.MinCost + rng.Int64N(r.MaxCost-r.MinCost+1)
	}
	return FromColumns(r.Rows, columns, costs)
}

func (r Recipe) nonzeros() float64 { return r.Density * float64(r.Rows) * float64(r.Columns) }

func (r Recipe) check() error {
	switch {
	case r.Rows < 1 || r.Rows > MaxRows:
		return fmt.Errorf("rows must be 1 to %d, not %d", MaxRows, r.Rows)
	case r.Columns < 2 || r.Columns > MaxColumns:
		return fmt.Errorf("columns must be 2 to %d, not %d", MaxColumns, r.Columns)
	case !(r.Density > 0 && r.Density <= 1):
		return fmt.Errorf("density is a share above 0 and at most 1, such as 0.02, not %v", r.Density)
	case r.nonzeros() > MaxNonzeros:
		return fmt.Errorf("that is %.0f nonzeros, and the limit is %d", r.nonzeros(), MaxNonzeros)
	case r.MinCost < 0 || r.MaxCost < r.MinCost || r.MaxCost >= 1e15:
		return errors.New("costs need 0 <= minimum <= maximum < 10^15")
	}
	return nil
}
