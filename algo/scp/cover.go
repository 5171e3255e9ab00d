package scp

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
)

// Cover lists columns in ascending order. Its JSON form counts them from 1.
type Cover []int32

// Verify returns the cost of a cover, or says why it is none. It is plain on
// purpose and shares nothing with the solvers, whose results it guards.
func (in *Instance) Verify(cover Cover) (float64, error) {
	covered := make([]bool, in.Rows())
	var units int64
	for k, j := range cover {
		if j < 0 || int(j) >= in.Columns() {
			return 0, fmt.Errorf("column %d is outside 1 to %d", int(j)+1, in.Columns())
		}
		if k > 0 && j <= cover[k-1] {
			return 0, fmt.Errorf("column %d is repeated or out of order", j+1)
		}
		units += in.costs.Units[j]
		for _, i := range in.Column(j) {
			covered[i] = true
		}
	}
	if i := slices.Index(covered, false); i >= 0 {
		return 0, fmt.Errorf("row %d is not covered", i+1)
	}
	return in.costs.Value(units), nil
}

// MarshalJSON writes an array of positions from 1.
func (c Cover) MarshalJSON() ([]byte, error) {
	text := append(make([]byte, 0, 2+5*len(c)), '[')
	for k, j := range c {
		if k > 0 {
			text = append(text, ',')
		}
		text = strconv.AppendInt(text, int64(j)+1, 10)
	}
	return append(text, ']'), nil
}

// UnmarshalJSON reads an array of positions from 1.
func (c *Cover) UnmarshalJSON(text []byte) error {
	columns, plain := plainArray(text)
	if !plain {
		if err := json.Unmarshal(text, &columns); err != nil {
			return err
		}
	}
	for k := range columns {
		columns[k]--
	}
	*c = columns
	return nil
}

// plainArray reads an array as MarshalJSON writes it, many times quicker than package json does. It declines any other text.
func plainArray(text []byte) (values []int32, ok bool) {
	if len(text) < 3 || text[0] != '[' || text[len(text)-1] != ']' {
		return nil, false
	}
	values = make([]int32, 0, len(text)/4)
	value := int32(0)
	for k, c := range text[1:] {
		switch {
		case c-'0' <= 9 && (value > 0 || c != '0') && value < MaxColumns:
			value = 10*value + int32(c-'0')
		case value > 0 && (c == ',' || k == len(text)-2):
			values, value = append(values, value), 0
		default:
			return nil, false
		}
	}
	return values, true
}
