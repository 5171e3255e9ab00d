package proof

import (
	"cmp"
	"math"
	"slices"

	"scplab/algo"
)

const (
	// A piece first rebuilds its state from the memory. It lasts at least so many times that long, and otherwise at most so many operations.
	setupsInAPiece, longestPiece = 6, 4e8
	// Until a rebuilding has been measured, a piece takes so many operations for each nonzero.
	firstPiece = 300
	// Even a patient turn has one first piece, if that is no longer than this.
	quickLook = 5e7
	// The estimate of a tree's size is not trusted before it has had so many of the shortest pieces, and on an eager turn so many operations.
	piecesToJudge, eagerYouth = 8, 1.5e9
	// A trial is given up if it has more than so many operations to go: fewer where the rows are short, since cuts then do more.
	longestTrial, longestOnShortRows, shortRows = 1e9, 5e7, 5
	// With so many times more to go, it is given up even while the estimate is not yet trusted.
	hopeless = 1e3
	// The end is in sight if the rest would take at most so many times the work done so far, or so many operations.
	inSight, alwaysInSight = 10, 1e10
	// It is within reach up to so many times that work.
	withinReach = 100
	// leastShare is that of a bound with no prospects.
	leastShare = 0.03
	// A bound that stays further than this share below the cost says little, once the cuts have had so many operations.
	wideGap, firstLook = 0.15, 3e8
)

// Turn is a run's place in its generation, and what it has from the memory. All slots of a generation come to the same plan.
type Turn struct {
	Memory      algo.Memory
	Slot, Slots int
	// Best is the memory's best solution, or nil. Cost is the least that is known, which may be that of another, or more than any best one's.
	Best []float64
	Cost float64
	// Usual is the operations of a run's search.
	Usual float64
	// Patient says that the bound is to wait for as long as the solution improves.
	Patient bool
	// Eager says that the searches soon give all they have, so that a proof within reach gets most of the work. Least is a share that it always gets.
	Eager bool
	Least float64
}

// Piece is a run's part in the work on the bound.
type Piece struct {
	// Bound is a cost that no solution beats.
	Bound float64
	// Closing holds if the end is in sight and the solution is not improving, so that other searches should make way.
	Closing bool

	problem *Problem
	forest  forest
	jobs    []job
	// ops is its length. Price is how many operations of the searches it takes to earn one of these.
	ops, price float64
}

// job is every stride-th open node of a component from the place first, or all of the work on it if stride is 1.
type job struct {
	*component
	state         *state
	first, stride int
	// shortest is the least work that is worth beginning. A tree is young, and its size unsure, until it has had youth.
	shortest, youth float64
}

// Idle reports whether there is nothing to do in this run.
func (p *Piece) Idle() bool { return len(p.jobs) == 0 }

// Waits reports whether a patient turn on a program of this size has neither work nor a stored bound, so that it needs no plan.
func Waits(memory algo.Memory, rows, nonzeros int) bool {
	n := memory.Find(forestKind).Numbers
	if len(n) != forestNumbers {
		return true
	}
	ownOps, otherOps, gainedAt := n[1], n[2], n[3]
	return ownOps == 0 && otherOps == gainedAt && firstOps(rows, nonzeros) > quickLook
}

// Plan takes over the memory's bound, and deals out the work that the bound has earned.
func (pr *Problem) Plan(turn Turn) *Piece {
	p := &Piece{problem: pr, forest: readForest(turn.Memory), Bound: pr.program.Paid}
	f := &p.forest
	if f.problem != pr.checksum {
		f.restart(pr.checksum)
	}
	var open []job
	for k := range pr.components {
		c := &pr.components[k]
		if p.Bound += f.boundOf(c); f.boundOf(c) < pr.costOf(c, turn.Best) {
			s := cmp.Or(f.trees[c.key], &state{floor: f.boundOf(c), notes: pr.basis})
			j := job{component: c, state: s, stride: 1, shortest: max(setupsInAPiece*s.setup, firstOps(len(c.rows), c.nonzeros))}
			if j.youth = piecesToJudge * j.shortest; turn.Eager {
				j.youth = max(j.youth, eagerYouth)
			}
			open = append(open, j)
		}
	}
	if p.Bound >= turn.Cost || len(open) == 0 {
		return p
	}
	slices.SortStableFunc(open, func(a, b job) int { return cmp.Compare(a.state.ops, b.state.ops) })
	outlook := f.outlook(open, (turn.Cost-p.Bound)/(turn.Cost-pr.program.Paid))
	share, shortest := max(outlook.share(turn), turn.Least), open[0].shortest
	p.price = (1 - share) / max(share, leastShare)
	allowed := share / (1 - share) * (f.otherOps - f.usedUp)
	if f.ownOps == 0 && shortest <= quickLook && turn.Patient {
		allowed, p.price = max(allowed, quickLook), 0
	}
	jobs := f.divided(open, max(1, turn.Slots))
	workers := min(max(1, turn.Slots), len(jobs), int(max(0, min(allowed/shortest, math.MaxInt32))))
	if workers < len(jobs) && len(jobs) > len(open) {
		jobs = f.divided(open, workers)
	}
	p.Closing = share > 0.5 && workers > 0
	for k := max(0, turn.Slot-1); turn.Slot <= workers && workers > 0 && k < len(jobs); k += workers {
		p.jobs = append(p.jobs, jobs[k])
	}
	// No piece is much longer than its part of what is left, which keeps the workers equally busy to the end.
	p.ops = max(shortest, min(allowed/float64(workers), max(outlook.remaining/float64(workers), 2*turn.Usual), max(longestPiece, turn.Usual)))
	return p
}

