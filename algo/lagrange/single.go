package lagrange

import (
	"context"
	"time"

	"scplab/algo"
	"scplab/algo/scp"
)

// singleSlices is the length of a single run that has no budget: that of a default experiment.
const singleSlices = 64

// sliced makes a run that is a whole experiment out of slices with the same genes, since only a memory carries the work on the bound.
type sliced struct {
	conductor algo.Search
	in        *scp.Instance
}

// Run implements algo.Search.
func (s sliced) Run(ctx context.Context, task algo.Task) (whole algo.Result, err error) {
	if !task.Single {
		return s.conductor.Run(ctx, task)
	}
	_, timed := ctx.Deadline()
	began, slice := time.Now(), task
	slice.Single, slice.Control = false, true
	for k := 0; k == 0 || whole.Stop == algo.StopBudget && (timed || task.Evaluations > 0 && k < int(task.Evaluations) || k < singleSlices); k++ {
		if task.Evaluations > 0 {
			slice.Evaluations = task.Evaluations - whole.Evaluations
		}
		clock := time.Since(began).Seconds()
		result, err := s.conductor.Run(ctx, slice)
		if err != nil {
			return whole, err
		}
		for _, step := range result.Improvements {
			if !whole.Found() || step.Cost < whole.Cost {
				step.Evaluations, step.Work, step.Seconds = step.Evaluations+whole.Evaluations, step.Work+whole.Work, step.Seconds+clock
				whole.Improvements, whole.Cover, whole.Cost = append(whole.Improvements, step), result.Cover, step.Cost
			}
		}
		whole.Evaluations, whole.Work = whole.Evaluations+result.Evaluations, whole.Work+result.Work
		whole.LowerBound, whole.Stop = max(whole.LowerBound, result.LowerBound), result.Stop
		if whole.Stop == algo.StopQuit {
			whole.Stop = algo.StopBudget
		}
		slice.Memory = Solver{}.Remember(s.in, slice.Memory, []algo.Result{result})
	}
	return whole, nil
}
