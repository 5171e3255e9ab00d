package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"scplab/internal/results/analysis"
	"scplab/store"
)

// conclusions compares variants a, b and so on, given the costs of their seeds, on so many equal instances.
func conclusions(t *testing.T, instances int, costs ...[]float64) (sentences []string) {
	t.Helper()
	var s analysis.Selection
	for i := range instances {
		for k, seeds := range costs {
			series := analysis.Series{Label: string(rune('a' + k)), Pool: store.Pool{Instance: fmt.Sprint("p", i+1)}}
			for seed, cost := range seeds {
				series.Done = append(series.Done, store.Outcome{Cost: cost * float64(i+1), Work: 100 + float64(seed)})
			}
			s.Series = append(s.Series, series)
		}
	}
	results, err := Plan{}.Run(s)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range results {
		sentences = append(sentences, r.Conclusion)
	}
	return sentences
}

func TestConclusions(t *testing.T) {
	low, high, same := []float64{1, 2, 3, 4, 5}, []float64{6, 7, 8, 9, 10}, []float64{7, 7}
	for want, got := range map[string][]string{
		"On p1, b is better than a: it wins 100% of all pairings of seeds, a tie counting half (p = 0.00794).":                                 conclusions(t, 1, high, low),
		"On p1, any difference between a and b could be chance (p = 1). Neither leads, and if that stays so, no larger sample will part them.": conclusions(t, 1, low, low),
		"On p1, a and b ended at 7 with every seed, so there is nothing to test.":                                                              conclusions(t, 1, slices.Repeat(same, 2), slices.Repeat(same, 2)),
		"Across 6 instances, b is better than a: its mean is lower on 6 and higher on 0 (p = 0.0312).":                                         conclusions(t, 6, high, low),
		"Across 6 instances, a and b have the same mean cost on each, so there is nothing to test.":                                            conclusions(t, 6, same, same),
		"Across 3 instances, all 3 variants have the same mean cost on each, so there is nothing to test.":                                     conclusions(t, 3, same, same, same),
		"Across 6 instances, the 3 variants are not all alike (p < 0.001), and the best mean rank, 1.00, is that of b.":                        conclusions(t, 6, high, low, same),
	} {
		if !slices.Contains(got, want) {
			t.Errorf("%q is not among:\n%s", want, strings.Join(got, "\n"))
		}
	}
}

func TestTooFewIsSaidWithWhatItWouldTake(t *testing.T) {
	a, b, c, same := []float64{1, 2, 3, 4}, []float64{5, 6, 7, 8}, []float64{9, 10, 11, 12}, []float64{7, 7, 7}
	for _, e := range []struct {
		want string
		got  []string
	}{
		{"On p1, there are too few seeds to tell a from b, whatever the costs: it would take 4 seeds of each.", conclusions(t, 1, a[:2], b[:2])},
		{"On p1, there are too few seeds to tell a from b, whatever the costs: it would take 4 seeds of each.", conclusions(t, 1, a[:1], slices.Concat(b, c))},
		// Four seeds give 2/70 at best, and three pairs triple that.
		{"On p1, there are too few seeds to tell a from b, whatever the costs: it would take 5 seeds of each, given Holm's correction for 3 pairs.", conclusions(t, 1, a, b, c)},
		{"On p1, there are too few seeds to tell a from b, whatever the costs: it would take 4 seeds of each.", conclusions(t, 1, same, []float64{8, 8, 8})},
		{"On p1, a and b ended at 7 with every seed, but so few could never show a difference: it would take 4 seeds of each.", conclusions(t, 1, same, same)},
		{"Across 6 instances, there are too few instances to tell a from c, whatever the costs: " +
			"it would take 7 instances on which they differ, given Holm's correction for 3 pairs.", conclusions(t, 6, a, b, c)},
		{"Across 5 instances, a and b have the same mean cost on each, but so few could never show a difference: " +
			"it would take 6 instances on which they differ.", conclusions(t, 5, same, same)},
		{"Across 2 instances, there are too few instances to tell the 3 variants apart, whatever the costs: " +
			"it would take 3 instances on which they differ.", conclusions(t, 2, a, b, c)},
		{"Across 2 instances, all 3 variants have the same mean cost on each, but so few could never show a difference: " +
			"it would take 3 instances on which they differ.", conclusions(t, 2, same, same, same)},
	} {
		if !slices.Contains(e.got, e.want) {
			t.Errorf("%q is not among:\n%s", e.want, strings.Join(e.got, "\n"))
		}
	}
}

