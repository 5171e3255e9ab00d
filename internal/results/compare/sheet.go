package compare

import (
	"math"
	"strconv"

	"scplab/internal/results/stats"
	"scplab/internal/results/tabular"
)

// The numbers of significant digits for Sheet.
const (
	AllDigits      = -1
	ReadableDigits = 3
)

// Sheet has a row for each result, with figures rounded to some significant digits.
func Sheet(results []Result, digits int) tabular.Sheet {
	figure := func(value float64) tabular.Cell {
		switch {
		case 2*value == math.Trunc(2*value): // a rank sum, which is a multiple of a half, is not rounded
		case digits != AllDigits && math.Abs(value) >= math.Pow10(digits): // nor is a whole part
			value = math.Round(value)
		default:
			value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
		}
		return tabular.Float(value)
	}
	computed := func(value float64) tabular.Cell { return figure(stats.Round(value, stats.ReliableDigits, 0)) }
	name := tabular.OptionalText
	effect := func(e *stats.Effect) (estimate, low, high tabular.Cell) {
		if e != nil {
			if estimate = figure(e.Estimate); e.Bounded() {
				low, high = figure(e.Low), figure(e.High)
			}
		}
		return estimate, low, high
	}
	sheet := tabular.Sheet{Columns: []string{
		"test", "instance", "a", "b", "n_a", "n_b", "statistic", "p", "p_holm", "a12", "conclusion",
		"a12_low", "a12_high", "difference", "difference_low", "difference_high", "verdict", tabular.Caveat, "n_needed",
	}}
	for _, r := range results {
		var needed tabular.Cell
		if r.Needed > 0 {
			needed = tabular.Int(r.Needed)
		}
		a12, a12Low, a12High := effect(r.A12)
		difference, low, high := effect(r.Difference)
		sheet.Rows = append(sheet.Rows, []tabular.Cell{
			tabular.Text(r.Test), name(r.Instance), name(r.A), name(r.B), tabular.Int(r.SizeA), tabular.Int(r.SizeB),
			computed(r.Statistic), computed(r.P), computed(r.Adjusted), a12, tabular.Text(r.Conclusion),
			a12Low, a12High, difference, low, high, name(string(r.Verdict)), name(r.Caveat), needed,
		})
	}
	return sheet
}
