package irace

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"scplab/algo"
	"scplab/internal/fault"
)

// Configurations reads a table of settings under a header of parameters' names. A forbidden one is left out, with a warning.
func (s *Space) Configurations(text string) (settings []algo.Chromosome, warnings []string, err error) {
	var header []string
	for k, line := range strings.Split(text, "\n") {
		cells, err := cellsOf(line)
		switch {
		case err != nil || len(cells) == 0:
		case header == nil:
			header, err = cells, s.checkHeader(cells)
		default:
			var c algo.Chromosome
			if c, err = s.configuration(header, cells); err == nil && s.Forbidden(c) {
				warnings = append(warnings, fmt.Sprintf("line %d: this configuration is forbidden or outside its dependent bounds, and is left out", k+1))
			} else {
				settings = append(settings, c)
			}
		}
		if err != nil {
			return nil, nil, fmt.Errorf("line %d: %w", k+1, err)
		}
	}
	if len(settings)+len(warnings) == 0 {
		return nil, nil, errors.New("it needs a line of parameters' names, and a line of values for each configuration")
	}
	return settings, warnings, nil
}

func cellsOf(line string) (cells []string, err error) {
	l := &lexer{rest: line}
	for !l.atEnd() {
		cell, ok := l.quoted()
		if !ok {
			cell = l.span(func(r rune) bool { return !strings.ContainsRune(" \t#", r) })
		}
		cells = append(cells, cell)
	}
	return cells, l.err
}

func (s *Space) checkHeader(header []string) error {
	var names []string
	for _, gene := range s.Genes {
		names = append(names, gene.Name)
	}
	for k, name := range header {
		switch {
		case slices.Index(header, name) < k:
			return fmt.Errorf("the header has %s twice", name)
		case s.index(name) >= 0, name == ".ID.", name == ".PARENT.": // irace prints these two with its results
		case strings.ContainsAny(name, ",;"):
			return errors.New("the columns must be separated by spaces or tabs")
		default:
			return fault.Unknown("parameter", name, names)
		}
	}
	for _, gene := range s.Genes {
		if gene.Low < gene.High && !slices.Contains(header, gene.Name) {
			return fmt.Errorf("the header lacks the parameter %s", gene.Name)
		}
	}
	return nil
}

// configuration reads a row. An inactive parameter keeps its default, whatever its cell holds.
func (s *Space) configuration(header, cells []string) (algo.Chromosome, error) {
	if len(cells) == len(header)+1 { // R writes a row's name first
		if c, err := s.configuration(header, cells[1:]); err == nil {
			return c, nil
		}
	}
	if len(cells) != len(header) {
		return nil, fmt.Errorf("it has %d values for %d names: write NA for an inactive parameter", len(cells), len(header))
	}
	c := algo.Defaults(s.Genes)
	for _, k := range s.order {
		if column := slices.Index(header, s.Genes[k].Name); column >= 0 && !s.Inactive(c)[k] {
			var err error
			if c[k], err = valueOf(s.Genes[k], cells[column]); err != nil {
				return nil, fmt.Errorf("parameter %s: %w", s.Genes[k].Name, err)
			}
		}
	}
	return c, nil
}

func valueOf(gene algo.Gene, cell string) (float64, error) {
	number, err := strconv.ParseFloat(cell, 64)
	level := slices.Index(gene.Levels, cell)
	if level < 0 && err == nil { // R and spreadsheets write 1.0 as 1
		level = slices.IndexFunc(gene.Levels, func(text string) bool {
			other, err := strconv.ParseFloat(text, 64)
			return err == nil && other == number
		})
	}
	switch {
	case level >= 0:
		return float64(level), nil
	case cell == "NA" || cell == "<NA>":
		return 0, errors.New("it is active here, so it needs a value and not NA")
	case gene.Kind == algo.Choice:
		return 0, fault.Unknown("value", cell, gene.Levels)
	case err != nil || !(number >= gene.Low && number <= gene.High):
		return 0, fmt.Errorf("%q is not a number from %s to %s", cell, gene.Format(gene.Low), gene.Format(gene.High))
	case gene.Kind == algo.Integer && number != math.Trunc(number):
		return 0, fmt.Errorf("%s is not a whole number", cell)
	}
	return cmp.Or(number, 0), nil // and not -0
}

// WithRules returns the text of a parameter file with the lines of a forbiddenFile, where irace 4 has them.
func (s *Space) WithRules(parameters, rules string) (string, error) {
	parameters += "\n[forbidden]\n"
	for k, line := range strings.Split(rules, "\n") {
		if l := (&lexer{rest: strings.TrimSpace(line)}); !l.atEnd() {
			if _, _, err := parseCondition(l.rest, s); err != nil {
				return "", fmt.Errorf("line %d: %w", k+1, err)
			}
			parameters += l.rest + "\n"
		}
	}
	return parameters, nil
}
