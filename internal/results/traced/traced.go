// Package traced reads the course of one measure from the traces of a variant's runs.
package traced

import (
	"context"
	"slices"

	"scplab/internal/results/analysis"
	"scplab/store"
)

// Iterations are an effort that only traces know.
const Iterations analysis.Effort = "iterations"

// Diversity is the measure that the other two are derived from, unless a trace has its own.
const (
	Diversity    = "diversity"
	Exploration  = "exploration"
	Exploitation = "exploitation"
)

// abbreviations are the headings that other frameworks give the two.
var abbreviations = map[string]string{Exploration: "XPL", Exploitation: "XPT"}

// sampledLines is how many lines of a run are enough for a plot.
const sampledLines = 250

// Measures lists those of some experiments, with the derived ones.
func Measures(ctx context.Context, db *store.Store, ids []int64) ([]string, error) {
	measures, err := storedMeasures(ctx, db, ids)
	for _, derived := range []string{Exploration, Exploitation} {
		if slices.Contains(measures, Diversity) && !slices.Contains(measures, derived) {
			measures = append(measures, derived)
		}
	}
	return measures, err
}

// Explored is the exploration at a diversity: its percentage of the run's greatest. Exploitation is the rest (Hussain, Salleh,
// Cheng and Shi, "On the exploration and exploitation in popular swarm-based metaheuristic algorithms", 2019).
func Explored(diversity, greatest float64) float64 {
	return 100 * min(diversity/greatest, 1) // SQLite may read the last digit of the greatest differently
}

// Course is a measure in one run: Value[k] at Effort[k], which never falls. Mean is that of all the run's lines.
type Course struct {
	Effort, Value []float64
	Mean          float64
}

// Courses returns one for each run of a series whose trace has both the measure and the effort.
func Courses(ctx context.Context, db *store.Store, s analysis.Series, measure string, by analysis.Effort) (courses []Course, err error) {
	for _, id := range s.IDs() {
		samples, err := Samples(ctx, db, id, measure, sampledLines)
		derived := err == nil && samples == nil && (measure == Exploration || measure == Exploitation)
		if derived {
			samples, err = Samples(ctx, db, id, Diversity, sampledLines)
		}
		if derived && err == nil && samples == nil {
			derived = false
			samples, err = Samples(ctx, db, id, abbreviations[measure], sampledLines)
		}
		if err != nil {
			return nil, err
		}
		for _, sample := range samples {
			c := courseOf(sample, by)
			if len(c.Effort) == 0 || derived && sample.Greatest <= 0 {
				continue
			} else if derived {
				c.derive(measure, sample.Greatest)
			}
			courses = append(courses, c)
		}
	}
	return courses, nil
}

func (c *Course) derive(measure string, greatest float64) {
	of := func(diversity float64) float64 {
		if measure == Exploitation {
			return 100 - Explored(diversity, greatest)
		}
		return Explored(diversity, greatest)
	}
	for k, value := range c.Value {
		c.Value[k] = of(value)
	}
	c.Mean = of(c.Mean)
}

func courseOf(sample Sample, by analysis.Effort) Course {
	c := Course{Mean: sample.Mean}
	for _, point := range sample.Points {
		var effort *float64
		switch by {
		case analysis.Evaluations:
			effort = point.Evaluations
		case analysis.Seconds:
			effort = point.Seconds
		default:
			effort = &point.Iteration
		}
		if effort == nil {
			continue
		}
		if n := len(c.Effort); n > 0 { // a program that restarts may count its iterations anew
			*effort = max(*effort, c.Effort[n-1])
		}
		c.Effort, c.Value = append(c.Effort, *effort), append(c.Value, point.Value)
	}
	return c
}

// At joins the lines with straight strokes. The effort must lie within the course.
func (c Course) At(effort float64) float64 {
	k, found := slices.BinarySearch(c.Effort, effort)
	if found {
		return c.Value[k]
	}
	return c.Value[k-1] + (c.Value[k]-c.Value[k-1])*(effort-c.Effort[k-1])/(c.Effort[k]-c.Effort[k-1])
}

// Curves returns the best cost so far of each seed, from its trace. It returns none unless every seed is one run with such a trace.
func Curves(ctx context.Context, db *store.Store, s analysis.Series, by analysis.Effort) (curves []analysis.Curve, err error) {
	for _, id := range s.IDs() {
		samples, err := Samples(ctx, db, id, "", 0)
		if err != nil || len(samples) != 1 {
			return nil, err
		}
		course := courseOf(samples[0], by)
		if len(course.Effort) == 0 {
			return nil, nil
		}
		c := analysis.Curve{End: course.Effort[len(course.Effort)-1]}
		for k, cost := range course.Value {
			if k == 0 || cost < c.Cost[len(c.Cost)-1] {
				c.Effort, c.Cost = append(c.Effort, course.Effort[k]), append(c.Cost, cost)
			}
		}
		curves = append(curves, c)
	}
	return curves, nil
}
