package irace

import (
	"slices"

	"scplab/algo"
	"scplab/internal/wording"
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
	conditions map[int]expression // of the parameters that have one
	dependent  map[int]*dependence
	order      []int
	forbidden  []expression
}

func (s *Space) index(name string) int {
	return slices.IndexFunc(s.Genes, func(g algo.Gene) bool { return g.Name == name })
}

func (s *Space) values(c algo.Chromosome) []value {
	values := make([]value, len(s.Genes))
	for _, k := range s.order {
		values[k] = s.value(k, c, values)
	}
	return values
}

// value is that of one parameter, given the values of those before it in the order.
func (s *Space) value(k int, c algo.Chromosome, values []value) value {
	switch gene := s.Genes[k]; {
	case !s.active(k, values):
		return value{missing: true}
	case gene.Kind == algo.Choice:
		return value{text: gene.Format(c[k])}
	}
	return numeric(c[k])
}

// active reports whether a parameter's condition holds and, as in irace, all that its bounds use are active.
func (s *Space) active(k int, values []value) bool {
	if d := s.dependent[k]; d != nil && slices.ContainsFunc(d.uses, func(other int) bool { return values[other].missing }) {
		return false
	}
	condition, has := s.conditions[k]
	return !has || condition.holds(values)
}

// Inactive reports, for each gene, whether it is left out.
func (s *Space) Inactive(c algo.Chromosome) []bool {
	inactive := make([]bool, len(c))
	for k, v := range s.values(c) {
		inactive[k] = v.missing
	}
	return inactive
}

// Forbidden reports whether a line of [forbidden] holds, or a value is outside its dependent bounds.
func (s *Space) Forbidden(c algo.Chromosome) bool {
	values := s.values(c)
	for k, d := range s.dependent {
		if !values[k].missing && !allows(d.within(s.Genes[k], values), c[k]) {
			return true
		}
	}
	return slices.ContainsFunc(s.forbidden, func(rule expression) bool { return rule.holds(values) })
}

// Arguments joins each active parameter's switch and value, and splits them as a shell would.
func (s *Space) Arguments(c algo.Chromosome) (arguments []string) {
	for k, inactive := range s.Inactive(c) {
		if !inactive {
			words, _ := wording.ShellWords(s.switches[k] + s.Genes[k].Format(c[k]))
			arguments = append(arguments, words...)
		}
	}
	return arguments
}
