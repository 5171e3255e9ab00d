package imports

import (
	"context"
	"fmt"
	"math"

	"scplab/internal/fault"
	"scplab/internal/input"
	"scplab/internal/input/published"
	"scplab/internal/input/traces"
	"scplab/internal/wording"
	"scplab/store"
)

// addTraces reads each run's trace. Some runs may lack theirs, which a later import can add.
func (m importer) addTraces(ctx context.Context, runs []store.ImportedRun, lines []published.Run) error {
	var absent []string
	owners := map[string]int{}
	for k, line := range lines {
		name, err := line.Fill(m.Traces)
		if err != nil {
			return fault.Inputf("--traces: %w", err)
		}
		path := m.file(name)
		if path == "" {
			absent = append(absent, name)
			continue
		} else if before := owners[path]; before > 0 {
			return fault.Inputf("%s: its trace %s is also that of line %d: tell them apart in --traces, as in {method}_{instance}_{seed}.csv", runs[k].Where, path, before)
		}
		owners[path] = line.Line
		if err := m.addTrace(&runs[k], path); err != nil {
			return err
		} else if ctx.Err() != nil {
			return context.Cause(ctx)
		}
	}
	if len(absent) == len(runs) {
		return fault.Inputf("--traces matches no file: %s would have %s", runs[0].Where, absent[0])
	} else if absent != nil {
		m.say(fmt.Sprintf("warning: no trace was found for %s: %s", wording.Count(len(absent), "run"), fault.List(absent)))
	}
	return nil
}

func (m importer) addTrace(run *store.ImportedRun, path string) error {
	trace, err := input.ReadForeignTrace(path, traces.Totals{Evaluations: run.Evaluations, Seconds: run.Seconds})
	if err != nil {
		return err
	}
	in := run.Problem.Instance
	if exact(in, trace.Best) != run.Cost {
		return fault.Inputf("%s: line %d: the trace's best cost is %s, but %s has %s. Nothing was imported", path, trace.BestLine, plain(trace.Best), run.Where, plain(run.Cost))
	}
	for k, line := range trace.Lines {
		if line.Cost != math.Trunc(line.Cost) {
			trace.Lines[k].Cost = exact(in, line.Cost)
		}
	}
	for _, effort := range trace.Summed {
		m.say("the " + effort + " in traces are taken for those of each iteration, and summed")
	}
	run.Trace = trace.Trace
	if last := trace.Lines[len(trace.Lines)-1]; last.Evaluations > 0 {
		run.Improvements = traces.Improvements(trace.Trace, math.NaN())
	} else {
		m.say("traces without evaluations give no curve by evaluations")
	}
	return nil
}
