package irace

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// value is a number, a string, or missing. As in R, a logical one is also the number 0 or 1.
type value struct {
	text                      string
	number                    float64
	numeric, logical, missing bool
}

func numeric(number float64) value {
	return value{number: number, numeric: true, missing: math.IsNaN(number)}
}

func logical(holds bool) value {
	if holds {
		return value{number: 1, numeric: true, logical: true}
	}
	return value{numeric: true, logical: true}
}

// asText is what R makes of a value that is compared with a string.
func (v value) asText() string {
	switch {
	case !v.numeric:
		return v.text
	case v.logical:
		return strings.ToUpper(strconv.FormatBool(v.number != 0))
	}
	fixed, scientific := strconv.FormatFloat(v.number, 'f', -1, 64), strconv.FormatFloat(v.number, 'e', -1, 64)
	if len(scientific) < len(fixed) {
		return scientific
	}
	return fixed
}

// asNumber is NaN for a missing value, and for text that is no number.
func (v value) asNumber() float64 {
	if v.numeric && !v.missing {
		return v.number
	}
	if number, err := strconv.ParseFloat(strings.TrimSpace(v.text), 64); err == nil {
		return number
	}
	return math.NaN()
}

func compare(a, b value) int {
	if a.numeric && b.numeric {
		return cmp.Compare(a.number, b.number)
	}
	return strings.Compare(a.asText(), b.asText())
}

// truth is R's logical type. A comparison with an inactive parameter is unknown.
// In this order, "and" is the minimum, "or" the maximum and "not" the negative.
type truth int

const (
	no truth = iota - 1
	unknown
	yes
)

var truths = map[string]truth{"TRUE": yes, "True": yes, "true": yes, "T": yes, "FALSE": no, "False": no, "false": no, "F": no}

func (v value) truth() truth {
	switch {
	case v.missing:
		return unknown
	case !v.numeric:
		return truths[v.text]
	case v.number == 0:
		return no
	}
	return yes
}

func (t truth) value() value {
	v := logical(t == yes)
	v.missing = t == unknown
	return v
}
