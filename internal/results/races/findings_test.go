package races

import (
	"strings"
	"testing"

	"scplab/store"
)

// Beside equal pairs p is approximate, and four equal wins would give 0.0455.
func TestAFewWinsAreNoClearDifference(t *testing.T) {
	for wins, want := range map[int]string{4: "no clear difference (p = 0.125)", 6: "it is better"} {
		var tests []store.RaceRun
		for seed := range 10 {
			usual, winner := 100.0, 100.0
			if seed < wins {
				winner--
			}
			tests = append(tests, store.RaceRun{Generation: seed, Chromosome: 1, Cost: &usual, Fitness: &usual},
				store.RaceRun{Generation: seed, Chromosome: 2, Cost: &winner, Fitness: &winner})
		}
		if got := tested(tests, 2, 1); !strings.Contains(got, want) {
			t.Errorf("%d wins: %s", wins, got)
		}
	}
}
