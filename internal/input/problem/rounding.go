package problem

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input/source"
)

var errSumTooLarge = fmt.Errorf("the sum of the costs has more than %d digits before the point, and cannot be held exactly: give them in a larger unit", scp.MaxDigits)

const (
	// A cost that moves by more than this share of itself turns the note on rounding into a warning.
	noticeableChange = 1e-6
	// Below this, even the dearest cost would keep fewer than 6 digits.
	leastDearestCost = 1e-10
)

// fitCosts gives a file's instance the costs whose sum has too many digits. It first sets aside the columns
// that are too dear ever to be chosen, if that saves the others' digits, and rounds what still does not fit.
func (p *Draft) fitCosts(file *Result, values []float64, keepDear bool) error {
	var copies []int32
	if file.Instance.Question().Needs != nil {
		for j := range int32(p.Columns) {
			copies = append(copies, file.Instance.Useful(j))
		}
	}
	fit, err := roundCosts(values, copies)
	if dear := tooDear(file.Instance, values); dear != nil && !keepDear {
		rest := slices.Clone(values)
		for _, j := range dear {
			rest[j] = 0
		}
		if better, restErr := roundCosts(rest, nil); restErr == nil && (err != nil || better.change == 0 || 1000*better.change < fit.change) {
			fit, err, file.TooDear = better, nil, dear
			names := make([]string, len(dear))
			for k, j := range dear {
				names[k] = source.Quote(p.ColumnName(int(j)))
			}
			p.Notes.Add("a set that costs more than all the cheaper ones together can never be chosen, and is set aside so that their costs keep their digits: %s", fault.List(names))
		}
	}
	if err != nil {
		return err
	}
	if file.Rounding = fit.total; fit.change > 0 {
		fit.note("cost", &p.Notes)
		if p.Question.Limit.Kind == scp.Budget {
			p.Notes.Warn("the budget is judged on the rounded costs, so a choice may really cost up to %.2g more or less", fit.total)
		}
	}
	var columns scp.Lists
	for j := range int32(p.Columns) {
		if _, dear := slices.BinarySearch(file.TooDear, j); dear {
			columns.Append()
		} else {
			columns.Append(file.Instance.Column(j)...)
		}
	}
	file.Instance, err = scp.Ask(p.Rows, columns, fit.Costs, file.Instance.Question())
	return err
}

// tooDear returns, ascending, the most columns that each cost more than all the others together, while those cover every row.
// So no best cover holds one, even after some of the others are required or forbidden, as long as the rest still cover.
func tooDear(in *scp.Instance, values []float64) scp.Cover {
	order := make([]int32, len(values))
	for j := range order {
		order[j] = int32(j)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(values[a], values[b]) })
	covered, left, total := make([]bool, in.Rows()), in.Rows(), 0.0
	for k, j := range order {
		if left == 0 && values[j] > 2*total { // twice, to be clear of the sum's own rounding
			return slices.Sorted(slices.Values(order[k:]))
		}
		total += values[j]
		for _, i := range in.Column(j) {
			if !covered[i] {
				covered[i], left = true, left-1
			}
		}
	}
	return nil
}

// rounded is costs whose sum can be held exactly.
type rounded struct {
	scp.Costs
	// total is the sum of their changes, and change the largest.
	total, change float64
	// share is the largest part of itself by which one moved, from the one value to the other.
	share, from, to float64
}

// roundCosts keeps as many decimals as let the sum of the costs be held exactly. Each counts so many times, or once if times is nil.
func roundCosts(values []float64, times []int32) (rounded, error) {
	if dearest := slices.Max(values); dearest > 0 && dearest < leastDearestCost {
		return rounded{}, fmt.Errorf("the costs are at most %g, too small for the %d decimals that can be held exactly: give them in a smaller unit", dearest, scp.MaxDigits)
	}
	r := rounded{Costs: scp.Costs{Units: make([]int64, len(values)), Decimals: scp.MaxDigits}}
	for !r.fill(values, times) {
		if r.Decimals--; r.Decimals < 0 {
			return r, errSumTooLarge
		}
	}
	for j, value := range values {
		held := r.Value(r.Units[j])
		change := math.Abs(held - value)
		if r.total, r.change = r.total+change*float64(max(1, needOf(times, j))), max(r.change, change); change > 0 && change/value > r.share {
			r.share, r.from, r.to = change/value, value, held
		}
	}
	return r, nil
}

// fill sets the units, and reports whether their sum fits. A set that has a cost never becomes free.
func (r rounded) fill(values []float64, times []int32) bool {
	scale, total := math.Pow10(r.Decimals), 0.0
	for j, value := range values {
		units := math.Round(value * scale)
		if value > 0 {
			units = max(units, 1)
		}
		if total += units * float64(max(1, needOf(times, j))); total >= source.UnitLimit {
			return false
		}
		r.Units[j] = int64(units)
	}
	return true
}

func (r rounded) note(noun string, notes *source.Notes) {
	note := fmt.Sprintf("the %ss are rounded to %d decimals, so that their sum can be held exactly; the largest change is %.2g", noun, r.Decimals, r.change)
	if r.share > noticeableChange {
		notes.Warn("%s, and the %s %g becomes %g", note, noun, r.from, r.to)
	} else {
		notes.Add("%s", note)
	}
}
