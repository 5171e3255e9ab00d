package race

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"scplab/algo"
	"scplab/internal/lab/race/tuner"
	"scplab/store"
)

// history is what the training runs have shown so far. It is the same whether they are added all at once or a generation at a time.
type history struct {
	trials           []tuner.Trial
	runs, generation int
	rejected         map[int]bool // by the chromosome's number
	// The seconds of all runs, and the seconds and runs of the latest generation.
	seconds, latestSeconds, latestRuns float64

	// Only a deterministic race has these: each fitness by the chromosome's number and the instance's hash, and the best trial on each instance.
	known map[int]map[string]float64
	best  map[string]tuner.Trial
}

func newHistory(deterministic bool) *history {
	h := &history{rejected: map[int]bool{}}
	if deterministic {
		h.known, h.best = map[int]map[string]float64{}, map[string]tuner.Trial{}
	}
	return h
}

func (h *history) add(runs []store.RaceRun, chromosomes []store.RaceChromosome) {
	for _, run := range runs {
		best, met := h.best[run.InstanceHash]
		if run.Generation != h.generation {
			// The best setting is not run again, so its known result stands in for it among the new ones.
			if h.generation, h.latestSeconds, h.latestRuns = run.Generation, 0, 0; met {
				best.Generation = run.Generation
				h.trials = append(h.trials, best)
			}
		}
		trial := tuner.Trial{Generation: run.Generation, Chromosome: chromosomes[run.Chromosome-1].Values, Fitness: math.Inf(1)}
		if run.Fitness != nil {
			trial.Fitness = *run.Fitness
		}
		h.trials, h.runs, h.latestRuns = append(h.trials, trial), h.runs+1, h.latestRuns+1
		h.seconds, h.latestSeconds = h.seconds+run.Seconds, h.latestSeconds+run.Seconds
		h.rejected[run.Chromosome] = h.rejected[run.Chromosome] || run.Stop == algo.StopRejected
		if h.known == nil {
			continue
		}
		if h.known[run.Chromosome] == nil {
			h.known[run.Chromosome] = map[string]float64{}
		}
		if h.known[run.Chromosome][run.InstanceHash] = trial.Fitness; run.Fitness != nil && (!met || trial.Fitness < best.Fitness) {
			h.best[run.InstanceHash] = trial
		}
	}
}

// runsWithin estimates how many runs fit into some seconds, with those so far. One more alone would be compared with nothing, and does not count.
func (h *history) runsWithin(seconds float64) int {
	if h.runs > 0 {
		if more := (seconds - h.seconds) / max(h.seconds/float64(h.runs), h.latestSeconds/h.latestRuns); more >= 2 {
			return int(min(float64(h.runs)+more, MaxRuns))
		}
	}
	return h.runs
}

// exactFinalists ranks the chromosomes whose fitness is known on each of some instances, by its geometric
// mean, or by the plain one if some fitness is not positive. It returns nil unless a favourite is among them.
func (h *history) exactFinalists(problems []*store.Problem, favourite int, chromosomes []store.RaceChromosome) (finalists []tuner.Finalist) {
	ratios, scores := !slices.ContainsFunc(h.trials, func(t tuner.Trial) bool { return t.Fitness <= 0 }), map[int]float64{}
	for number, known := range h.known {
		score := 0.0
		for _, problem := range problems {
			fitness := known[problem.Instance.Hash()]
			if ratios {
				fitness = math.Log(fitness)
			}
			score += fitness / float64(len(problems))
		}
		if len(known) == len(problems) && !math.IsInf(score, 1) {
			scores[number] = score
		}
	}
	if _, known := scores[favourite]; !known {
		return nil
	}
	ranked := slices.SortedFunc(maps.Keys(scores), func(a, b int) int { return cmp.Or(cmp.Compare(scores[a], scores[b]), a-b) })
	for _, number := range ranked[:min(tuner.Finalists, len(ranked))] {
		f := tuner.Finalist{Chromosome: chromosomes[number-1].Values}
		if ratios {
			f.Excess = new(100 * math.Expm1(scores[number]-scores[ranked[0]]))
		}
		finalists = append(finalists, f)
	}
	return finalists
}
