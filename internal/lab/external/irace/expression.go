package irace

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// expression is a piece of R code. As there, its value is a vector, which is never empty.
type expression struct {
	of func(parameters []value) []value
	// many means that it may have several values.
	many bool
	// texts are the strings that it may be. It has none if it is numeric or logical.
	texts []string
	// Whatever the parameters are, its numbers lie from low to high.
	low, high float64
}

func (e expression) holds(parameters []value) bool { return e.of(parameters)[0].truth() == yes }

func constant(v value) expression {
	values := []value{v}
	e := expression{of: func([]value) []value { return values }, low: v.asNumber(), high: v.asNumber()}
	if !v.numeric && !v.missing {
		e.texts = []string{v.text}
	}
	return e
}

// expressionParser reads the part of R's syntax that conditions and bounds need. Its methods go from the loosest operator to the tightest.
type expressionParser struct {
	lexer
	space *Space
	uses  []int
	depth int
}

// parseCondition returns a condition and the parameters that it uses.
func parseCondition(text string, space *Space) (expression, []int, error) {
	p := &expressionParser{lexer: lexer{rest: text}, space: space}
	e := p.needTruth(p.whole())
	return e, p.uses, p.err
}

// parseBound is parseCondition for a number.
func parseBound(text string, space *Space) (expression, []int, error) {
	p := &expressionParser{lexer: lexer{rest: text}, space: space}
	e := p.needNumber(p.whole())
	return e, p.uses, p.err
}

func (p *expressionParser) whole() expression {
	e := p.or()
	if !p.atEnd() {
		p.expected("an operator or the end")
	}
	if e.many {
		p.fail("it has several values, where one is needed: use %%in%% to compare with a list")
	}
	return e
}

func (p *expressionParser) or() expression {
	e := p.and()
	for p.take("||", "|") != "" {
		e = p.logic(func(t []truth) truth { return max(t[0], t[1]) }, e, p.and())
	}
	return e
}

func (p *expressionParser) and() expression {
	e := p.comparison()
	for p.take("&&", "&") != "" {
		e = p.logic(func(t []truth) truth { return min(t[0], t[1]) }, e, p.comparison())
	}
	return e
}

// relations gives the outcomes of compare, from -1 to 1, for which each holds.
var relations = map[string][3]bool{
	"==": {false, true, false}, "!=": {true, false, true}, "<=": {true, true, false},
	">=": {false, true, true}, "<": {true, false, false}, ">": {false, false, true},
}

func (p *expressionParser) comparison() expression {
	left := p.sum()
	if p.take("<-") != "" {
		p.fail("<- is an assignment in R: write < - with a space")
	}
	symbol := p.take("==", "!=", "<=", ">=", "<", ">")
	if symbol == "" {
		return left
	}
	right, holds := p.sum(), relations[symbol]
	if holds[0] != holds[2] && (left.texts != nil || right.texts != nil) {
		p.fail("%s on text is not supported, since R would compare it alphabetically: use %%in%% or as.numeric()", symbol)
	}
	return each(func(v []value) value {
		if v[0].missing || v[1].missing {
			return unknown.value()
		}
		return logical(holds[1+compare(v[0], v[1])])
	}, left, right)
}

func (p *expressionParser) sum() expression      { return p.chain(p.product, "+", "-") }
func (p *expressionParser) product() expression  { return p.chain(p.special, "*", "/") }
func (p *expressionParser) special() expression  { return p.chain(p.sequence, "%in%", "%%", "%/%") }
func (p *expressionParser) sequence() expression { return p.chain(p.unary, ":") }

// chain reads operands with some operators between them, which apply from the left.
func (p *expressionParser) chain(operand func() expression, symbols ...string) expression {
	e := operand()
	for symbol := p.take(symbols...); symbol != ""; symbol = p.take(symbols...) {
		e = p.call(symbol, e, operand())
	}
	return e
}

func (p *expressionParser) unary() expression {
	if p.depth++; p.depth > 100 {
		p.fail("it is nested too deeply")
	}
	defer func() { p.depth-- }()
	switch symbol := p.take("!", "-", "+"); symbol {
	case "!": // takes in all up to the next & or |
		return p.logic(func(t []truth) truth { return -t[0] }, p.comparison())
	case "-", "+":
		return p.call(symbol, constant(numeric(0)), p.unary())
	}
	e := p.atom()
	if p.take("^", "**") != "" {
		return p.call("^", e, p.unary())
	}
	return e
}

var constants = map[string]value{
	"TRUE": logical(true), "T": logical(true), "FALSE": logical(false), "F": logical(false), "NA": {missing: true}, "pi": numeric(math.Pi),
}

func (p *expressionParser) atom() expression {
	if text, ok := p.quoted(); ok {
		return constant(value{text: strings.ReplaceAll(text, `\\`, `\`)})
	}
	if p.take("(") != "" {
		defer p.need(")")
		return p.or()
	}
	word := p.name()
	if p.take("(") != "" {
		return p.call(word, p.arguments()...)
	}
	if k := p.space.index(word); k >= 0 {
		return p.parameter(k)
	}
	if v, ok := constants[word]; ok {
		return constant(v)
	}
	if strings.HasSuffix(strings.ToLower(word), "e") && strings.ContainsAny(word[:1], ".0123456789") {
		word += p.take("-", "+") + p.name()
	}
	number, err := strconv.ParseFloat(strings.TrimSuffix(word, "L"), 64)
	if word == "" {
		p.expected("a parameter, a number or a quoted string")
	} else if err != nil {
		p.fail("%q is not a parameter or a number; text needs quotes", word)
	}
	return constant(numeric(number))
}

func (p *expressionParser) arguments() (list []expression) {
	for more := true; more; more = p.take(",") != "" {
		if ahead := p.lexer; ahead.name() != "" && ahead.take("==", "=") == "=" {
			p.fail("give a function's arguments in order, without names")
		}
		list = append(list, p.or())
	}
	p.need(")")
	return list
}

func (p *expressionParser) parameter(k int) expression {
	p.uses = append(p.uses, k)
	gene := p.space.Genes[k]
	e := expression{of: func(v []value) []value { return v[k : k+1] }, texts: gene.Levels, low: gene.Low, high: gene.High}
	if gene.Levels != nil {
		e.low, e.high = math.Inf(1), math.Inf(-1)
		for _, level := range gene.Levels {
			e.include(value{text: level}.asNumber())
		}
	}
	return e
}

// include widens the range of an expression to a number, unless that is NaN.
func (e *expression) include(number float64) {
	if !math.IsNaN(number) {
		e.low, e.high = min(e.low, number), max(e.high, number)
	}
}

func (p *expressionParser) needNumber(e expression) expression {
	if e.texts != nil {
		p.fail("a number is needed, and the values of types c and o are text: use as.numeric()")
	}
	return e
}

func (p *expressionParser) needTruth(e expression) expression {
	if slices.ContainsFunc(e.texts, func(text string) bool { return truths[text] == unknown }) {
		p.fail("text is neither TRUE nor FALSE: compare it with ==")
	}
	return e
}
