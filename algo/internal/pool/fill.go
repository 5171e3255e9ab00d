package pool

import (
	"math"
	"slices"

	"scplab/algo/internal/part"
	"scplab/algo/internal/reuse"
)

// fill keeps each row's best columns, of those that a cover as good as the greedy one can hold.
func (b *builder) fill() {
	top, p := &b.top, b.pool
	room, empty := max(0, b.cost-p.Bound), *p
	if p.Large {
		b.keep(p, reuse.UpTo(nil, len(top.Cost)))
		p.Wide = p
		p.Greedy = part.Solution{Columns: p.FromInstance(b.last), Cost: p.Paid}
		for _, j := range p.Greedy.Columns {
			p.Greedy.Cost += p.Cost[j]
		}
		if columns, cost := b.plainCover(); cost < p.Greedy.Cost {
			p.Greedy = part.Solution{Columns: columns, Cost: cost}
		}
		return
	}
	b.keep(p, b.pricer.Pick(top, perRow, perRow/3*top.Rows(), room))
	if p.Wide = p; p.Complete >= b.cost || len(p.Columns.Items) >= widestNonzeros || b.meter.Stopped() {
		return
	}
	columns, nonzeros := b.pricer.Pick(top, perRow, len(top.Cost), room), 0
	if end := slices.IndexFunc(columns, func(j int32) bool {
		nonzeros += len(top.Columns.At(j))
		return nonzeros > widestNonzeros
	}); end >= 0 {
		columns = columns[:end]
	}
	p.Wide = &empty
	b.keep(p.Wide, columns)
}

// keep fills a pool with some columns of the top part, and with the last greedy cover's.
func (b *builder) keep(p *Pool, columns []int32) {
	top, reduced := &b.top, b.pricer.Reduced
	kept, greedyTook := make([]bool, len(top.Cost)), make([]bool, b.in.Columns())
	for _, j := range columns {
		kept[j] = true
	}
	for _, id := range b.last {
		greedyTook[id] = true
	}
	p.Complete = math.Inf(1)
	for j, id := range top.ID {
		if !kept[j] && greedyTook[id] {
			columns = append(columns, int32(j))
		} else if !kept[j] {
			p.Complete = min(p.Complete, p.Bound+max(0, reduced[j]))
		}
	}
	columns = slices.DeleteFunc(columns, func(j int32) bool { return len(top.Columns.At(j)) == 0 })
	b.cutter.Cut(&p.Part, top, nil, columns)
	p.original, p.forced, p.InstanceRow = p.ID, p.Fixed, p.RowID
	p.ID, p.RowID, p.Fixed = reuse.UpTo(nil, len(p.Cost)), reuse.UpTo(nil, p.Rows()), nil
	p.position = slices.Repeat([]int32{-1}, b.in.Columns())
	for j, id := range p.original {
		p.position[id] = int32(j)
	}
	p.Reduced = make([]float64, len(columns))
	for k, j := range columns {
		p.Reduced[k] = reduced[j]
	}
	if !b.meter.Stopped() {
		p.Columns.Transpose(&p.ByRow, p.Rows())
	}
}
