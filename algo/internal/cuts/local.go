package cuts

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/program"
	"scplab/algo/internal/small"
)

const (
	// heaviest bounds the weights of a local cut, and mostSteps the search for one lightest cover.
	heaviest, mostSteps = 64, 200_000
	// No region begins at a column that has been in so many of this round's.
	regionsPerColumn = 2
)

// deriveLocal solves the reason's rows by its columns, and then lifts the rows' other columns one by one: each gets the least weight that keeps the cut valid.
func (f *Finder) deriveLocal(reason Reason) (row program.Row, valid bool) {
	if len(reason.Rows) > small.Most || len(reason.Columns) > small.Most || len(reason.Weights) != len(reason.Columns) ||
		slices.ContainsFunc(reason.Weights, func(w float64) bool { return !(w >= 0 && w <= heaviest && w == math.Trunc(w)) }) ||
		slices.ContainsFunc(reason.Rows, func(i int32) bool { return !asksOne(&f.program.Rows[i]) }) {
		return row, false
	}
	var columns []int32
	for k, i := range reason.Rows {
		for _, j := range f.program.Rows[i].Columns {
			if f.pattern[j] == 0 {
				columns = append(columns, j)
			}
			f.pattern[j] |= 1 << k
		}
		f.meter.ScanColumns(10 * len(f.program.Rows[i].Columns))
	}
	slices.Sort(columns)
	l := lifting{rows: small.First(len(reason.Rows)), size: len(reason.Columns), known: map[uint64]float64{}, sure: true}
	for k, j := range reason.Columns {
		l.Set(k, reason.Weights[k], f.pattern[j])
	}
	l.need = l.lightest(l.rows, heaviest*small.Most)
	row = program.AtLeast(l.need, nil)
	for _, j := range columns {
		k, given := slices.BinarySearch(reason.Columns, j)
		weight := 0.0
		if given {
			weight = min(reason.Weights[k], l.need)
		} else if l.sure {
			weight = l.lift(f.pattern[j])
		}
		if f.pattern[j] = 0; weight > 0 {
			row.Columns, row.Values = append(row.Columns, j), append(row.Values, weight)
		}
	}
	if !slices.ContainsFunc(row.Values, func(w float64) bool { return w != 1 }) {
		row.Values = nil
	}
	f.meter.SmallSteps(l.Steps + 200)
	return row, l.sure && l.need > 0 && l.need < heaviest*small.Most
}

// lifting holds the columns that have their weights. No cover of its rows by those, or by others that were lifted, weighs less than need.
type lifting struct {
	small.Problem
	rows  uint64
	size  int
	need  float64
	known map[uint64]float64 // the weight of each pattern that was lifted
	sure  bool
}

func (l *lifting) lightest(rows uint64, below float64) float64 {
	_, weight, sure := l.Solve(rows, small.First(l.size), below, mostSteps)
	l.sure = l.sure && sure
	return weight
}

// lift returns the weight of a column that covers some rows. One that weighs as much as others which replace it need not be kept.
func (l *lifting) lift(rows uint64) float64 {
	weight, known := l.known[rows]
	if known {
		return weight
	}
	if weight = l.lightest(rows, l.need); l.size < small.Most {
		if least := l.need - l.lightest(l.rows&^rows, l.need); least < weight {
			weight = least
			l.Set(l.size, weight, rows)
			l.size++
		}
	}
	l.known[rows] = weight
	return weight
}

// findLocal seeks, in regions of fractional columns, the weights under which the point is lightest against the covers of the rows inside.
// These are the local cuts of Applegate, Bixby, Chvátal and Cook (2001). Odd cycles are among them.
func (f *Finder) findLocal(h *harvest, seeds []int32, rng *rand.Rand, until int64) {
	if len(seeds) == 0 || !f.meter.Before(until) {
		return
	}
	f.survey(h.x)
	var mix mixture
	for _, seed := range seeds {
		if h.uses[seed] >= regionsPerColumn {
			continue
		} else if !f.meter.Before(until) {
			return
		}
		columns, rows := f.grow(seed, f.Width/2+rng.IntN(f.Width/2+1), rng)
		if h.use(columns); len(rows) < 3 {
			continue
		}
		p, values := f.problemOf(columns, rows), make([]float64, len(columns))
		for k, j := range columns {
			values[k] = h.x[j]
		}
		if weights := mix.separate(p, len(rows), values, f.meter); weights != nil {
			h.offer(reasonOf(p, columns, rows, wholeWeights(weights)))
		}
		f.meter.SmallSteps(p.Steps)
	}
}

func (f *Finder) problemOf(columns, rows []int32) *small.Problem {
	for k, i := range rows {
		for _, j := range f.open.At(i) {
			f.pattern[j] |= 1 << k
		}
	}
	p := new(small.Problem)
	for k, j := range columns {
		p.Set(k, 0, f.pattern[j])
		f.pattern[j] = 0
	}
	return p
}

// wholeWeights multiplies weights of up to 1 by the least number that makes them whole, or else rounds them coarsely.
func wholeWeights(weights []float64) []float64 {
	const coarse = 24
	factor := 1.0
	for factor < coarse && slices.ContainsFunc(weights, func(w float64) bool { return math.Abs(w*factor-math.Round(w*factor)) > 1e-4 }) {
		factor++
	}
	for k, w := range weights {
		weights[k] = math.Round(min(max(w, 0), 1) * factor)
	}
	return weights
}

// reasonOf leaves out the columns of no weight, and the rows that the lightest cover does not depend on, the slackest first.
// With fewer rows, fewer columns have to be lifted.
func reasonOf(p *small.Problem, columns, rows []int32, weights []float64) Reason {
	reason, needed, all := Reason{Kind: Local}, small.First(len(rows)), small.First(len(columns))
	for k, j := range columns {
		if p.Cost[k] = weights[k]; weights[k] == 0 {
			needed &^= p.RowsOf[k]
		} else {
			reason.Columns, reason.Weights = append(reason.Columns, j), append(reason.Weights, weights[k])
		}
	}
	_, need, _ := p.Solve(needed, all, math.Inf(1), mostSteps)
	for untried := needed; untried != 0; {
		k := bits.Len64(untried) - 1
		untried &^= 1 << k
		if _, lightest, sure := p.Solve(needed&^(1<<k), all, need, mostSteps); sure && lightest == need {
			needed &^= 1 << k
		} else {
			reason.Rows = append(reason.Rows, rows[k])
		}
	}
	slices.Sort(reason.Rows)
	return reason
}
