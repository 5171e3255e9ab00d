package algo

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
)

// Kind says which values a gene takes between its bounds.
type Kind string

// The kinds of gene.
const (
	Real    Kind = "real"
	Integer Kind = "integer"
	Choice  Kind = "choice" // the position, from 0, of one of its Levels
)

// Gene is one parameter of a solver.
type Gene struct {
	Name    string  `json:"name"`
	Kind    Kind    `json:"kind"`
	Low     float64 `json:"low"`
	High    float64 `json:"high"`
	Default float64 `json:"default"`
	// Log draws values uniformly in their logarithm.
	Log bool `json:"log,omitempty"`
	// Digits, if not 0, is the number of decimals of a real value.
	Digits  int      `json:"digits,omitempty"`
	Levels  []string `json:"levels,omitempty"`
	Purpose string   `json:"-"`
}

// Chromosome holds a value for each gene of a solver, in the solver's order.
type Chromosome []float64

// Draw returns a uniform value within the gene's bounds.
func (g Gene) Draw(rng *rand.Rand) float64 {
	switch {
	case g.Log && g.Kind == Real:
		return g.clamp(g.Round(g.Low * math.Pow(g.High/g.Low, rng.Float64())))
	case g.Log:
		return g.clamp(math.Floor(g.Low * math.Pow((g.High+1)/g.Low, rng.Float64())))
	case g.Kind == Real:
		return g.clamp(g.Round(g.Low + rng.Float64()*(g.High-g.Low)))
	}
	return g.Low + float64(rng.Int64N(int64(g.High-g.Low)+1))
}

// Round rounds a value to what the gene can hold. Unless Digits says otherwise,
// a real keeps four digits of its range, which is short enough to retype.
func (g Gene) Round(value float64) float64 {
	digits := g.Digits
	if g.Kind == Real && digits == 0 {
		digits = max(0, 3-int(math.Floor(math.Log10(max(g.High-g.Low, 1e-9)))))
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'f', digits, 64), 64) // a printed float always parses
	if rounded == 0 {
		return 0 // and not -0
	}
	return rounded
}

// Format writes a value as a user would give it.
func (g Gene) Format(value float64) string {
	if k := int(value); k >= 0 && k < len(g.Levels) {
		return g.Levels[k]
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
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
