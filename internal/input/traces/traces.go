// Package traces reads what a run has reported as it went: a table with a line for each iteration.
package traces

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"scplab/algo"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// The limits of one trace.
const (
	MaxLines    = 2_000_000
	MaxMeasures = 32
	MaxBytes    = 256 << 20
)

// Headings lists, for each column that is no measure, the headings that it may have, in lower case.
type Headings struct{ Iteration, Evaluations, Seconds, Cost []string }

// OfRunner are the headings that a runner is to write.
var OfRunner = Headings{[]string{"iteration"}, []string{"evaluations"}, []string{"seconds"}, []string{"cost"}}

// Error is a fault of one line. Its first line of text is the same for every such fault, so that failures can be grouped.
type Error struct {
	Cause string
	Line  int
	Text  string
}

func (e Error) Error() string { return fmt.Sprintf("%s\nLine %d is %.200q", e.Cause, e.Line, e.Text) }

// reader knows the place of each column, which is -1 if it is absent.
type reader struct {
	heads                                 []string
	iteration, evaluations, seconds, cost int
	// numeric marks the columns that have had a number, and worded those whose first value was a word.
	numeric, worded []bool
	// commas says that a decimal comma is no delimiter.
	commas bool
	trace  algo.Trace
}

// Read reads a trace, which must have costs. Every other column of numbers is a measure.
func Read(src *source.File, known Headings) (algo.Trace, error) {
	var r *reader
	for record, err := range sheet.Records(src) {
		if err != nil {
			return algo.Trace{}, err
		}
		if r == nil {
			r, err = newReader(record.Cells[:record.Used()], known)
			r.commas = sheet.Delimiter(src) != ','
		} else {
			err = r.add(record.Cells, record.Used())
		}
		if err != nil {
			return algo.Trace{}, Error{err.Error(), record.Line, strings.Join(record.Cells, string(sheet.Delimiter(src)))}
		}
	}
	if r == nil {
		return algo.Trace{}, nil
	}
	return r.finish(), nil
}

func newReader(cells []string, known Headings) (*reader, error) {
	r := &reader{heads: slices.Clone(cells), numeric: make([]bool, len(cells)), worded: make([]bool, len(cells))}
	place := func(headings []string) int {
		for _, heading := range headings {
			if k := slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, heading) }); k >= 0 {
				return k
			}
		}
		return -1
	}
	r.iteration, r.evaluations, r.seconds, r.cost = place(known.Iteration), place(known.Evaluations), place(known.Seconds), place(known.Cost)
	if k := place([]string{"diversity"}); k >= 0 { // which more is derived from
		r.heads[k] = "diversity"
	}
	switch {
	case r.cost < 0:
		return r, fmt.Errorf("its first line must have headings, one of which is %s", known.Cost[0])
	case len(cells) > MaxMeasures+4:
		return r, fmt.Errorf("it has more than the limit of %d measures", MaxMeasures)
	case len(slices.Compact(slices.Sorted(slices.Values(r.heads)))) < len(cells):
		return r, errors.New("two of its columns have the same heading")
	}
	return r, nil
}

// number reads a cell. One that is blank, infinite or a word for no value gives NaN.
func (r *reader) number(cell string) (value float64, ok bool) {
	if r.commas {
		cell = strings.Replace(cell, ",", ".", 1)
	}
	if value, err := strconv.ParseFloat(cell, 64); err == nil && math.Abs(value) < 1e150 {
		return value, true
	} else if err == nil || slices.Contains([]string{"", "NA", "None", "null"}, cell) {
		return math.NaN(), true
	}
	return math.NaN(), false
}

func (r *reader) add(cells []string, used int) error {
	lines := r.trace.Lines
	if len(cells) < len(r.heads) || used > len(r.heads) {
		return errors.New("a line does not have one value for each heading")
	} else if len(lines) == MaxLines {
		return fmt.Errorf("it has more than the limit of %d lines: write fewer, such as one for each iteration", MaxLines)
	}
	values := make([]float64, len(r.heads))
	for k := range values {
		var ok bool
		if values[k], ok = r.number(cells[k]); !ok && (r.numeric[k] || r.hasRole(k)) {
			return fmt.Errorf("%q has a value that is no number", r.heads[k])
		}
		r.worded[k], r.numeric[k] = r.worded[k] || !ok, r.numeric[k] || !r.worded[k] && !math.IsNaN(values[k])
	}
	at := func(k int, absent float64) float64 {
		if k < 0 {
			return absent
		}
		return values[k]
	}
	isCount := func(value float64) bool { return value >= 0 && value < 1e15 && value == math.Trunc(value) }
	iteration := at(r.iteration, float64(len(lines)+1))
	line := algo.TraceLine{Iteration: int64(iteration), Evaluations: at(r.evaluations, math.NaN()), Seconds: at(r.seconds, math.NaN()), Cost: values[r.cost], Values: values}
	last := algo.TraceLine{}
	if len(lines) > 0 {
		last = lines[len(lines)-1]
	}
	switch {
	case !isCount(iteration) || r.evaluations >= 0 && !isCount(line.Evaluations):
		return errors.New("iterations and evaluations must be whole numbers from 0")
	case line.Evaluations < last.Evaluations || line.Seconds < last.Seconds:
		return errors.New("evaluations and seconds count from the start of the run, so they cannot fall")
	}
	r.trace.Lines = append(lines, line)
	return nil
}

func (r *reader) hasRole(k int) bool {
	return k == r.iteration || k == r.evaluations || k == r.seconds || k == r.cost
}

// finish keeps of each line's values only the measures.
func (r *reader) finish() algo.Trace {
	var places []int
	for k, heading := range r.heads {
		if r.numeric[k] && !r.hasRole(k) && heading != "" {
			places, r.trace.Measures = append(places, k), append(r.trace.Measures, heading)
		}
	}
	for n, line := range r.trace.Lines {
		for to, from := range places {
			line.Values[to] = line.Values[from]
		}
		r.trace.Lines[n].Values = line.Values[:len(places)]
	}
	return r.trace
}

// Improvements lists the new best costs of a trace that has evaluations. One whose time is not known counts as found at the run's end.
func Improvements(trace algo.Trace, seconds float64) (steps []algo.Improvement) {
	for _, line := range trace.Lines {
		n := len(steps)
		if math.IsNaN(line.Cost) || n > 0 && line.Cost >= steps[n-1].Cost {
			continue
		}
		step := algo.Improvement{Cost: line.Cost, Evaluations: max(1, int64(line.Evaluations)), Seconds: line.Seconds}
		if math.IsNaN(step.Seconds) {
			step.Seconds = seconds
		}
		if n > 0 && step.Evaluations == steps[n-1].Evaluations {
			steps = steps[:n-1]
		}
		steps = append(steps, step)
	}
	return steps
}
