package irace

import (
	"fmt"
	"math"
	"os"
	"runtime"
	"strconv"
	"strings"
)

// assignment is a line such as name = value. TRUE and FALSE are 1 and 0, and NA and NULL are missing.
type assignment struct {
	value
	name string
	line int
}

// scriptParser reads the part of R that scenario files need: assignments of single values.
type scriptParser struct {
	lexer
	folder    string // what getwd() gives
	variables map[string]value
	depth     int // of the open brackets, within which a line may end anywhere
	nesting   int
}

const longestText = 1 << 16

// parseAssignments returns the assignments of an R script, in order.
func parseAssignments(text, folder string) (all []assignment, err error) {
	p := &scriptParser{lexer: lexer{rest: text}, folder: folder, variables: map[string]value{
		"TRUE": numeric(1), "T": numeric(1), "FALSE": numeric(0), "F": numeric(0), "Inf": numeric(math.Inf(1)),
		"NULL": {missing: true}, "NA": {missing: true}, "NA_integer_": {missing: true}, "NA_real_": {missing: true}, "NA_character_": {missing: true},
	}}
	for line := 1; ; p.take(";") {
		if p.skipLines(); p.rest == "" {
			return all, nil
		}
		line, text = line+strings.Count(text[:len(text)-len(p.rest)], "\n"), p.rest
		a := assignment{name: p.name(), line: line}
		if a.name == "" || p.take("<-", "=") == "" {
			return nil, fmt.Errorf("line %d: %.60q is not an assignment such as maxExperiments = 1000, and scplab runs no other R code", line, firstLine(text))
		}
		if a.value = p.sum(); !p.atEnd() && !strings.ContainsAny(p.rest[:1], ";\n") {
			p.unreadable()
		}
		if p.err != nil {
			return nil, fmt.Errorf("line %d: %s: %w", line, a.name, p.err)
		}
		p.variables[a.name], all = a.value, append(all, a)
	}
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

func (p *scriptParser) unreadable() {
	if p.rest == "" {
		p.fail("the file ends before its value does")
	}
	p.fail("cannot read %.60q: a value is a number, text in quotes, TRUE, FALSE, NA or NULL", firstLine(p.rest))
}

// skipLines skips comments and the ends of lines.
func (p *scriptParser) skipLines() {
	for (p.atEnd() || p.rest[0] == '\n') && p.rest != "" {
		_, p.rest, _ = strings.Cut(p.rest, "\n")
	}
}

func (p *scriptParser) operator(symbols ...string) string {
	if p.depth > 0 {
		p.skipLines()
	}
	return p.take(symbols...)
}

func (p *scriptParser) number(v value) float64 {
	if !v.numeric {
		p.fail("arithmetic needs numbers")
	}
	return v.number
}

func (p *scriptParser) sum() value {
	for v := p.product(); ; {
		switch p.operator("+", "-") {
		case "+":
			v = numeric(p.number(v) + p.number(p.product()))
		case "-":
			v = numeric(p.number(v) - p.number(p.product()))
		default:
			return v
		}
	}
}

func (p *scriptParser) product() value {
	for v := p.power(); ; {
		switch p.operator("*", "/") {
		case "*":
			v = numeric(p.number(v) * p.number(p.power()))
		case "/":
			v = numeric(p.number(v) / p.number(p.power()))
		default:
			return v
		}
	}
}

func (p *scriptParser) power() value {
	defer func() { p.nesting-- }()
	if p.nesting++; p.nesting > 100 {
		p.fail("its value is nested too deeply")
	}
	if p.skipLines(); p.take("-") != "" {
		return numeric(-p.number(p.power()))
	}
	v := p.atom()
	if p.operator("^", "**") != "" {
		return numeric(math.Pow(p.number(v), p.number(p.power())))
	}
	return v
}

func (p *scriptParser) atom() value {
	if quote := p.take(`"`, "'"); quote != "" {
		return value{text: p.text(quote[0])}
	}
	word := p.name()
	if p.take("::") != "" {
		word = p.name()
	}
	if word == "function" {
		p.fail("it is an R function, which scplab cannot run")
	}
	if p.take("(") != "" {
		return p.call(word, p.arguments())
	}
	if v, ok := p.variables[word]; ok {
		return v
	}
	if word == "" || word == "." || word == ".." {
		p.rest = word + p.rest
		p.unreadable()
	}
	if strings.HasSuffix(strings.ToLower(word), "e") && strings.ContainsAny(word[:1], ".0123456789") {
		word += p.take("-", "+") + p.name()
	}
	number, err := strconv.ParseFloat(strings.TrimSuffix(word, "L"), 64)
	if err != nil {
		p.fail("%q is not a number or a variable; text needs quotes", word)
	}
	return numeric(number)
}

// text reads the rest of a string, with R's escapes for a backslash, a quote and a line's end. Any other backslash is kept, as in a Windows path.
func (p *scriptParser) text(quote byte) string {
	var text []byte
	for k := 0; k < len(p.rest) && p.rest[k] != '\n'; k++ {
		if p.rest[k] == quote {
			p.rest = p.rest[k+1:]
			return string(text)
		}
		if p.rest[k] == '\\' && k+1 < len(p.rest) && strings.IndexByte("\\\"' \n", p.rest[k+1]) >= 0 {
			k++
		}
		text = append(text, p.rest[k])
	}
	p.fail("a quote is not closed")
	return ""
}

func (p *scriptParser) arguments() (list []value) {
	defer func() { p.depth-- }()
	for p.depth++; p.err == nil && p.operator(")") == ""; {
		if len(list) > 0 && p.operator(",") == "" {
			p.unreadable()
		}
		list = append(list, p.sum())
	}
	return list
}

// call applies a function. Plain brackets are the one without a name.
func (p *scriptParser) call(name string, arguments []value) value {
	texts := make([]string, len(arguments))
	for k, v := range arguments {
		texts[k] = v.asText()
	}
	if separator, ok := map[string]string{"file.path": "/", "paste0": "", "paste": " "}[name]; ok {
		text := strings.Join(texts, separator)
		if len(text) > longestText {
			p.fail("its text is too long")
		}
		return value{text: text}
	}
	switch fmt.Sprint(name, "/", len(arguments)) {
	case "/1", "c/1", "path.expand/1", "normalizePath/1":
		return arguments[0]
	case "getwd/0":
		return value{text: p.folder}
	case "Sys.getenv/1":
		return value{text: os.Getenv(texts[0])}
	case "detectCores/0":
		return numeric(float64(runtime.NumCPU()))
	case "as.integer/1", "as.numeric/1":
		number, err := strconv.ParseFloat(texts[0], 64)
		if name == "as.integer" {
			number = math.Trunc(number)
		}
		return value{number: number, numeric: err == nil, missing: err != nil}
	}
	p.fail("scplab cannot evaluate this call of %s(): write its value", name)
	return value{}
}
