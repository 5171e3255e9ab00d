package tuner

import (
	"math"
	"slices"
	"testing"
)

func TestACliffDoesNotDwarfTheDifferencesAmongTheGood(t *testing.T) {
	var trials []Trial
	for _, fitness := range []float64{100, 101, 102, 103, 104, 900, 5000, math.Inf(1)} {
		trials = append(trials, Trial{Fitness: fitness})
	}
	scores := scoresOf(trials)
	if !slices.IsSorted(scores) || len(slices.Compact(slices.Clone(scores))) != len(trials) {
		t.Errorf("the scores %v lose the order", scores)
	}
	if step := scores[1] - scores[0]; math.Abs(step-math.Log(1.01)) > 1e-12 || scores[6]-scores[0] > 25*step {
		t.Errorf("the scores are %v", scores)
	}
}
