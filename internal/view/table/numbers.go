package table

import (
	"math"
	"strconv"
	"strings"

	"scplab/internal/results/tabular"
)

// mostPadding is the most decimals to which exact numbers are filled up with zeros, so that their points line up.
const mostPadding = 6

func decimalsOf(cells []tabular.Cell) (most int) {
	for _, cell := range cells {
		most = max(most, len(fractionOf(cell)))
	}
	return most
}

// fractionOf returns the digits after a number's point, even if it is written with an exponent.
func fractionOf(cell tabular.Cell) string {
	value, ok := cell.Number()
	if !ok {
		return ""
	}
	_, fraction, _ := strings.Cut(strconv.FormatFloat(value, 'f', -1, 64), ".")
	return fraction
}

// decimals says how many a column of numbers keeps. It never has more than its values do.
func (r rounding) decimals(cells []tabular.Cell, ofCosts int) int {
	present := decimalsOf(cells)
	switch r {
	case nearCost:
		return min(present, ofCosts+2)
	case hundredths:
		return min(present, 2)
	case whole:
		return 0
	case probability:
		return min(present, 4)
	case significant:
		least, most := math.Inf(1), 0.0
		for _, cell := range cells {
			if value, ok := cell.Number(); ok && value != 0 {
				least, most = min(least, math.Abs(value)), max(most, math.Abs(value))
			}
		}
		forThreeDigits := func(value float64) float64 { return max(0, 2-math.Floor(math.Log10(value))) }
		return int(min(float64(present), forThreeDigits(least), max(3, forThreeDigits(most))))
	default:
		return present
	}
}

// show writes a number with some decimals. What is not zero never looks it.
func show(cell tabular.Cell, decimals int) string {
	value, ok := cell.Number()
	text, fraction := cell.String(), fractionOf(cell)
	switch {
	case !ok, len(fraction) == decimals, len(fraction) < decimals && (decimals > mostPadding || strings.Contains(text, "e")):
		return text
	case fraction == "":
		return text + "." + strings.Repeat("0", decimals)
	case len(fraction) < decimals:
		return text + strings.Repeat("0", decimals-len(fraction))
	}
	rounded := strconv.FormatFloat(value, 'f', decimals, 64)
	switch unit := strconv.FormatFloat(math.Pow10(-decimals), 'f', decimals, 64); {
	case strings.Trim(rounded, "-0.") != "":
		return rounded
	case value > 0:
		return "<" + unit
	default:
		return strconv.FormatFloat(value, 'g', 1, 64)
	}
}
