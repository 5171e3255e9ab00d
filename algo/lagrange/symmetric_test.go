package lagrange

import (
	"math/rand/v2"
	"testing"

	"scplab/algo"
	"scplab/algo/internal/parttest"
)

// The record for seven matches is 186 bets. Searches that know no symmetry stay above 200.
func TestSymmetryReachesTheFootballPoolsRecord(t *testing.T) {
	in, rng := parttest.FootballPool(t, 7), rand.New(rand.NewPCG(1, 1))
	search := Solver{}.Prepare(t.Context(), in, nil)
	var result algo.Result
	for try := 0; try < 10 && result.Cost != 186; try++ {
		result, _ = search.Run(t.Context(), algo.Task{Genes: algo.Defaults(genes), Rand: rng})
	}
	if cost, err := in.Verify(result.Cover); err != nil || cost != 186 {
		t.Errorf("the cover costs %v (%v)", cost, err)
	}
}
