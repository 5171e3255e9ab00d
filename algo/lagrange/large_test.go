package lagrange

import (
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo"
	"scplab/algo/internal/parttest"
	"scplab/algo/scp"
)

func TestLargePoolTakesTurnsAndSurvivesAnEditedMemory(t *testing.T) {
	t.Parallel()
	in := parttest.Sparse(t, 4000)
	s, isLarge := conductorFor(t.Context(), in, nil).(large)
	if !isLarge {
		t.Fatal("the pool is not large")
	}
	var memory algo.Memory
	least := s.pool.Greedy.Cost
	for generation, wantDue := range []bool{true, false} {
		var results []algo.Result
		for slot := 1; slot <= 2; slot++ {
			task := algo.Task{Genes: algo.Defaults(genes), Rand: rand.New(rand.NewPCG(1, uint64(generation))), Control: true, Memory: memory, Slot: slot, Slots: 2}
			result, _ := s.Run(t.Context(), task)
			if cost, err := in.Verify(result.Cover); result.Found() && (err != nil || cost != result.Cost) || (result.Stop == algo.StopQuit) != (slot == 2) {
				t.Fatalf("slot %d stopped for %s at %v, with a cover that costs %v (%v)", slot, result.Stop, result.Cost, cost, err)
			}
			results = append(results, result)
		}
		memory = Solver{}.Remember(in, memory, results)
		cost, err := in.Verify(memory.Find(algo.Elite).Columns)
		if err != nil || cost > least || cost > 0.95*s.pool.Greedy.Cost || annealingOf(memory).due != wantDue {
			t.Fatalf("generation %d went from %v to %v (%v), and plans %v", generation+1, least, cost, err, annealingOf(memory))
		}
		least = cost
	}
	edited := algo.Memory{{Kind: swapsKind, Columns: scp.Cover{7, 7, -1, 1 << 20}, Numbers: slices.Repeat([]float64{-1e300}, in.Rows())}}
	target := s.pool.Greedy.Cost - 1
	result, _ := s.Run(t.Context(), algo.Task{Genes: algo.Defaults(genes), Rand: rand.New(rand.NewPCG(1, 1)), Control: true, Memory: edited, Target: &target})
	if _, err := in.Verify(result.Cover); err != nil || result.Stop != algo.StopTarget {
		t.Errorf("from an edited memory it stopped for %s at %v (%v)", result.Stop, result.Cost, err)
	}
}
