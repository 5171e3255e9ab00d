package tree

import (
	"cmp"
	"math"
	"slices"

	"scplab/algo/internal/frontier"
	"scplab/algo/internal/simplex"
)

const (
	fractional = 1e-6 // a value at least this far from a whole number is fractional
	prior      = 0.3  // the weight, in observations, of the guess that a column's gain goes with its cost
	// Strong branching gives a column so many pivots a side until it has so many observations, and ends after so many columns that do no better.
	probePivots, reliable, lookAhead = 20, 4, 10
)

// Gain holds what rounding a column down and up has added to the bound, per unit of change.
type Gain [2]Mean

// Mean is a sum of observations, and their number.
type Mean struct{ Sum, Count float64 }

// Add adds other observations.
func (g *Gain) Add(other Gain) {
	for side, m := range other {
		g[side].Sum += m.Sum
		g[side].Count += m.Count
	}
}

// candidate is a column with a value between below and one more, and what rounding it down and up is expected to add to the bound.
type candidate struct {
	column   int32
	rows     pair // if column is frontier.Pair
	x, below float64
	gains    [2]float64
	score    float64
}

func (c *candidate) decision(side int) frontier.Decision {
	if side == 0 {
		return frontier.Decision{Column: c.column, Limit: 0 - c.below, Rows: c.rows}
	}
	return frontier.Decision{Column: c.column, Limit: c.below + 1, Rows: c.rows}
}

func (c *candidate) change(side int) float64 { return math.Abs(c.below + float64(side) - c.x) }

func (c *candidate) rate() { c.score = (c.gains[0] + 1e-6) * (c.gains[1] + 1e-6) }

// learn notes what rounding a candidate has added to a bound. More than closes the node counts for little.
func (t *Tree) learn(c candidate, side int, gain, bound float64) {
	if change := c.change(side); change >= fractional {
		var seen Gain
		seen[side] = Mean{max(0, min(gain, t.best.Limit()+1-bound)) / change, 1}
		if t.overall.Add(seen); c.column != frontier.Pair {
			t.gains[c.column].Add(seen)
		}
	}
}

// known reports whether a candidate's pseudo-costs rest on enough observations.
func (t *Tree) known(c *candidate) bool {
	seen := t.gains[c.column]
	return min(seen[0].Count, seen[1].Count) >= reliable
}

// listCandidates scores the fractional columns by their pseudo-costs.
func (t *Tree) listCandidates() {
	t.candidates, t.basic = t.candidates[:0], t.lp.AppendBasic(t.basic[:0])
	for _, j := range t.basic {
		c := candidate{column: j, x: t.lp.X()[j]}
		if c.below = math.Floor(c.x); !(min(c.change(0), c.change(1)) >= fractional) || int(j) >= len(t.gains)-t.lp.Program.Following {
			continue
		}
		for side := range c.gains {
			own, all := t.gains[j][side], t.overall[side]
			c.gains[side] = c.change(side) * (own.Sum + prior*all.Sum/all.Count*cmp.Or(t.lp.Program.Cost[j], t.meanCost)/t.meanCost) / (own.Count + prior)
		}
		c.rate()
		t.candidates = append(t.candidates, c)
	}
	t.meter.ChooseBranch(len(t.lp.Rows()))
}

// choose returns the candidate that promises to raise the bound most on both sides. For a proof,
// it tries the best few with some pivots, unless their pseudo-costs rest on enough observations.
func (t *Tree) choose(state *simplex.State) (best candidate, found bool) {
	box := t.lp.Box()
	t.candidates = slices.DeleteFunc(t.candidates, func(c candidate) bool { return c.below < box.Low[c.column] || c.below >= box.High[c.column] })
	if len(t.candidates) == 0 {
		return best, false
	}
	byScore := func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.column, b.column), slices.Compare(a.rows[:], b.rows[:]))
	}
	if !t.proving {
		if pairs := t.pairCandidates(); pairs != nil {
			t.candidates = pairs
		}
		for k := range t.candidates { // what is nearly taken leads to solutions sooner
			c := &t.candidates[k]
			if c.score *= c.change(0) * c.change(0); t.noise != nil {
				c.score = c.change(0) * (1 + 0.3*t.noise.Float64())
			}
		}
		return slices.MinFunc(t.candidates, byScore), true
	}
	slices.SortFunc(t.candidates, byScore)
	t.meter.ChooseBranch(20 * len(t.candidates))
	best = t.candidates[0]
	best.score = -1
	value, cutoff, idle := t.lp.Value(), t.cutoff(), 0
	for _, c := range t.candidates {
		if !t.known(&c) && !t.meter.Stopped() {
			for side := range c.gains {
				t.decide(c.decision(side))
				reached := t.lp.Probe(state, probePivots, cutoff)
				c.gains[side] = max(0, min(reached, cutoff+(cutoff-value))-value)
				t.learn(c, side, c.gains[side], value)
			}
			c.rate()
			idle++
		}
		if c.score > best.score {
			best, idle = c, 0
		}
		if idle >= lookAhead || value+min(best.gains[0], best.gains[1]) > cutoff {
			break
		}
	}
	return best, true
}

// anyFree is for a node with no fractional column, whose bound falls short by rounding errors or nudges. It returns the free
// column that is furthest above its lower bound. Branching on those ends where their own cost is the bound.
func (t *Tree) anyFree() (c candidate, found bool) {
	box, most := t.lp.Box(), math.Inf(-1)
	for j, x := range t.lp.X() {
		if low, high := box.Low[j], box.High[j]; low < high && (!found || x-low > most) {
			c, found, most = candidate{column: int32(j), x: x, below: low, gains: [2]float64{1, 1}}, true, x-low
			if below := math.Round(x) - 1; below > low {
				c.below = min(below, high-1)
			}
		}
	}
	return c, found
}
