package symmetry

import (
	"math"
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/part"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

const (
	// So many random symmetries are likely to generate them all. Each is given so many descents.
	generators, descentsEach = 4, 3
	// A deeper descent means many small, local symmetries, which shrink a problem little.
	deepest = 24
	// Find gives up after so many operations.
	longestFind = 5e8
)

// Group is some symmetries of a part. It does not change, so runs may share it.
type Group struct {
	p          *part.Part
	generators []permutation
}

// Find returns nil unless a part has symmetries that could shrink it by a quarter.
func Find(p *part.Part, meter *work.Meter) *Group {
	return find(p, generators, rand.New(rand.NewPCG(1, 1)), meter, meter.Ops+longestFind)
}

// find uses colour refinement. A descent gives a random column a colour of its own, splits all colours by those of their
// neighbours, and repeats that until no two columns are alike. Two descents that end in the same colours differ by a symmetry.
func find(p *part.Part, wanted int, rng *rand.Rand, meter *work.Meter, until int64) *Group {
	c := colouring{
		columns: &p.Columns, meter: meter, until: until,
		ofColumn: make([]uint64, len(p.Cost)), ofRow: make([]uint64, p.Rows()), count: map[uint64]int32{},
	}
	for j, cost := range p.Cost {
		c.ofColumn[j] = mix(math.Float64bits(cost))
	}
	if len(p.Cost) == 0 || !c.refine(enoughShrunk(len(p.Cost))) || len(c.count) > enoughShrunk(len(p.Cost)) {
		return nil
	}
	root, g := slices.Clone(c.ofColumn), &Group{p: p}
	var first map[uint64]int32
	for try := 0; try <= descentsEach*wanted && len(g.generators) < wanted; try++ {
		if copy(c.ofColumn, root); !c.descend(rng) {
			break
		}
		if first == nil {
			first = make(map[uint64]int32, len(root))
			for j, colour := range c.ofColumn {
				first[colour] = int32(j)
			}
		} else if symmetry := c.onto(first); symmetry != nil {
			g.generators = append(g.generators, symmetry)
		}
	}
	if g.generators == nil {
		return nil
	}
	return g
}

// colouring has a hash for each column, which depends on the choices of a descent and on nothing else that a symmetry could change.
type colouring struct {
	columns         *scp.Lists
	ofColumn, ofRow []uint64
	// count says how many columns have each colour.
	count map[uint64]int32
	meter *work.Meter
	until int64
}

func mix(x uint64) uint64 {
	x = (x ^ x>>31) * 0x9e3779b97f4a7c15
	return (x^x>>29)*0xbf58476d1ce4e5b9 + 1
}

// refine splits the colours until they split no further, or are more than enough. It reports whether it had the time.
func (c *colouring) refine(enough int) bool {
	for before := 0; c.meter.Before(c.until); before = len(c.count) {
		clear(c.ofRow)
		for j, colour := range c.ofColumn {
			for _, i := range c.columns.At(int32(j)) {
				c.ofRow[i] += colour
			}
		}
		for i, sum := range c.ofRow {
			c.ofRow[i] = mix(sum)
		}
		clear(c.count)
		for j, sum := range c.ofColumn {
			for _, i := range c.columns.At(int32(j)) {
				sum += c.ofRow[i]
			}
			c.ofColumn[j] = mix(sum)
			c.count[c.ofColumn[j]]++
		}
		if c.meter.Refine(len(c.columns.Items), len(c.ofColumn)); len(c.count) == before || len(c.count) > enough {
			return true
		}
	}
	return false
}

// descend singles out random columns of the commonest colour, and reports whether all columns then differ.
func (c *colouring) descend(rng *rand.Rand) bool {
	// It refines until nothing splits, even once all differ, so that two descents end alike only if the rows agree too.
	for depth := 0; depth <= deepest && c.refine(len(c.ofColumn)); depth++ {
		if len(c.count) == len(c.ofColumn) {
			return true
		}
		commonest := c.ofColumn[0]
		for colour, n := range c.count {
			if most := c.count[commonest]; n > most || n == most && colour < commonest {
				commonest = colour
			}
		}
		j := slices.Index(c.ofColumn, commonest)
		for range rng.Int32N(c.count[commonest]) {
			j += 1 + slices.Index(c.ofColumn[j+1:], commonest)
		}
		c.ofColumn[j] = mix(commonest)
	}
	return false
}

// onto maps each column to the one that had its colour in another descent. It is nil if the colours differ.
func (c *colouring) onto(other map[uint64]int32) permutation {
	image := make(permutation, len(c.ofColumn))
	for j, colour := range c.ofColumn {
		twin, found := other[colour]
		if image[j] = twin; !found {
			return nil
		}
	}
	return image
}
