package symmetry

import (
	"math/rand/v2"
	"slices"

	"scplab/algo/internal/part"
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// permutation gives the image of each column.
type permutation []int32

// enoughShrunk is the most orbits for which it pays to shrink so many columns.
func enoughShrunk(columns int) int { return 3 * columns / 4 }

// drawer returns a source of random symmetries. Each is a random power of a product of generators, so that short cycles come up too.
func (g *Group) drawer(rng *rand.Rand, meter *work.Meter) func() permutation {
	product := slices.Clone(g.generators[0])
	multiply := func(times int) {
		for range times {
			by := g.generators[rng.IntN(len(g.generators))]
			for j, image := range product {
				product[j] = by[image]
			}
			meter.Permute(len(product))
		}
	}
	multiply(8)
	return func() permutation {
		multiply(3 + rng.IntN(2))
		meter.Permute(8 * len(product))
		return product.somePower(rng)
	}
}

// cycles lists the orbits of the columns, each in the order in which the permutation runs through it.
func (p permutation) cycles() (cycles scp.Lists) {
	seen := make([]bool, len(p))
	for first := range int32(len(p)) {
		if !seen[first] {
			for j := first; !seen[j]; j = p[j] {
				seen[j], cycles.Items = true, append(cycles.Items, j)
			}
			cycles.Append()
		}
	}
	return cycles
}

// somePower raises a permutation to a random divisor of the length of its longest cycle.
func (p permutation) somePower(rng *rand.Rand) permutation {
	cycles, longest, divisors := p.cycles(), 0, []int{1}
	for k := range int32(cycles.Len()) {
		longest = max(longest, len(cycles.At(k)))
	}
	for d := 2; d < longest; d++ {
		if longest%d == 0 {
			divisors = append(divisors, d)
		}
	}
	power, exponent := make(permutation, len(p)), divisors[rng.IntN(len(divisors))]
	for k := range int32(cycles.Len()) {
		cycle := cycles.At(k)
		for place, j := range cycle {
			power[j] = cycle[(place+exponent)%len(cycle)]
		}
	}
	return power
}

// shrunk is a part whose columns are orbits of another's. Rows that meet the same orbits are one, with the sum of their multipliers.
type shrunk struct {
	part.Part
	orbits scp.Lists
}

// shrink returns nil if too little would be gained.
func shrink(p *part.Part, by permutation, meter *work.Meter) *shrunk {
	s := &shrunk{Part: part.Part{Paid: p.Paid}, orbits: by.cycles()}
	if s.orbits.Len() > enoughShrunk(len(by)) {
		return nil
	}
	s.Cost = make([]float64, s.orbits.Len())
	// For each row, a hash of the orbits that meet it, and the last of them.
	met, last := make([]uint64, p.Rows()), slices.Repeat([]int32{-1}, p.Rows())
	var reached scp.Lists
	for k := range int32(len(s.Cost)) {
		own := mix(mix(uint64(k) + 1))
		for _, j := range s.orbits.At(k) {
			s.Cost[k] += p.Cost[j]
			for _, i := range p.Columns.At(j) {
				if last[i] != k {
					last[i], met[i], reached.Items = k, met[i]+own, append(reached.Items, i)
				}
			}
		}
		reached.Append()
	}
	// The first row of each kind stands for the others.
	kinds, place := map[uint64]int32{}, slices.Repeat([]int32{-1}, p.Rows())
	for i, hash := range met {
		kind, known := kinds[hash]
		if !known {
			kind = int32(len(s.U))
			kinds[hash], place[i], s.U = kind, kind, append(s.U, 0)
		}
		s.U[kind] += p.U[i]
	}
	for k := range int32(len(s.Cost)) {
		for _, i := range reached.At(k) {
			if place[i] >= 0 {
				s.Columns.Items = append(s.Columns.Items, place[i])
			}
		}
		s.Columns.Append()
		slices.Sort(s.Columns.At(k))
	}
	s.ID, s.RowID = reuse.UpTo(nil, len(s.Cost)), reuse.UpTo(nil, len(s.U))
	meter.Shrink(len(p.Columns.Items), p.Rows())
	return s
}

// unfold turns some orbits into their columns.
func (s *shrunk) unfold(orbits []int32) (columns []int32) {
	for _, k := range orbits {
		columns = append(columns, s.orbits.At(k)...)
	}
	return columns
}
