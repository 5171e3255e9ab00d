package compare

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"scplab/internal/results/analysis"
	"scplab/internal/results/stats"
	"scplab/store"
)

// series has seeds from first to last, whose costs differ far more between seeds than by the offset.
func series(label, instance string, first, last int64, offset float64) analysis.Series {
	s := analysis.Series{Label: label, Pool: store.Pool{Instance: instance}}
	for seed := first; seed <= last; seed++ {
		s.Done = append(s.Done, store.Outcome{Seed: seed, Cost: float64(100*seed) + offset})
	}
	return s
}

func TestPairingGoesBySeed(t *testing.T) {
	results, err := Plan{Paired: true}.Run(analysis.Selection{Series: []analysis.Series{series("a", "p", 1, 9, 2), series("b", "p", 3, 12, 0), series("c", "p", 20, 29, 0)}})
	if err != nil || len(results) != 3 {
		t.Fatal(results, err)
	}
	const want = "On p, b is better than a: its cost is lower on 7 and higher on 0 of 7 shared seeds (p = 0.0156)."
	if r := results[0]; r.Conclusion != want || r.Verdict != BBetter || *r.Difference != (stats.Effect{Estimate: 2, Low: 2, High: 2}) {
		t.Error(r, r.Difference)
	}
	if r := results[1]; !strings.Contains(r.Conclusion, "a and c share no seed") || r.Difference != nil {
		t.Error(r)
	}
}

func TestSummaryStaysShort(t *testing.T) {
	var s analysis.Selection
	for i := range 20 {
		for v := range 8 {
			s.Series = append(s.Series, series(fmt.Sprint("v", v), fmt.Sprint("p", i), 1, 12, float64(-v)))
		}
	}
	results, err := Plan{Paired: true}.Run(s)
	got := Summary(results)
	if err != nil || len(got) != 8 || !slices.Equal(got[:3], []string{
		"Of 560 tests of 8 variants on 20 instances, a difference shows in 560.",
		"Across 20 instances, the 8 variants are not all alike (p < 0.001), and the best mean rank, 1.00, is that of v7.",
		"v7 wins 140 and loses 0 of its 140 tests within an instance, and wins 7 and loses 0 of its 7 tests across instances.",
	}) {
		t.Error(err, strings.Join(got, "\n"))
	}
}

func TestSummaryCountsNoTestsThatCouldShowNothing(t *testing.T) {
	var s analysis.Selection
	for _, instance := range []string{"p", "q"} {
		s.Series = append(s.Series, series("a", instance, 1, 12, 0), series("b", instance, 1, 12, 1), series("c", instance, 1, 1, 2))
	}
	results, err := Plan{Paired: true}.Run(s)
	got := Summary(results)
	if err != nil || !slices.Equal(got[2:], []string{
		"The instances are too few to tell any pair apart across them.",
		"a wins 2 and loses 0 of its 4 tests within an instance.",
		"c has no test with a large enough sample.",
		"b wins 0 and loses 2 of its 4 tests within an instance.",
	}) {
		t.Error(err, strings.Join(got, "\n"))
	}
}
