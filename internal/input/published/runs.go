package published

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"scplab/internal/fault"
	"scplab/internal/input/source"
)

// Run is a line of a table of runs. What the line does not give is nil or empty.
type Run struct {
	Line int
	// Instance is scplab's name for what was Typed, or the same if it has none.
	Instance, Typed, Method    string
	Seed                       *int64
	Cost, Evaluations, Seconds *float64
	Cover                      string
	cells                      row
	columns                    runColumns
	// named is the method as the table has it, or else as it was given.
	named string
}

// ReadRuns returns the runs of a table, in its order. Options.Method may hold headings in braces.
func ReadRuns(src *source.File, options Options, notes *source.Notes) (runs []Run, err error) {
	r := &reader{Options: options, notes: notes, ofRuns: true}
	t, err := r.table(src)
	if errors.Is(err, errNoHeadings) {
		return nil, errors.New(`it has no headings: begin with a line such as "instance,method,seed,cost"`)
	} else if err != nil {
		return nil, err
	}
	columns, err := r.runColumns(t)
	if err != nil {
		return nil, source.ErrorAt(t.headings[0].line, "%w", err)
	}
	figures := make([]row, len(t.body)) // a cover's commas say nothing of the decimal mark
	for k, cells := range t.body {
		figures[k] = row{{}, {}, columns.cell(cells, Best), columns.cell(cells, seconds)}
	}
	r.decimalMark = ""
	r.findDecimalMark(figures)
	lines, err := r.lines(t.body, columns)
	if err != nil {
		return nil, err
	}
	for _, l := range lines {
		run, err := r.run(l, columns)
		if err != nil {
			return nil, err
		}
		if run.Typed == "" { // it repeats the one above
			run.Typed = runs[len(runs)-1].Typed
		}
		if run.Method, err = run.Fill(cmp.Or(r.Method, "{method}")); err != nil {
			return nil, fmt.Errorf("--method: %w", err)
		}
		runs = append(runs, run)
	}
	if len(runs) == 0 {
		return nil, errors.New("it has no runs")
	}
	r.compareSpellings(runs)
	r.sayRemarks()
	return runs, checkTenths(runs)
}

// compareSpellings warns of methods that may be one, typed in two ways.
func (r *reader) compareSpellings(runs []Run) {
	spellings := map[string]string{}
	for _, run := range runs {
		if first, seen := spellings[squeezed(run.Method)]; !seen {
			spellings[squeezed(run.Method)] = run.Method
		} else if first != run.Method {
			r.remark("warning: these methods are spelled almost alike, and are kept apart", source.Quote(first)+" and "+source.Quote(run.Method))
		}
	}
}

func (r *reader) run(l line, columns runColumns) (run Run, err error) {
	at := func(role Role) cell { return columns.cell(l.cells, role) }
	run = Run{Line: l.number, Instance: l.instance, Typed: at(instance).text, cells: l.cells, columns: columns, named: cmp.Or(l.method, r.Method)}
	if text := at(cover).text; !missing().MatchString(text) {
		run.Cover = text
	}
	known := r.bestKnown(l.instance)
	if run.Cost, err = r.figure(at(Best), columns.of(Best), known); err != nil {
		return run, err
	} else if run.Cost == nil && run.Cover == "" {
		return run, source.ErrorAt(l.number, "the run has no cost: give one, or remove the line")
	} else if run.Cost != nil && run.Cover == "" {
		if err := r.check(Result{Instance: l.instance, Method: run.named, Best: run.Cost, BestKnown: known}); err != nil {
			return run, source.ErrorAt(l.number, "%w", err)
		}
	}
	if run.Seconds = clockTime(at(seconds).text); run.Seconds == nil {
		if run.Seconds, err = r.figure(at(seconds), columns.of(seconds), nil); err != nil {
			return run, err
		}
	}
	count, err := r.wholeNumber(at(evaluations), columns.of(evaluations), 1e15)
	if err != nil {
		return run, err
	} else if count != nil && *count > 0 {
		run.Evaluations = new(float64(*count))
	}
	typed := at(seed)
	typed.text = numberedRun().ReplaceAllString(typed.text, "$1")
	run.Seed, err = r.wholeNumber(typed, columns.of(seed), 1<<63-1)
	return run, err
}

var (
	numberedRun = source.Pattern(`^[\pL#]+[ _-]?(\d+)$`)
	placeholder = source.Pattern(`\{[^{}]*\}`)
)

// checkTenths refuses a 4.1 that may be a 4.10 whose last 0 a spreadsheet has dropped. The cost of one run cannot tell them apart.
func checkTenths(runs []Run) error {
	for _, set := range []string{"4", "5"} {
		if slices.ContainsFunc(runs, func(run Run) bool { return run.Instance == "scp"+set+"10" }) {
			continue
		}
		passed := map[string]bool{} // the methods that have come to the ninth instance
		for _, run := range runs {
			if run.Instance == "scp"+set+"9" {
				passed[run.Method] = true
			} else if run.Instance == "scp"+set+"1" && passed[run.Method] && len(run.Typed) == 3 && source.IsNumber(run.Typed) {
				return source.ErrorAt(run.Line, "%s comes after %s.9, so a spreadsheet may have made it of %[2]s.10: write scp%[2]s1 or scp%[2]s10", run.Typed, set)
			}
		}
	}
	return nil
}

// Fill puts the run's cells, as they are written, in place of {method}, {instance}, {seed} and any other heading in braces.
func (run Run) Fill(pattern string) (filled string, err error) {
	filled = placeholder().ReplaceAllStringFunc(pattern, func(braced string) string {
		k := run.columns.named(braced)
		switch {
		case braced == "{method}":
			return run.named
		case braced == "{instance}":
			return run.Typed
		case k >= 0:
			return run.cells[k].text
		}
		var headings []string
		for _, c := range run.columns {
			headings = append(headings, "{"+c.heading+"}")
		}
		err = fmt.Errorf("%s names no column; there are %s", braced, fault.List(headings))
		return ""
	})
	return filled, err
}