func TestInstancesWhereAllTieDoNotCount(t *testing.T) {
	labels, blocks := []string{"a", "b", "c"}, slices.Repeat([]block{{"a": 1, "b": 1, "c": 1}}, 20)
	blocks = append(blocks, block{"a": 1, "b": 2, "c": 3}, block{"a": 1, "b": 3, "c": 5})
	for _, r := range slices.Concat(Plan{}.friedman(labels, blocks, Mean), Plan{}.acrossInstances(labels, blocks, Mean)) {
		if !strings.Contains(r.Conclusion, "Across 22 instances, they differ on only 2, too few to tell") {
			t.Error(r.Conclusion)
		}
	}
}

// The number that is said to be enough must be so, and one fewer must not.
func TestWhatItWouldTakeIsJustEnough(t *testing.T) {
	for variants := 2; variants <= 8; variants++ {
		apart := func(seeds int) (costs [][]float64) {
			for v := range variants {
				costs = append(costs, nil)
				for seed := range seeds {
					costs[v] = append(costs[v], float64(100*v+seed))
				}
			}
			return costs
		}
		for _, sentence := range []func(n int) string{
			func(seeds int) string {
				all := conclusions(t, 1, apart(seeds)...)
				return all[len(all)-1]
			},
			func(instances int) string {
				all := conclusions(t, instances, apart(1)...)
				return all[len(all)-1]
			},
		} {
			var enough int
			_, advice, _ := strings.Cut(sentence(2), "it would take")
			if _, err := fmt.Sscan(advice, &enough); err != nil {
				t.Fatal(sentence(2), err)
			}
			if with, without := sentence(enough), sentence(enough-1); !strings.Contains(with, "is better") || !strings.Contains(without, "too few") {
				t.Errorf("with %d: %s\nwith one fewer: %s", enough, with, without)
			}
		}
	}
}

func TestSixTiedSeedsWithNoOverlapAreClear(t *testing.T) {
	var costs [][]float64
	for k := range 6 {
		low := float64(429 + 2*k)
		costs = append(costs, []float64{low, low, low, low + 1, low + 1, low + 1})
	}
	for _, sentence := range conclusions(t, 1, costs...)[1:] {
		if !strings.Contains(sentence, "is better") || !strings.Contains(sentence, "p = 0.0325 after") { // 15 pairs, each with 2 of 924 orders
			t.Error(sentence)
		}
	}
}

func TestAnUnclearPairSaysWhatWouldSettleIt(t *testing.T) {
	base := []float64{1, 3, 5, 7, 9, 11}
	for want, other := range map[string][]float64{
		"about 25 seeds of each (19 more) would": {4, 6, 8, 12, 13, 14},
		"even 1000 seeds of each are unlikely":   {1, 3, 5, 7, 9, 12},
	} {
		if got := conclusions(t, 1, base, other)[0]; !strings.Contains(got, want) {
			t.Error(got)
		}
	}
}

func TestAllAgainstOneAreCorrectedForJustThose(t *testing.T) {
	s := analysis.Selection{Series: []analysis.Series{series("a", "p", 1, 4, 1000), series("b (imported)", "p", 1, 4, 0), series("c", "p", 1, 4, 2000)}}
	results, err := Plan{Against: "b"}.Run(s)
	if err != nil || len(results) != 2 {
		t.Fatal(results, err)
	}
	for _, r := range results {
		if r.A != "b (imported)" || math.Abs(r.Adjusted-2*r.P) > 1e-12 {
			t.Error(r)
		}
	}
}
