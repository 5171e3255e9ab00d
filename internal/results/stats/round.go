package stats

import (
	"math"
	"strconv"
)

// MeanDigits is how many digits of a mean are free of the rounding errors of its sum.
const MeanDigits = 14

// DecimalsFor says how many decimals give a value so many significant digits. For 0 they have no end.
func DecimalsFor(value float64, digits int) int {
	const all = 340 // those of the least float
	return int(max(0, min(all, float64(digits-1)-math.Floor(math.Log10(math.Abs(value))))))
}

// Round keeps so many significant digits or so many decimals, whichever is more. It never turns a value into 0.
func Round(value float64, digits, decimals int) float64 {
	return RoundTo(value, max(decimals, DecimalsFor(value, digits)))
}

// RoundTo keeps so many decimals.
func RoundTo(value float64, decimals int) float64 {
	if value == math.Trunc(value) || math.IsNaN(value) {
		return value
	}
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'f', decimals, 64), 64) // a printed float always parses
	if value == 0 {
		return 0 // not -0
	}
	return value
}
