package stats

import (
	"math"
	"slices"
	"testing"
)

// The expectations are those of SciPy 1.10.1: of permutation_test on the ranks, but for the largest sample.

type expectation struct {
	a, b         []float64
	statistic, p float64
}

func agree(t *testing.T, got Test, statistic, p float64) {
	t.Helper()
	if !(math.Abs(got.Statistic-statistic) <= 1e-12*statistic && math.Abs(got.P-p) <= 1e-12*p) {
		t.Errorf("got %v with p %v, want %v with p %v", got.Statistic, got.P, statistic, p)
	}
}

func TestMannWhitney(t *testing.T) {
	for _, e := range []expectation{
		{[]float64{1}, []float64{2}, 0, 1.0},
		{[]float64{1, 2, 4}, []float64{3, 5, 6, 7}, 1, 0.11428571428571428},
		{[]float64{9, 12, 15, 21, 30}, []float64{1, 2, 10, 11, 13, 14, 16, 17, 18, 19, 20, 22}, 35, 0.6460892049127342},
		{[]float64{429, 429, 429, 429, 429}, []float64{429, 430, 430, 431, 429}, 5, 0.16666666666666666},
		{[]float64{430, 433, 433, 430, 431, 433, 432, 433, 429, 433}, []float64{430, 436, 433, 432, 434, 431, 431, 435, 433, 434, 436, 434}, 31.5, 0.05678531994321468},
		{[]float64{0, 2, 4, 6, 8, 10, 12, 14, 16}, []float64{5, 7, 9, 11, 13, 15, 17, 19, 21}, 21, 0.09391197038255862},
		{[]float64{1, 4}, []float64{2, 3}, 2, 1.0},
	} {
		agree(t, MannWhitney(e.a, e.b), e.statistic, e.p)
	}
}

func TestWilcoxon(t *testing.T) {
	for _, e := range []expectation{
		{[]float64{1, 2, 3, 4, 5, 6}, []float64{2, 4, 6, 8, 10, 12}, 0, 0.03125},
		{[]float64{10, 20, 30, 40, 50, 60, 70}, []float64{11, 18, 33, 44, 45, 66, 77}, 7, 0.296875},
		{[]float64{5, 5, 7, 9, 4, 8, 6, 3}, []float64{5, 6, 9, 8, 7, 12, 6, 5}, 1.5, 0.09375},
		{[]float64{6, 6, 9, 8, 7, 12, 4}, []float64{5, 5, 7, 9, 4, 8, 6}, 6.5, 0.265625},
		{[]float64{6, 6, 9, 8, 7, 12, 4, 3}, []float64{5, 5, 7, 9, 4, 8, 6, 1}, 7, 0.1640625},
	} {
		agree(t, Wilcoxon(e.a, e.b), e.statistic, e.p)
	}
	var a, b []float64
	for k := range 120 {
		a, b = append(a, float64(k*7%11)), append(b, float64(k*5%13)+0.5)
	}
	agree(t, Wilcoxon(a, b), 2472.5, 0.002391660854678723)
}

func TestFriedman(t *testing.T) {
	got, _ := Friedman([][]float64{{1, 2, 3}, {1, 3, 2}, {1, 2, 3}, {2, 1, 3}})
	agree(t, got, 4.5, 0.125)
	got, ranks := Friedman([][]float64{{429, 429, 456, 431}, {492, 493, 544, 493}, {138, 138, 143, 140}, {5, 5, 5, 5}, {7, 6, 9, 8}})
	agree(t, got, 10.78378378378379, 0.0011574074074074073)
	if want := []float64{1.7, 1.8, 3.7, 2.8}; !slices.Equal(ranks, want) {
		t.Errorf("the mean ranks are %v, not %v", ranks, want)
	}
}

// SciPy gives NaN or an error for two of these.
func TestEqualSamplesGiveOne(t *testing.T) {
	same := []float64{7, 7, 7}
	friedman, _ := Friedman([][]float64{same, same})
	agree(t, friedman, 0, 1)
	agree(t, Wilcoxon(same, same), 0, 1)
	agree(t, MannWhitney(same, same), 4.5, 1)
}

func TestNeitherOrderNorRoundingDecides(t *testing.T) {
	a, b := []float64{11, 8, 12, 13, 14, 15, 16}, slices.Repeat([]float64{10}, 7)
	agree(t, Wilcoxon(a, b), 2.5, 0.0625)
	agree(t, Wilcoxon(b, a), 2.5, 0.0625)
	if got := Wilcoxon([]float64{429.1, 138.1, 512.3}, []float64{429, 138.2, 512.2}); got.Statistic != 2 || Mean([]float64{0.1, 0.7}) != Mean([]float64{0.3, 0.5}) {
		t.Errorf("three equal differences gave %v, or equal means differ", got.Statistic)
	}
}

func TestA12AndHolm(t *testing.T) {
	if got := A12([]float64{1, 3}, []float64{2, 3}); got != 0.375 { // one win and one tie in four
		t.Errorf("A12 is %v", got)
	}
	if got, want := Holm([]float64{0.25, 0.0625, 0.078125, 0.75}), []float64{0.5, 0.25, 0.25, 0.75}; !slices.Equal(got, want) {
		t.Errorf("Holm gave %v, not %v", got, want)
	}
}

func TestHugeCostsDoNotBlurTheOtherDifferences(t *testing.T) {
	zero := []float64{0, 0, 0, 0, 0, 0, 0}
	small := []float64{-1, 2, 3, 4, 5, 6, 1000}
	want := Wilcoxon(small, zero)
	small[6], zero[6] = 1e13+1000, 1e13
	agree(t, Wilcoxon(small, zero), want.Statistic, want.P)
}

func TestHolmLeavesNoRoundingError(t *testing.T) {
	// An exact p has 13 digits. Six times this one is 0.05, which is not below the level.
	if got := Holm([]float64{0.008333333333333, 0.1, 1, 1, 1, 1}); got[0] != Level {
		t.Error(got)
	}
	if got := Holm([]float64{0.1, 0.2, 0.9}); got[0] != 0.3 {
		t.Error(got)
	}
}
