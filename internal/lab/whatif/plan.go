package whatif

import (
	"cmp"
	"context"
	"math"
	"slices"

	"scplab/algo/scp"
)

// plan is a choice of copies, allowed or not, that columns are dropped from.
type plan struct {
	in             *scp.Instance
	copies, served []int32
	// missed is the weight of the needs that are not met, and spent what counts against a limit.
	missed, spent, room int64
}

func planOf(in *scp.Instance, cover scp.Cover) *plan {
	p := &plan{in: in, copies: make([]int32, in.Columns()), served: in.Served(cover), room: in.Room()}
	for _, j := range cover {
		p.copies[j]++
		p.spent += p.price(j)
	}
	for i, served := range p.served {
		p.missed += in.Weight(int32(i)) * int64(max(0, in.Need(int32(i))-served))
	}
	return p
}

func (p *plan) price(j int32) int64 {
	if p.in.Question().Limit.Kind == scp.MaxSets {
		return 1
	}
	return p.in.Costs().Units[j]
}

// loss is the weight that would go unmet without a copy of a column.
func (p *plan) loss(j int32) (weight int64) {
	for _, i := range p.in.Column(j) {
		if p.served[i] <= p.in.Need(i) {
			weight += p.in.Weight(i)
		}
	}
	return weight
}

func (p *plan) drop(j int32) {
	p.missed, p.spent = p.missed+p.loss(j), p.spent-p.price(j)
	p.copies[j]--
	for _, i := range p.in.Column(j) {
		p.served[i]--
	}
}

// spares reports whether nothing that was asked for is lost with a copy of a column.
func (p *plan) spares(j int32) bool {
	loss := p.loss(j)
	return loss == 0 || p.in.Question().Limit.Kind == scp.Share && p.missed+loss <= p.room
}

// crowds reports whether a column has a row that is covered too often.
func (p *plan) crowds(j int32) bool {
	return slices.ContainsFunc(p.in.Column(j), func(i int32) bool { return p.served[i] > p.in.Most(i) })
}

// Redundant lists the columns of which a choice could spare a copy. It may not be able to spare all of them together.
func (s *Study) Redundant(cover scp.Cover) (spare scp.Cover) {
	p := planOf(s.in, cover)
	for _, j := range slices.Compact(slices.Clone(cover)) {
		if p.copies[j] > s.whole.low[j] && p.spares(j) {
			spare = append(spare, j)
		}
	}
	return spare
}

// trim drops redundant copies, the dearest first, but keeps at least so many of each column.
func (s *Study) trim(cover scp.Cover, least []int32) scp.Cover {
	p, costs := planOf(s.in, cover), s.in.Costs().Units
	for _, j := range slices.SortedStableFunc(slices.Values(cover), func(a, b int32) int { return cmp.Compare(costs[b], costs[a]) }) {
		if p.copies[j] > least[j] && p.spares(j) {
			p.drop(j)
		}
	}
	return listed(p.copies)
}

// repairEffort is the generations that go on completing a plan.
const repairEffort = 2

// Repair returns an allowed cover that keeps much of a plan, and has no redundant set. It reports false if it finds none.
func (s *Study) Repair(ctx context.Context, cover scp.Cover) (scp.Cover, bool) {
	found := s.repair(ctx, s.whole, cover)
	return found.Cover, found.Cost != Never
}

// repair drops from a cover what the box, an exact row or a limit does not allow, and solves what then is missing.
func (s *Study) repair(ctx context.Context, b box, cover scp.Cover) Finding {
	copies := make([]int32, len(b.low))
	for _, j := range cover {
		copies[j]++
	}
	for j := range copies {
		copies[j] = min(max(copies[j], b.low[j]), b.high[j])
	}
	cover = listed(copies)
	p := planOf(s.in, cover)
	for _, j := range slices.Backward(cover) {
		if p.copies[j] > b.low[j] && p.crowds(j) {
			p.drop(j)
		}
	}
	for s.in.Question().Limit.Caps() && p.spent > p.room && ctx.Err() == nil {
		worst, least := int32(-1), math.Inf(1)
		for _, j := range cover {
			if p.copies[j] > b.low[j] && p.price(j) > 0 {
				if worth := float64(p.loss(j)) / float64(p.price(j)); worth < least {
					worst, least = j, worth
				}
			}
		}
		if worst < 0 {
			return Nothing
		}
		p.drop(worst)
	}
	cover = listed(p.copies)
	if _, err := s.in.Verify(cover); err != nil || s.in.Question().Limit.Caps() && p.spent < p.room {
		found := s.solve(ctx, box{p.copies, slices.Clone(b.high)}, Never, repairEffort, nil)
		if found.Cost == Never {
			return Nothing
		}
		cover = found.Cover
	}
	cover = s.trim(cover, b.low)
	return Finding{Cover: cover, Cost: s.in.Units(cover)}
}
