package proof

import "cmp"

const (
	// Local cuts begin with regions of so many columns, and widen by the factor up to the last number.
	firstWidth, widening, lastWidth = 16, 1.5, 54
	// A round is idle if it closes less than this share of the gap. After so many in a row the regions widen,
	// if the rounds at this width have closed the last share, and otherwise the cutting ends.
	idleGain, idleRounds, worthWidening = 0.002, 4, 0.03
	// never is the work that is left where nothing was gained.
	never = 1e30
)

// progress is how the bound has risen at the root.
type progress struct {
	// bound is the last, uncut the one before any cuts, and widenedAt the one at which the present width began.
	bound, uncut, widenedAt float64
	width, idle             float64
	// remainingOps is what a proof would take if the bound went on rising as in the last piece.
	remainingOps float64
	// limit is the one that the simplex was first started with. Its nudges depend on that, and a stored basis on them.
	limit float64
}

func (p *progress) firstLimit(limit float64) float64 {
	p.limit = cmp.Or(p.limit, limit)
	return p.limit
}

// start begins the rounds of cuts, unless they have begun.
func (p *progress) start(bound float64) {
	if p.width == 0 {
		p.bound, p.uncut, p.widenedAt, p.width, p.idle = bound, cmp.Or(p.uncut, bound), bound, firstWidth, 0
	}
}

// pays takes the bound after a round, and reports whether another is worth its work.
func (p *progress) pays(bound, cutoff float64, found int) bool {
	gap := max(cutoff-bound, 1)
	switch p.idle++; {
	case bound-p.bound >= idleGain*gap:
		p.idle = 0
	case found == 0:
		p.idle++
	}
	if p.bound = max(p.bound, bound); p.idle < idleRounds {
		return true
	}
	paid := p.width < lastWidth && p.bound-p.widenedAt >= worthWidening*gap
	p.width, p.widenedAt, p.idle = min(p.width*widening, lastWidth), p.bound, 0
	return paid
}

// estimate notes how long the rest of a gap would take, from what some operations have gained.
func (p *progress) estimate(before, bound, cutoff, ops float64) {
	if p.remainingOps = never; bound > before {
		p.remainingOps = min(never, ops*max(0, cutoff-1-bound)/(bound-before))
	}
}
