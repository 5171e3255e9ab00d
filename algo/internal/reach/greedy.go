package reach

import (
	"scplab/algo/internal/ask"
	"scplab/algo/internal/ranked"
	"scplab/algo/internal/work"
)

// Greedy completes a choice by lazy greedy, drops what is needless, and returns an allowed choice.
// The start may be nil, over the limit or short of the share. The problem must have an allowed choice.
func Greedy(p *ask.Problem, start []int32, meter *work.Meter) (choice []int32) {
	c := newCounts(p, start, meter)
	c.complete()
	return c.choice
}

// complete makes the choice allowed, and leaves no copy that is needless and none that could be added with a gain.
func (c *counts) complete() {
	if c.p.Kind == ask.Limit {
		c.shed()
	}
	c.fill()
	// Under a limit, what is shed makes room for more.
	for c.shed() && c.p.Kind == ask.Limit {
		c.fill()
	}
}

// fill adds the copies that earn most for their cost, as long as the limit allows or the share requires.
func (c *counts) fill() {
	room := c.room()
	c.inOrder(func(j int32) (float64, bool) {
		cost := int64(c.p.Cost[j])
		if c.choice[j] == c.p.Copies[j] || c.p.Kind == ask.Limit && c.cost+cost > room || c.p.Kind == ask.Share && c.missed <= room {
			return 0, false
		}
		gain := c.gain(j)
		if c.p.Kind == ask.Share {
			gain = min(gain, c.missed-room)
		}
		return float64(cost) / float64(gain), gain > 0
	}, func(j int32) {
		copies := c.wanted(j)
		if cost := int64(c.p.Cost[j]); c.p.Kind == ask.Share {
			copies = min(copies, max(1, (c.missed-room)/c.gain(j)))
		} else if cost > 0 {
			copies = min(copies, (room-c.cost)/cost)
		}
		c.change(j, copies)
	})
}

// shed drops the copies that earn least for their cost, as long as they earn nothing, the limit requires or the share allows.
// It reports whether there were any.
func (c *counts) shed() (dropped bool) {
	room := c.room()
	c.inOrder(func(j int32) (float64, bool) {
		if c.choice[j] == 0 {
			return 0, false
		}
		loss, _ := c.loss(j)
		switch cost := c.p.Cost[j]; {
		case loss == 0:
			return -cost, true
		case c.p.Kind == ask.Limit:
			return float64(loss) / cost, cost > 0 && c.cost > room
		default:
			return float64(loss) / cost, c.missed+loss <= room
		}
	}, func(j int32) {
		loss, copies := c.loss(j)
		if cost := int64(c.p.Cost[j]); loss > 0 && c.p.Kind == ask.Limit {
			copies = min(copies, (c.cost-room+cost-1)/cost)
		} else if loss > 0 {
			copies = min(copies, (room-c.missed)/loss)
		}
		c.change(j, -copies)
		dropped = true
	})
	return dropped
}

// inOrder acts on the column of the least key until none is eligible. Acting may only raise keys and end
// eligibility, so a key is worked out again only when it comes first.
func (c *counts) inOrder(key func(j int32) (key float64, eligible bool), act func(j int32)) {
	var q ranked.Queue
	for j := range int32(len(c.choice)) {
		if k, eligible := key(j); eligible {
			q = append(q, ranked.Entry{Key: k, Column: j})
		}
	}
	c.meter.BucketSort(len(c.choice), 0)
	q.Arrange()
	for ; len(q) > 0; c.meter.ReachQueue() {
		switch k, eligible := key(q[0].Column); {
		case !eligible:
			q[0], q = q[len(q)-1], q[:len(q)-1]
		case k > q[0].Key:
			q[0].Key = k
		default:
			act(q[0].Column)
		}
		q.Sink(0)
	}
}
