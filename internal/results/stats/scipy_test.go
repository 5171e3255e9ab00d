package stats

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os/exec"
	"testing"

	"scplab/internal/testkit"
)

// The script checks each interval of a shift without our formulas: SciPy's test must reject a sample that is shifted
// to just outside an end, and accept one shifted to just inside. Only if it does not is the end searched for, which is slow.
const scipyScript = `
import json, sys, warnings
import numpy as np
from scipy import optimize, stats
warnings.simplefilter("ignore")

def inverted(values, p, ours):
    values = np.sort(values)
    def end(values, outside, ours):
        k = np.argmin(abs(values - ours))
        if p((values[k - 1] + values[k]) / 2 if k else outside) < 0.05 <= p((values[k] + values[k + 1]) / 2):
            return values[k]
        if p(outside) >= 0.05:
            return None
        low, high = 0, len(values) // 2
        while low < high:
            k = (low + high) // 2
            low, high = (low, k) if p((values[k] + values[k + 1]) / 2) >= 0.05 else (k + 1, high)
        return values[low]
    return [np.median(values), end(values, values[0] - 1, ours[0]), end(values[::-1], values[-1] + 1, ours[1])]

answers = []
for case in json.load(sys.stdin):
    a, b = np.array(case["A"]), np.array(case["B"])
    m, n = len(a), len(b)
    method = "exact" if min(m, n) * (m + n) <= 5000 else "asymptotic"
    u = stats.mannwhitneyu(a, b, method=method)
    a12, z = u.statistic / (m * n), stats.norm.ppf(0.975)
    def score(t):
        return abs(t - a12) - z * np.sqrt(t * (1 - t) * (1 + ((m + n) / 2 - 1) * ((1 - t) / (2 - t) + t / (1 + t))) / (m * n))
    answer = {"mann-whitney": [u.statistic, u.pvalue], "a12": [a12,
        optimize.brentq(score, 0, min(a12, 1 - 1e-9)) if a12 > 0 else 0, optimize.brentq(score, max(a12, 1e-9), 1) if a12 < 1 else 1]}
    if case["Ties"] and method == "exact":  # SciPy's exact tests ignore ties, so TestPermutationsAgreeWithSciPy has these
        answer["mann-whitney"].pop()
    if not case["Ties"]:
        answer["shift"] = inverted(np.subtract.outer(a, b).ravel(), lambda s: stats.mannwhitneyu(a - s, b, method=method).pvalue, case["Ends"][0])
    if m == n:
        d = a - b
        signed = "exact" if n <= 100 else "approx"
        w = stats.wilcoxon(d, method=signed)
        answer["wilcoxon"] = [w.statistic] if case["Ties"] and n <= 100 else [w.statistic, w.pvalue]
        if not case["Ties"]:
            answer["paired shift"] = inverted((np.add.outer(d, d) / 2)[np.triu_indices(n)], lambda s: stats.wilcoxon(d - s, method=signed).pvalue, case["Ends"][1])
    answers.append(answer)
json.dump(answers, sys.stdout)
`

// askSciPy runs a script that reads JSON and writes it.
func askSciPy[Case, Answer any](t *testing.T, script string, cases []Case) (answers []Answer) {
	t.Helper()
	input, _ := json.Marshal(cases)
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), pythonWithSciPy(t), "-c", script)
	command.Stdin, command.Stderr = bytes.NewReader(input), &complaints
	command.Env = append(command.Environ(), "OPENBLAS_NUM_THREADS=1")
	output, err := command.Output()
	if err != nil || json.Unmarshal(output, &answers) != nil || len(answers) != len(cases) {
		t.Fatal(err, complaints.String())
	}
	return answers
}

// pythonWithSciPy finds SciPy 1.10, which the scripts are written for.
func pythonWithSciPy(t *testing.T) string {
	t.Helper()
	testkit.Slow(t)
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(t.Context(), python, "-c", "import scipy; assert scipy.__version__.startswith('1.10.')").Run() == nil {
			return python
		}
	}
	t.Skip("SciPy 1.10 is not installed")
	return ""
}

func TestTestsAndIntervalsAgreeWithSciPy(t *testing.T) {
	type sample struct {
		A, B []float64
		Ties bool
		// Ends are those of our intervals, independent and paired.
		Ends [2][2]float64
	}
	ends := func(e Effect) [2]float64 { return [2]float64{max(e.Low, -1e9), min(e.High, 1e9)} } // JSON has no infinity
	random := rand.New(rand.NewPCG(1, 2))
	var samples []sample
	for _, sizes := range [][2]int{{2, 2}, {3, 3}, {4, 4}, {5, 5}, {6, 6}, {3, 12}, {8, 8}, {9, 9}, {10, 10}, {14, 9}, {18, 18}, {130, 130}} {
		for _, shift := range []float64{0, 4, -100} {
			for _, ties := range []bool{false, true} {
				draw := func(n int, mean float64) (costs []float64) {
					for range n {
						cost := mean + 5*random.NormFloat64()
						if ties {
							cost = math.Round(cost)
						}
						costs = append(costs, cost)
					}
					return costs
				}
				s := sample{A: draw(sizes[0], 500+shift), B: draw(sizes[1], 500), Ties: ties}
				if s.Ends[0] = ends(Shift(s.A, s.B)); len(s.A) == len(s.B) {
					s.Ends[1] = ends(PairedShift(s.A, s.B))
				}
				samples = append(samples, s)
			}
		}
	}
	answers := askSciPy[sample, map[string][]*float64](t, scipyScript, samples)
	ofTest := func(test Test) []float64 { return []float64{test.Statistic, test.P} }
	ofEffect := func(e Effect) []float64 { return []float64{e.Estimate, e.Low, e.High} }
	for k, s := range samples {
		ours := map[string][]float64{"mann-whitney": ofTest(MannWhitney(s.A, s.B)), "a12": ofEffect(A12Interval(s.A, s.B)), "shift": ofEffect(Shift(s.A, s.B))}
		if len(s.A) == len(s.B) {
			ours["wilcoxon"], ours["paired shift"] = ofTest(Wilcoxon(s.A, s.B)), ofEffect(PairedShift(s.A, s.B))
		}
		for name, theirs := range answers[k] {
			for j, want := range theirs {
				if got := ours[name][j]; want == nil && !math.IsInf(got, 0) || want != nil && math.Abs(got-*want) > 1e-7*math.Abs(*want)+1e-11 {
					shown, _ := json.Marshal(theirs)
					t.Errorf("%s of %+v is %v, and SciPy has %s", name, s, ours[name], shown)
				}
			}
		}
	}
}

func TestShiftsOfTiedAndDecimalCostsAreExact(t *testing.T) {
	a := []float64{557.44, 557.44, 557.44, 557.44, 557.44, 557.44}
	b := []float64{557.1, 557.1, 557.1, 557.1, 557.1, 557.44}
	if got := Shift(a, b); got != (Effect{0.34, 0, 0.34}) {
		t.Error(got)
	}
	if got := PairedShift(b, a); got != (Effect{-0.34, -0.34, 0}) {
		t.Error(got)
	}
	if got := Shift(a[:1], b[:1]); got.Estimate != 0.34 || got.Bounded() {
		t.Error(got)
	}
}
