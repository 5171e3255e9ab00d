package analysis

import (
	"testing"

	"scplab/algo"
	"scplab/store"
)

func TestCaveats(t *testing.T) {
	series := func(label string, p store.Pool, stop algo.Stop, evaluations int64, work float64) Series {
		p.Instance, p.Done = "p", []store.Outcome{{Stop: stop, Evaluations: evaluations, Work: work, GenerationsDone: 1}}
		return Series{Pool: p, Label: label}
	}
	budget := func(label string, work float64) Series { return series(label, store.Pool{}, algo.StopBudget, 1, work) }
	counted := func(solver, program string, limit int64, work float64) Series {
		return series(solver, store.Pool{Solver: solver, Program: program, EvaluationLimit: limit}, algo.StopEvaluations, limit, work)
	}
	timed := func(label, program string, seconds float64, workers int, stop algo.Stop) Series {
		return series(label, store.Pool{Program: program, TimeLimit: seconds, Workers: workers}, stop, 1, 1)
	}
	calls := func(label string, n int64) Series {
		return series(label, store.Pool{Program: "x"}, algo.StopBudget, n, 0)
	}
	proven := func(label, solver string) Series {
		return series(label, store.Pool{Solver: solver, Mode: store.Control}, algo.StopProof, 1, 1)
	}
	dearer := func(label, solver string) Series {
		s := series(label, store.Pool{Solver: solver, Mode: store.Fixed}, algo.StopBudget, 1, 1)
		s.Done[0].Cost++
		return s
	}
	const unequal, unlike = "The budgets are unequal on p: ", "The budgets are unlike on p: "
	for _, e := range []struct {
		group []Series
		want  string
	}{
		{[]Series{budget("a", 1), budget("b", 1.2)}, ""},
		{[]Series{budget("a", 2), budget("b", 1), budget("c", 6), budget("d", 3)}, unequal + "c did 6 times the work of b."},
		{[]Series{series("a", store.Pool{}, algo.StopProof, 1, 1), budget("b", 9)}, ""},
		{[]Series{series("a", store.Pool{}, algo.StopProof, 1, 9), budget("b", 1)}, unequal + "a did 9 times the work of b."},
		{[]Series{counted("aco", "", 10, 1), counted("ss", "", 10, 5)}, ""},
		{[]Series{counted("aco", "", 10, 1), counted("ss", "", 11, 1)}, unequal + "aco had 10 evaluations, and ss had 11."},
		{[]Series{counted("aco", "", 10, 1), counted("lagrange", "", 10, 50)}, unequal + "lagrange did 50 times the work of aco."},
		{[]Series{counted("aco", "", 10, 1), counted("exec", "x", 10, 0)}, unlike + "an evaluation is one cover for aco, and a whole call of a runner for exec."},
		{[]Series{counted("a", "y", 10, 0), counted("b", "x", 10, 0)}, unlike + "a and b call different programs."},
		{[]Series{calls("a", 1), calls("b", 6)}, unequal + "b made 6 calls of the runner, and a made 1."},
		{[]Series{timed("a", "", 1, 2, algo.StopTime), timed("b", "x", 1, 2, algo.StopTime)}, ""},
		{[]Series{timed("a", "", 1, 1, algo.StopProof), timed("b", "", 1, 2, algo.StopTime)}, unequal + "a had 1 s on 1 worker, and b had 1 s on 2."},
		{[]Series{series("a", store.Pool{Mode: store.Control}, algo.StopTime, 1, 1)}, "The GA never bred in 1 of 1 experiment of a, which ended in the first generation."},
		{[]Series{proven("a", "lagrange")}, ""},
		{[]Series{proven("a", "lagrange"), proven("b", "lagrange"), dearer("c", "aco")}, ""},
		{[]Series{proven("a", "lagrange"), dearer("b", "lagrange")}, "The GA never bred in 1 of 1 experiment of a, which ended in the first generation."},
		{[]Series{series("a", store.Pool{Program: "x"}, algo.StopOverrun, 1, 0), calls("b", 1)}, "The runner overran its evaluations in 1 of 1 experiment of a."},
	} {
		if got := Caveat(e.group); got != e.want {
			t.Errorf("got %q, want %q", got, e.want)
		}
	}
	if group := []Series{budget("a", 1), budget("b", 9)}; CaveatAlong(Work, group) != "" || CaveatOfArrivals(Work, group) == "" {
		t.Error("unequal budgets bear on arrivals, and not on costs at equal work")
	}
	if group := []Series{budget("a", 1), calls("b", 1)}; CaveatAlong(Work, group) == "" || CaveatAlong(Seconds, group) != "" {
		t.Error("a runner has seconds, and no work")
	}
}
