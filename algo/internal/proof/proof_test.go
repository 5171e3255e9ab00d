package proof

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo"
	"scplab/algo/internal/parttest"
	"scplab/algo/internal/program"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/small"
	"scplab/algo/internal/work"
)

// experiment does nothing but work on the bound, from the dearest solution. So the trees must find the optimum themselves.
type experiment struct {
	*Problem
	rng     *rand.Rand
	optimum float64
	best    Solution
	memory  algo.Memory
	bound   float64
	stages  map[stage]int
}

// newExperiment joins a few programs that need a real tree.
func newExperiment(seed uint64) *experiment {
	rng := rand.New(rand.NewPCG(seed, 0))
	e, p := &experiment{rng: rng, optimum: 7, stages: map[stage]int{}}, &program.Program{Paid: 7}
	for range 1 + rng.IntN(3) {
		part, first := parttest.Structured(rng, 16+rng.IntN(24)), int32(len(p.Cost))
		var exact small.Problem
		rowsOf := make([]uint64, len(part.Cost))
		for i, row := range part.Rows[:min(len(part.Rows), small.Most)] {
			for k, j := range row.Columns {
				rowsOf[j], row.Columns[k] = rowsOf[j]|1<<i, first+j
			}
			p.Rows = append(p.Rows, row)
		}
		for j, rows := range rowsOf {
			exact.Set(j, part.Cost[j], rows)
		}
		_, least, _ := exact.Solve(small.First(min(len(part.Rows), small.Most)), small.First(len(part.Cost)), math.Inf(1), 1e12)
		p.Cost, p.Upper, e.optimum = append(p.Cost, part.Cost...), append(p.Upper, part.Upper...), e.optimum+least
	}
	ids := reuse.UpTo(nil, 3*len(p.Cost))
	rng.Shuffle(len(ids), func(a, b int) { ids[a], ids[b] = ids[b], ids[a] })
	e.Problem, e.best = NewProblem(p, ids[:len(p.Cost)], make([]float64, len(p.Rows))), Solution{X: slices.Clone(p.Upper), Cost: p.CostOf(p.Upper)}
	if seed%4 > 0 { // a trial would end most of them before any cut
		var f forest
		f.restart(e.checksum)
		for _, c := range e.components {
			f.trees[c.key] = &state{stage: solving, cutoff: 1e18}
		}
		e.memory = f.records()
	}
	return e
}

// generation runs three slots in tiny pieces, after a change to the forest, and passes the memory through JSON as the database does.
func (e *experiment) generation(t *testing.T, change func(*state)) {
	f := readForest(e.memory)
	f.otherOps, f.gainedAt = 1e12, 0 // so that the bound has earned its work
	for _, key := range e.ids {
		if s := f.trees[key]; s != nil {
			change(s)
			e.stages[s.stage]++
		}
	}
	var results []algo.Result
	memory, before := f.records(), e.best
	for slot := 1; slot <= 3; slot++ {
		piece := e.Plan(Turn{Memory: memory, Slot: slot, Slots: 3, Best: before.X, Cost: before.Cost})
		own := Solution{X: slices.Clone(before.X), Cost: before.Cost, Improved: func() {}}
		for k := range piece.jobs {
			piece.jobs[k].shortest = 1
		}
		piece.ops = float64(1 + e.rng.IntN(3e5))
		if !piece.Idle() {
			results = append(results, algo.Result{Memory: piece.Work(&own, new(work.Meter), e.rng)})
		}
		if !e.program.Allows(own.X) || e.program.CostOf(own.X) != own.Cost || piece.Bound > e.optimum {
			t.Fatalf("a piece ended with the bound %v and a solution at %v; the optimum is %v", piece.Bound, own.Cost, e.optimum)
		}
		if e.bound = max(e.bound, piece.Bound); own.Cost < e.best.Cost {
			e.best = own
		}
	}
	text, err := json.Marshal(Remember(memory, results, false))
	if e.memory = nil; err != nil || json.Unmarshal(text, &e.memory) != nil {
		t.Fatal(err)
	}
}

func (e *experiment) finish(t *testing.T, change func(*state)) {
	for generations := 0; e.bound < e.best.Cost; generations++ {
		if e.generation(t, change); generations > 3000 {
			t.Fatalf("it stays at %v, below %v", e.bound, e.best.Cost)
		}
	}
	if e.best.Cost != e.optimum {
		t.Fatalf("it proved %v; the optimum is %v", e.best.Cost, e.optimum)
	}
}

func TestEveryWayThroughTheStagesProvesTheOptimum(t *testing.T) {
	t.Parallel()
	seen, aims := map[stage]int{}, 0
	for seed := range uint64(80) {
		e := newExperiment(seed)
		e.finish(t, func(s *state) {
			switch draw := e.rng.IntN(6); {
			case s.aim > 0:
				aims++
			case s.ops == 0:
			case draw == 0 && !s.stage.branches():
				s.stage, s.notes = climbing, nil
			case draw < 4 && !s.stage.branches():
				s.stage, s.open = []stage{trial, branching, plain}[e.rng.IntN(3)], root()
			case draw == 0 && s.ops < 1e13: // so that it seems endless
				s.ops += 1e15
			}
		})
		for stage, count := range e.stages {
			seen[stage] += count
		}
	}
	if slices.ContainsFunc([]stage{trial, solving, climbing, cutting, branching, plain}, func(s stage) bool { return seen[s] == 0 }) || aims == 0 {
		t.Errorf("it went through the stages %v, and aimed lower %d times", seen, aims)
	}
}

func TestNoEditOfTheMemoryGivesAFalseBound(t *testing.T) {
	t.Parallel()
	edited := map[string]int{}
	for seed := range uint64(200) {
		e := newExperiment(seed)
		for range 8 {
			e.generation(t, func(*state) {})
			for range 1 + e.rng.IntN(3) {
				k := e.rng.IntN(len(e.memory))
				r, odd := &e.memory[k], []float64{0, 1, 2, 9, -1, 0.5, 1e300, -1e300}[e.rng.IntN(8)]
				switch edited[r.Kind]++; {
				case len(r.Numbers) > 0 && e.rng.IntN(2) == 0:
					r.Numbers[e.rng.IntN(len(r.Numbers))] = odd
				case len(r.Columns) > 0 && e.rng.IntN(2) == 0:
					r.Columns[e.rng.IntN(len(r.Columns))] = e.ids[e.rng.IntN(len(e.ids))]
				default:
					*r = algo.Record{}
				}
			}
		}
		e.finish(t, func(*state) {})
	}
	for _, kind := range []string{stateKind, basisKind, "local", "clique", settledKind} {
		if edited[kind] == 0 {
			t.Errorf("no record of the kind %s was edited: %v", kind, edited)
		}
	}
}

func TestAPatientTurnWaitsWhileTheSolutionImproves(t *testing.T) {
	p := program.Covering(parttest.Whole(parttest.Sparse(t, 20000)))
	pr := NewProblem(p, reuse.UpTo(nil, len(p.Cost)), make([]float64, len(p.Rows)))
	var memory algo.Memory
	for _, improved := range []bool{true, true, false} {
		memory = Remember(memory, []algo.Result{{Work: 2}}, improved)
		piece := pr.Plan(Turn{Memory: memory, Slot: 1, Slots: 4, Best: p.Upper, Cost: 20000, Patient: true})
		if piece.Idle() != improved || Waits(memory, len(p.Rows), p.Nonzeros()) != improved {
			t.Errorf("after a generation that improved (%v), it is idle (%v)", improved, piece.Idle())
		}
	}
}
