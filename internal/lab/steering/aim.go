package steering

import (
	"math"

	"scplab/algo"
)

// These were chosen together, on six made-up searches whose best genes drift, jump or stand still. All are shares of a gene's range.
const (
	firstStep, leastStep, mostStep = 0.12, 0.015, 0.5
	// A generation makes up so much of the square of the step.
	stepLearning = 0.5
	// The drift takes up so much of the way from the aim to the parents, and keeps the second share of itself.
	driftLearning, driftKept = 0.3, 0.93
)

// aim is where the children of a numeric gene lie: around centre, with step for a standard deviation. Drift is how far the best
// value seems to move in a generation. As in an evolution strategy, the step is the distance at which the gains were made.
type aim struct{ centre, step, drift float64 }

// draw returns the value at a quantile, with the step multiplied by a factor.
func (a *aim) draw(gene algo.Gene, quantile, factor float64) float64 {
	step := a.step
	if gene.Kind != algo.Real { // or else it would never leave a whole number
		value := valueAt(gene, a.centre)
		step = max(step, (placeOf(gene, value+1)-placeOf(gene, value))/2)
	}
	return valueAt(gene, a.centre+factor*step*math.Sqrt2*math.Erfinv(min(max(2*quantile-1, -0.999), 0.999)))
}

// follow moves an aim, which may be nil, to some places with credits, of which at least one is positive.
func (a *aim) follow(places, credits []float64) *aim {
	var total, mean, square float64
	for k, place := range places {
		total, mean = total+credits[k], mean+credits[k]*place
	}
	if mean /= total; a == nil {
		return &aim{centre: mean, step: firstStep}
	}
	for k, place := range places {
		square += credits[k] / total * (place - a.centre) * (place - a.centre)
	}
	// A jump says nothing of the drift, so it counts as one step.
	drift := driftKept*a.drift + driftLearning*min(max(mean-a.centre, -a.step), a.step)
	return settled(mean+drift, math.Sqrt((1-stepLearning)*a.step*a.step+stepLearning*square), drift)
}

func settled(centre, step, drift float64) *aim {
	return &aim{min(max(centre, 0), 1), min(max(step, leastStep), mostStep), min(max(drift, -1), 1)}
}

// ends are those of the line on which a gene's values lie. Each whole number has an equal stretch of it, or of its logarithm.
func ends(gene algo.Gene) (low, high float64) {
	if gene.Kind == algo.Real {
		return gene.Low, gene.High
	}
	return gene.Low - 0.5, gene.High + 0.5
}

// placeOf is where a value lies in a gene's range, from 0 to 1.
func placeOf(gene algo.Gene, value float64) float64 {
	low, high := ends(gene)
	if gene.Log {
		return math.Log(value/low) / math.Log(high/low)
	}
	return (value - low) / (high - low)
}

// valueAt is the inverse of placeOf, within the gene's bounds.
func valueAt(gene algo.Gene, place float64) float64 {
	low, high := ends(gene)
	value := low + place*(high-low)
	if gene.Log {
		value = low * math.Pow(high/low, place)
	}
	return min(max(gene.Round(value), gene.Low), gene.High)
}
