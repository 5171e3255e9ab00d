package compare

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/results/analysis"
)

// withCaveats gives each result the caveat of the series that it tested. Imported are the labels of published methods.
func withCaveats(results []Result, s analysis.Selection, imported []string) []Result {
	labels, all, byName := s.Labels(), s.ByInstance(), map[string][][]analysis.Series{}
	for k, group := range all {
		byName[group[0].Instance] = all[k : k+1]
	}
	for k, r := range results {
		own, instances := labels, all
		if r.A != "" {
			own = slices.DeleteFunc([]string{r.A, r.B}, func(label string) bool { return slices.Contains(imported, label) })
		}
		if r.Instance != "" {
			if instances = byName[r.Instance]; r.A == "" {
				own = analysis.Selection{Series: instances[0]}.Labels()
			}
		}
		var tested [][]analysis.Series
		for _, group := range instances {
			group = slices.DeleteFunc(slices.Clone(group), func(s analysis.Series) bool { return !slices.Contains(own, s.Label) })
			if len(group) == len(own) {
				tested = append(tested, group)
			}
		}
		if r.Caveat = analysis.Caveat(tested...); imported != nil && (r.A == "" || len(own) < 2) {
			r.Caveat = strings.TrimSpace(r.Caveat + " " + analysis.ImportedCaveat)
		}
		r.Conclusion = strings.TrimSpace(r.Conclusion + " " + r.Caveat)
		results[k] = r
	}
	return results
}

// caveatSummary counts the tests of pairs that have a caveat, and gives that of the first which names a winner.
func caveatSummary(results []Result) []string {
	pairs := slices.DeleteFunc(slices.Clone(results), func(r Result) bool { return r.A == "" })
	unfair := slices.DeleteFunc(slices.Clone(pairs), func(r Result) bool { return r.Caveat == "" })
	if len(unfair) == 0 {
		return nil
	}
	example := unfair[max(0, slices.IndexFunc(unfair, func(r Result) bool { return r.Verdict == ABetter || r.Verdict == BBetter }))]
	return []string{fmt.Sprintf("Take care with %d of the %d tests of a pair. One of them has this caveat: %s", len(unfair), len(pairs), example.Caveat)}
}
