package compare

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"scplab/internal/analysis"
	"scplab/store"
)

// conclusions compares variants a, b and so on, given the costs of their seeds, on so many equal instances.
func conclusions(t *testing.T, instances int, costs ...[]float64) (sentences []string) {
	t.Helper()
	var s analysis.Selection
	for i := range instances {
		for k, seeds := range costs {
			series := analysis.Series{Label: string(rune('a' + k)), Pool: store.Pool{Instance: fmt.Sprint("p", i+1)}}
			for _, cost := range seeds {
				series.Done = append(series.Done, store.Outcome{Cost: cost * float64(i+1)})
			}
			s.Series = append(s.Series, series)
		}
	}
	results, err := All(s)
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
		"On p1, b is better than a: it wins 100% of all pairings of seeds, a tie counting half (p = 0.00794).":            conclusions(t, 1, high, low),
		"On p1, any difference between a and b could be chance (p = 1).":                                                  conclusions(t, 1, low, low),
		"On p1, there are too few seeds to tell a from b.":                                                                conclusions(t, 1, low[:2], high[:2]),
		"On p1, a and b ended at 7 with every seed, so there is nothing to test.":                                         conclusions(t, 1, same, same),
		"Across 6 instances, b is better than a: its mean is lower on 6 and higher on 0 (p = 0.0312).":                    conclusions(t, 6, high, low),
		"Across 3 instances, a and b have the same mean cost on each, so there is nothing to test.":                       conclusions(t, 3, same, same),
		"Across 3 instances, all 3 variants have the same mean cost on each, so there is nothing to test.":                conclusions(t, 3, same, same, same),
		"Across 6 instances, any difference between a and c could be chance (p = 0.0938 after Holm's correction).":        conclusions(t, 6, high, low, same),
		"Across 6 instances, the 3 variants are not all alike (p = 0.00248), and the best mean rank, 1.00, is that of b.": conclusions(t, 6, high, low, same),
	} {
		if !slices.Contains(got, want) {
			t.Errorf("%q is not among:\n%s", want, strings.Join(got, "\n"))
		}
	}
}