func firstOps(rows, nonzeros int) float64 { return firstPiece * float64(nonzeros+10*rows) }

// divided splits the trees among so many workers, if there are fewer than those.
func (f *forest) divided(open []job, workers int) (jobs []job) {
	for _, j := range open {
		if j.state.stage.branches() && !f.misses(j) {
			j.stride = max(1, min(workers/len(open), len(j.state.open)))
		}
		for ; j.first < j.stride; j.first++ {
			jobs = append(jobs, j)
		}
	}
	return jobs
}

// misses reports whether a tree has shown that it will not end in time, and there is something easier to try: cuts after
// a trial, or else a lower cutoff. A tree that dives for solutions keeps its cutoff, since below a lower one it would find none.
func (f *forest) misses(j job) bool {
	s := j.state
	judged, remaining := s.ops-s.plantedAt >= j.youth, s.remainingOps()
	if most := longestTrial; s.stage == trial {
		if j.nonzeros < shortRows*len(j.rows) {
			most = longestOnShortRows
		}
		return (judged || s.ops > most) && remaining > most || remaining > hopeless*most
	}
	return s.dived == 0 && s.stage.branches() && judged && remaining > 3*f.sight() && s.cutoff-s.bound() > 1
}

// sight is the most work that may be left for the end to count as in sight.
func (f *forest) sight() float64 { return max(inSight*(f.ownOps+f.otherOps), alwaysInSight) }

// outlook is what decides the bound's share of the work.
type outlook struct {
	*forest
	// remaining estimates the work that the open components have left. It leaves out huge estimates that are not yet trusted.
	// Gap is the share of the cost that the bound lacks.
	remaining, gap float64
	// proving holds if that work ends in a proof, aiming if a tree aims lower, and untried if the cuts have not had their first look.
	proving, aiming, untried bool
}

func (f *forest) outlook(open []job, gap float64) outlook {
	o := outlook{forest: f, gap: gap, proving: true}
	for _, j := range open {
		s := j.state
		if f.misses(j) {
			o.proving, o.aiming, o.untried = false, o.aiming || s.stage != trial, o.untried || s.stage == trial
			continue
		}
		if young := s.ops-s.plantedAt < j.youth; !young || s.remainingOps() <= withinReach*(f.ownOps+f.otherOps) {
			o.remaining += s.remainingOps()
		} else {
			o.proving = false
		}
		o.proving, o.aiming = o.proving && s.stage.branches() && s.aim == 0, o.aiming || s.aim > 0
		o.untried = o.untried || s.stage <= trial || !s.stage.branches() && s.ops-s.plantedAt < firstLook
	}
	return o
}

// share is the share of all the work that the bound has earned. The nearer a proof seems, and the longer the solution has not improved, the more.
func (o outlook) share(turn Turn) float64 {
	// calm is all the searches' work, as a multiple of that at their last gain.
	improving, calm := o.gainedAt == o.otherOps, o.otherOps/max(o.gainedAt, 1)
	seen, reachable := o.proving && o.remaining <= o.sight(), o.remaining <= withinReach*(o.ownOps+o.otherOps)
	share := leastShare
	switch {
	case turn.Patient && improving:
		return 0
	case seen && !improving:
		share = 0.95
	case turn.Eager && reachable && !improving && !o.aiming:
		share = 0.8
	case seen, reachable && calm > 2 && !o.aiming, reachable && calm > 32:
		share = 0.5
	case reachable && !o.aiming, reachable && calm > 8:
		share = 0.25
	case reachable && calm > 2:
		share = 0.1
	}
	if o.gap > wideGap && !o.untried && !seen || turn.Patient && calm <= 2 {
		return min(share, 0.1)
	}
	return share
}
