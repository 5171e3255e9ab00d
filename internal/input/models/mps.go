package models

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"scplab/internal/fault"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// isMPS looks for the line ROWS, followed by the declaration of a row.
func isMPS(src *source.File) bool {
	previous := ""
	return src.HeadHas("*", func(words []string) bool {
		found := previous == "rows" && len(words) == 2 && slices.Contains([]string{"n", "g", "l", "e"}, words[0])
		previous = strings.Join(words, " ")
		return found
	})
}

// The positions of the rows that are not constraints.
const (
	objectiveRow = -1
	freeRow      = -2
)

// mpsParser reads the MPS format, fixed or free, with names that hold no spaces.
type mpsParser struct {
	model
	section    string
	rows       map[string]int32
	objective  string // the name of the objective's row, once OBJNAME or ROWS gives it
	freeRows   []string
	sides      []rightHandSide
	integers   bool // between the markers INTORG and INTEND
	line       int
	boundsName map[int32]string // by variable, the vector that its bounds come from
	bounded    map[int32]bool
	ranges     map[int32]float64 // by row
}

// readMPS reads a model in the MPS format.
func readMPS(src *source.File) (*problem.Draft, error) {
	p := &mpsParser{rows: map[string]int32{}, boundsName: map[int32]string{}, bounded: map[int32]bool{}, ranges: map[int32]float64{}}
	for number, line := range src.Lines() {
		fields := strings.Fields(line)
		if line[0] == '*' && strings.HasPrefix(strings.ToUpper(line), "*SENSE:MAX") { // which is how PuLP says it
			return nil, source.ErrorAt(number, "%w", errMaximises)
		}
		if p.line = number; line[0] == '*' {
			continue
		}
		if err := p.read(p.withoutComment(fields)); err != nil {
			return nil, source.ErrorAt(number, "%w", err)
		}
	}
	if p.section != "ENDATA" {
		return nil, source.ErrorAt(p.line, "expected ENDATA, but the file ends: is it truncated?")
	}
	if p.objective != "" && p.rows[p.objective] != objectiveRow {
		return nil, fmt.Errorf("OBJNAME names %s, which is not an N row under ROWS", source.Quote(p.objective))
	}
	if p.freeRows != nil {
		p.notes.Add("the objective is row %s, and the other N rows are passed over: %s; an OBJNAME section chooses another", source.Quote(p.objective), fault.List(p.freeRows))
	}
	p.applyRightHandSides()
	p.applyDefaultBounds()
	return p.draft()
}

// withoutComment drops a comment that starts with $ where a row's name could stand.
func (p *mpsParser) withoutComment(fields []string) []string {
	for k := 2; k < len(fields); k++ {
		if fields[k][0] != '$' {
			continue
		}
		_, isRow := p.rows[fields[k]]
		if _, isColumn := p.variableNames.Position(fields[k]); !isRow && !isColumn {
			return fields[:k]
		}
	}
	return fields
}

var mpsSections = []string{"ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA", "OBJSENSE", "OBJNAME"}

// foreignSections make a model more than a covering problem, unless they are empty.
var foreignSections = []string{
	"SOS", "SETS", "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "INDICATORS", "GENCONS", "PWLOBJ", "LAZYCONS", "USERCUTS", "SCENARIOS",
}

func (p *mpsParser) read(fields []string) error {
	word := strings.ToUpper(fields[0])
	switch {
	case p.section == "ENDATA":
		return fmt.Errorf("leftover data after ENDATA, from %s on", source.Quote(fields[0]))
	case len(fields) == 1 && slices.Contains(mpsSections, word),
		p.section != "" && (len(fields) == 1 || len(fields) == 2 && word[0] == 'Q' || word == "CSECTION") && slices.Contains(foreignSections, word):
		p.section = word
		return nil
	case slices.Contains(foreignSections, p.section):
		return fmt.Errorf("the model has a section %s, %s", p.section, notCovering)
	case len(fields) == 2 && (word == "OBJSENSE" || word == "OBJNAME"):
		p.section, fields = word, fields[1:]
	case len(fields) == 1 && p.section != "" && p.section != "OBJSENSE" && p.section != "OBJNAME":
		return fmt.Errorf("expected a line of section %s, found only %s: the file is truncated, or has a section that a covering model lacks", p.section, source.Quote(word))
	}
	switch p.section {
	case "OBJSENSE":
		if strings.HasPrefix(strings.ToUpper(fields[0]), "MAX") {
			return errMaximises
		}
	case "OBJNAME":
		if word == "NAME" && len(fields) > 1 {
			break
		}
		if p.objective != "" && p.objective != fields[0] {
			return fmt.Errorf("OBJNAME names %s, but the objective is already %s: give it once, before ROWS", source.Quote(fields[0]), source.Quote(p.objective))
		}
		p.objective = fields[0]
	case "ROWS":
		return p.row(word, fields)
	case "COLUMNS":
		return p.column(fields)
	case "RHS", "RANGES":
		return p.rightHandSides(fields)
	case "BOUNDS":
		return p.bound(word, fields[1:])
	}
	return nil // the name, or a title
}

func (p *mpsParser) row(kind string, fields []string) error {
	s, isConstraint := map[string]sense{"G": atLeast, "L": atMost, "E": exactly}[kind]
	if len(fields) != 2 || !isConstraint && kind != "N" {
		return errors.New("expected N, G, L or E and a row's name, without spaces")
	}
	name := fields[1]
	if _, known := p.rows[name]; known {
		return fmt.Errorf("row %s is declared twice", source.Quote(name))
	}
	switch {
	case isConstraint:
		p.rows[name] = p.addConstraint(name, p.line, s)
	case p.objective != "" && p.objective != name:
		p.rows[name], p.freeRows = freeRow, append(p.freeRows, source.Quote(name))
	default:
		p.rows[name], p.objective = objectiveRow, name
	}
	return nil
}

// pairs reads one or two pairs of a row and a number.
func (p *mpsParser) pairs(fields []string, use func(row int32, text string, value float64) error) error {
	if len(fields) != 2 && len(fields) != 4 {
		return errors.New("expected a name, and then one or two pairs of a row and a number")
	}
	for pair := range slices.Chunk(fields, 2) {
		row, known := p.rows[pair[0]]
		value, err := strconv.ParseFloat(pair[1], 64)
		switch {
		case !known:
			return fmt.Errorf("row %s is not declared under ROWS", source.Quote(pair[0]))
		case err != nil || math.IsNaN(value) && row != objectiveRow:
			return fmt.Errorf("expected a number, found %s", source.Quote(pair[1]))
		case row != freeRow:
			if err := use(row, pair[1], value); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *mpsParser) column(fields []string) error {
	if last := len(fields) - 1; last >= 2 && strings.EqualFold(fields[last], "'SOSORG'") {
		return errors.New("the model has an SOS marker, " + notCovering)
	}
	if len(fields) == 3 && strings.EqualFold(fields[1], "'MARKER'") {
		p.integers = strings.EqualFold(fields[2], "'INTORG'")
		return nil
	}
	j := p.variable(fields[0])
	p.variables[j].integer = p.integers
	return p.pairs(fields[1:], func(row int32, text string, value float64) error {
		if row == objectiveRow {
			p.addCost(j, p.line, text)
		} else {
			p.addEntry(row, j, value)
		}
		return nil
	})
}
