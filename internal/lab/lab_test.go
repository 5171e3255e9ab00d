package lab

import (
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"scplab/algo"
	"scplab/algo/aco"
	"scplab/algo/scp"
	"scplab/internal/testkit"
	"scplab/store"
)

// study runs a request in a new database.
func study(t testing.TB, in *scp.Instance, workers int, request Request) (*Lab, []store.Experiment) {
	t.Helper()
	must := func(err error) {
		if t.Helper(); err != nil {
			t.Fatal(err)
		}
	}
	db, err := store.Create(t.Context(), filepath.Join(t.TempDir(), "test.db"), nil)
	must(err)
	t.Cleanup(func() { must(db.Close()) })
	l := &Lab{Store: db, Workers: workers, Say: func(string) {}}
	plans, err := request.Plans([]*store.Problem{{Instance: in, Name: "test"}})
	must(err)
	ids, err := l.Plan(t.Context(), plans)
	must(err)
	must(l.Run(t.Context(), ids))
	experiments, err := db.Experiments(t.Context(), ids)
	must(err)
	return l, experiments
}

// faulty is an ant colony whose runs pass through a function.
type faulty struct {
	aco.Solver
	algo.Search
	spoil func(task algo.Task, result *algo.Result)
}

func (f faulty) Prepare(ctx context.Context, in *scp.Instance, found func(scp.Cover)) algo.Search {
	f.Search = f.Solver.Prepare(ctx, in, found)
	return f
}

func (f faulty) Run(ctx context.Context, task algo.Task) (algo.Result, error) {
	result, err := f.Search.Run(ctx, task)
	f.spoil(task, &result)
	return result, err
}

func TestFailedRunsAreStoredAndNeverWin(t *testing.T) {
	defer func(saved []Builtin) { Builtins = saved }(Builtins)
	Builtins = append(slices.Clip(Builtins),
		Builtin{"broken", faulty{spoil: func(algo.Task, *algo.Result) { panic("always") }}},
		Builtin{"flaky", faulty{spoil: func(task algo.Task, result *algo.Result) {
			switch task.Number {
			case 1:
				panic("once")
			case 2:
				result.Cover, result.Cost = result.Cover[:1], 0
			case 3:
				result.Cost = 0
			}
		}}})
	l, experiments := study(t, testkit.Random(t, 30, 60, 0.1, 1), 2, Request{Solvers: []string{"broken", "flaky"}, Population: 4, Generations: 2})
	if e := experiments[0]; e.Status != store.Failed || !strings.Contains(e.Error, "always") {
		t.Errorf("the broken solver's experiment is %s: %s", e.Status, e.Error)
	}
	if e := experiments[1]; e.Status != store.Done || *e.Cost == 0 {
		t.Errorf("the flaky solver's experiment is %s at %v", e.Status, *e.Cost)
	}
	runs, err := l.Store.Runs(t.Context(), experiments[1], 1)
	if err != nil {
		t.Fatal(err)
	}
	for k, reason := range []string{"panicked: once", "is not covered", "not 0"} {
		if runs[k].Scored() || !strings.Contains(runs[k].Error, reason) {
			t.Errorf("slot %d has the fitness %v and the error %q", k+1, runs[k].Fitness, runs[k].Error)
		}
	}
	if findings, err := l.Verify(t.Context(), []int64{1, 2}); err != nil || len(findings.Flaws()) > 0 {
		t.Error(findings, err)
	}
}

func TestTargetEndsAtTheSameRunWithAnyWorkers(t *testing.T) {
	in := testkit.Random(t, 100, 400, 0.04, 1)
	request := Request{Solvers: []string{"aco"}, Modes: []store.Mode{store.Tuning}, Population: 6, Generations: 3}
	_, whole := study(t, in, 2, request)
	request.Target = whole[0].Cost
	_, alone := study(t, in, 1, request)
	_, crowded := study(t, in, 6, request)
	if a, b := alone[0], crowded[0]; a.Stop != algo.StopTarget || a.Evaluations != b.Evaluations || a.Evaluations >= whole[0].Evaluations {
		t.Errorf("it stopped for %s after %d evaluations on one worker, and %d on six", a.Stop, a.Evaluations, b.Evaluations)
	}
}

// shuffled renumbers rows and columns.
func shuffled(t testing.TB, in *scp.Instance) *scp.Instance {
	rng := rand.New(rand.NewPCG(1, 1))
	rows, columns, costs := rng.Perm(in.Rows()), scp.Lists{}, scp.Costs{Decimals: in.Costs().Decimals}
	for _, j := range rng.Perm(in.Columns()) {
		for _, i := range in.Column(int32(j)) {
			columns.Items = append(columns.Items, int32(rows[i]))
		}
		columns.Append()
		costs.Units = append(costs.Units, in.Costs().Units[j])
	}
	mixed, err := scp.FromColumns(in.Rows(), columns, costs)
	if err != nil {
		t.Fatal(err)
	}
	return mixed
}

func TestDefaultSolverReachesPublishedOptimaOnShuffledInstances(t *testing.T) {
	for name, optimum := range map[string]float64{"scp48": 492, "scp61": 138, "scpc3": 243} {
		_, found := study(t, shuffled(t, testkit.Public(t, "orlib/"+name+".txt")), 2, Request{Target: &optimum})
		if e := found[0]; *e.Cost != optimum || *e.LowerBound > optimum {
			t.Errorf("%s: the cost is %v and the bound %v; the optimum is %v", name, *e.Cost, *e.LowerBound, optimum)
		}
	}
}

// BenchmarkWorkers times a default experiment, and a study of four, on one worker and on two.
func BenchmarkWorkers(b *testing.B) {
	in := testkit.Public(b, "orlib/scp41.txt")
	for _, solver := range []string{"aco", "ss"} {
		for _, seeds := range [][]int64{{1}, {1, 2, 3, 4}} {
			for workers := 1; workers <= 2; workers++ {
				b.Run(fmt.Sprintf("%s/experiments=%d/workers=%d", solver, len(seeds), workers), func(b *testing.B) {
					for b.Loop() {
						study(b, in, workers, Request{Solvers: []string{solver}, Seeds: seeds})
					}
				})
			}
		}
	}
}

// BenchmarkStoringShare sets the time outside the runs of a default experiment against its whole time, on one worker.
func BenchmarkStoringShare(b *testing.B) {
	in := testkit.Public(b, "orlib/scp41.txt")
	for _, solver := range []string{"aco", "ss"} {
		b.Run(solver, func(b *testing.B) {
			var running float64
			for b.Loop() {
				l, found := study(b, in, 1, Request{Solvers: []string{solver}})
				for generation := range found[0].GenerationsDone {
					runs, _ := l.Store.Runs(b.Context(), found[0], generation+1)
					for _, run := range runs {
						running += run.Seconds
					}
				}
			}
			b.ReportMetric(100*(1-running/b.Elapsed().Seconds()), "%outside-runs")
		})
	}
}
