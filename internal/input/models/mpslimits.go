package models

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"scplab/internal/input/source"
)

// rightHandSide is a value of the RHS section, which may hold several named vectors.
type rightHandSide struct {
	vector string
	row    int32
	value  float64
}

// rightHandSides reads a line of RHS or RANGES. The vector's name is optional.
func (p *mpsParser) rightHandSides(fields []string) error {
	vector := ""
	if len(fields)%2 == 1 {
		vector, fields = fields[0], fields[1:]
	}
	return p.pairs(fields, func(row int32, _ string, value float64) error {
		switch {
		case p.section == "RHS":
			p.sides = append(p.sides, rightHandSide{vector: vector, row: row, value: value})
		case row != objectiveRow:
			if _, twice := p.ranges[row]; twice {
				return fmt.Errorf("constraint %s has two ranges: keep one of them", source.Quote(p.constraints[row].name))
			}
			p.ranges[row] = value
		}
		return nil
	})
}

// applyRightHandSides takes the first vector, as solvers do. Vectors that share no row are parts of one.
func (p *mpsParser) applyRightHandSides() {
	vectorOf := make(map[int32]string, len(p.constraints))
	for _, side := range p.sides {
		if earlier, ok := vectorOf[side.row]; ok && earlier != side.vector {
			first := p.sides[0].vector
			p.notes.Warn("there are several right-hand sides, such as %s and %s, and only the first, %s, is read: delete it to use the next",
				source.Quote(earlier), source.Quote(side.vector), source.Quote(first))
			p.sides = slices.DeleteFunc(p.sides, func(s rightHandSide) bool { return s.vector != first })
			break
		}
		vectorOf[side.row] = side.vector
	}
	for _, side := range p.sides {
		if side.row == objectiveRow {
			p.constant = -side.value
		} else {
			p.constraints[side.row].rhs = side.value
		}
	}
	for row, size := range p.ranges {
		if c := &p.constraints[row]; c.sense == atMost || c.sense == exactly && size < 0 {
			c.between(c.rhs-math.Abs(size), c.rhs)
		} else {
			c.between(c.rhs, c.rhs+math.Abs(size))
		}
	}
}

// applyDefaultBounds makes a binary of each integer variable that has no line under BOUNDS.
func (p *mpsParser) applyDefaultBounds() {
	for j := range p.variables {
		if v := &p.variables[j]; v.integer && !p.bounded[int32(j)] {
			v.high, p.unbounded = 1, cmp.Or(p.unbounded, p.variableNames.List[j])
		}
	}
}

// bound reads what follows a bound's kind: perhaps the vector's name, a column, and perhaps a value.
func (p *mpsParser) bound(kind string, fields []string) (err error) {
	var value float64
	if needsValue := !slices.Contains([]string{"BV", "FR", "MI", "PL"}, kind); needsValue || len(fields) == 3 {
		last := len(fields) - 1
		if value, err = strconv.ParseFloat(fields[last], 64); err != nil || last == 0 || last > 2 {
			return errors.New("expected a kind of bound, a name, a column and a number")
		}
		fields = fields[:last]
	}
	name := fields[len(fields)-1]
	j, known := p.variableNames.Position(name)
	if !known {
		return fmt.Errorf("column %s is not declared under COLUMNS", source.Quote(name))
	}
	if len(fields) == 2 {
		if earlier, ok := p.boundsName[j]; ok && earlier != fields[0] {
			return fmt.Errorf("variable %s has bounds under both %s and %s: keep one of them", source.Quote(name), source.Quote(earlier), source.Quote(fields[0]))
		}
		p.boundsName[j] = fields[0]
	}
	v := &p.variables[j]
	switch p.bounded[j] = true; kind {
	case "UP", "UI":
		v.high, v.integer = value, v.integer || kind == "UI"
	case "LO", "LI":
		v.low, v.integer = value, v.integer || kind == "LI"
	case "FX":
		v.low, v.high = value, value
	case "BV":
		*v = variable{high: 1, integer: true}
	case "PL":
		v.high = math.Inf(1)
	case "MI", "FR":
		v.low = math.Inf(-1)
	default:
		return fmt.Errorf("variable %s has a bound of kind %s, %s", source.Quote(name), source.Quote(kind), notCovering)
	}
	return nil
}
