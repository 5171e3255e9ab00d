package steering

import (
	"math"
	"slices"

	"scplab/algo"
)

const (
	// standingKind has the idle and the gap of the evidence.
	standingKind = "standing"
	// These begin with the position of their gene, from 1. aimKind then has an aim, and choiceKind the runs of each level and their credits.
	aimKind, choiceKind = "aim", "choice"

	// The evidence on levels fades by the first factor in a generation that brings a gain, and by the second in one that brings none.
	// So the last level to have gained stays the favourite for a while, but not for ever.
	fading, idleFading = 0.7, 0.85
	// largest bounds a number from the memory, which someone may have edited.
	largest = 1e9
)

// evidence is what the generations so far have shown.
type evidence struct {
	idle float64 // the generations since the last gain
	gap  float64 // between the lower bound and the best cost, as a share of that cost
	// These are by gene. A pinned one has neither, and a numeric one no aim before the first gain.
	aims    []*aim
	choices []*choice
}

func (g GA) evidenceIn(memory algo.Memory) evidence {
	e := evidence{gap: 1, aims: make([]*aim, len(g.Genes)), choices: make([]*choice, len(g.Genes))}
	for k, gene := range g.Genes {
		if levels := int(gene.High-gene.Low) + 1; gene.Kind == algo.Choice && levels > 1 {
			e.choices[k] = &choice{make([]float64, levels), make([]float64, levels)}
		}
	}
	sane := func(number float64) float64 { return min(max(number, 0), largest) }
	if stored := memory.Find(standingKind).Numbers; len(stored) == 2 {
		e.idle, e.gap = sane(stored[0]), stored[1]
	}
	for _, record := range memory {
		if len(record.Numbers) == 0 || record.Numbers[0] < 1 || record.Numbers[0] > float64(len(g.Genes)) {
			continue
		}
		k, numbers := int(record.Numbers[0])-1, record.Numbers[1:]
		if c := e.choices[k]; record.Kind == choiceKind && c != nil && len(numbers) == 2*len(c.runs) {
			for level := range c.runs {
				c.runs[level], c.credits[level] = sane(numbers[level]), sane(numbers[len(c.runs)+level])
			}
		} else if record.Kind == aimKind && g.aimed(k) && len(numbers) == 3 {
			e.aims[k] = settled(numbers[0], numbers[1], numbers[2])
		}
	}
	return e
}

func (g GA) aimed(gene int) bool {
	return g.Genes[gene].Kind != algo.Choice && g.Genes[gene].Low < g.Genes[gene].High
}

func (e evidence) records() algo.Memory {
	records := algo.Memory{{Kind: standingKind, Numbers: []float64{e.idle, e.gap}}}
	for k, c := range e.choices {
		if a := e.aims[k]; a != nil {
			records = append(records, algo.Record{Kind: aimKind, Numbers: []float64{float64(k + 1), a.centre, a.step, a.drift}})
		} else if c != nil {
			records = append(records, algo.Record{Kind: choiceKind, Numbers: slices.Concat([]float64{float64(k + 1)}, c.runs, c.credits)})
		}
	}
	return records
}

// Learn returns the records that hold the evidence after a generation. It takes the memory and the best cost
// from before it, which is +Inf if there was none. A generation that was cut short has fewer results than chromosomes.
func (g GA) Learn(memory algo.Memory, best float64, population []algo.Chromosome, results []algo.Result) algo.Memory {
	e, credits, fade := g.evidenceIn(memory), g.credits(best, results), idleFading
	if e.gap = gapAfter(best, results); slices.Max(credits) > 0 {
		e.idle, fade = 0, fading
	} else {
		e.idle++
	}
	inactive := make([][]bool, len(results))
	for slot := range inactive {
		if inactive[slot] = make([]bool, len(g.Genes)); g.Inactive != nil {
			inactive[slot] = g.Inactive(population[slot])
		}
	}
	for k, gene := range g.Genes {
		var places, earned []float64
		c := e.choices[k]
		if c != nil {
			c.fade(fade)
		}
		for slot, credit := range credits {
			switch value := population[slot][k]; {
			case inactive[slot][k]:
			case c != nil:
				c.runs[int(value-gene.Low)]++
				c.credits[int(value-gene.Low)] += credit
			case credit > 0 && g.aimed(k):
				places, earned = append(places, placeOf(gene, value)), append(earned, credit)
			}
		}
		if places != nil {
			e.aims[k] = e.aims[k].follow(places, earned)
		} else if e.aims[k] != nil {
			e.aims[k].drift /= 2
		}
	}
	return e.records()
}

// credits rates each run's gain for its effort against the generation's best, since a small gain late is worth as much as a large one early.
func (g GA) credits(best float64, results []algo.Result) []float64 {
	rates := gains(best, results)
	for k, result := range results {
		if g.Effort != nil && g.Effort(result) > 0 {
			rates[k] /= g.Effort(result)
		}
	}
	if top := slices.Max(rates); top > 0 {
		for k, rate := range rates {
			rates[k] = math.Pow(rate/top, 1/max(g.PXover, 0.01))
		}
	}
	return rates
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
