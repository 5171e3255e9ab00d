package lab

import (
	"fmt"
	"math"
	"slices"

	"scplab/algo"
	"scplab/store"
)

// fold adds a generation's runs to the experiment in slot order, so that the
// order in which they finished leaves no trace.
func (g *generation) fold(runs []store.Run, timeIsUp bool) (end store.GenerationEnd, err error) {
	defer catch(&err)
	end = store.GenerationEnd{Slots: len(runs), Summary: g.summarise(runs), Progress: g.Progress}
	p := &end.Progress
	p.GenerationsDone = g.number
	g.adopt(&end, g.recalled)
	results := make([]algo.Result, len(runs))
	for k, run := range runs {
		results[k] = run.Result
		for _, step := range run.Improvements {
			step.Evaluations += p.Evaluations
			step.Work += p.Work
			if improve(&end, store.Improvement{Improvement: step, Generation: g.number, Slot: run.Slot}) {
				p.Cover = run.Cover
			}
		}
		p.Evaluations += run.Evaluations
		p.Work += run.Work
		if (run.LowerBound > 0 || run.Stop == algo.StopProof) && (p.LowerBound == nil || run.LowerBound > *p.LowerBound) {
			p.LowerBound = &run.LowerBound
		}
	}
	if g.Mode == store.Control {
		end.Memory = g.remember(results)
	}
	// The best cover may come from a run that was interrupted, and that the time limit left no time to repeat.
	if timeIsUp && !g.spent(*p) && g.Mode != store.Single {
		g.adopt(&end, g.recorder.draft())
	}
	end.Stop, end.Error = g.verdict(runs, *p, timeIsUp)
	return end, nil
}

// adopt records a cover that belongs to no stored run, if it beats the experiment's best. The cover may be nil.
func (g *generation) adopt(end *store.GenerationEnd, found *store.Draft) {
	if found == nil {
		return
	}
	p := &end.Progress
	step := algo.Improvement{Cost: found.Cost, Evaluations: p.Evaluations + 1, Work: p.Work, Seconds: g.recorder.seconds()}
	if improve(end, store.Improvement{Improvement: step}) {
		p.Cover, p.Evaluations = found.Cover, step.Evaluations
	}
}

// improve records a step if it beats the best so far.
func improve(end *store.GenerationEnd, step store.Improvement) bool {
	if end.Progress.Cost != nil && step.Cost >= *end.Progress.Cost {
		return false
	}
	if n := len(end.Improvements); n > 0 { // a later slot may have been earlier on the clock
		step.Seconds = max(step.Seconds, end.Improvements[n-1].Seconds)
	}
	end.Improvements, end.Progress.Cost = append(end.Improvements, step), &step.Cost
	return true
}

// verdict says why the experiment ends here, if it does so before its budget is used.
func (g *generation) verdict(runs []store.Run, p store.Progress, timeIsUp bool) (stop algo.Stop, failure string) {
	switch {
	case g.Mode == store.Single && runs[0].Error != "":
		return "", runs[0].Error
	case g.number == 1 && !slices.ContainsFunc(runs, func(r store.Run) bool { return r.Error == "" }):
		return "", fmt.Sprintf("every run of the first generation failed. The first: %s", runs[0].Error)
	case runs[len(runs)-1].Stop == algo.StopInfeasible && (p.Cost != nil || g.recorder.draft() != nil):
		return "", "one run claims that no cover exists, and another has found one"
	case runs[len(runs)-1].Stop == algo.StopInfeasible:
		return algo.StopInfeasible, ""
	case g.EvaluationLimit > 0 && p.Evaluations > g.EvaluationLimit:
		return algo.StopOverrun, ""
	case p.Cost != nil && p.LowerBound != nil && *p.Cost <= *p.LowerBound:
		return algo.StopProof, ""
	case p.Cost != nil && g.Target != nil && *p.Cost <= *g.Target:
		return algo.StopTarget, ""
	case g.spent(p):
		return algo.StopEvaluations, ""
	case timeIsUp && (g.Mode != store.Single || runs[0].Stop == algo.StopTime):
		return algo.StopTime, ""
	}
	return "", ""
}

func (g *generation) summarise(runs []store.Run) store.Summary {
	population := make([]algo.Chromosome, len(runs))
	var costs, fitnesses []float64
	for k, run := range runs {
		if population[k] = run.Chromosome; run.Scored() {
			costs, fitnesses = append(costs, run.Cost), append(fitnesses, run.Fitness)
		}
	}
	summary := store.Summary{Scored: len(costs), Diversity: g.ga.Diversity(population)}
	if len(costs) > 0 {
		var mean, squares float64
		for k, fitness := range fitnesses { // Welford's method, which is exact for equal values
			step := fitness - mean
			mean += step / float64(k+1)
			squares += step * (fitness - mean)
		}
		summary.BestCost, summary.BestFitness = new(slices.Min(costs)), new(slices.Min(fitnesses))
		summary.MeanFitness, summary.SDFitness = &mean, new(math.Sqrt(squares/float64(len(costs))))
	}
	return summary
}
