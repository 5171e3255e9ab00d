package tally

import (
	"math"
	"time"

	"scplab/algo"
)

// mostLines is the longest trace. One that reaches it loses every other line, and grows half as fast from then on.
const mostLines = 10_000

// tracer sums up a population, one iteration at a time.
type tracer struct {
	trace   algo.Trace
	columns int
	// iterations have ended, and 1<<halvings of them make a line.
	iterations int64
	halvings   int
	// choosers counts, by column, the members that have it.
	choosers map[int32]int
	members  int
	units    float64
}

// Tracing reports whether the present iteration gets a line, and so wants its Members.
func (t *Tally) Tracing() bool { return t.task.Single && t.iterations%(1<<t.halvings) == 0 }

// Member notes a cover of the present iteration's population.
func (t *Tally) Member(columns []int32, units int64) {
	if t.choosers == nil {
		t.choosers = map[int32]int{}
	}
	for _, j := range columns {
		t.choosers[j]++
	}
	t.members, t.units = t.members+1, t.units+float64(units)
}

// EndIteration traces the members' mean cost, and their diversity: the mean distance of each choice of a column from its
// median (Hussain, Salleh, Cheng and Shi, "On the exploration and exploitation in popular swarm-based metaheuristic algorithms", 2019).
func (t *Tally) EndIteration() {
	if t.iterations++; t.members == 0 || t.result.Cover == nil {
		return
	}
	minorities := 0
	for _, choosers := range t.choosers {
		minorities += min(choosers, t.members-choosers)
	}
	lines := append(t.trace.Lines, algo.TraceLine{
		Iteration: t.iterations, Evaluations: float64(t.Evaluations), Seconds: time.Since(t.began).Round(time.Microsecond).Seconds(), Cost: t.result.Cost,
		Values: []float64{t.units / (float64(t.members) * math.Pow10(t.costs.Decimals)), float64(minorities) / float64(t.members*t.columns)},
	})
	if len(lines) == mostLines {
		for k := range mostLines / 2 {
			lines[k] = lines[2*k]
		}
		lines, t.halvings = lines[:mostLines/2], t.halvings+1
	}
	t.trace, t.members, t.units = algo.Trace{Measures: []string{"mean_cost", "diversity"}, Lines: lines}, 0, 0
	clear(t.choosers)
}
