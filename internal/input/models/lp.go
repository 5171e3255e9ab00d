package models

import (
	"errors"
	"math"
	"strconv"
	"strings"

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
