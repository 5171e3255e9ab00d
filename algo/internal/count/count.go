// Package count finds cheap choices where rows need several columns, columns have copies, and rows may have a Most.
// Its search weights rows as package walk does, and counts how often each is covered.
package count

import (
	"math"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/ask"
	"scplab/algo/internal/ranked"
	"scplab/algo/internal/work"
)

// Guide is what the linear relaxation says: a multiplier for each row, negative only where
// a row has a Most, and each column's reduced cost. Both may be nil.
type Guide struct{ Y, Reduced []float64 }

// Settings shape a search.
type Settings struct {
	// Core is the number of columns searched for each row beyond what it needs. A move is not undone for about Tabu steps.
	Core, Tabu int
	// Rows start with weights in proportion to 10^Weight times their multipliers.
	Weight float64
}

// opsBetweenChecks is how long a search goes without looking at the clock.
const opsBetweenChecks = 3e5

// Search goes on from a choice, allowed or not, or nil for none, until the meter shows so many operations or the cost is
// down to bound. It returns the cheapest allowed choice that it met, the latest among equals, with its cost; or nil and +Inf.
func Search(p *ask.Problem, start []int32, g Guide, s Settings, bound float64, rng *rand.Rand, meter *work.Meter, until int64) (choice []int32, cost float64) {
	d := newDraft(p, start, meter)
	d.complete(g.Y)
	core, ids := coreOf(p, d.choice, g.Reduced, s.Core, meter)
	w := newWalker(core, firstWeights(p.Rows(), g.Y, 3*math.Pow(10, s.Weight)), int64(s.Tabu), rng, meter)
	for k, j := range ids {
		if d.choice[j] > 0 {
			w.add(int32(k), d.choice[j])
		}
	}
	w.note()
	for bound = max(bound, 0); w.least > bound && meter.Before(until); {
		for pause := min(until, meter.Ops+opsBetweenChecks); w.least > bound && meter.Ops < pause; {
			w.step()
		}
	}
	if math.IsInf(w.least, 1) {
		return nil, w.least
	}
	choice = make([]int32, len(p.Cost))
	for k, j := range ids {
		choice[j] = w.best[k]
	}
	return choice, w.least
}

// firstWeights are in proportion to the sizes of the multipliers, with a mean of about scale.
func firstWeights(rows int, y []float64, scale float64) []int64 {
	weights, mean := slices.Repeat([]int64{1}, rows), 1e-9
	for _, value := range y {
		mean += math.Abs(value) / float64(rows)
	}
	for i, value := range y {
		weights[i] += int64(scale * math.Abs(value) / mean)
	}
	return weights
}

// coreOf returns the problem with fewer columns, and their places in p. They are those of a choice, those that
// the relaxation may use, and for each row enough of the most promising to meet its need and so many more.
func coreOf(p *ask.Problem, choice []int32, reduced []float64, more int, meter *work.Meter) (core *ask.Problem, ids []int32) {
	if reduced == nil {
		reduced = make([]float64, len(p.Cost))
		for j, cost := range p.Cost {
			reduced[j] = cost / float64(len(p.Columns.At(int32(j))))
		}
	}
	core = &ask.Problem{Need: p.Need, Most: p.Most}
	lack, extra := slices.Clone(p.Need), slices.Repeat([]int{more}, p.Rows())
	for _, j := range ranked.Order(reduced) {
		rows := p.Columns.At(j)
		if choice[j] == 0 && reduced[j] > 1e-6*p.Cost[j] && !slices.ContainsFunc(rows, func(i int32) bool { return lack[i] > 0 || extra[i] > 0 }) {
			continue
		}
		for _, i := range rows {
			if lack[i] > 0 {
				lack[i] -= p.Copies[j]
			} else {
				extra[i]--
			}
		}
		core.Columns.Append(rows...)
		core.Cost, core.Copies, ids = append(core.Cost, p.Cost[j]), append(core.Copies, p.Copies[j]), append(ids, j)
	}
	core.Columns.Transpose(&core.ByRow, p.Rows())
	meter.CountCore(len(p.Columns.Items), len(p.Cost), len(core.Columns.Items))
	return core, ids
}
