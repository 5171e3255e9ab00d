package ask

import (
	"math"
	"slices"

	"scplab/algo/internal/reuse"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// Reduced is a problem cut out of a parent. A value of its own counts as Offset + Step × value there.
type Reduced struct {
	Problem
	Offset, Step float64
	// Taken is the choice in the parent that every choice here adds to, and Original gives each column's position there.
	Taken, Original []int32
}

// Of reduces an instance. It reports false if that shows that there is no cover.
func Of(in *scp.Instance, meter *work.Meter) (r *Reduced, feasible bool) {
	required := make([]int32, in.Columns())
	for _, j := range in.Question().Required {
		required[j] = 1
	}
	return unreduced(in, reuse.UpTo(nil, in.Rows())).Reduce(required, nil, wholeEffort, meter)
}

// Whole keeps every column of an instance that has a cover, and so every tie. It is fit only for a relaxation: no column is required, and its lists may be empty.
func Whole(in *scp.Instance) *Problem {
	whole := unreduced(in, slices.DeleteFunc(reuse.UpTo(nil, in.Rows()), func(i int32) bool {
		return in.Weight(i) == 0 || in.Need(i) == 0 && in.Most(i) == scp.Any
	}))
	whole.Columns.Transpose(&whole.ByRow, whole.Rows())
	return whole
}

// unreduced has some rows of an instance, and no ByRow.
func unreduced(in *scp.Instance, rows []int32) *Problem {
	limit, whole, place := in.Question().Limit, &Problem{Room: float64(in.Room())}, make([]int32, in.Rows())
	if limit.Caps() {
		whole.Kind = Limit
	} else if limit.Kind == scp.Share {
		whole.Kind = Share
	}
	for k, i := range rows {
		place[i] = int32(k + 1)
		if whole.Need, whole.Most = append(whole.Need, in.Need(i)), append(whole.Most, in.Most(i)); whole.Kind != Needs {
			whole.Weight = append(whole.Weight, float64(in.Weight(i)))
		}
	}
	whole.Columns.Items = make([]int32, 0, in.Nonzeros())
	for j := range int32(in.Columns()) {
		for _, i := range in.Column(j) {
			if place[i] > 0 {
				whole.Columns.Items = append(whole.Columns.Items, place[i]-1)
			}
		}
		whole.Columns.Append()
		whole.Cost, whole.Copies = append(whole.Cost, float64(in.Costs().Units[j])), append(whole.Copies, in.Useful(j))
		if limit.Kind == scp.MaxSets {
			whole.Cost[j] = 1
		}
	}
	return whole
}

// The comparing of rows and of columns takes at most about so many operations for a whole instance.
const wholeEffort = 3e8

// Reduce returns what is left once some copies are taken, with only some columns, or all if that is nil. Some best
// choice is kept. It compares rows and columns for about so many operations, and reports false if there is no choice.
func (p *Problem) Reduce(taken, columns []int32, effort int64, meter *work.Meter) (r *Reduced, feasible bool) {
	s := &shrinker{meter: meter, until: meter.Ops + effort}
	s.Reduced = &Reduced{Problem: *p, Step: 1, Taken: make([]int32, len(p.Cost))}
	s.Copies, s.Need, s.Most, s.Weight = slices.Clone(p.Copies), slices.Clone(p.Need), slices.Clone(p.Most), slices.Clone(p.Weight)
	for j, copies := range taken {
		if s.Original = append(s.Original, int32(j)); copies > 0 {
			s.take(int32(j), copies)
		}
	}
	if columns != nil {
		left := s.Copies
		s.Copies = make([]int32, len(left))
		for _, j := range columns {
			s.Copies[j] = left[j]
		}
	}
	for again := true; again; s.rounds++ {
		s.compact()
		if again = s.tighten(); s.impossible {
			return nil, false
		}
		again = again || s.compare()
	}
	s.divide()
	return s.Reduced, true
}

// Lift returns the parent's choice for one of its own.
func (r *Reduced) Lift(choice []int32) []int32 {
	whole := slices.Clone(r.Taken)
	for j, copies := range choice {
		whole[r.Original[j]] += copies
	}
	return whole
}

// Lower returns as much of a parent's choice as it has itself. That need not be allowed.
func (r *Reduced) Lower(whole []int32) []int32 {
	choice := make([]int32, len(r.Cost))
	for j, id := range r.Original {
		choice[j] = min(max(whole[id]-r.Taken[id], 0), r.Copies[j])
	}
	return choice
}

// divide makes the costs and the weights as small as they can be, which rounds the room down.
func (s *shrinker) divide() {
	minimised, limited := s.Cost, s.Weight
	if s.Kind == Limit {
		minimised, limited = limited, minimised
	}
	s.Step = divideOut(minimised)
	s.Room = math.Floor(s.Room / divideOut(limited))
}

func divideOut(numbers []float64) float64 {
	var divisor int64
	for _, number := range numbers {
		for rest := int64(number); rest != 0 && divisor != 1; {
			divisor, rest = rest, divisor%rest
		}
	}
	for k := range numbers {
		numbers[k] /= float64(max(divisor, 1))
	}
	return float64(max(divisor, 1))
}
