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
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// The limits of one trace.
const (
	MaxLines    = 2_000_000
	MaxMeasures = 32
	MaxBytes    = 256 << 20
)

// Columns are the places of the columns that have a role. One that is absent has -1.
type Columns struct {
	Iteration, Evaluations, Seconds, Cost int
	// Diversity is a measure, which gets that name because more is derived from it.
	Diversity int
	// Unit is the seconds in one unit of the times.
	Unit float64
}

// Headings finds the columns by a trace's first line.
type Headings func(cells []string) Columns

// OfRunner finds the headings that a runner is to write.
func OfRunner(cells []string) Columns {
	place := func(heading string) int {
		return slices.IndexFunc(cells, func(cell string) bool { return strings.EqualFold(cell, heading) })
	}
	return Columns{place("iteration"), place("evaluations"), place("seconds"), place("cost"), place("diversity"), 1}
}

// Error is a fault of one line. Its first line of text is the same for every such fault, so that failures can be grouped.
type Error struct {
	Cause string
	Line  int
	Text  string
}

func (e Error) Error() string { return fmt.Sprintf("%s\nLine %d is %.200q", e.Cause, e.Line, e.Text) }

type reader struct {
	Columns
	heads []string
	// numeric marks the columns that have had a number, and worded those whose first value was a word.
	numeric, worded []bool
	delimiter       rune
	// foreign allows what other programs write: a title, and efforts that are those of each iteration.
	foreign bool
	trace   algo.Trace
	// best is the lowest cost, and bestLine the line of the file that first has it, or 0.
	best     float64
	bestLine int
}

// Read reads a trace, which must have costs. Every other column of numbers is a measure.
func Read(src *source.File, known Headings) (algo.Trace, error) {
	r := new(reader)
	err := r.read(src, known)
	return r.trace, err
}

func (r *reader) read(src *source.File, known Headings) error {
	r.delimiter = sheet.Delimiter(src)
	for record, err := range sheet.Records(src) {
		switch {
		case err != nil:
			return err
		case r.foreign && r.heads == nil && record.Used() == 1 && known(record.Cells).Cost < 0:
		case r.heads == nil:
			err = r.begin(record.Cells[:record.Used()], known)
		default:
			err = r.add(record)
		}
		if err != nil {
			return Error{err.Error(), record.Line, strings.Join(record.Cells, string(r.delimiter))}
		}
	}
	r.finish()
	return nil
}

func (r *reader) begin(cells []string, known Headings) error {
	r.Columns, r.heads, r.numeric, r.worded = known(cells), slices.Clone(cells), make([]bool, len(cells)), make([]bool, len(cells))
	if r.Diversity >= 0 {
		r.heads[r.Diversity] = "diversity"
	}
	switch {
	case r.Cost < 0:
		return errors.New("its first line must have headings, one of which is cost")
	case len(cells) > MaxMeasures+4:
		return fmt.Errorf("it has more than the limit of %d measures", MaxMeasures)
	case !seq.Distinct(r.heads):
		return errors.New("two of its columns have the same heading")
	}
	return nil
}

// number reads a cell. One that is blank, infinite or a word for no value gives NaN.
func (r *reader) number(cell string) (value float64, ok bool) {
	if r.delimiter != ',' {
		cell = strings.Replace(source.StripThousands(cell), ",", ".", 1)
	}
	if value, err := strconv.ParseFloat(cell, 64); err == nil && math.Abs(value) < 1e150 {
		return value, true
	} else if err == nil || source.IsMissing(cell) {
		return math.NaN(), true
	}
	return math.NaN(), false
}

// mayHaveThousands holds for 1.000 between semicolons, and for 1,000 elsewhere, which would pass for the count 1.
func (r *reader) mayHaveThousands(cell string) bool {
	return strings.Contains(cell, ",") != (r.delimiter == ';') && source.MayBeThousands(cell)
}

func (r *reader) add(record sheet.Record) error {
	lines, cells := r.trace.Lines, record.Cells
	if len(cells) < len(r.heads) || record.Used() > len(r.heads) {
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
		if (k == r.Evaluations || k == r.Iteration) && r.mayHaveThousands(cells[k]) {
			return fmt.Errorf("%q has a value that may have decimals or a thousands separator: write it with digits alone", r.heads[k])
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
	iteration := at(r.Iteration, float64(len(lines)+1))
	line := algo.TraceLine{Iteration: int64(iteration), Evaluations: at(r.Evaluations, math.NaN()), Seconds: r.Unit * at(r.Seconds, math.NaN()), Cost: values[r.Cost], Values: values}
	last := algo.TraceLine{}
	if len(lines) > 0 {
		last = lines[len(lines)-1]
	}
	switch {
	case !isCount(iteration) || r.Evaluations >= 0 && !isCount(line.Evaluations):
		return errors.New("iterations and evaluations must be whole numbers from 0")
	case r.foreign && line.Iteration < last.Iteration:
		return errors.New("its iterations begin again: give each run a file of its own")
	case line.Seconds < 0, !r.foreign && (line.Evaluations < last.Evaluations || line.Seconds < last.Seconds):
		return errors.New("evaluations and seconds count from the start of the run, so they cannot fall")
	}
	if line.Cost < r.best || r.bestLine == 0 && !math.IsNaN(line.Cost) {
		r.best, r.bestLine = line.Cost, record.Line
	}
	r.trace.Lines = append(lines, line)
	return nil
}

func (r *reader) hasRole(k int) bool {
	return k == r.Iteration || k == r.Evaluations || k == r.Seconds || k == r.Cost
}

// finish keeps of each line's values only the measures.
func (r *reader) finish() {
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
