package lab

import (
	"context"

	"scplab/store"
)

// An experiment with a limit of evaluations is the one without it, cut off at that evaluation. Runs count in slot
// order, so while they go on side by side nobody knows which of them crosses the limit. That one is run again up to it.

// allowance is the evaluations left for the generation's runs, or 0 if there is no limit.
func (g *generation) allowance() int64 {
	if g.EvaluationLimit == 0 {
		return 0
	}
	return g.EvaluationLimit - g.Evaluations - g.recalledEvaluations()
}

func (g *generation) recalledEvaluations() int64 {
	if g.recalled == nil {
		return 0
	}
	return 1
}

// endAtLimit drops the slots before which the allowance is already used up. The caller holds the lock.
func (g *generation) endAtLimit() {
	for g.EvaluationLimit > 0 && g.slots > 1 && g.made-g.runs[g.slots-1].Evaluations >= g.allowance() {
		g.endAt(g.slots - 1)
	}
}

// record hands a finished run to the recorder. Under a limit it waits for the runs before it, which decide whether it stands.
func (g *generation) record(slot int) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.EvaluationLimit == 0 {
		g.recorder.add(g.runs[slot-1])
		return
	}
	for ; g.stored < g.slots && g.runs[g.stored].Slot > 0 && g.madeByStored+g.runs[g.stored].Evaluations <= g.allowance(); g.stored++ {
		g.recorder.add(g.runs[g.stored])
		g.madeByStored += g.runs[g.stored].Evaluations
	}
}

// trimLast runs the last slot again, with just the evaluations that the slots before it have left, if it went past the limit.
// A slot that had no others before it was given the right number already. A runner may ignore that number, and overrun.
func (g *generation) trimLast(ctx, timed context.Context) {
	if g.EvaluationLimit == 0 || g.made <= g.allowance() || g.stored == g.slots || g.workers.Acquire(ctx, 1) != nil {
		return
	}
	defer g.workers.Release(1)
	last := g.slots - 1
	if before := g.made - g.runs[last].Evaluations; before > 0 {
		g.runs[last] = g.runSlot(timed, g.slots, g.population[last], g.allowance()-before)
		g.made = before + g.runs[last].Evaluations
	}
	if ctx.Err() == nil {
		g.recorder.add(g.runs[last])
	}
}

// spent reports whether some totals have reached the limit.
func (x *experiment) spent(p store.Progress) bool {
	return x.EvaluationLimit > 0 && p.Evaluations >= x.EvaluationLimit
}
