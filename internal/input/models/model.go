// Package models reads linear models in the LP and MPS formats, accepts those that
// are covering problems, and writes LP.
package models

import (
	"errors"
	"math"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// model is a general linear model, as LP and MPS files hold, reduced to what
// shows whether it is a covering problem.
type model struct {
	variableNames problem.Names
	variables     []variable
	constraints   []constraint
	entries       []entry
	// costTerms are parsed last, when it is known which variables stand for constants.
	costTerms []costTerm
	// constant is the part of the objective that no choice of sets changes.
	constant float64
	// unbounded is a variable that is binary only because an MPS file gives it no bounds.
	unbounded string
	notes     source.Notes
}

// entry is a coefficient, other than 0, of a variable in a constraint.
type entry struct {
	constraint, variable int32
	coefficient          float64
}

// costTerm is a term of the objective, with its coefficient as written.
type costTerm struct {
	variable int32
	line     int
	text     string
}

type variable struct {
	low, high float64
	integer   bool
	// used holds if the variable is in a constraint that is more than a bound.
	used bool
}

type sense int

const (
	atLeast sense = iota
	atMost
	exactly
)

type constraint struct {
	name  string
	line  int
	sense sense
	rhs   float64
	// width makes a range of an equation: the sum may be that much above rhs.
	width float64
	// The extremes of its coefficients that are not 0.
	minCoefficient, maxCoefficient float64
	terms                          int
	// isBound holds if all that it says has been moved to the bounds of its variables.
	isBound bool
}

const notCovering = "so this is not a covering model"

func (m *model) variable(name string) int32 {
	j, isNew := m.variableNames.Add(name)
	if isNew {
		m.variables = append(m.variables, variable{high: math.Inf(1)})
	}
	return j
}

func (m *model) addCost(j int32, line int, text string) {
	m.costTerms = append(m.costTerms, costTerm{variable: j, line: line, text: text})
}

func (m *model) addConstraint(name string, line int, s sense) int32 {
	m.constraints = append(m.constraints, constraint{name: strings.Clone(name), line: line, sense: s, minCoefficient: math.Inf(1), maxCoefficient: math.Inf(-1)})
	return int32(len(m.constraints) - 1)
}

func (m *model) addEntry(i, j int32, coefficient float64) {
	if coefficient != 0 {
		m.constraints[i].count(coefficient)
		m.entries = append(m.entries, entry{constraint: i, variable: j, coefficient: coefficient})
	}
}

func (c *constraint) count(coefficient float64) {
	c.minCoefficient, c.maxCoefficient, c.terms = min(c.minCoefficient, coefficient), max(c.maxCoefficient, coefficient), c.terms+1
}

// between makes the constraint a range.
func (c *constraint) between(low, high float64) {
	switch {
	case math.IsInf(low, -1):
		c.sense, c.rhs = atMost, high
	case math.IsInf(high, 1):
		c.sense, c.rhs = atLeast, low
	default:
		c.sense, c.rhs, c.width = exactly, low, high-low
	}
}

// alwaysHolds reports whether the constraint is met by any values that are not negative, as x + y >= 0 is.
func (c *constraint) alwaysHolds() bool {
	return (c.sense == atMost || c.minCoefficient > 0 && c.rhs <= 0) && (c.sense == atLeast || c.maxCoefficient < 0 && c.rhs+c.width >= 0)
}

func (v variable) fixed() bool { return v.low == v.high }

var errMaximises = errors.New("the objective is maximised, " + notCovering)
