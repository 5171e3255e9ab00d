// Package tree is a depth-first branch and bound on the linear relaxation of a program.
// It fixes columns by their reduced costs, and branches by pseudo-costs, which strong branching starts where a proof is
// sought (Achterberg, Koch and Martin, "Branching Rules Revisited", 2005).
//
// Invariant: a node is closed only by a bound that is priced exactly from its multipliers, or once all its columns are fixed.
package tree

import (
	"math"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/frontier"
	"scplab/algo/internal/planes"
	"scplab/algo/internal/program"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/simplex"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// Incumbent is the best solution so far, as a tree sees it.
type Incumbent interface {
	// Limit is the most that a solution may cost to be of use.
	Limit() float64
	// Round seeks a solution near some values of the columns, which may lower the limit. If they are a
	// solution themselves, it finds one as good. It is also given a multiplier for each of the program's rows.
	Round(x, y []float64)
}

// Tree grows one tree after another, and reuses its storage.
type Tree struct {
	meter   *work.Meter
	lp      *planes.Relaxation
	maxRows int // the most rows that a search is worth trying on

	best    Incumbent
	until   int64
	proving bool             // whether the aim is a small tree, rather than early solutions
	states  []*simplex.State // by depth
	open    []frontier.Node
	nodes   int
	capped  scp.Lists
	// During a dive: its source of chance, and whether it branches on columns alone.
	noise   *rand.Rand
	noPairs bool

	gains      []Gain // the pseudo-costs of each column
	overall    Gain
	meanCost   float64
	candidates []candidate
	basic      []int32
	reduced, x []float64
}

const (
	roundEvery   = 4   // the levels between two roundings
	longestFirst = 1e9 // the operations that the first node of a piece may take
	takeFirst    = 0.3 // a column is first rounded up from this fraction
)

// New returns a tree that charges a meter.
func New(meter *work.Meter) *Tree { return &Tree{meter: meter, maxRows: math.MaxInt} }

// Fits reports whether a problem is small enough for a search that must end at so many operations. One that did not get past its root lowers the limit.
func (t *Tree) Fits(rows, nonzeros int, until int64) bool {
	return rows <= t.maxRows && 2*float64(rows)*float64(50*rows+nonzeros) < float64(until-t.meter.Ops)
}

// Branched reports whether the last search got past its root.
func (t *Tree) Branched() bool { return t.nodes > 1 }

// Search looks for solutions within the incumbent's limit, until the meter shows so many
// operations. It reports whether it has ruled out any further one.
func (t *Tree) Search(p *program.Program, best Incumbent, rng *rand.Rand, until int64) (exhausted bool) {
	if t.lp == nil {
		t.lp = planes.New(t.meter)
	}
	t.lp.Start(p, best.Limit(), rng.Uint64())
	t.Begin(t.lp, reuse.Zeroed(t.gains, len(p.Cost)), best)
	t.proving, t.until = false, (t.meter.Ops+until)/2 // a root that takes longer leaves no time for a tree
	bound, solved := t.relax()
	if t.until = until; !solved {
		t.maxRows = len(p.Rows) * 3 / 4
		return false
	}
	t.explore(frontier.Node{Bound: bound, Share: 1}, 0)
	return len(t.open) == 0
}

// Begin prepares for Root and Grow on a relaxation. The tree goes on from the pseudo-costs given, and changes them.
func (t *Tree) Begin(lp *planes.Relaxation, gains []Gain, best Incumbent) {
	costs := lp.Program.Cost
	t.lp, t.best, t.open, t.proving, t.reduced = lp, best, nil, true, reuse.Sized(t.reduced, len(costs))
	t.nodes, t.meanCost, t.gains, t.overall = 0, 1e-9, gains, Gain{{1e-9, 1e-9}, {1e-9, 1e-9}}
	t.capped = cappedRows(lp.Program)
	for j, cost := range costs {
		t.meanCost += cost / float64(len(costs))
		t.overall.Add(gains[j])
	}
}

// Root solves the relaxation, rounds its solution, and fixes the columns that it can. It returns a bound on the
// solutions within the incumbent's limit, and reports false if the meter showed so many operations first.
func (t *Tree) Root(until int64) (bound float64, solved bool) {
	t.until = until
	if bound, solved = t.relax(); solved && !t.hopeless(bound) {
		t.round()
		t.fixByReducedCost(bound)
	}
	return bound, solved
}

// Dive seeks solutions below a root that was just solved, by rounding up what is nearly taken, until the meter shows so many operations.
// It ends back at the root, and reports whether it has ruled out any further solution.
func (t *Tree) Dive(rng *rand.Rand, until int64) (exhausted bool) {
	t.proving, t.noise, t.noPairs = false, rng, rng.IntN(2) == 0 // neither kind of branching always does better
	defer func() { t.proving, t.noise, t.noPairs = true, nil, false }()
	return t.Grow([]frontier.Node{{Share: 1}}, until) == nil
}

// Grow works through some open nodes below a root that was just solved, and returns those that are open when the meter shows so many operations.
// It ends back at the root. It seeks no cuts: on graphs and maps, that cost more than the nodes it saved.
func (t *Tree) Grow(nodes []frontier.Node, until int64) []frontier.Node {
	root := t.state(0)
	t.lp.Save(root)
	t.open = nil
	for k, node := range nodes {
		if t.hopeless(node.Bound) {
			continue
		}
		// The first node gets longer, and is split even if that was not enough. Otherwise every piece could fail on it alike.
		if t.until = until; k == 0 {
			t.until = max(until, t.meter.Ops+longestFirst)
		}
		if !t.going() {
			t.open = append(t.open, node)
			continue
		}
		if t.lp.Restore(root); !t.decide(node.Decisions...) {
			continue
		}
		bound, solved := t.relax()
		if t.until = until; solved || k == 0 && !t.meter.Stopped() {
			node.Bound = bound
			t.explore(node, 1)
		} else {
			t.open = append(t.open, node)
		}
	}
	t.lp.Restore(root)
	return t.open
}

func (t *Tree) going() bool { return t.meter.Before(t.until) }

// decide narrows the bounds of some columns. It reports false if that leaves one no value.
func (t *Tree) decide(decisions ...frontier.Decision) bool {
	box := t.lp.Box()
	for _, d := range decisions {
		if d.Column == frontier.Pair {
			if !t.decidePair(d.Rows, d.Limit > 0) {
				return false
			}
			continue
		}
		low, high := d.Narrow(box.Low[d.Column], box.High[d.Column])
		if low > high {
			return false
		}
		if t.lp.SetBounds(d.Column, low, high); d.Limit > 0 {
			t.crowdOut(d.Column)
		}
	}
	return true
}

func (t *Tree) state(depth int) *simplex.State {
	for len(t.states) <= depth {
		t.states = append(t.states, new(simplex.State))
	}
	return t.states[depth]
}

// hopeless reports whether a bound rules out every solution within the limit.
func (t *Tree) hopeless(bound float64) bool { return bound > t.best.Limit() }

// cutoff is the value of the simplex at which a node is likely to be hopeless.
func (t *Tree) cutoff() float64 { return t.best.Limit() + t.lp.Margin(t.best.Limit()) }

// relax solves the present node and returns its bound. It reports false if it ran out of work. If the simplex fails, the bound is only weaker.
func (t *Tree) relax() (bound float64, solved bool) {
	t.nodes++
	for cutoff := t.cutoff(); ; cutoff = math.Inf(1) {
		status := t.lp.Solve(cutoff, t.until)
		if bound = t.lp.Bound(t.best.Limit(), t.reduced); t.hopeless(bound) || status != simplex.Beyond || math.IsInf(cutoff, 1) {
			return bound, status != simplex.Unfinished || t.hopeless(bound)
		}
	}
}

// explore searches below a node that was just solved, and has the bound of the last pricing.
func (t *Tree) explore(node frontier.Node, depth int) {
	if t.hopeless(node.Bound) {
		return
	}
	if t.listCandidates(); len(t.candidates) == 0 || depth%roundEvery == 0 {
		t.round()
	}
	if t.hopeless(node.Bound) {
		return
	}
	t.fixByReducedCost(node.Bound)
	state := t.state(depth)
	t.lp.Save(state)
	c, found := t.choose(state)
	if !found {
		if c, found = t.anyFree(); !found {
			t.round() // every column is fixed, so the node holds one solution at most
		}
		if !found || t.hopeless(t.lp.Program.CostOf(t.lp.Box().Low)) {
			return
		}
	}
	first := 1
	if c.x-c.below < takeFirst {
		first = 0
	}
	var shares [2]float64
	shares[0], shares[1] = frontier.Split(node.Share, c.gains[0], c.gains[1])
	for k, side := range []int{first, 1 - first} {
		if t.hopeless(node.Bound) {
			return
		}
		child, bound, solved := node.With(c.decision(side), node.Bound, shares[side]), 0.0, false
		if t.going() {
			if k > 0 {
				t.lp.Restore(state)
			}
			if !t.decide(c.decision(side)) {
				continue
			}
			bound, solved = t.relax()
		}
		if !solved {
			t.open = append(t.open, child)
			continue
		}
		t.learn(c, side, bound-node.Bound, node.Bound)
		child.Bound = bound
		t.explore(child, depth+1)
	}
}

// round hands the incumbent the relaxation's values, within their bounds.
func (t *Tree) round() {
	box := t.lp.Box()
	t.x = slices.Grow(t.x[:0], len(box.Low))
	for j, x := range t.lp.X() {
		t.x = append(t.x, min(max(x, box.Low[j]), box.High[j]))
	}
	t.best.Round(t.x, t.lp.OwnMultipliers())
}

// fixByReducedCost narrows the columns that cannot go far from their bound without lifting the last pricing's bound past the limit.
func (t *Tree) fixByReducedCost(bound float64) {
	box, room := t.lp.Box(), t.best.Limit()-bound
	for j, value := range t.reduced {
		low, high := box.Low[j], box.High[j]
		if room < 0 || math.Abs(value)*(high-low) <= room {
			continue
		}
		if reach := math.Floor(room / math.Abs(value) * (1 + 1e-12)); value > 0 {
			t.lp.SetBounds(int32(j), low, min(high, low+reach))
		} else {
			t.lp.SetBounds(int32(j), max(low, high-reach), high)
		}
	}
	t.meter.ScanColumns(len(t.reduced))
}
