package tuner

import (
	"math/rand/v2"
	"testing"

	"scplab/algo"
)

func TestOrdinalLevelsHaveNeighbours(t *testing.T) {
	s := Space{Genes: []algo.Gene{{Name: "size", Kind: algo.Choice, High: 4, Levels: []string{"xs", "s", "m", "l", "xl"}}}, Ordinal: []bool{true}}
	from0 := func(level float64) float64 { return s.apart(0, 0, s.point(algo.Chromosome{level})[0]) }
	if !(0 < from0(1) && from0(1) < from0(2) && from0(2) < from0(4)) {
		t.Errorf("the distances are %v, %v and %v", from0(1), from0(2), from0(4))
	}
	m, rng, reached := &model{kernel: kernel{Space: s, weights: []float64{1}}}, rand.New(rand.NewPCG(1, 1)), map[float64]int{}
	for range 2000 {
		c := algo.Chromosome{0}
		m.mutate(c, rng)
		reached[c[0]]++
	}
	if len(reached) > 5 || reached[1] < 100 || reached[1] < 3*(reached[2]+reached[3]+reached[4]) {
		t.Errorf("mutations of the first level reach %v", reached)
	}
}
