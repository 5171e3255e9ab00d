// Package volumetree is a branch and bound on Lagrangian bounds, after Beasley, "An Algorithm for Set Covering
// Problem" (1987), for problems whose bound is some way below their optimum. Each node is a smaller problem
// than its parent: it fixes columns by their reduced costs, and is reduced again. That makes it far
// cheaper than a linear program, and the bound loses little where it has far to go.
//
// Invariant: a node is closed only by a bound that is priced exactly from its multipliers,
// or because some row has no column left. An open node names only the columns branched on, so it
// holds all that its reduced problem did.
package volumetree

import (
	"math"
	"slices"

	"scplab/algo/internal/frontier"
	"scplab/algo/internal/part"
	"scplab/algo/internal/reduce"
	"scplab/algo/internal/relax"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/volume"
	"scplab/algo/internal/work"
)

const (
	// The usual steps of a climb: at a child, at a node that is taken up again, and at the root.
	childSteps, resumedSteps, rootSteps = 20, 40, 100
	// A node is reduced and climbed again if its reduced costs have ruled out this share of its columns.
	worthAgain = 0.2
	// A branching counts as gaining at least this share of the room below the limit: a smaller gain is mostly the climb's noise.
	leastGain = 0.04
	// While a piece has fewer nodes than this, it splits them without going deeper. That raises the bound, and gives other workers nodes to take.
	fewNodes = 8
)

// problem is a node's reduced problem, with an estimate of each column's value in its linear optimum.
type problem struct {
	part.Part
	values []float64
}

type search struct {
	meter *work.Meter
	best  part.Incumbent
	until int64
	// waiting holds the nodes that are yet to be taken up, and open those that the end of the work cut off.
	waiting, open []frontier.Node
	splits        int // how many more branchings leave their deeper side waiting
	cutter        part.Cutter
	reducer       *reduce.Reducer
	pricer        *relax.Pricer
	climber       climber

	valueOf   []float64 // by ID: carries the values from a problem to those cut from it
	spare     part.Part
	unused    []*problem
	fix, keep []int32
}

// RootOps estimates the operations that a piece of a tree takes to get past the root.
func RootOps(p *part.Part) float64 {
	return 3 * rootSteps * float64(len(p.Columns.Items)/2+3*len(p.Cost)+8*p.Rows()+1000)
}

// Grow works through some open nodes of a tree on a part, and returns those that are open when the meter
// shows so many operations. It offers the incumbent the covers that it meets.
func Grow(root *part.Part, nodes []frontier.Node, best part.Incumbent, meter *work.Meter, until int64) []frontier.Node {
	s := &search{
		meter: meter, best: best, until: until, cutter: part.Cutter{Meter: meter}, reducer: reduce.New(meter), pricer: relax.New(meter),
		climber: climber{Subgradient: relax.Subgradient{Meter: meter}, volume: volume.Climb{Tuning: tuning}}, valueOf: make([]float64, 1+slices.Max(append([]int32{0}, root.ID...))),
	}
	top, p := s.problem(), s.problem()
	s.cutter.Cut(&top.Part, root, nil, s.pricer.ByLength(root, reuse.UpTo(nil, len(root.Cost))))
	s.inherit(top)
	s.climber.climb(&top.Part, top.values, rootSteps, best.Limit())
	s.waiting, s.splits = slices.Clone(nodes), 2*max(0, fewNodes-len(nodes))
	for len(s.waiting) > 0 && meter.Before(until) {
		node := s.waiting[0]
		if s.waiting = s.waiting[1:]; node.Bound <= best.Limit() && s.decide(p, top, node.Decisions...) {
			if node.Bound = max(node.Bound, s.tighten(p, resumedSteps)); node.Bound <= best.Limit() {
				s.explore(p, node)
			}
		}
	}
	return append(s.open, s.waiting...)
}

func (s *search) problem() (p *problem) {
	if n := len(s.unused); n > 0 {
		p, s.unused = s.unused[n-1], s.unused[:n-1]
		return p
	}
	return new(problem)
}

// publish notes a problem's values by ID, and inherit takes them from there.
func (s *search) publish(p *problem) {
	for j, id := range p.ID {
		s.valueOf[id] = p.values[j]
	}
}

func (s *search) inherit(p *problem) {
	p.values = reuse.Sized(p.values, len(p.ID))
	for j, id := range p.ID {
		p.values[j] = s.valueOf[id]
	}
}

