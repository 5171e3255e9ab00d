package models

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode"

	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// isLP looks for a keyword such as Minimize or Subject To.
func isLP(src *source.File) bool {
	return src.HeadHas(`\`, func(words []string) bool {
		switch section := lpSections[strings.TrimSuffix(words[0], ":")]; {
		case section == "st" && len(words) == 1, len(words) == 2 && lpSections[words[0]+" "+words[1]] == "st":
			return true
		case section != "min" && section != "max":
			return false
		case len(words) == 1 && len(words[0]) > len("max:"):
			return true
		}
		// A title may begin with "Minimum", and a set may be called Max.
		return (len(words) == 1 || strings.ContainsAny(strings.Join(words, ""), ":+")) && strings.ContainsAny(src.Text, "<>")
	}) && !isMPS(src) // whose OBJSENSE section has a line MIN
}

var lpSolveObjective = source.Pattern(`(?im)^\s*(min|max)[a-z]*\s*:[^;:\\]*;\s*$`)

// lpParser reads the CPLEX LP format. After its first error it does nothing.
type lpParser struct {
	*lpLexer
	model
	err error
}

// readLP reads a model in the CPLEX LP format.
func readLP(src *source.File) (*problem.Draft, error) {
	if lpSolveObjective().MatchString(src.Text[:min(len(src.Text), 1<<16)]) {
		return nil, errors.New("it is in lp_solve's own format, whose statements end in semicolons: convert it with `lp_solve -parse FILE -wfmps model.mps`")
	}
	p := &lpParser{lpLexer: newLPLexer(src.Text)}
	for p.kind != lpEnd && (p.kind != lpSection || p.text != "min" && p.text != "max") && p.line <= source.HeadLines {
		p.next() // a title
	}
	if p.kind == lpSection && p.text == "max" {
		return nil, source.ErrorAt(p.line, "%w", errMaximises)
	}
	if p.kind != lpSection || p.text != "min" {
		return nil, source.ErrorAt(1, "expected Minimize")
	}
	p.next()
	p.objective()
	for p.err == nil && (p.kind != lpSection || p.text != "end") {
		p.section()
	}
	if p.next(); p.err == nil && p.kind != lpEnd {
		p.fail(p.line, "leftover data after End, from %s on", source.Quote(p.text))
	}
	if p.err != nil {
		return nil, p.err
	}
	p.constant += p.commentedConstant
	return p.draft()
}

func (p *lpParser) fail(line int, format string, args ...any) {
	if p.err == nil {
		p.err = source.ErrorAt(line, format, args...)
	}
}

func (p *lpParser) expected(what string) {
	if p.kind == lpOther && p.text != ":" {
		p.fail(p.line, "the model has a product or a quadratic term, at %s, %s", source.Quote(p.text), notCovering)
	}
	if p.kind == lpEnd {
		p.fail(p.line, "expected %s, but the file ends: is it truncated?", what)
	}
	p.fail(p.line, "expected %s, found %s", what, source.Quote(p.text))
}

func (p *lpParser) inSection() bool { return p.err == nil && p.kind != lpSection && p.kind != lpEnd }

func (p *lpParser) section() {
	if p.kind != lpSection {
		p.expected("another section or End")
		return
	}
	for heading := p.next(); p.inSection(); {
		switch heading.text {
		case "st":
			p.constraint()
		case "bounds":
			p.bound()
		case "binary", "general":
			v := p.namedVariable()
			if v.integer = true; heading.text == "binary" {
				v.low, v.high = max(v.low, 0), min(v.high, 1)
			}
		default:
			p.fail(heading.line, "the model has a section %s, with %s in it, %s", source.Quote(heading.text), source.Quote(p.text), notCovering)
		}
	}
}

func (p *lpParser) namedVariable() *variable {
	if p.kind != lpName {
		p.expected("a variable")
		return &variable{}
	}
	j := p.variable(p.next().text)
	return &p.variables[j]
}

// sign reads any run of signs as "-" or "".
func (p *lpParser) sign() (sign string, found bool) {
	negative := false
	for ; p.kind == lpSign; found = true {
		if p.next().text == "-" {
			negative = !negative
		}
	}
	if negative {
		return "-", found
	}
	return "", found
}

// terms reads a sum. It gives each term's variable, -1 for a constant, and its coefficient as written.
func (p *lpParser) terms(term func(j int32, coefficient string)) {
	for first := true; p.inSection() && p.kind != lpRelation; first = false {
		sign, signed := p.sign()
		if !signed && !first {
			p.expected("+, - or a comparison")
			return
		}
		coefficient, j := "1", int32(-1)
		if p.kind != lpNumber && p.kind != lpName {
			p.expected("a linear term")
			return
		}
		if p.kind == lpNumber {
			coefficient = p.next().text
		}
		if p.kind == lpName {
			j = p.variable(p.next().text)
		}
		term(j, sign+coefficient)
	}
}

func (p *lpParser) objective() {
	if p.kind == lpLabel {
		p.next()
	}
	line := p.line
	p.terms(func(j int32, coefficient string) {
		if j < 0 {
			p.constant += p.float(coefficient)
		} else {
			p.addCost(j, line, coefficient)
		}
		line = p.line
	})
}

func (p *lpParser) float(text string) float64 {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(value) {
		p.fail(p.line, "expected a number, found %s", source.Quote(text))
	}
	return value
}

func (p *lpParser) atInfinity() bool {
	return p.kind == lpName && (strings.EqualFold(p.text, "inf") || strings.EqualFold(p.text, "infinity"))
}

func (p *lpParser) number() float64 {
	sign, _ := p.sign()
	if p.kind != lpNumber && !p.atInfinity() {
		p.expected("a number")
		return 0
	}
	return p.float(sign + p.next().text)
}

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
