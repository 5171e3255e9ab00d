package stats

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// SciPy goes through every arrangement if there are at most 20,000, and else draws as many. An answer is the statistic, p, and 1 if p is exact.
const permutationScript = `
import json, sys
import numpy as np
from scipy import stats

def answer(test, samples):
    samples = [np.array(s) for s in samples]
    kind, tail = "independent", "greater"
    ranks = np.split(stats.rankdata(np.concatenate(samples)), np.cumsum([len(s) for s in samples])[:-1])
    if test == "mann-whitney":
        usual, tail, score = stats.mannwhitneyu(*samples), "two-sided", lambda a, b, axis: a.sum(axis)
    elif test == "kruskal-wallis":
        usual, score = stats.kruskal(*samples), lambda *r, axis: sum(x.sum(axis) ** 2 / x.shape[axis] for x in r)
    elif test == "friedman":
        ranks, kind = list(stats.rankdata(samples, axis=0)), "samples"
        usual, score = stats.friedmanchisquare(*samples), lambda *r, axis: sum(x.sum(axis) ** 2 for x in r)
    else:
        d = (samples[0] - samples[1])[samples[0] != samples[1]]
        ranks, kind, tail = [np.sign(d) * stats.rankdata(abs(d))], "samples", "two-sided"
        usual, score = stats.wilcoxon(d), lambda r, axis: r.sum(axis)
    found = stats.permutation_test(ranks, score, permutation_type=kind, alternative=tail, vectorized=True, n_resamples=20000, random_state=1)
    return [usual.statistic, found.pvalue, int(len(found.null_distribution) < 20000)]

json.dump([answer(case["Test"], case["Samples"]) for case in json.load(sys.stdin)], sys.stdout)
`

func TestPermutationsAgreeWithSciPy(t *testing.T) {
	type question struct {
		Test    string
		Samples [][]float64
	}
	random := rand.New(rand.NewPCG(3, 4))
	questions := []question{
		{"mann-whitney", [][]float64{slices.Repeat([]float64{429}, 6), {430, 430, 430, 431, 431, 433}}},
		{"mann-whitney", [][]float64{slices.Repeat([]float64{429}, 70), append(slices.Repeat([]float64{429}, 56), 428, 430, 430, 431, 432)}},
	}
	for _, design := range []struct {
		test  string
		sizes [][]int
	}{
		{"mann-whitney", [][]int{{6, 6}, {3, 11}, {9, 4}, {30, 30}}},
		{"wilcoxon", [][]int{{7, 7}, {12, 12}, {40, 40}}},
		{"kruskal-wallis", [][]int{{3, 3, 3}, {2, 3, 5}, {6, 6, 7, 5}}},
		{"friedman", [][]int{{4, 4, 4}, {3, 3, 3, 3}, {9, 9, 9, 9}}},
	} {
		for _, sizes := range design.sizes {
			for _, step := range []float64{0.3, 1} {
				q := question{design.test, make([][]float64, len(sizes))}
				for k, size := range sizes {
					for range size {
						q.Samples[k] = append(q.Samples[k], math.Round(step*float64(k)+random.NormFloat64()))
					}
				}
				questions = append(questions, q)
			}
		}
	}
	for k, want := range askSciPy[question, [3]float64](t, permutationScript, questions) {
		var got Test
		switch s := questions[k].Samples; questions[k].Test {
		case "mann-whitney":
			got = MannWhitney(s[0], s[1])
		case "wilcoxon":
			got = Wilcoxon(s[0], s[1])
		case "kruskal-wallis":
			got, _ = KruskalWallis(s)
		default:
			blocks := make([][]float64, len(s[0]))
			for _, sample := range s {
				for j, value := range sample {
					blocks[j] = append(blocks[j], value)
				}
			}
			got, _ = Friedman(blocks)
		}
		slack := 1e-10
		if want[2] == 0 { // four standard errors
			slack = 1e-4 + 4*math.Sqrt(2*want[1]/20000)
		}
		if math.Abs(got.Statistic-want[0]) > 1e-9 || math.Abs(got.P-want[1]) > slack {
			t.Errorf("%v gave %+v, and SciPy has %v", questions[k], got, want)
		}
	}
}

func TestShufflesDependOnNoOrder(t *testing.T) {
	a, b, c := []float64{1, 3, 3, 5, 8, 9, 9}, []float64{2, 4, 6, 9, 10, 11, 12, 13}, []float64{3, 7, 7, 9, 14, 15}
	first, _ := KruskalWallis([][]float64{a, b, c})
	if second, _ := KruskalWallis([][]float64{c, a, b}); first.P != second.P {
		t.Error(first, second)
	}
}

// Samples of the size that Growth names must pass about four times in five.
func TestGrowthIsAboutRight(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	draw := func(n int) Test {
		a, b := make([]float64, n), make([]float64, n)
		for k := range n {
			a[k], b[k] = random.NormFloat64(), 0.7+random.NormFloat64()
		}
		return MannWhitney(a, b)
	}
	needed, passed := int(5000*draw(5000).Growth(Level)), 0
	for range 200 {
		if draw(needed).P < Level {
			passed++
		}
	}
	if passed < 140 || passed > 180 {
		t.Errorf("%d of 200 samples of %d passed", passed, needed)
	}
}
