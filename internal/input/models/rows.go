package models

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input/problem"
	"scplab/internal/input/source"
)

// tolerance keeps 0.3 / 0.1 from counting as less than 3.
const tolerance = 1e-9

// limits returns the least and the most that a constraint's sum may be, and its extreme coefficients, with signs turned if all are negative.
func (c *constraint) limits() (low, high, least, greatest float64) {
	low, high = math.Inf(-1), math.Inf(1)
	if c.sense != atMost {
		low = c.rhs
	}
	if c.sense != atLeast {
		high = c.rhs + c.width
	}
	if c.terms > 0 && c.maxCoefficient < 0 {
		return -high, -low, -c.maxCoefficient, -c.minCoefficient
	}
	return low, high, c.minCoefficient, c.maxCoefficient
}

// counts says how many of a constraint's variables must be chosen, and how many may.
func (c *constraint) counts() (need, most int32, err error) {
	low, high, least, greatest := c.limits()
	if c.terms == 0 {
		least, greatest = 1, 1
	}
	fewest, utmost := max(0, math.Ceil(low/least-tolerance)), math.Floor(high/least+tolerance)
	if low > 0 {
		fewest = max(fewest, 1)
	}
	why := ""
	switch {
	case least < 0:
		why = "has both positive and negative coefficients, " + notCovering
	case least != greatest && !math.IsInf(high, 1):
		why = "limits a sum with unequal coefficients, " + notCovering + "; if it is a budget, remove it and give --budget"
	case least != greatest && fewest > 1:
		why = "has unequal coefficients, of which some do not meet it alone, " + notCovering
	case !(fewest <= utmost):
		why = "cannot be met by whole numbers, so the model has no solution"
	case fewest > scp.MaxNeed:
		why = fmt.Sprintf("needs more than the limit of %d sets", scp.MaxNeed)
	default:
		return int32(fewest), int32(min(utmost, scp.Any)), nil
	}
	return 0, 0, source.ErrorAt(c.line, "constraint %s %s", source.Quote(c.name), why)
}

// asksMore reports whether some constraint is more than a bound, and asks for more than one of its variables, or allows only so many.
func (m *model) asksMore() bool {
	return slices.ContainsFunc(m.constraints, func(c constraint) bool {
		need, most, err := c.counts()
		return err == nil && !c.isBound && (need > 1 || most != scp.Any && !c.alwaysHolds())
	})
}

// coveringRows gives the draft its rows with their needs, and returns the pairs of a row and a column that covers it.
// In a plain model, a constraint that always holds is left out. In any other it is an element that needs nothing.
func (m *model) coveringRows(p *problem.Draft, column []int32, plain bool) ([][2]int32, error) {
	row, q := slices.Repeat([]int32{-1}, len(m.constraints)), &p.Question
	var idle []string
	for i := range m.constraints {
		c := &m.constraints[i]
		switch need, most, err := c.counts(); {
		case c.isBound:
		case c.alwaysHolds() && (plain || err != nil):
			idle = append(idle, source.Quote(c.name))
		case err != nil:
			return nil, err
		default:
			row[i], p.RowNames = int32(len(p.RowNames)), append(p.RowNames, c.name)
			q.Needs, q.Most = append(q.Needs, need), append(q.Most, most)
		}
	}
	if !slices.ContainsFunc(q.Needs, func(need int32) bool { return need > 0 }) {
		return nil, errors.New("no constraint asks for anything to be covered, " + notCovering)
	}
	if idle != nil {
		m.notes.Warn("the constraints that hold whatever is chosen are left out: %s", fault.List(idle))
	}
	pairs := make([][2]int32, 0, len(m.entries))
	for _, e := range m.entries {
		if i, j := row[e.constraint], column[e.variable]; i >= 0 && j != notASet {
			pairs = append(pairs, [2]int32{i, j})
		}
	}
	if plain {
		return pairs, nil
	}
	return joinRanges(p, pairs)
}

