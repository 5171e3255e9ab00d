package models

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"scplab/internal/input/source"
)

func (p *lpParser) relation() sense {
	relation, ok := map[string]sense{">=": atLeast, "=>": atLeast, ">": atLeast, "<=": atMost, "=<": atMost, "<": atMost, "=": exactly}[p.text]
	if p.kind != lpRelation || !ok {
		p.expected("a comparison such as >=")
	}
	p.next()
	return relation
}

func (p *lpParser) constraint() {
	name, line := "c"+strconv.Itoa(len(p.constraints)+1), p.line
	if p.kind == lpLabel {
		name = p.next().text
	}
	i := p.addConstraint(name, line, atLeast)
	constant, variables := p.side(i)
	c := &p.constraints[i]
	if c.sense = p.relation(); variables {
		c.rhs = p.number() - constant
	} else {
		p.rangeFrom(i, constant)
	}
	if p.kind == lpSign && strings.HasPrefix(p.rest, ">") {
		p.fail(line, "constraint %s is an indicator constraint, %s", source.Quote(name), notCovering)
	}
}

// side reads a sum into a constraint, and returns its constant and whether it has variables.
func (p *lpParser) side(i int32) (constant float64, variables bool) {
	p.terms(func(j int32, coefficient string) {
		if j < 0 {
			constant += p.float(coefficient)
		} else {
			p.addEntry(i, j, p.float(coefficient))
			variables = true
		}
	})
	return constant, variables
}

// rangeFrom reads the rest of "1 <= x + y <= 2", or of an empty constraint such as "0 >= 1".
func (p *lpParser) rangeFrom(i int32, first float64) {
	if p.err != nil {
		return
	}
	c := &p.constraints[i]
	if line, _, _ := strings.Cut(p.rest, "\n"); p.kind != lpName && !strings.ContainsFunc(line, unicode.IsLetter) {
		c.rhs = p.number() - first
		return
	}
	constant, _ := p.side(i)
	if p.err != nil || p.kind != lpRelation || c.sense == exactly || p.relation() != c.sense {
		p.err = nil
		p.fail(c.line, "constraint %s has its number on the left: write it as x + y >= 1, or a range as 1 <= x + y <= 2", source.Quote(c.name))
	} else if last := p.number(); c.sense == atMost {
		c.between(first-constant, last-constant)
	} else {
		c.between(last-constant, first-constant)
	}
}

// bound reads "x free", "x <= 1", "0 <= x" or "0 <= x <= 1".
func (p *lpParser) bound() {
	apply := func(v *variable, s sense, value float64) {
		if s != atMost {
			v.low = value
		}
		if s != atLeast {
			v.high = value
		}
	}
	var v *variable
	if p.kind != lpName || p.atInfinity() {
		value, s := p.number(), p.relation()
		v = p.namedVariable()
		apply(v, map[sense]sense{atMost: atLeast, atLeast: atMost, exactly: exactly}[s], value)
		if p.kind != lpRelation {
			return
		}
	} else if v = p.namedVariable(); p.kind == lpName && strings.EqualFold(p.text, "free") {
		p.next()
		v.low = math.Inf(-1)
		return
	}
	s := p.relation()
	apply(v, s, p.number())
}
