package irace

import (
	"slices"

	"scplab/algo"
)

// Space is the parameters of a file, as genes, with the rules among them.
type Space struct {
	Genes []algo.Gene
	// Ordinal says of each gene whether its type is o. The gene does not, since it is part of an experiment's identity.
	Ordinal []bool
	// Digits is 0 unless the file sets it.
	Digits int
	// Warnings say where the file may not mean what its author thinks.
	Warnings   []string
	switches   []string
	conditions []condition // nil for a parameter that is always active
	order      []int
	forbidden  []condition
}

func (s *Space) index(name string) int {
	return slices.IndexFunc(s.Genes, func(g algo.Gene) bool { return g.Name == name })
}

func (s *Space) values(c algo.Chromosome) []value {
	values := make([]value, len(s.Genes))
	for _, k := range s.order {
		switch gene := s.Genes[k]; {
		case s.conditions[k] != nil && s.conditions[k](values) != yes:
			values[k] = value{missing: true}
		case gene.Kind == algo.Choice:
			values[k] = value{text: gene.Format(c[k])}
		default:
			values[k] = value{number: c[k], numeric: true}
		}
	}
	return values
}

// Inactive reports, for each gene, whether its condition leaves it out.
func (s *Space) Inactive(c algo.Chromosome) []bool {
	inactive := make([]bool, len(c))
	for k, v := range s.values(c) {
		inactive[k] = v.missing
	}
	return inactive
}

// Forbidden reports whether a line of [forbidden] holds.
func (s *Space) Forbidden(c algo.Chromosome) bool {
	values := s.values(c)
	return slices.ContainsFunc(s.forbidden, func(rule condition) bool { return rule(values) == yes })
}

// Arguments joins each active parameter's switch and value, and splits them as a shell would.
func (s *Space) Arguments(c algo.Chromosome) (arguments []string) {
	for k, inactive := range s.Inactive(c) {
		if !inactive {
			words, _ := ShellWords(s.switches[k] + s.Genes[k].Format(c[k]))
			arguments = append(arguments, words...)
		}
	}
	return arguments
}
