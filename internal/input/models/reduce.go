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

// dummyName matches the variables that Pyomo, PuLP, Gurobi and others make up to carry a constant.
var dummyName = source.Pattern(`(?i)^_*(one_var_constant|dummy|constant|obj_?(offset|const(ant)?))$`)

// notASet is the column of a variable that is fixed at 0, or stands for a constant.
const notASet = -1

// draft reduces the model to a covering problem with the same solutions.
func (m *model) draft() (*problem.Draft, error) {
	if len(m.constraints) == 0 || len(m.variables) == 0 {
		return nil, errors.New("the model has no constraints or no variables")
	}
	plain := m.moveBoundsOutOfConstraints()
	p := &problem.Draft{ByRow: true, Costs: &problem.CostList{}, FirstNumber: 1}
	p.Terms = problem.Terms{Sets: "variables", Elements: "constraints", Costs: "the objective"}
	column := m.chooseSets(p)
	m.substituteConstants(column)
	plain = plain && !m.asksMore()
	for k, v := range m.variables {
		plain = plain && (column[k] == notASet || v.low <= 1+tolerance)
	}
	pairs, err := m.coveringRows(p, column, plain)
	if err != nil {
		return nil, err
	}
	own, err := m.boundSets(p, column, plain)
	if err != nil {
		return nil, err
	}
	if pairs = append(pairs, own...); slices.Max(p.Question.Needs) > 1 && m.unbounded != "" {
		m.notes.Warn("an integer variable without bounds, such as %s, is 0 or 1, as most solvers read MPS; --copies any lifts that", source.Quote(m.unbounded))
	}
	if err := m.readCosts(p.Costs, column); err != nil {
		return nil, err
	}
	if m.constant != 0 {
		m.notes.Warn("the objective's constant is left out: add %v to every reported cost and bound to get the model's objective", m.constant)
	}
	p.Rows, p.Columns, p.Notes = len(p.RowNames), len(p.ColumnNames), m.notes
	p.Lists = problem.GroupPairs(pairs, p.Rows)
	return p, nil
}

const fixedSuffix = " = 1"

// MayFix reports whether an element is named like those that stand for a variable fixed at 1.
func MayFix(element string) bool { return strings.HasSuffix(element, fixedSuffix) }

// moveBoundsOutOfConstraints handles constraints such as x = 1, x <= 1 and x + y = 0, and reports whether the rest is a plain cover.
// x >= 1 stays an element to cover. So does an equation of sets, if the model is not plain anyway.
func (m *model) moveBoundsOutOfConstraints() (plain bool) {
	for i := range m.constraints {
		c := &m.constraints[i]
		low, high, least, _ := c.limits()
		c.isBound = c.terms == 1 && c.sense == exactly && c.width == 0 || c.terms > 0 && least > 0 && low <= 0 && (c.terms == 1 && c.sense != exactly && !math.IsInf(high, 1) || high == 0)
	}
	plain = !m.asksMore()
	for _, e := range m.entries {
		c, v := &m.constraints[e.constraint], m.variables[e.variable]
		if _, _, err := c.counts(); c.isBound && !plain && c.sense == exactly && err == nil && v.integer && !dummyName().MatchString(m.variableNames.List[e.variable]) {
			c.isBound = false
		}
	}
	for _, e := range m.entries {
		c, v := &m.constraints[e.constraint], &m.variables[e.variable]
		switch low, high, least, _ := c.limits(); {
		case !c.isBound:
			v.used = true
		case c.terms == 1:
			v.low, v.high = max(v.low, low/least), min(v.high, high/least)
		case v.low >= 0: // a variable that can be negative is refused later
			v.high = min(v.high, 0)
		}
	}
	return plain
}

// chooseSets returns the column of each variable, and gives the draft their names.
func (m *model) chooseSets(p *problem.Draft) []int32 {
	column := make([]int32, len(m.variables))
	var forbidden []string
	for j, v := range m.variables {
		name := m.variableNames.List[j]
		switch column[j] = notASet; {
		case v.fixed() && !math.IsInf(v.low, 0) && (dummyName().MatchString(name) || !v.used && !v.integer && v.low != 0):
		case v.fixed() && v.low == 0:
			forbidden = append(forbidden, source.Quote(name))
		default:
			column[j], p.ColumnNames = int32(len(p.ColumnNames)), append(p.ColumnNames, name)
			p.Costs.AppendZero()
		}
	}
	if forbidden != nil {
		m.notes.Add("the variables that are fixed at 0 are left out: %s", fault.List(forbidden))
	}
	return column
}

// substituteConstants moves the variables that are not sets to the right-hand sides.
func (m *model) substituteConstants(column []int32) {
	if !slices.Contains(column, notASet) {
		return
	}
	for i := range m.constraints {
		c := &m.constraints[i]
		c.minCoefficient, c.maxCoefficient, c.terms = math.Inf(1), math.Inf(-1), 0
	}
	for _, e := range m.entries {
		if c := &m.constraints[e.constraint]; column[e.variable] == notASet {
			c.rhs -= e.coefficient * m.variables[e.variable].low
		} else {
			c.count(e.coefficient)
		}
	}
}

// readCosts adds each term of the objective to the cost of its set, or to the constant.
func (m *model) readCosts(costs *problem.CostList, column []int32) error {
	// In a model the point is always a decimal mark, so the doubts that parsing gathers are kept out of costs.
	var parser problem.CostList
	for _, term := range m.costTerms {
		var err error
		if j := column[term.variable]; j == notASet {
			var value float64
			value, err = strconv.ParseFloat(term.text, 64)
			m.constant += value * m.variables[term.variable].low
		} else {
			var cost source.Decimal
			if cost, err = parser.Parse(term.text); err == nil {
				costs.Add(int(j), cost)
			}
		}
		if err != nil {
			return &source.LineError{Line: term.line, Err: fmt.Errorf("variable %s: %w", source.Quote(m.variableNames.List[term.variable]), err)}
		}
	}
	return nil
}
