package proof

import (
	"math"
	"slices"

	"scplab/algo/internal/frontier"
	"scplab/algo/internal/planes"
	"scplab/algo/internal/program"
	"scplab/algo/internal/tree"
	"scplab/algo/internal/volumetree"
)

// stage says what is being done to a component. It is a number of its record.
type stage float64

const (
	fresh stage = iota
	// trial is a tree on Lagrangian bounds. Its nodes are cheap, so on a wide gap it goes first, in case it ends soon.
	trial
	// solving is the first try at the linear relaxation.
	solving
	// climbing is the volume algorithm with cuts, for a relaxation that the simplex was slow to solve.
	climbing
	// cutting is the simplex with round after round of cuts.
	cutting
	// branching is a tree on that relaxation, and plain one on Lagrangian bounds again, where the cuts gained little.
	branching
	plain
)

func (s stage) branches() bool { return s == trial || s == branching || s == plain }

const (
	// Up to this gap between bound and cost, the nodes need the accuracy of the simplex.
	simplexGap = 0.015
	// Cuts that close less than this share of the gap are not worth their slower nodes. Those of other questions than the plain one are denser.
	worthKeeping, worthKeepingDense = 0.2, 0.35
	// After a tree that took less than this share of all the work on its component, the next aims twice as far.
	cheapTree = 1.0 / 16
	// A tree between rounds of cuts gets this share of their work so far.
	shortTree = 0.3
	// Dives get this share of the work, and all but this while there is no solution.
	diveShare = 0.15
	// With at least so many rows there is no trial, and the first try at the relaxation ends after so many operations.
	tallFrom, firstTry = 2000, 6e8
)

// advance works in the present stage, until that or the job ends.
func (w *worker) advance() {
	began := w.meter.Ops
	if w.stride == 1 {
		w.review()
	}
	s := w.problem.slice(w.component, w.limit(), w.meter)
	if w.stage == fresh {
		if w.stage, w.root = solving, (progress{bound: w.component.bound}); w.suitsPlain(w.component.bound) && len(s.Rows) < tallFrom {
			w.plant(trial)
		}
	}
	switch {
	case slices.ContainsFunc(s.Rows, func(row program.Row) bool { return len(row.Columns) == 0 && row.Low > 0 }):
		w.raiseFloor(math.Inf(1))
		w.open = nil
	case w.stage == trial || w.stage == plain:
		p := s.AsPart(s.y)
		until := w.until
		if w.setup = volumetree.RootOps(p); w.stage == trial { // it is reviewed each time that its work has trebled
			until = min(until, began+int64(max(2*w.spent()/float64(w.stride), setupsInAPiece*w.setup)))
		}
		w.open = s.nodesOut(volumetree.Grow(p, s.nodesIn(w.open), incumbent{w, s}, w.meter, max(until, began+int64(2*w.setup))))
	case w.stage == climbing:
		w.climb(s)
	default:
		w.relax(s, began)
	}
	w.limit()
}

// suitsPlain reports whether a tree on Lagrangian bounds can be grown, and the gap is wide enough for it.
func (w *worker) suitsPlain(bound float64) bool {
	return w.best.Round == nil && w.goal()-bound > simplexGap*w.goal()
}

// review sets the cutoff, and begins another tree if the last has ended or will not. A tree that cannot reach the best
// solution's cost aims lower: the sooner it ends, the sooner the bound rises.
func (w *worker) review() {
	now := w.state
	now.ops = w.spent()
	switch missed := w.forest.misses(job{component: w.component, state: &now, youth: w.youth}); {
	case !w.stage.branches():
		w.cutoff, w.aim = w.goal(), 0
	case missed && w.stage == trial:
		w.floor, w.stage, w.open, w.plantedAt, w.cutoff = w.bound(), solving, nil, w.spent(), w.goal()
	case missed:
		w.aim = max(1, math.Floor((w.cutoff-w.bound())/4))
		w.plant(w.stage)
	case w.bound() >= w.cutoff:
		if w.spent()-w.plantedAt < cheapTree*w.spent() {
			w.aim *= 2
		}
		w.plant(w.stage)
	}
}

func (w *worker) plant(stage stage) {
	w.floor = w.bound()
	if w.cutoff = w.floor + w.aim; w.aim == 0 || w.cutoff >= w.goal() {
		w.cutoff, w.aim = w.goal(), 0
	}
	w.stage, w.open, w.plantedAt = stage, root(), w.spent()
}

func root() []frontier.Node { return []frontier.Node{{Share: 1}} }

