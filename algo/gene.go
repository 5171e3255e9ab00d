package algo

import (
	"fmt"
	"math"
	"math/rand/v2"
)

// Kind says which values a gene takes between its bounds.
type Kind string

// The kinds of gene.
const (
	Real    Kind = "real"
	Integer Kind = "integer"
)

// Gene is one parameter of a solver.
type Gene struct {
	Name    string  `json:"name"`
	Kind    Kind    `json:"kind"`
	Low     float64 `json:"low"`
	High    float64 `json:"high"`
	Default float64 `json:"default"`
	Purpose string  `json:"-"`
}

// Chromosome holds a value for each gene of a solver, in the solver's order.
type Chromosome []float64

// Draw returns a uniform value within the gene's bounds.
func (g Gene) Draw(rng *rand.Rand) float64 {
	if g.Kind == Integer {
		return g.Low + float64(rng.Int64N(int64(g.High-g.Low)+1))
	}
	// Four digits of the range are plenty, and keep a stored value short enough to retype.
	scale := math.Pow10(3 - int(math.Floor(math.Log10(max(g.High-g.Low, 1e-9)))))
	value := g.Low + rng.Float64()*(g.High-g.Low)
	return g.clamp(math.Round(value*scale) / scale)
}

// Narrow returns the gene with tighter bounds; equal bounds pin it.
func (g Gene) Narrow(low, high float64) (Gene, error) {
	for _, value := range []float64{low, high} {
		if !(value >= g.Low && value <= g.High) {
			return g, fmt.Errorf("gene %s must be within %v to %v, not %v", g.Name, g.Low, g.High, value)
		}
		if g.Kind != Real && value != math.Trunc(value) {
			return g, fmt.Errorf("gene %s must be a whole number, not %v", g.Name, value)
		}
	}
	if low > high {
		return g, fmt.Errorf("gene %s has its bounds the wrong way round: write %v:%v", g.Name, high, low)
	}
	g.Low, g.High = low, high
	g.Default = g.clamp(g.Default)
	return g, nil
}

func (g Gene) clamp(value float64) float64 { return min(max(value, g.Low), g.High) }

// Defaults is the chromosome of the genes' default values.
func Defaults(genes []Gene) Chromosome {
	values := make(Chromosome, len(genes))
	for k, gene := range genes {
		values[k] = gene.Default
	}
	return values
}
