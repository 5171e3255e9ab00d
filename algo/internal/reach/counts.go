package reach

import (
	"slices"

	"scplab/algo/internal/ask"
	"scplab/algo/internal/work"
)

// counts is a choice with what follows from it.
//
// Invariant: short[i] is row i's need less the copies that serve it, and open[i] is the row's weight while
// that is positive, otherwise 0. Cost is the choice's cost, and missed the weight of the units not met.
type counts struct {
	p     *ask.Problem
	meter *work.Meter

	choice              []int32
	weight, short, open []int64
	cost, missed        int64
}

func newCounts(p *ask.Problem, start []int32, meter *work.Meter) counts {
	m := p.Rows()
	c := counts{p: p, meter: meter, choice: make([]int32, len(p.Cost)), weight: make([]int64, m), short: make([]int64, m)}
	for i, need := range p.Need {
		c.weight[i], c.short[i] = int64(p.Weight[i]), int64(need)
		c.missed += c.weight[i] * c.short[i]
	}
	c.open = slices.Clone(c.weight)
	meter.ReachStart(len(p.Cost), m)
	c.become(start)
	return c
}

// become changes to another choice.
func (c *counts) become(choice []int32) {
	for j, copies := range choice {
		if more := min(max(copies, 0), c.p.Copies[j]) - c.choice[j]; more != 0 {
			c.change(int32(j), int64(more))
		}
	}
	c.meter.ScanColumns(len(choice))
}

// change takes more copies of a column, or fewer.
func (c *counts) change(j int32, more int64) {
	rows, met := c.p.Columns.At(j), int64(0)
	short := c.short
	weight, open := c.weight[:len(short)], c.open[:len(short)]
	for _, i := range rows {
		before, after := short[i], short[i]-more
		short[i] = after
		// The shifts stand for comparisons with 0, whose branches could not be predicted.
		met += weight[i] * (before&^(before>>63) - after&^(after>>63))
		open[i] = weight[i] & (-after >> 63)
	}
	c.choice[j] += int32(more)
	c.cost += more * int64(c.p.Cost[j])
	c.missed -= met
	c.meter.ReachChange(len(rows))
}

// gain is the weight that one more copy of a column would earn.
func (c *counts) gain(j int32) (sum int64) {
	rows, open := c.p.Columns.At(j), c.open
	c.meter.ReachGain(len(rows))
	for ; len(rows) >= 4; rows = rows[4:] {
		sum += open[rows[0]] + open[rows[1]] + open[rows[2]] + open[rows[3]]
	}
	for _, i := range rows {
		sum += open[i]
	}
	return sum
}

// loss is the weight that one copy fewer of a chosen column would miss, and run the number of copies that would each miss as much.
func (c *counts) loss(j int32) (sum, run int64) {
	rows := c.p.Columns.At(j)
	run = int64(c.choice[j])
	for _, i := range rows {
		if c.short[i] >= 0 {
			sum += c.weight[i]
		} else {
			run = min(run, -c.short[i])
		}
	}
	c.meter.ReachChange(len(rows))
	return sum, run
}

// wanted is the number of further copies of a column that would each earn as much as the next.
func (c *counts) wanted(j int32) int64 {
	rows, run := c.p.Columns.At(j), int64(c.p.Copies[j]-c.choice[j])
	for _, i := range rows {
		if c.short[i] > 0 {
			run = min(run, c.short[i])
		}
	}
	c.meter.ReachChange(len(rows))
	return run
}

// room is the problem's room as a whole number, which no sum overflows.
func (c *counts) room() int64 { return int64(min(c.p.Room, 1<<62)) }