// relax takes up the relaxation where it was left, and cuts or branches.
func (w *worker) relax(s *slice, began int64) {
	lp, t, gains := planes.New(w.meter), tree.New(w.meter), w.known.of(s.ids)
	lp.Start(&s.Program, w.root.firstLimit(w.goal()), 0)
	lp.Resume(s.snapshotIn(w.notes))
	t.Begin(lp, gains, incumbent{w, s}.forTree())
	w.setup = float64(w.meter.Ops - began)
	until := max(w.until, began+int64(setupsInAPiece*w.setup))
	// With a limit or needs, the volume algorithm stays too far below the relaxation to be worth the wait.
	mayClimb := w.stage == solving && len(s.Rows) >= tallFrom && w.best.Round == nil
	if mayClimb {
		until = min(until, w.meter.Ops+int64(max(firstTry-(w.spent()-w.plantedAt), 0)))
	}
	if w.stage == branching { // its root has been solved before, and no node can be taken up without it
		until = max(until, w.meter.Ops+longestPiece)
	}
	bound, solved := t.Root(until)
	if w.raiseFloor(bound); w.floor >= w.cutoff {
		return
	}
	if solved && w.stage == branching {
		w.setup = float64(w.meter.Ops - began)
	}
	if solved && w.dive(t, s) {
		w.raiseFloor(math.Inf(1))
		return
	}
	switch {
	case solved && w.stage == branching:
		w.notes = s.snapshotRecords(lp.Snapshot())
		w.open = s.nodesOut(t.Grow(s.nodesIn(w.open), max(w.until, began+int64(4*w.setup))))
		news := w.known.news(s.ids, gains)
		w.known, w.gains = w.known.with(news), w.gains.with(news)
		return
	case solved:
		if !w.cut(lp, t, bound, until) {
			w.notes = nil
			if w.stage == branching {
				w.notes = w.problem.basis
			}
			return
		}
	case mayClimb && w.spent()-w.plantedAt >= firstTry:
		w.stage, w.notes = climbing, nil
		return
	case w.stage == cutting:
		w.root.estimate(w.root.bound, bound, w.cutoff, float64(w.meter.Ops-began))
	}
	w.notes = s.snapshotRecords(lp.Snapshot())
}

// dive seeks a solution where the searches cannot be relied on for one, while that is within its share of the work. It reports whether that ruled out all others.
func (w *worker) dive(t *tree.Tree, s *slice) (exhausted bool) {
	share := diveShare
	if w.best.X == nil {
		share = 1 - diveShare
	}
	if !w.best.Dives || w.first > 0 || w.dived > share*w.spent() {
		return false
	}
	began, rows := w.meter.Ops, float64(len(s.Rows))
	exhausted = t.Dive(w.rng, began+int64(min(4*rows*(50*rows+float64(s.Nonzeros())), 2*longestPiece)))
	if !exhausted {
		_, _ = t.Root(w.meter.Ops + longestPiece) // a better solution may fix more columns
	}
	w.dived, w.plantedAt = w.dived+float64(w.meter.Ops-began), w.plantedAt+float64(w.meter.Ops-began)
	return exhausted
}

// mayKeep reports whether cuts have come near enough to being kept for wider ones to be tried.
func (w *worker) mayKeep(bound float64) bool {
	return w.best.Round == nil || bound-w.root.uncut >= 0.8*worthKeepingDense*(w.cutoff-w.root.uncut)
}

// cut adds rounds of cuts to a relaxation that was just solved, and plants the tree once they stop paying. It reports whether they are worth keeping.
func (w *worker) cut(lp *planes.Relaxation, t *tree.Tree, bound float64, until int64) (keep bool) {
	w.stage, w.root.remainingOps = cutting, 0 // the rounds end by themselves once they stop paying
	w.root.start(bound)
	for w.floor < w.cutoff && w.meter.Before(until) {
		lp.Age()
		lp.Finder().Width = int(w.root.width)
		found := lp.Cut(w.rng, max(until, w.meter.Ops+longestPiece))
		bound, solved := t.Root(max(until, w.meter.Ops+longestPiece))
		if w.raiseFloor(bound); !solved || w.floor >= w.cutoff {
			return true
		}
		if width := w.root.width; w.root.pays(bound, w.cutoff, found) && (w.root.width == width || w.mayKeep(bound)) {
			// Wider cuts are dearer, so a short tree gets its chance first.
			if w.root.width > width && t.Grow(root(), w.meter.Ops+int64(shortTree*(w.spent()-w.plantedAt))) == nil {
				w.raiseFloor(math.Inf(1))
			}
			continue
		}
		closed := (bound - w.root.uncut) / (w.cutoff - w.root.uncut)
		if w.suitsPlain(bound) && closed < worthKeeping {
			w.plant(plain)
			return false
		}
		w.plant(branching)
		return w.best.Round == nil || closed >= worthKeepingDense
	}
	return true
}
