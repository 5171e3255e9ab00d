package races

import (
	"fmt"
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

func TestTheTestCountsOnlyWhatVaries(t *testing.T) {
	for _, e := range []struct {
		instances, seeds int
		// So many of the instances have a cost, or else work, that depends on the seed.
		costVaries, workVaries int
		want                   string
	}{
		{1, 12, 0, 0, "leaves 1 observation.\nThat is too few for a test"},
		{5, 3, 0, 0, "leaves 5 observations.\nThat is too few for a test"},
		{3, 1, 0, 0, "on average.\nThat is too few for a test"},
		{1, 12, 1, 0, "Over the seeds on the 1 test instance, it is better (p = 0.000488).\nThat says nothing of other instances"},
		{1, 12, 0, 1, "Over the seeds on the 1 test instance, it is better (p = 0.000488)"},
		{2, 6, 1, 0, "leaves 7 observations.\nOver the seeds on the 2 test instances, it is better (p = 0.0156)"},
		{6, 2, 6, 0, "Across the 6 test instances, it is better (p = 0.0312)."},
		{6, 2, 0, 0, "Across the 6 test instances, it is better (p = 0.0312)."},
	} {
		var tests []store.RaceRun
		for i := range e.instances {
			for seed := range e.seeds {
				usual, winner, work := 132.0, 99.0, 0.0
				if i < e.costVaries {
					winner += float64(seed)
				}
				if i < e.workVaries {
					work = float64(seed)
				}
				timed := winner + float64(seed)/1000 // as under --penalty time
				tests = append(tests, store.RaceRun{InstanceHash: fmt.Sprint(i), Generation: seed, Chromosome: 1, Cost: &usual, Fitness: &usual},
					store.RaceRun{InstanceHash: fmt.Sprint(i), Generation: seed, Chromosome: 2, Cost: &winner, Fitness: &timed, Work: work})
			}
		}
		if got := tested(tests, 2, 1); !strings.Contains(got, e.want) {
			t.Errorf("%+v: %s", e, got)
		}
	}
}