// joinRanges makes one element of a lower limit and an upper one that follows it on the same variables and under a name such as r_most, as WriteLP writes a range.
// It refuses a variable that stands twice in a constraint, since it would count twice.
func joinRanges(p *problem.Draft, pairs [][2]int32) ([][2]int32, error) {
	q, rows := &p.Question, problem.GroupPairs(pairs, len(p.RowNames))
	pairs = pairs[:0]
	last := int32(-1)
	for i := range int32(rows.Len()) {
		columns := rows.At(i)
		slices.Sort(columns)
		for k := 1; k < len(columns); k++ {
			if columns[k] == columns[k-1] && (q.Needs[i] > 1 || q.Most[i] != scp.Any) {
				return nil, fmt.Errorf("constraint %s has variable %s twice, %s", source.Quote(p.RowNames[i]), source.Quote(p.ColumnNames[columns[k]]), notCovering)
			}
		}
		if i > 0 && q.Needs[i] == 0 && q.Most[i] != scp.Any && q.Most[last] == scp.Any && q.Needs[last] > 0 && q.Most[i] >= q.Needs[last] &&
			strings.HasPrefix(p.RowNames[i], p.RowNames[last]) && slices.Equal(columns, rows.At(i-1)) {
			q.Most[last] = q.Most[i]
			continue
		}
		last++
		p.RowNames[last], q.Needs[last], q.Most[last] = p.RowNames[i], q.Needs[i], q.Most[i]
		for _, j := range columns {
			pairs = append(pairs, [2]int32{last, j})
		}
	}
	p.RowNames, q.Needs, q.Most = p.RowNames[:last+1], q.Needs[:last+1], q.Most[:last+1]
	return pairs, nil
}

// boundSets gives the draft its copies. A variable that cannot be 0 gets an element of its own, unless the question can simply require it.
func (m *model) boundSets(p *problem.Draft, column []int32, plain bool) (pairs [][2]int32, err error) {
	q := &p.Question
	var bound []string
	for k, v := range m.variables {
		j, name := column[k], m.variableNames.List[k]
		if j == notASet {
			continue
		}
		least, copies, err := v.counts(name)
		if err != nil {
			return nil, err
		}
		suffix := fixedSuffix
		switch q.Copies = append(q.Copies, copies); {
		case least == 0:
			continue
		case plain:
			p.Binding++
		case least == 1:
			q.Required = append(q.Required, j)
			continue
		default:
			suffix = fmt.Sprint(" >= ", least)
		}
		pairs, bound = append(pairs, [2]int32{int32(len(p.RowNames)), j}), append(bound, source.Quote(name))
		p.RowNames, q.Needs, q.Most = append(p.RowNames, name+suffix), append(q.Needs, least), append(q.Most, scp.Any)
	}
	if bound != nil {
		m.notes.Add("each variable that is fixed at 1, or cannot be less, gets an element of its own, so that every cover has it: %s", fault.List(bound))
	}
	return pairs, nil
}

// counts says how often a variable's set must be chosen, and how often it may. One that is fixed need not be declared an integer.
func (v variable) counts(name string) (least, most int32, err error) {
	low, high := math.Ceil(v.low-tolerance), math.Floor(v.high+tolerance)
	switch {
	case !v.integer && !v.fixed() && v.low < v.high:
		return 0, 0, fmt.Errorf("variable %s is not declared binary or integer, %s", source.Quote(name), notCovering)
	case v.low > v.high || v.integer && low > high:
		return 0, 0, fmt.Errorf("variable %s must be at least %v and at most %v, so the model has no solution", source.Quote(name), v.low, v.high)
	case !(low >= 0 && low <= high && low <= scp.MaxNeed):
		return 0, 0, fmt.Errorf("variable %s has the bounds %v to %v, which do not count copies of a set, %s", source.Quote(name), v.low, v.high, notCovering)
	}
	return int32(low), int32(min(high, scp.Any)), nil
}
