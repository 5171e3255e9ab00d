package part

import (
	"scplab/algo/internal/reuse"
	"scplab/algo/internal/work"
	"scplab/algo/scp"
)

// Cutter cuts parts, and owns the scratch space for it.
type Cutter struct {
	Meter  *work.Meter
	newRow []int32
}

// Cut fills dst with p after fixing some columns, keeping only the listed ones of the rest.
func (c *Cutter) Cut(dst, p *Part, fix, keep []int32) {
	dst.Fixed, dst.Paid = append(dst.Fixed[:0], p.Fixed...), p.Paid
	c.newRow = reuse.Zeroed(c.newRow, p.Rows())
	for _, j := range fix {
		dst.Fixed, dst.Paid = append(dst.Fixed, p.ID[j]), dst.Paid+p.Cost[j]
		for _, i := range p.Columns.At(j) {
			c.newRow[i] = -1
		}
	}
	c.project(dst, p, keep)
}

// DropRows fills dst with p less the marked rows, keeping only the listed columns.
func (c *Cutter) DropRows(dst, p *Part, dropped []bool, keep []int32) {
	dst.Fixed, dst.Paid = append(dst.Fixed[:0], p.Fixed...), p.Paid
	c.newRow = reuse.Zeroed(c.newRow, p.Rows())
	for i, drop := range dropped {
		if drop {
			c.newRow[i] = -1
		}
	}
	c.project(dst, p, keep)
}

// project copies the listed columns, and the rows that newRow does not mark with -1.
func (c *Cutter) project(dst, p *Part, keep []int32) {
	newRow := c.newRow
	dst.U, dst.RowID = reuse.Sized(dst.U, len(newRow))[:0], reuse.Sized(dst.RowID, len(newRow))[:0]
	for i, mark := range newRow {
		if mark == 0 {
			newRow[i] = int32(len(dst.U))
			dst.U, dst.RowID = append(dst.U, p.U[i]), append(dst.RowID, p.RowID[i])
		}
	}
	size := 0
	for _, j := range keep {
		size += len(p.Columns.At(j))
	}
	items, n, used := reuse.Sized(dst.Columns.Items, size), 0, 0
	ends, cost, id := reuse.Sized(dst.Columns.Ends, len(keep)), reuse.Sized(dst.Cost, len(keep)), reuse.Sized(dst.ID, len(keep))
	for _, j := range keep {
		start := used
		if len(dst.U) == len(newRow) { // every row keeps its place
			used += copy(items[used:], p.Columns.At(j))
		} else {
			for _, i := range p.Columns.At(j) {
				items[used] = newRow[i]
				used += int(uint32(^newRow[i]) >> 31) // 1 if the row stays, without a branch
			}
		}
		if used > start {
			ends[n], cost[n], id[n] = int32(used), p.Cost[j], p.ID[j]
			n++
		}
	}
	dst.Columns, dst.Cost, dst.ID = scp.Lists{Ends: ends[:n], Items: items[:used]}, cost[:n], id[:n]
	c.Meter.Cut(size, len(keep), len(newRow))
}
