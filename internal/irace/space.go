package irace

import (
	"slices"
	"strings"

	"scplab/algo"
)

// Space is the parameters of a file, as genes, with the rules among them.
type Space struct {
	Genes      []algo.Gene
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

// Arguments joins each active parameter's switch and value. Spaces in a switch
// separate arguments; those in a value do so only if it has no switch.
func (s *Space) Arguments(c algo.Chromosome) (arguments []string) {
	for k, inactive := range s.Inactive(c) {
		flag, text := s.switches[k], s.Genes[k].Format(c[k])
		words := strings.Fields(flag)
		switch {
		case inactive:
			continue
		case len(words) == 0:
			words = strings.Fields(text)
		case strings.TrimSpace(text) == "":
		case strings.TrimRight(flag, " \t") == flag:
			words[len(words)-1] += text
		default:
			words = append(words, text)
		}
		arguments = append(arguments, words...)
	}
	return arguments
}
