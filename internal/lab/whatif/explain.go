package whatif

import (
	"context"
	"slices"

	"scplab/algo/scp"
)

// Worth is what is known of the best covers with a column and without it.
type Worth struct {
	Column        int32
	With, Without Finding
}

// side is the covers that have a column, or those that do not.
type side struct {
	*Finding
	column int32
	with   bool
}

// explainer raises the bounds of some sides, and lowers their costs, until they meet.
type explainer struct {
	*Study
	best  Finding
	sides []side
}

// Explain weighs some columns against a cover, until all is proven or ctx ends. It also returns the best cover, which it may have improved.
func (s *Study) Explain(ctx context.Context, best Finding, columns scp.Cover) ([]Worth, Finding) {
	s.price(ctx, best.Cost)
	bound, margin := s.priced(s.whole)
	best.join(Finding{Cost: Never, Bound: atLeast(bound - margin)})
	x, worths := &explainer{Study: s, best: best}, make([]Worth, len(columns))
	for k, j := range columns {
		w, price := &worths[k], s.prices.Reduced[j]
		*w = Worth{j, Finding{Cost: Never, Bound: best.Bound}, Finding{Cost: Never, Bound: best.Bound}}
		switch {
		case s.barred[j]:
			w.With.Bound = Never
		case s.whole.low[j] > 0:
			w.Without.Bound = Never
		case price > 0:
			w.With.Bound = max(best.Bound, atLeast(bound-margin+price*(1-1e-12)))
		default:
			w.Without.Bound = max(best.Bound, atLeast(bound-margin-price*float64(s.whole.high[j])))
		}
		x.sides = append(x.sides, side{&w.With, j, true}, side{&w.Without, j, false})
	}
	x.offer(best)
	x.pass(ctx, func(side) bool { return true }, func(d side) Finding { return s.repair(ctx, x.boxOf(d), x.best.Cover) })
	for effort := 2; ctx.Err() == nil && slices.ContainsFunc(x.sides, func(d side) bool { return !d.Proven() }); effort *= 4 {
		// Whether a side has a best cover matters most, and takes a far smaller search than its cost does.
		x.pass(ctx, func(d side) bool { return d.Bound <= x.best.Cost && d.Cost > x.best.Cost }, func(d side) Finding {
			return s.solve(ctx, x.boxOf(d), x.best.Cost+1, 4*effort, nil)
		})
		x.pass(ctx, func(side) bool { return true }, func(d side) Finding { return s.solve(ctx, x.boxOf(d), d.Cost, effort, d.Cover) })
	}
	for _, w := range worths {
		x.best.Bound = max(x.best.Bound, min(w.With.Bound, w.Without.Bound))
	}
	return worths, x.best
}

func (x *explainer) boxOf(d side) box {
	b, j := x.whole.clone(), d.column
	if d.with {
		b.low[j], b.high[j] = 1, max(1, b.high[j])
	} else {
		b.high[j] = 0
	}
	return b
}

// pass searches each side that is not proven and is wanted.
func (x *explainer) pass(ctx context.Context, wanted func(side) bool, search func(side) Finding) {
	for rest := x.sides; len(rest) > 0 && ctx.Err() == nil; {
		var now []side
		for ; len(rest) > 0 && len(now) < batch; rest = rest[1:] {
			if !rest[0].Proven() && wanted(rest[0]) {
				now = append(now, rest[0])
			}
		}
		found := slices.Repeat([]Finding{Nothing}, len(now))
		x.each(len(now), func(k int) {
			if ctx.Err() == nil {
				found[k] = search(now[k])
			}
		})
		for k, d := range now {
			d.join(found[k])
			x.offer(found[k])
		}
	}
}

// offer shows a cover to every side that it belongs to.
func (x *explainer) offer(found Finding) {
	if found.Bound = 0; found.Cost == Never {
		return
	}
	x.best.join(found)
	for _, d := range x.sides {
		if found.Cost < d.Cost {
			if _, has := slices.BinarySearch(found.Cover, d.column); has == d.with {
				d.join(found)
			}
		}
	}
}
