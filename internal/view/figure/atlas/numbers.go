package atlas

import (
	"math"
	"strconv"
)

// Round is the greatest number up to a limit that is 1, 2 or 5 times a power of ten.
func Round(limit float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(limit))))
	for _, factor := range []float64{5, 2} {
		if factor*power <= limit {
			return factor * power
		}
	}
	return power
}

// Decimal writes a multiple of a round step with as many decimals as the step has.
func Decimal(value, step float64) string {
	if step < 1e-9 || math.Abs(value) >= 1e15 {
		return strconv.FormatFloat(value+0, 'g', 14, 64)
	}
	return strconv.FormatFloat(value+0, 'f', max(0, -int(math.Floor(math.Log10(step)+1e-9))), 64)
}

func multiples(step, low, high float64) (values []float64) {
	first := math.Ceil(low / step)
	for k := 0.0; k <= math.Floor(high/step)-first; k++ {
		values = append(values, (first+k)*step)
	}
	return values
}
