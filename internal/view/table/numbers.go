package table

import (
	"math"
	"strconv"
	"strings"

	"scplab/internal/results/stats"
	"scplab/internal/results/tabular"
)

// mostPadding is the most decimals to which exact numbers are filled up with zeros, so that their points line up.
const mostPadding = 6

func decimalsOf(cells []tabular.Cell) (most int) {
	for _, cell := range cells {
		most = max(most, cell.Decimals())
	}
	return most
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

// show writes a number with some decimals. One that is too small for those gets two significant digits, unless it is a p-value.
func (r rounding) show(cell tabular.Cell, decimals int) string {
	value, ok := cell.Number()
	switch text, own := cell.String(), cell.Decimals(); {
	case !ok, own == decimals, own < decimals && (decimals > mostPadding || strings.Contains(text, "e")):
		return text
	case own == 0:
		return text + "." + strings.Repeat("0", decimals)
	case own < decimals:
		return text + strings.Repeat("0", decimals-own)
	}
	switch rounded := stats.RoundTo(value, decimals); {
	case rounded == 0 && r == probability:
		return "<" + strconv.FormatFloat(math.Pow10(-decimals), 'f', decimals, 64)
	case r != probability && r != whole && stats.DecimalsFor(value, 1) > decimals, rounded == 0:
		return tabular.Float(stats.Round(value, 2, 0)).String()
	case decimals > mostPadding:
		return tabular.Float(rounded).String()
	}
	return strconv.FormatFloat(value, 'f', decimals, 64)
}
