package compare

import (
	"strings"
	"testing"

	"scplab/internal/results/analysis"
)

func TestSeedsThatChangeNothingCountOnce(t *testing.T) {
	steady := func(label string, cost, workPerSeed float64) analysis.Series {
		s := series(label, "p", 1, 12, 0)
		for k := range s.Done {
			s.Done[k].Cost, s.Done[k].Work = cost, workPerSeed*float64(k)
		}
		return s
	}
	for _, e := range []struct {
		test         func(analysis.Selection) ([]Result, error)
		a, b         analysis.Series
		verdict      Verdict
		sizeA, sizeB int
		want         string
	}{
		{Plan{}.Run, steady("a", 99, 0), steady("b", 132, 0), TooFew, 1, 1, "a ended at 99 and b at 132, and the seed changed nothing"},
		{Plan{Paired: true}.Run, steady("a", 99, 0), steady("b", 132, 0), TooFew, 1, 1, "one observation of each"},
		{Plan{}.Run, steady("a", 99, 0), steady("b", 99, 0), Equal, 12, 12, "ended at 99 with every seed"},
		{Plan{}.Run, steady("a", 99, 1), steady("b", 132, 1), ABetter, 12, 12, "of all pairings"},
		{Plan{}.Run, steady("a", 99, 0), series("b", "p", 1, 5, 0), TooFew, 1, 5, "it would take 6 seeds of b"},
		{Plan{}.Run, series("a", "p", 1, 6, 0), steady("b", 99, 0), BBetter, 6, 1, "lower on 6 and higher on 0 of 6 seeds (p = 0.0312)"},
	} {
		results, err := e.test(analysis.Selection{Series: []analysis.Series{e.a, e.b}})
		if err != nil {
			t.Fatal(err)
		}
		r := results[0]
		if r.Verdict != e.verdict || r.SizeA != e.sizeA || r.SizeB != e.sizeB || !strings.Contains(r.Conclusion, e.want) || r.Verdict == TooFew && r.P < 0.05 {
			t.Errorf("%q: %+v", e.want, r)
		}
	}
}
