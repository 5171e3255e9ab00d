package whatif

import (
	"cmp"
	"context"
	"slices"

	"scplab/algo/scp"
)

// The covers that are not yet listed are split into boxes (Lawler, "A Procedure for Computing the K Best Solutions to Discrete
// Optimization Problems", 1972). A box with the cover {a, b, c} splits into those without a, with a but without b, and so on.
// What has all three has a redundant set, unless under a limit it covers more.

// node is a box: its parent's, with the first few of the parent's steps taken, and the next one refused.
type node struct {
	parent *node
	taken  int
	// steps are the least copies of some columns that its cover has, once it is split.
	steps []step
	// bound is a cost that no cover in it beats, and guess the cost of its parent's.
	bound, guess int64
	// ceiling is a cost at which every cover in it has a redundant set.
	ceiling int64
	effort  int
}

type step struct{ column, copies int32 }

func (n *node) narrow(b box) {
	for ; n.parent != nil; n = n.parent {
		for _, t := range n.parent.steps[:n.taken] {
			b.low[t.column] = max(b.low[t.column], t.copies)
		}
		if n.taken < len(n.parent.steps) {
			t := n.parent.steps[n.taken]
			b.high[t.column] = min(b.high[t.column], t.copies-1)
		}
	}
}

// List is some covers without a redundant set, cheapest first.
type List struct {
	Covers []scp.Cover
	// Bound is a cost that no such cover beats, unless it is listed. It is Never if there is no other.
	Bound int64
}

type lister struct {
	*Study
	size  int
	found []Finding
	open  []*node
	// dropped is the least bound of what was given up as too dear.
	dropped int64
}

// Alternatives lists so many covers, until they are proven to be the cheapest or ctx ends. It starts from the best cover, and any others that are known.
func (s *Study) Alternatives(ctx context.Context, size int, best Finding, known []scp.Cover) List {
	s.price(ctx, best.Cost)
	l := &lister{Study: s, size: size, dropped: Never}
	l.split(&node{bound: best.Bound, ceiling: Never}, best.Cover)
	for _, cover := range known {
		l.list(cover)
	}
	for l.prune(); len(l.open) > 0 && ctx.Err() == nil; l.prune() {
		now, cutoff := slices.Clone(l.open[:min(len(l.open), batch)]), l.cutoff()
		found := slices.Repeat([]Finding{Nothing}, len(now))
		s.each(len(now), func(k int) {
			if ctx.Err() == nil {
				found[k] = l.search(ctx, now[k], cutoff)
			}
		})
		l.open = l.open[len(now):]
		for k, n := range now {
			if n.bound = max(n.bound, found[k].Bound); found[k].Cost < min(cutoff, n.ceiling) {
				l.split(n, found[k].Cover)
			} else {
				n.effort++
				l.open = append(l.open, n)
			}
		}
	}
	list := List{Bound: l.dropped}
	for _, n := range l.open {
		list.Bound = min(list.Bound, n.bound)
	}
	for _, f := range l.found {
		list.Covers = append(list.Covers, f.Cover)
	}
	return list
}

// cutoff is the cost that a cover must beat to be listed.
func (l *lister) cutoff() int64 {
	if len(l.found) < l.size {
		return Never
	}
	return l.found[l.size-1].Cost
}

// prune drops the boxes that hold nothing to list, and puts the most promising first. The smaller box is the quicker to search.
func (l *lister) prune() {
	l.open = slices.DeleteFunc(l.open, func(n *node) bool {
		if n.bound < n.ceiling && n.bound >= l.cutoff() {
			l.dropped = min(l.dropped, n.bound)
		}
		return n.bound >= min(n.ceiling, l.cutoff())
	})
	slices.SortStableFunc(l.open, func(a, b *node) int {
		return cmp.Or(cmp.Compare(a.effort, b.effort), cmp.Compare(max(a.guess, a.bound), max(b.guess, b.bound)), cmp.Compare(b.taken, a.taken))
	})
}

func (l *lister) search(ctx context.Context, n *node, cutoff int64) Finding {
	b := l.whole.clone()
	if n.narrow(b); !l.leaveRedundant(b) {
		return Finding{Cost: Never, Bound: Never}
	}
	return l.solve(ctx, b, min(cutoff, n.ceiling), 2<<(2*min(n.effort, 12)), nil)
}

// leaveRedundant takes from a box the columns that would make one of those which it holds redundant. It reports false if one is already.
// Without this, most searches would end in a listed cover plus a needless set.
func (l *lister) leaveRedundant(b box) bool {
	held := listed(b.low)
	p, hits := planOf(l.in, held), make([]int32, len(b.low))
	for _, j := range slices.Compact(held) {
		if b.low[j] == l.whole.low[j] {
			continue
		} else if p.spares(j) {
			return false
		}
		// A column does that if it has all the rows which rely on j, and they are at their need already.
		relying := slices.DeleteFunc(slices.Clone(l.in.Column(j)), func(i int32) bool { return p.served[i] > l.in.Need(i) || l.in.Weight(i) == 0 })
		if slices.ContainsFunc(relying, func(i int32) bool { return p.served[i] < l.in.Need(i) }) {
			continue
		}
		for _, i := range relying {
			for _, other := range l.in.Row(i) {
				if hits[other]++; int(hits[other]) == len(relying) {
					b.high[other] = b.low[other]
				}
			}
		}
		for _, i := range relying {
			for _, other := range l.in.Row(i) {
				hits[other] = 0
			}
		}
	}
	return true
}

// split lists a box's cover without its redundant sets, and opens the boxes of all the others.
func (l *lister) split(n *node, cover scp.Cover) {
	cover = l.list(cover)
	b, cost := l.whole.clone(), l.in.Units(cover)
	n.narrow(b)
	for k, j := range cover {
		if k == 0 || j != cover[k-1] {
			n.steps = append(n.steps, step{column: j})
		}
		n.steps[len(n.steps)-1].copies++
	}
	n.steps = slices.DeleteFunc(n.steps, func(t step) bool { return t.copies <= b.low[t.column] })
	for taken := range n.steps {
		l.open = append(l.open, &node{parent: n, taken: taken, bound: n.bound, guess: cost, ceiling: n.ceiling})
	}
	if l.in.Question().Limit.Caps() {
		l.open = append(l.open, &node{parent: n, taken: len(n.steps), bound: n.bound, guess: cost, ceiling: cost})
	}
}

// list takes a cover in, after those that cost the same, and returns it without its redundant sets.
func (l *lister) list(cover scp.Cover) scp.Cover {
	cover = l.trim(cover, l.whole.low)
	if !slices.ContainsFunc(l.found, func(f Finding) bool { return slices.Equal(f.Cover, cover) }) {
		l.found = append(l.found, Finding{Cover: cover, Cost: l.in.Units(cover)})
		slices.SortStableFunc(l.found, func(a, b Finding) int { return cmp.Compare(a.Cost, b.Cost) })
		if len(l.found) > l.size {
			l.dropped, l.found = min(l.dropped, l.found[l.size].Cost), l.found[:l.size]
		}
	}
	return cover
}
