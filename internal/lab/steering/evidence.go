package steering

import (
	"cmp"
	"math"
	"slices"

	"scplab/algo"
)

const (
	// triedKind has a number for each species: how much it has been run.
	triedKind = "tried"
	// standingKind has the idle and the gap of the evidence.
	standingKind = "standing"
	// parentKind has a slice's credit, and then its genes.
	parentKind = "parent"

	// Evidence fades by the first factor in a generation that brings a gain, and by the second in one that brings none.
	// So the last search to have gained stays the favourite for a while, but not for ever.
	fading, idleFading = 0.7, 0.85
	// mostParents bounds the memory. By then the weakest has faded to next to nothing.
	mostParents = 16
	// largest bounds a number from the memory, which someone may have edited.
	largest = 1e9
)

// evidence is what the generations so far have shown.
type evidence struct {
	runs    []float64 // by species
	idle    float64   // counts the generations without a gain; a gain halves it
	gap     float64   // between the lower bound and the best cost, as a share of that cost
	parents []parent
}

// parent is the chromosome of a slice that gained.
type parent struct {
	credit     float64
	chromosome algo.Chromosome
}

func (g GA) creditOf(e evidence, species int) (credit float64) {
	for _, p := range e.parents {
		if g.speciesOf(p.chromosome) == species {
			credit += p.credit
		}
	}
	return credit
}

func (g GA) evidenceIn(memory algo.Memory) evidence {
	e := evidence{runs: make([]float64, g.speciesCount()), gap: 1}
	if stored := memory.Find(triedKind).Numbers; len(stored) == len(e.runs) {
		for k, runs := range stored {
			e.runs[k] = min(max(runs, 0), largest)
		}
	}
	if stored := memory.Find(standingKind).Numbers; len(stored) == 2 {
		e.idle, e.gap = min(max(stored[0], 0), largest), stored[1]
	}
	for _, record := range memory {
		if record.Kind != parentKind || len(record.Numbers) != 1+len(g.Genes) {
			continue
		}
		p := parent{credit: min(max(record.Numbers[0], 0), largest)}
		for k, gene := range g.Genes {
			p.chromosome = append(p.chromosome, within(gene, record.Numbers[1+k]))
		}
		e.parents = append(e.parents, p)
	}
	return e
}

// Learn returns the records that hold the evidence after a generation. It takes the memory and the best cost
// from before it, which is +Inf if there was none. A generation that was cut short has fewer results than chromosomes.
func (g GA) Learn(memory algo.Memory, best float64, population []algo.Chromosome, results []algo.Result) algo.Memory {
	e, lengths := g.evidenceIn(memory), g.Lengths(population)
	rates := gains(best, results)
	for k := range rates {
		rates[k] /= lengths[k]
	}
	top := slices.Max(rates)
	if top > 0 {
		e.fade(fading)
		e.idle /= 2
	} else {
		e.fade(idleFading)
		e.idle++
	}
	for k, rate := range rates {
		// Gains do not grow in proportion to a run's length, so neither does what its failure says.
		e.runs[g.speciesOf(population[k])] += math.Sqrt(lengths[k])
		if rate > 0 { // Credit is relative, since a small gain late is worth as much as a large one early.
			e.parents = append(e.parents, parent{rate / top * rate / top, population[k]})
		}
	}
	slices.SortStableFunc(e.parents, func(a, b parent) int { return cmp.Compare(b.credit, a.credit) })
	records := algo.Memory{{Kind: triedKind, Numbers: e.runs}, {Kind: standingKind, Numbers: []float64{e.idle, gapAfter(best, results)}}}
	for _, p := range e.parents[:min(len(e.parents), mostParents)] {
		records = append(records, algo.Record{Kind: parentKind, Numbers: append([]float64{p.credit}, p.chromosome...)})
	}
	return records
}

// gains returns how far each run came below the best cost. What all of them gained, as by
// merging the covers that they inherited, is no one's merit.
func gains(best float64, results []algo.Result) []float64 {
	worst := math.Inf(-1)
	for _, result := range results {
		if result.Found() {
			worst = max(worst, result.Cost)
		} else if !math.IsInf(best, 1) {
			worst = best
			break
		}
	}
	all := make([]float64, len(results))
	for k, result := range results {
		if result.Found() {
			all[k] = max(0, min(best, worst)-result.Cost)
		}
	}
	return all
}

// gapAfter is 1 if the runs give no bound.
func gapAfter(best float64, results []algo.Result) float64 {
	bound := 0.0
	for _, result := range results {
		if bound = max(bound, result.LowerBound); result.Found() {
			best = min(best, result.Cost)
		}
	}
	if best <= 0 {
		return 1
	}
	return 1 - bound/best
}

func (e evidence) fade(factor float64) {
	for k := range e.runs {
		e.runs[k] *= factor
	}
	for k := range e.parents {
		e.parents[k].credit *= factor
	}
}
