package scp

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// Cover lists columns in ascending order, each as often as it is chosen. Its JSON form counts them from 1.
type Cover []int32

// Verify returns what is minimised: the cost of a cover or, under a limit, the weight that it leaves uncovered. Or else
// it says why it is none. It is plain on purpose and shares nothing with the solvers, whose results it guards.
func (in *Instance) Verify(cover Cover) (float64, error) {
	var spent int64
	var copies int32
	for k, j := range cover {
		if j < 0 || int(j) >= in.Columns() {
			return 0, fmt.Errorf("column %d is outside 1 to %d", int(j)+1, in.Columns())
		}
		if copies++; k > 0 && j > cover[k-1] {
			copies = 1
		}
		if k > 0 && j < cover[k-1] || copies > 1 && in.Copies(j) == 1 {
			return 0, fmt.Errorf("column %d is repeated or out of order", j+1)
		} else if copies > in.Copies(j) {
			return 0, fmt.Errorf("column %d is chosen more than %d times", j+1, in.Copies(j))
		}
		if spent += in.costs.Units[j]; spent > mostUnits {
			return 0, errors.New("its cost needs more than 15 digits")
		}
	}
	for _, j := range in.question.Required {
		if _, chosen := slices.BinarySearch(cover, j); !chosen {
			return 0, fmt.Errorf("column %d is required", j+1)
		}
	}
	served := in.Served(cover)
	if in.question.Limit.Kind != "" {
		return in.verifyLimit(len(cover), spent, in.missed(served))
	}
	for k, count := range served {
		switch i := int32(k); {
		case count == 0 && in.Need(i) > 0:
			return 0, fmt.Errorf("row %d is not covered", i+1)
		case count < in.Need(i):
			return 0, fmt.Errorf("row %d has %d of the %d columns that it needs", i+1, count, in.Need(i))
		case count > in.Most(i):
			return 0, fmt.Errorf("row %d has %d columns, and may have %d", i+1, count, in.Most(i))
		}
	}
	return in.costs.Value(spent), nil
}

func (in *Instance) verifyLimit(sets int, spent, missed int64) (float64, error) {
	switch l, room := in.question.Limit, in.Room(); {
	case l.Kind == MaxSets && int64(sets) > room:
		return 0, fmt.Errorf("it has %d columns, and may have %d", sets, room)
	case l.Kind == Budget && spent > room:
		return 0, fmt.Errorf("it costs %v, and the budget is %v", in.costs.Value(spent), l.Amount)
	case l.Kind == Share && missed > room:
		return 0, fmt.Errorf("it covers less than %v%% of the weight", l.Amount)
	case l.Kind == Share:
		return in.costs.Value(spent), nil
	}
	return in.question.Weights.Value(missed), nil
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
