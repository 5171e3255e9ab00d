package figure

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
)

// A thinned panel has about so many spots of a line, and of a crowd of dots.
const mostOfLine, mostDots = 400, 1000

// Idle reports whether a panel has nothing to show: all its data have one value, or each series is a single dot.
func (p *Panel) Idle() bool {
	if p.aspect > 0 || len(p.rows) > 1 { // a map and a comparison say something even then
		return false
	}
	value := func(at plotter.XY) float64 { return at.Y }
	if p.rows != nil {
		value = func(at plotter.XY) float64 { return at.X }
	}
	low, high, several := math.Inf(1), math.Inf(-1), false
	for _, s := range p.series {
		if t := s.trace(); !s.reference {
			for _, at := range slices.Concat(t.middle, t.low, t.high) {
				low, high = min(low, value(at)), max(high, value(at))
			}
			several = several || len(slices.Compact(t.middle)) > 1
		}
	}
	return !several || low == high
}

// Thin takes spots out of long series, for both the picture and its chart, and reports whether it took any.
func (p *Panel) Thin() (thinned bool) {
	for k, s := range p.series {
		switch {
		case s.shape == Line && len(s.spots) > mostOfLine:
			p.series[k].spots = p.extremes(s.spots)
		case s.shape == Dots && len(s.spots) > mostDots && p.aspect == 0: // a map has bounds of its own
			p.series[k].spots = sample(s.spots)
		}
		thinned = thinned || len(p.series[k].spots) < len(s.spots)
	}
	return thinned
}

// extremes keeps a line's ends, and its lowest and highest spot in each narrow column of the panel. So no spike is lost.
func (p *Panel) extremes(spots []spot) (kept []spot) {
	column := func(k int) int { return int(p.plot.X.Norm(spots[k].from.X) * mostOfLine / 2) }
	for first, next := 0, 0; first < len(spots); first = next {
		low, high := first, first
		for ; next < len(spots) && column(next) == column(first); next++ {
			if spots[next].from.Y <= spots[low].from.Y {
				low = next
			}
			if spots[next].from.Y > spots[high].from.Y {
				high = next
			}
		}
		for k := first; k < next; k++ {
			if k == low || k == high || k == 0 || k == len(spots)-1 {
				kept = append(kept, spots[k])
			}
		}
	}
	return kept
}

// sample keeps the outermost dots, and an even share of the rest, so that a dense place still looks dense.
func sample(spots []spot) (kept []spot) {
	byX, byY := func(a, b spot) int { return cmp.Compare(a.from.X, b.from.X) }, func(a, b spot) int { return cmp.Compare(a.from.Y, b.from.Y) }
	outermost := []plotter.XY{slices.MinFunc(spots, byX).from, slices.MaxFunc(spots, byX).from, slices.MinFunc(spots, byY).from, slices.MaxFunc(spots, byY).from}
	for k, spot := range spots {
		_, lot := math.Modf(float64(k) * math.Sqrt2) // an irrational step, since taking every nth could pick the same slot of each generation
		if n := slices.Index(outermost, spot.from); n >= 0 {
			kept, outermost = append(kept, spot), slices.Delete(outermost, n, n+1)
		} else if lot*float64(len(spots)) < mostDots {
			kept = append(kept, spot)
		}
	}
	return kept
}
