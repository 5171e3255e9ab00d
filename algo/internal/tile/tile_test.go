package tile

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/internal/ask"
	"scplab/algo/internal/parttest"
	"scplab/algo/internal/work"
)

func TestSearchMeetsEveryPartitionWithinTheRoomOnce(t *testing.T) {
	total := 0
	for seed := range uint64(300) {
		rng, ones := rand.New(rand.NewPCG(seed, 0)), slices.Repeat([]int32{1}, 12)
		p := &ask.Problem{Need: ones[:6], Most: ones[:6], Copies: ones}
		for range ones {
			for _, i := range slices.Sorted(slices.Values(rng.Perm(6)[:1+rng.IntN(3)])) {
				p.Columns.Items = append(p.Columns.Items, int32(i))
			}
			p.Columns.Append()
			p.Cost = append(p.Cost, float64(rng.IntN(5)))
		}
		p.Columns.Transpose(&p.ByRow, 6)
		room, program, want, got := float64(rng.IntN(12)), p.Program(), 0, 0
		parttest.EachSolution(program, func(x []float64) {
			if program.CostOf(x) <= room {
				want++
			}
		})
		exhausted := Search(p, p.Cost, room, func(choice []int32) float64 {
			if cost, allowed := p.Value(choice); allowed && cost <= room {
				got++
			}
			return room
		}, rng, new(work.Meter), math.MaxInt64)
		if total += got; !Suits(p) || !exhausted || got != want {
			t.Fatalf("seed %d: it met %d of %d", seed, got, want)
		}
	}
	if total < 300 {
		t.Errorf("there were only %d partitions", total)
	}
}
