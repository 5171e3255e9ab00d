package irace

import (
	"errors"
	"fmt"
	"slices"
)

// link reads the expressions of a file, once all its parameters are known.
func (p *fileParser) link() error {
	s := &p.space
	s.conditions, s.dependent = map[int]expression{}, map[int]*dependence{}
	if err := p.sort(); err != nil {
		return err
	}
	for _, k := range s.order {
		if p.domains[k] != nil {
			if err := p.bound(k); err != nil {
				return p.blame(k, err)
			}
		}
	}
	for _, st := range p.statements {
		condition, _, err := parseCondition(st.text, s)
		switch {
		case err != nil && st.parameter >= 0:
			return p.blame(st.parameter, err)
		case err != nil:
			return fmt.Errorf("line %d: [forbidden]: %w", st.line, err)
		case st.parameter >= 0:
			s.conditions[st.parameter] = condition
		default:
			s.forbidden = append(s.forbidden, condition)
		}
	}
	s.Genes = s.Centred(s.Genes)
	return nil
}

// sort orders the parameters so that each comes after those that its condition and its bounds use.
// It passes over errors, since the ranges are not known yet. The expressions are read again when they are.
func (p *fileParser) sort() error {
	s := &p.space
	needs := make([][]int, len(s.Genes))
	for k, texts := range p.domains {
		for _, text := range texts {
			_, uses, _ := parseBound(text, s)
			needs[k] = append(needs[k], uses...)
		}
	}
	for _, st := range p.statements {
		if st.parameter >= 0 {
			_, uses, _ := parseCondition(st.text, s)
			needs[st.parameter] = append(needs[st.parameter], uses...)
		}
	}
	placed := make([]bool, len(s.Genes))
	for len(s.order) < len(s.Genes) {
		before := len(s.order)
		for k := range s.Genes {
			if !placed[k] && !slices.ContainsFunc(needs[k], func(other int) bool { return !placed[other] }) {
				placed[k], s.order = true, append(s.order, k)
			}
		}
		if len(s.order) == before {
			return p.blame(slices.Index(placed, false), errors.New("its condition or its bounds lead round in a circle"))
		}
	}
	return nil
}
