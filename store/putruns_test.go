package store

import (
	"fmt"
	"math"
	"reflect"
	"testing"

	"scplab/algo"
	"scplab/algo/scp"
	"scplab/internal/testkit"
)

func TestRunsComeBackAsStored(t *testing.T) {
	genes := []algo.Gene{
		{Name: "z's (1)", Kind: algo.Real, High: 1},
		{Name: "way", Kind: algo.Choice, High: 1, Levels: []string{"left", "right"}},
	}
	s, problem := create(t), &Problem{Instance: testkit.Random(t, 5, 9, 0.3, 1), Name: "p"}
	for _, size := range []int{1, batchRows / 2, batchRows, 2*batchRows + 1} {
		settings := Settings{Solver: "x", Mode: Tuning, Population: size, Penalty: PenaltyNone, Genes: genes}
		ids, err := s.Plan(t.Context(), Origin{}, []Plan{{Problem: problem, Settings: settings, Generations: 1}})
		if err != nil {
			t.Fatal(err)
		}
		c, err := s.Claim(t.Context(), ids[0], Origin{}, 1)
		if err != nil {
			t.Fatal(err)
		}
		runs := make([]Run, size)
		for k := range runs {
			runs[k] = Run{
				Generation: 1, Slot: k + 1, Chromosome: algo.Chromosome{1 / float64(k+3), float64(k % 2)}, Fitness: float64(k%5) + 0.1,
				Result: algo.Result{Cover: scp.Cover{int32(k % 5)}, Cost: float64(k % 5), Evaluations: 1 << 40, Work: 0.3, Stop: algo.StopBudget},
			}
			if k%7 == 6 {
				runs[k].Result, runs[k].Fitness, runs[k].Error = algo.Result{Stop: stopFailed}, math.Inf(1), fmt.Sprint("cause ", k)
			}
		}
		if err := c.EndGeneration(t.Context(), GenerationEnd{Runs: runs, Slots: size, Progress: Progress{GenerationsDone: 1}}); err != nil {
			t.Fatal(err)
		}
		if stored, err := s.Runs(t.Context(), c.Experiment, 1); err != nil || !reflect.DeepEqual(stored, runs) {
			t.Errorf("%d runs came back as %v (%v)", size, stored, err)
		}
	}
	var wrong []int
	err := s.query(t.Context(), &wrong, `SELECT slot FROM genes WHERE level IS NOT iif(name = 'way', iif(value, 'right', 'left'), NULL) OR NOT active`)
	if err != nil || len(wrong) > 0 {
		t.Errorf("the genes of slots %v are wrong (%v)", wrong, err)
	}
}

func TestRefusedRunLeavesNothingOfItsGeneration(t *testing.T) {
	s := create(t)
	c := claim(t, s, testkit.Random(t, 5, 9, 0.3, 1), 1)
	run := Run{Generation: 1, Slot: 1, Chromosome: make(algo.Chromosome, len(c.Genes)), Result: algo.Result{Cover: scp.Cover{1}, Work: -1}}
	end := GenerationEnd{Runs: []Run{run}, Slots: 1, Progress: Progress{GenerationsDone: 1}}
	if err := c.EndGeneration(t.Context(), end); err == nil {
		t.Fatal("negative work was stored")
	}
	end.Runs[0].Work = 1
	if err := c.EndGeneration(t.Context(), end); err != nil {
		t.Errorf("the same slot could not be stored afterwards: %v", err)
	}
}