// decide fills dst with a problem after some decisions on IDs. It reports false if the problem lacks a column to take.
func (s *search) decide(dst, p *problem, decisions ...frontier.Decision) bool {
	s.fix, s.keep = s.fix[:0], s.keep[:0]
	taken := 0
	for _, d := range decisions {
		if d.Limit > 0 {
			taken++
		}
	}
	for j, id := range p.ID {
		if k := slices.IndexFunc(decisions, func(d frontier.Decision) bool { return d.Column == id }); k < 0 {
			s.keep = append(s.keep, int32(j))
		} else if decisions[k].Limit > 0 {
			s.fix = append(s.fix, int32(j))
		}
	}
	s.meter.ScanColumns(len(p.ID) * (2 + len(decisions)/4))
	s.publish(p)
	s.cutter.Cut(&dst.Part, &p.Part, s.fix, s.keep)
	return len(s.fix) == taken
}

// tighten reduces a problem that was just cut, and returns its bound. That is above the limit if nothing is left to search.
func (s *search) tighten(p *problem, steps int) float64 {
	for {
		if !s.reducer.Simplify(&p.Part) {
			return math.Inf(1)
		}
		if p.Paid > s.best.Limit() {
			return p.Paid
		}
		if p.Rows() == 0 {
			s.best.Offer(&p.Part, nil, p.Paid)
			return math.Inf(1)
		}
		s.inherit(p)
		s.climber.climb(&p.Part, p.values, steps, s.best.Limit())
		bound, columns := s.pricer.Price(&p.Part), len(p.Cost)
		if bound > s.best.Limit() {
			return bound
		}
		s.fixByReducedCost(p, s.best.Limit()-bound)
		if len(s.fix) == 0 && float64(columns-len(p.Cost)) < worthAgain*float64(columns) {
			s.inherit(p)
			return bound
		}
		steps = childSteps
	}
}

// fixByReducedCost takes or leaves each column of a problem just priced that cannot do otherwise without using up more than room.
func (s *search) fixByReducedCost(p *problem, room float64) {
	s.fix, s.keep = s.fix[:0], s.keep[:0]
	for j, reduced := range s.pricer.Reduced {
		if reduced < -room {
			s.fix = append(s.fix, int32(j))
		} else if reduced <= room {
			s.keep = append(s.keep, int32(j))
		}
	}
	s.publish(p)
	s.cutter.Cut(&s.spare, &p.Part, s.fix, s.pricer.ByLength(&p.Part, s.keep))
	p.Part, s.spare = s.spare, p.Part
}

// explore searches below a node whose problem was just tightened, and uses that up. It follows
// the side that takes a column by a call, and the longer one that leaves it by a loop.
func (s *search) explore(p *problem, node frontier.Node) {
	with, without := s.problem(), s.problem()
	defer func() { s.unused = append(s.unused, with, without) }()
	for node.Bound <= s.best.Limit() {
		if !s.meter.Before(s.until) {
			s.open = append(s.open, node)
			return
		}
		id := p.ID[p.branchingColumn()]
		take, leave := frontier.Decision{Column: id, Limit: 1}, frontier.Decision{Column: id}
		s.decide(with, p, take)
		taken := max(node.Bound, s.tighten(with, childSteps))
		s.decide(without, p, leave)
		left := max(node.Bound, s.tighten(without, childSteps))
		room := s.best.Limit() + 1e-6 - node.Bound
		gain := func(bound float64) float64 { return min(bound-node.Bound, 2*room) + leastGain*room }
		leftShare, takenShare := frontier.Split(node.Share, gain(left), gain(taken))
		switch child := node.With(take, taken, takenShare); {
		case taken > s.best.Limit():
		case s.splits > 0:
			s.waiting, s.splits = append(s.waiting, child), s.splits-1
		default:
			s.explore(with, child)
		}
		if s.splits == 1 && left <= s.best.Limit() { // the splitting ends, and the nodes that it made go first
			s.waiting, s.splits = append(s.waiting, node.With(leave, left, leftShare)), 0
			return
		}
		*p, *without = *without, *p
		node = node.With(leave, left, leftShare)
	}
}

// branchingColumn prefers a dear, long column that the linear optimum takes about two thirds of: leaving such a one raises
// the bound too. On OR-Library's sets B to F that gave smaller trees than pseudo-costs, and sooner than strong branching.
func (p *problem) branchingColumn() (column int) {
	most := -1.0
	for j, x := range p.values {
		x = min(x, 0.999)
		if score := x * x * (1 - x) * p.Cost[j] * float64(len(p.Columns.At(int32(j)))); score > most {
			column, most = j, score
		}
	}
	return column
}
