// Package proof raises the lower bound of a program, a piece in each run, until it meets the best solution. All that it has
// done is in the memory. Each component of the program goes through the stages of stages.go by itself, and their bounds add up.
//
// Work on the bound is taken from the search for solutions, so it has to be earned. Plan estimates how much work a proof
// still needs, gives the bound a share of all work by that, and deals the share out to the slots of the generation as pieces.
// Remember then joins what the pieces report. A tree that cannot reach the best cost in time aims at a lower cutoff
// instead: exhausting it proves only that cutoff, but soon.
//
// Invariant: no solution of a component costs less than the bound of its tree.
package proof

import (
	"cmp"
	"math"
	"slices"

	"scplab/algo"
	"scplab/algo/internal/planes"
	"scplab/algo/internal/program"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/work"
)

// Problem is a program split into components, which share no row. Runs share it and must not change it.
type Problem struct {
	program *program.Program
	// ids gives each column's position in the instance, by which the memory names it.
	ids []int32
	// y are the multipliers that the preparation found, and reduced their exact reduced costs.
	y, reduced []float64
	// components come by rising size, and within gives each column's place in its own.
	components []component
	within     []int32
	// checksum changes with the program, as under another revision, where what is stored would mean something else.
	checksum float64
	basis    algo.Memory
}

type component struct {
	// key is the ID of its first column.
	key           int32
	columns, rows []int32
	nonzeros      int
	// bound is that of the first multipliers, without what is paid.
	bound float64
}

// NewProblem takes a program whose rows all have columns, the ID of each column, and a multiplier for each row.
func NewProblem(p *program.Program, ids []int32, y []float64) *Problem {
	pr := &Problem{program: p, ids: ids, y: slices.Clone(y), reduced: make([]float64, len(p.Cost))}
	if p.Price(p.Rows, pr.y, p.Whole(), pr.reduced, new(work.Meter)) < p.Paid { // then 0 does better, and the sums of each component are exact
		clear(pr.y)
		p.Price(p.Rows, pr.y, p.Whole(), pr.reduced, new(work.Meter))
	}
	pr.split()
	var sum checksum
	sum.add(p.Paid)
	sum.add(p.Cost...)
	sum.add(p.Upper...)
	sum.addList(ids)
	for _, row := range p.Rows {
		sum.addList(row.Columns)
		sum.add(row.Values...)
		sum.add(row.Low, row.High)
	}
	pr.checksum = sum.value()
	return pr
}

func (pr *Problem) split() {
	p := pr.program
	leader := reuse.UpTo(nil, len(p.Cost))
	find := func(j int32) int32 {
		for leader[j] != j {
			leader[j] = leader[leader[j]]
			j = leader[j]
		}
		return j
	}
	for _, row := range p.Rows {
		if !math.IsInf(row.High, 1) { // there may be no solution, and a component's own could not be kept until the others have one
			clear(leader)
			break
		}
		for _, j := range row.Columns[1:] {
			a, b := find(j), find(row.Columns[0])
			leader[max(a, b)] = min(a, b)
		}
	}
	place := make([]int32, len(p.Cost))
	pr.within = make([]int32, len(p.Cost))
	for j := range int32(len(p.Cost)) {
		if place[j] = place[find(j)]; find(j) == j {
			place[j], pr.components = int32(len(pr.components)), append(pr.components, component{key: pr.ids[j]})
		}
		c := &pr.components[place[j]]
		pr.within[j] = int32(len(c.columns))
		c.columns, c.bound = append(c.columns, j), c.bound+min(0, pr.reduced[j])*p.Upper[j]
	}
	for i, row := range p.Rows {
		c := &pr.components[place[row.Columns[0]]]
		if c.rows, c.nonzeros = append(c.rows, int32(i)), c.nonzeros+len(row.Columns); pr.y[i] != 0 {
			c.bound += pr.y[i] * row.LimitFor(pr.y[i])
		}
	}
	slices.SortStableFunc(pr.components, func(a, b component) int { return cmp.Compare(a.nonzeros, b.nonzeros) })
}

// StartFrom gives a problem of one component the basis of its relaxation, so that no piece need solve that again.
func (pr *Problem) StartFrom(basis planes.Snapshot) {
	if len(pr.components) == 1 {
		pr.basis = (&slice{ids: pr.ids}).snapshotRecords(basis)
	}
}

// costOf is what a solution spends on a component. That is infinite if there is no solution.
func (pr *Problem) costOf(c *component, x []float64) (cost float64) {
	if x == nil {
		return math.Inf(1)
	}
	for _, j := range c.columns {
		cost += pr.program.Cost[j] * x[j]
	}
	return cost
}

// wholeBound is the first bound, rounded up to a cost that a solution can have.
func (c *component) wholeBound() float64 { return max(0, math.Ceil(c.bound)) }
