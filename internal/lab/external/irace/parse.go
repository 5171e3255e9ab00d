// Package irace reads the parameter files and scenarios of irace (López-Ibáñez and
// others, 2016), and turns chromosomes into command-line switches. What irace allows
// beyond the supported part is refused, by name and line.
package irace

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/algo"
	"scplab/internal/wording"
)

const maxParameters = 1000

// statement is an expression that waits until all parameters are known.
type statement struct {
	line      int
	parameter int // or -1 for a forbidden combination
	text      string
}

type fileParser struct {
	space      Space
	section    string
	digits     int        // 0 unless the file sets it
	lines      []int      // of each parameter
	domains    [][]string // the bounds of each numeric parameter, as written
	statements []statement
}

// Parse reads a parameter file.
func Parse(text string) (*Space, error) {
	p := &fileParser{}
	for k, line := range strings.Split(text, "\n") {
		if l := (&lexer{rest: strings.TrimSpace(line)}); !l.atEnd() {
			if err := p.line(l, k+1); err != nil {
				return nil, fmt.Errorf("line %d: %w", k+1, err)
			}
		}
	}
	if len(p.space.Genes) == 0 {
		return nil, errors.New(`it has no parameters: a line looks like x "--x " i (0, 100)`)
	}
	for k := range p.space.Genes {
		p.checkQuotes(k)
	}
	p.space.Digits = p.digits
	if err := p.link(); err != nil {
		return nil, err
	}
	return &p.space, nil
}

func (p *fileParser) blame(parameter int, err error) error {
	return fmt.Errorf("line %d: parameter %s: %w", p.lines[parameter], p.space.Genes[parameter].Name, err)
}

func (p *fileParser) warn(parameter int, text string) {
	p.space.Warnings = append(p.space.Warnings, p.blame(parameter, errors.New(text)).Error())
}

func (p *fileParser) checkQuotes(parameter int) {
	values := p.space.Genes[parameter].Levels
	if values == nil {
		values = []string{""}
	}
	for _, value := range values {
		text := p.space.switches[parameter] + value
		if _, closed := wording.ShellWords(text); !closed {
			p.warn(parameter, fmt.Sprintf("a quote in %q is not closed, so the runner gets it as it is", text))
			return
		}
	}
}

func (p *fileParser) line(l *lexer, number int) error {
	switch {
	case l.take("[") != "":
		if p.section = l.name(); p.section != "forbidden" && p.section != "global" {
			l.fail("the section [%s] is not supported: only [forbidden] and [global] are", p.section)
		}
		l.need("]")
	case p.section == "forbidden":
		p.statements, l.rest = append(p.statements, statement{number, -1, l.rest}), ""
	case p.section == "global":
		option := l.name()
		l.need("=")
		digits, err := strconv.Atoi(l.name())
		if p.digits = digits; option != "digits" || err != nil || digits < 1 || digits > 15 {
			return fmt.Errorf("the option %s is not supported as given: [global] takes only digits = 1 to 15", option)
		}
	default:
		name := l.name()
		if p.parameter(l, name, number); l.err != nil && name != "" {
			return fmt.Errorf("parameter %s: %w", name, l.err)
		}
	}
	if !l.atEnd() {
		l.expected("the end of the line")
	}
	return l.err
}

// parameter reads the rest of: name "switch" type (domain) | condition.
func (p *fileParser) parameter(l *lexer, name string, line int) {
	switch {
	case name == "":
		l.expected("a parameter's name")
	case p.space.index(name) >= 0:
		l.fail("it is declared twice")
	case len(p.lines) == maxParameters:
		l.fail("the limit is %d parameters", maxParameters)
	}
	flag, ok := l.quoted()
	if !ok {
		l.expected("its switch in quotes")
	}
	kind := l.span(func(r rune) bool { return !strings.ContainsRune(" \t(", r) })
	gene := algo.Gene{Name: name, Log: strings.HasSuffix(kind, ",log")}
	var values []string
	switch kind {
	case "c", "o":
		gene.Kind, gene.Levels = algo.Choice, domain(l)
		if gene.High = float64(len(gene.Levels) - 1); len(slices.Compact(slices.Sorted(slices.Values(gene.Levels)))) < len(gene.Levels) {
			l.fail("its domain repeats a value")
		}
	case "i", "i,log":
		gene.Kind = algo.Integer
		values = bounds(l)
	case "r", "r,log":
		gene.Kind = algo.Real
		values = bounds(l)
	default:
		l.fail("the type %q is not one of i, r, c, o, i,log and r,log", kind)
	}
	if l.take("|") != "" {
		p.statements, l.rest = append(p.statements, statement{line, len(p.lines), l.rest}), ""
	}
	p.space.Ordinal, p.domains = append(p.space.Ordinal, kind == "o"), append(p.domains, values)
	p.space.Genes, p.space.switches, p.lines = append(p.space.Genes, gene), append(p.space.switches, flag), append(p.lines, line)
}

func domain(l *lexer) (values []string) {
	for l.need("("); l.err == nil; {
		text, ok := l.quoted()
		if !ok {
			if text = unquoted(l); text == "" {
				l.expected("a value")
			}
		}
		if values = append(values, text); l.take(",") == "" {
			break
		}
	}
	l.need(")")
	return values
}

// unquoted reads up to the comma or bracket that ends a value.
func unquoted(l *lexer) string {
	depth := 0
	return strings.TrimSpace(l.span(func(r rune) bool {
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		}
		return depth > 0 || depth == 0 && r != ','
	}))
}

func bounds(l *lexer) []string {
	values := domain(l)
	if len(values) != 2 {
		l.fail("its domain needs a lower and an upper bound")
	}
	return values
}
