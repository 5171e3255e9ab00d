package traces

import (
	"errors"
	"math"

	"scplab/algo"
	"scplab/internal/input/source"
)

// Totals are what is known of a run apart from its trace. Either may be nil.
type Totals struct{ Evaluations, Seconds *float64 }

// Foreign is the trace of a run that was made elsewhere.
type Foreign struct {
	algo.Trace
	// Best is its lowest cost, which is first on the file's BestLine.
	Best     float64
	BestLine int
	// Summed names the efforts that it gave for each iteration, and that now count from the start.
	Summed []string
}

// ReadForeign is Read for a trace that was not written for scplab.
func ReadForeign(src *source.File, known Headings, run Totals) (Foreign, error) {
	r := &reader{foreign: true}
	if err := r.read(src, known); err != nil {
		return Foreign{}, err
	} else if r.bestLine == 0 {
		return Foreign{}, errors.New("it has no costs")
	}
	f := Foreign{Trace: r.trace, Best: r.best, BestLine: r.bestLine}
	if sumLaps(f.Lines, run.Evaluations, func(line *algo.TraceLine) *float64 { return &line.Evaluations }) {
		f.Summed = append(f.Summed, "evaluations")
	}
	if sumLaps(f.Lines, run.Seconds, func(line *algo.TraceLine) *float64 { return &line.Seconds }) {
		f.Summed = append(f.Summed, "times")
	}
	return f, nil
}

// sumLaps adds up evaluations or times that are given for each iteration, so that they count from the start, and reports whether it did.
// They are given so if they ever fall, or if their sum is nearer to the run's total than the last is, or, without a total, if they never change.
func sumLaps(lines []algo.TraceLine, total *float64, effort func(*algo.TraceLine) *float64) bool {
	var sum, last float64
	falls, constant := false, true
	for k := range lines {
		if value := *effort(&lines[k]); !math.IsNaN(value) {
			falls, constant = falls || value < last, constant && (k == 0 || value == last)
			sum, last = sum+value, value
		}
	}
	switch {
	case falls:
	case sum == last, total == nil && !constant, total != nil && math.Abs(last-*total) <= math.Abs(sum-*total):
		return false
	}
	sum = 0
	for k := range lines {
		if value := effort(&lines[k]); !math.IsNaN(*value) {
			sum += *value
			*value = math.Round(sum*1e9) / 1e9
		}
	}
	return true
}
