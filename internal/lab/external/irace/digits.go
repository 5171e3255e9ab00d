package irace

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"scplab/algo"
)

const defaultDigits = 4

// round settles a real gene's decimals, and makes the middle of a range its default.
func (p *fileParser) round(parameter int) (err error) {
	gene := &p.space.Genes[parameter]
	switch {
	case gene.Kind == algo.Real && p.digits > 0:
		err = p.narrow(parameter)
	case gene.Kind == algo.Real:
		err = p.chooseDigits(parameter)
	}
	gene.Default = middle(*gene)
	return err
}

func middle(gene algo.Gene) float64 {
	number := (gene.Low + gene.High) / 2
	if gene.Log {
		number = math.Sqrt(gene.Low * gene.High)
	}
	return min(max(gene.Round(number), gene.Low), gene.High)
}

// chooseDigits is for a file that sets none. Bounds that fit irace's default keep
// it even where it is coarse, because genes are part of an experiment's identity.
func (p *fileParser) chooseDigits(parameter int) error {
	gene := &p.space.Genes[parameter]
	if gene.Log && math.IsInf(gene.High/gene.Low, 0) {
		return errors.New("its lower bound is too close to 0")
	}
	gene.Digits = defaultDigits
	if exact := max(decimals(gene.Low), decimals(gene.High)); exact > defaultDigits {
		gene.Digits = max(exact, decimalsFor(4, *gene))
	} else if decimalsFor(3, *gene) > defaultDigits {
		p.warn(parameter, "steps of 0.0001 are coarse for its range: set digits under [global]")
	}
	return nil
}

func decimals(value float64) int {
	_, fraction, _ := strings.Cut(strconv.FormatFloat(value, 'f', -1, 64), ".")
	return len(fraction)
}

// decimalsFor is how many decimals give so many significant digits of a gene's
// range or, on a logarithmic scale, of its lower bound if that is smaller.
func decimalsFor(significant int, gene algo.Gene) int {
	scale := gene.High - gene.Low
	if gene.Log {
		scale = min(scale, gene.Low)
	}
	if scale == 0 {
		return 0
	}
	// The logarithm of a power of ten may come out just below a whole number.
	return significant - 1 - int(math.Floor(math.Log10(scale)+1e-9))
}

// narrow moves a gene's bounds inwards to the file's digits, so that no rounded value falls outside them.
func (p *fileParser) narrow(parameter int) error {
	gene := &p.space.Genes[parameter]
	gene.Digits = p.digits
	low, high := inward(*gene, gene.Low, gene.High)
	if low > high {
		return fmt.Errorf("its domain has no value with %d decimals: raise digits under [global]", p.digits)
	}
	if low != gene.Low || high != gene.High {
		p.warn(parameter, fmt.Sprintf("digits = %d narrows it to (%s, %s)", p.digits, gene.Format(low), gene.Format(high)))
	}
	gene.Low, gene.High = low, high
	return nil
}

// inward rounds two bounds towards each other, to a gene's decimals.
func inward(gene algo.Gene, low, high float64) (float64, float64) {
	unit, above, below := math.Pow10(-gene.Digits), gene.Round(low), gene.Round(high)
	if above < low {
		above = gene.Round(above + unit)
	}
	if below > high {
		below = gene.Round(below - unit)
	}
	return above, below
}
