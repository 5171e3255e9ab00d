package irace

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"scplab/algo"
)

// dependence is the bounds of a parameter that depend on others. Its gene spans all that they can be.
type dependence struct {
	low, high expression
	uses      []int
}

func (s *Space) parseBounds(texts []string) (d dependence, err error) {
	for k, bound := range []*expression{&d.low, &d.high} {
		if number, err := strconv.ParseFloat(texts[k], 64); err == nil {
			*bound = constant(numeric(number))
			continue
		}
		var uses []int
		if *bound, uses, err = parseBound(texts[k], s); err != nil {
			return d, fmt.Errorf("the bound %q: %w", texts[k], err)
		}
		d.uses = append(d.uses, uses...)
	}
	return d, nil
}

// bound gives a numeric gene its range, its decimals and its default. Those that it depends on have theirs already.
func (p *fileParser) bound(parameter int) error {
	s, gene, texts := &p.space, &p.space.Genes[parameter], p.domains[parameter]
	d, err := s.parseBounds(texts)
	if err != nil {
		return err
	}
	gene.Low, gene.High = d.low.low, d.high.high
	digits := p.digits
	if digits == 0 {
		digits = max(defaultDigits, decimalsFor(4, *gene))
	}
	for k, end := range []*float64{&gene.Low, &gene.High} {
		_, err := strconv.ParseFloat(texts[k], 64)
		switch computed := err != nil; {
		case !(math.Abs(*end) < 1e15) && len(d.uses) > 0:
			return fmt.Errorf("the bound %q may not be a number below 10^15: limit it with min() or max()", texts[k])
		case !(math.Abs(*end) < 1e15):
			return fmt.Errorf("the bound %q is not a number below 10^15", texts[k])
		case computed && gene.Kind == algo.Integer:
			*end = gene.Round(math.Trunc(*end))
		case computed:
			*end = algo.Gene{Digits: min(digits, 300)}.Round(*end)
		case gene.Kind == algo.Integer && *end != math.Trunc(*end):
			return fmt.Errorf("the bound %s is not a whole number", texts[k])
		}
	}
	if gene.Low > gene.High {
		return errors.New("its lower bound is above its upper bound")
	}
	if gene.Log && gene.Low <= 0 {
		return errors.New("a logarithmic domain must lie above 0")
	}
	if err := p.round(parameter); err != nil || len(d.uses) == 0 {
		return err
	}
	for _, other := range d.uses {
		if gene.Kind == algo.Real {
			gene.Digits = max(gene.Digits, s.Genes[other].Digits)
		}
	}
	s.dependent[parameter] = &d
	return nil
}

// within narrows a gene to the bounds, which may leave Low above High. As in irace, a whole number's bounds lose their fractions.
func (d *dependence) within(gene algo.Gene, values []value) algo.Gene {
	low, high := d.low.of(values)[0].asNumber(), d.high.of(values)[0].asNumber()
	if gene.Kind == algo.Integer {
		low, high = math.Trunc(low), math.Trunc(high)
	} else {
		const slack = 1e-14 // so that 0.1 + 0.2 still allows 0.3
		low, high = inward(gene, low-slack*math.Abs(low), high+slack*math.Abs(high))
	}
	gene.Low, gene.High = max(gene.Low, low), min(gene.High, high)
	return gene
}

func allows(gene algo.Gene, number float64) bool { return gene.Low <= number && number <= gene.High }

// move gives each active parameter with dependent bounds a new value, if its gene and its bounds have any in common.
func (s *Space) move(c algo.Chromosome, genes []algo.Gene, to func(allowed algo.Gene, old float64) float64) {
	values := make([]value, len(c))
	for _, k := range s.order {
		if s.dependent[k] != nil && s.active(k, values) {
			if allowed := s.dependent[k].within(genes[k], values); allowed.Low <= allowed.High {
				c[k] = to(allowed, c[k])
			}
		}
		values[k] = s.value(k, c, values)
	}
}

// Repair brings a chromosome within its dependent bounds, and keeps it within some genes, which --gene may have narrowed.
func (s *Space) Repair(c algo.Chromosome, genes []algo.Gene) {
	if len(s.dependent) > 0 {
		s.move(c, genes, reflected)
	}
}

// reflected folds a number into a gene's range, as between two mirrors. A small step outside
// then stays near its bound, while numbers from far off spread evenly and do not pile up there.
func reflected(gene algo.Gene, number float64) float64 {
	if allows(gene, number) || gene.Low == gene.High {
		return min(max(number, gene.Low), gene.High)
	}
	low, high, back := gene.Low, gene.High, func(x float64) float64 { return x }
	if gene.Kind == algo.Integer {
		low, high = low-0.5, high+0.5
	}
	if gene.Log {
		low, high, number, back = math.Log(low), math.Log(high), math.Log(number), math.Exp
	}
	number = back(low + math.Abs(math.Remainder(number-low, 2*(high-low))))
	return min(max(gene.Round(number), gene.Low), gene.High)
}

// Centred returns some genes with the default of each dependent one in the middle of what the other defaults allow.
func (s *Space) Centred(genes []algo.Gene) []algo.Gene {
	genes, c := slices.Clone(genes), algo.Defaults(genes)
	s.move(c, genes, func(allowed algo.Gene, _ float64) float64 { return middle(allowed) })
	for k := range genes {
		genes[k].Default = c[k]
	}
	return genes
}
