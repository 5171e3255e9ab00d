package pool

import (
	"math"
	"slices"

	"scplab/algo/internal/bitset"
	"scplab/algo/internal/part"
)

// coverGreedily needs the pricer's reduced costs to be those of the top part. Once the meter has stopped, it builds only a first cover.
func (b *builder) coverGreedily() {
	needless := func() bool { return b.meter.Stopped() && !math.IsInf(b.cost, 1) || b.tall && b.meter.Late() }
	build := func(core *part.Part) ([]int32, float64) {
		if b.tall {
			return b.greedy.Try(core, core.U)
		}
		return b.greedy.Build(core, core.U, nil)
	}
	if !needless() {
		if picked := b.pricer.Pick(&b.top, greedyPerRow, 0, math.Inf(1)); !needless() {
			b.cutter.Cut(&b.core, &b.top, nil, picked)
			if columns, cost := build(&b.core); columns != nil {
				b.note(&b.core, columns, cost)
			}
		}
	}
	if b.outdated && !b.meter.Stopped() {
		b.sweep()
	}
}

func (b *builder) sweep() {
	columns, cost := b.greedy.Sweep(&b.top)
	b.note(&b.top, columns, cost)
	b.swept = true
}

// note takes a cover of the top part, or of one cut from it, as the latest.
func (b *builder) note(p *part.Part, columns []int32, cost float64) {
	b.last, b.outdated, b.swept = b.last[:0], false, false
	for _, j := range columns {
		b.last = append(b.last, p.ID[j])
	}
	if cost < b.cost {
		b.cost = cost
		cover := b.pool.folds.Unfold(slices.Concat(p.Fixed, b.last))
		bitset.Sort(cover)
		b.found(cover)
	}
}

// plainCover is a greedy cover of the pool without multipliers, since poor ones can mislead. Its cost is infinite if it is not worth building.
func (b *builder) plainCover() (columns []int32, cost float64) {
	switch p := &b.pool.Part; {
	case b.meter.Stopped() || b.swept:
		return nil, math.Inf(1)
	case b.tall:
		return b.greedy.Sweep(p)
	default:
		return b.greedy.Build(p, make([]float64, p.Rows()), nil)
	}
}
