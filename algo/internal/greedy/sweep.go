package greedy

import (
	"math"

	"scplab/algo/internal/part"
)

// The top bits of a float32 are its logarithm: without so many others, they tell 16 classes to a doubling.
const classShift = 19

// Sweep builds a cover by cost per new row, without multipliers, and returns it as Build does. Columns whose scores are within
// a few percent are taken in the order in which they lie, as in Cormode, Karloff and Wirth, "Set Cover Algorithms for
// Very Large Datasets" (2010). That spares the heap and most waits on memory, so it is many times quicker on millions of rows.
func (g *Builder) Sweep(p *part.Part) (cover []int32, cost float64) {
	g.reset(p)
	classOf := func(j int32, fresh int) int {
		return int(math.Float32bits(float32(p.Cost[j]/float64(fresh))) >> classShift)
	}
	classes := make([][]int32, 1<<(31-classShift))
	for j := range int32(len(p.Cost)) {
		if rows := len(p.Columns.At(j)); rows > 0 {
			class := classOf(j, rows)
			classes[class] = append(classes[class], j)
		}
	}
	uncovered := p.Rows()
	for class := 0; class < len(classes) && uncovered > 0; class++ {
		for _, j := range classes[class] {
			fresh, rows := 0, p.Columns.At(j)
			for _, i := range rows {
				if !g.covered.Has(i) {
					fresh++
				}
			}
			if g.meter.GreedyScore(len(rows)); fresh == 0 {
				continue
			}
			if now := classOf(j, fresh); now > class {
				classes[now] = append(classes[now], j)
			} else {
				uncovered -= g.add(p, j)
			}
		}
		classes[class] = nil
	}
	if uncovered > 0 {
		return nil, 0
	}
	return g.dropRedundant(p)
}
