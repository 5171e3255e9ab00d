package symmetry

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"scplab/algo/internal/part"
	"scplab/algo/internal/parttest"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// rowsOf lists each row as the images of its columns, in an order that does not depend on the rows'.
func rowsOf(p *part.Part, image func(j int32) int32) []string {
	members := make([][]int32, p.Rows())
	for j := range int32(len(p.Cost)) {
		for _, i := range p.Columns.At(j) {
			members[i] = append(members[i], image(j))
		}
	}
	var rows []string
	for _, columns := range members {
		rows = append(rows, fmt.Sprint(slices.Sorted(slices.Values(columns))))
	}
	slices.Sort(rows)
	return rows
}

func TestWhatIsDrawnIsASymmetry(t *testing.T) {
	var meter work.Meter
	p := parttest.Whole(parttest.FootballPool(t, 4))
	p.Cost[7] = 2 // which leaves only the symmetries that fix it
	draw, moved := Find(p, &meter).drawer(rand.New(rand.NewPCG(1, 1)), &meter), 0
	for range 40 {
		by := draw()
		if by[7] != 7 || !slices.Equal(rowsOf(p, func(j int32) int32 { return by[j] }), rowsOf(p, func(j int32) int32 { return j })) {
			t.Fatalf("%v is no symmetry", by)
		}
		if shrink(p, by, &meter) != nil {
			moved++
		}
	}
	if moved < 20 {
		t.Errorf("only %d of 40 symmetries shrink the problem", moved)
	}
}

func TestARandomProblemCostsAFewPasses(t *testing.T) {
	var meter, onePass work.Meter
	p := parttest.Whole(parttest.Sparse(t, 1000))
	if onePass.Refine(len(p.Columns.Items), len(p.Cost)); Find(p, &meter) != nil || meter.Ops > 3*onePass.Ops {
		t.Errorf("it found symmetries, or took %d passes", meter.Ops/onePass.Ops)
	}
}

func TestAnyGroupingKeepsCoversAndCosts(t *testing.T) {
	isCover := func(p *part.Part, columns []int32) (cost float64, covers bool) {
		covered := make([]bool, p.Rows())
		for _, j := range columns {
			cost += p.Cost[j]
			for _, i := range p.Columns.At(j) {
				covered[i] = true
			}
		}
		return cost, !slices.Contains(covered, false)
	}
	tried := 0
	parttest.EachTangled(t, 100, func(in *scp.Instance, rng *rand.Rand) {
		p := parttest.Whole(in)
		var by permutation
		for _, j := range rng.Perm(len(p.Cost)) {
			by = append(by, int32(j))
		}
		small := shrink(p, by, &work.Meter{})
		for k := 0; small != nil && k < 20; k++ {
			orbits := slices.DeleteFunc(slices.Clone(small.ID), func(int32) bool { return rng.IntN(2) == 0 })
			cost, covers := isCover(&small.Part, orbits)
			if whole, coversWhole := isCover(p, small.unfold(orbits)); whole != cost || coversWhole != covers {
				t.Fatalf("the orbits %v cost %v and cover: %v. Their columns cost %v and cover: %v", orbits, cost, covers, whole, coversWhole)
			}
			tried++
		}
	})
	if tried < 1000 {
		t.Errorf("only %d choices were tried", tried)
	}
}

func BenchmarkFind(b *testing.B) {
	var meter work.Meter
	p := parttest.Whole(parttest.FootballPool(b, 8))
	parttest.Measure(b, &meter, func() { Find(p, &meter) })
}

func BenchmarkShrink(b *testing.B) {
	var meter work.Meter
	p := parttest.Whole(parttest.FootballPool(b, 8))
	draw := Find(p, &meter).drawer(rand.New(rand.NewPCG(1, 1)), &meter)
	parttest.Measure(b, &meter, func() { shrink(p, draw(), &meter) })
}
