package problem

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/input/source"
)

// UncoverableError counts and names the elements that no set covers.
type UncoverableError struct {
	Count, Of int
	// Names lists the first of them.
	Names string
	// Radius is the one that --radius gave, or empty.
	Radius string
	doubt  string
}

func (e *UncoverableError) Error() string {
	cause, advice := fmt.Sprintf("no set covers %d of the %d elements (%s), so there is no cover", e.Count, e.Of, e.Names), ": --skip-uncoverable leaves them out"
	larger := ": give a larger radius, or --skip-uncoverable to leave them out"
	if e.Count == e.Of {
		cause, advice = fmt.Sprintf("no set covers any of the %d elements (%s), so there is nothing to solve", e.Of, e.Names), ""
		larger = ": give a larger radius, in the unit of the file's distances"
	}
	if e.doubt != "" {
		cause += "; " + e.doubt + ". If the file is read rightly"
	}
	if e.Radius != "" {
		return "within --radius " + e.Radius + ", " + cause + larger
	}
	return cause + advice
}

// mostNamed is how many uncoverable elements a message names.
const mostNamed = 20

// settleUncoverable refuses the rows that no column covers or, under --skip-uncoverable, takes them out. It returns their names.
func (p *Draft) settleUncoverable(options source.Options) (leftOut []string, err error) {
	if p.Rows > scp.MaxRows {
		return nil, fmt.Errorf("it has %d elements, and the limit is %d", p.Rows, scp.MaxRows)
	}
	covered := p.coveredRows()
	if !slices.Contains(covered, false) {
		return nil, nil
	}
	found := p.describeUncovered(covered)
	switch {
	case !options.SkipUncoverable || found.Count == found.Of:
		found.Radius = options.Radius
		var advice []source.Advice
		for _, doubt := range p.Doubts {
			advice = append(advice, doubt.Advice...)
		}
		return nil, source.Advise(found, advice...)
	case !p.ByRow && slices.ContainsFunc(p.Lists.Items, func(i int32) bool { return uint(i) >= uint(p.Rows) }):
		return nil, errors.New("a set holds an element that the file does not announce")
	}
	p.Notes.Warn("left out %d of the %d elements, which no set covers: %s", found.Count, found.Of, found.Names)
	for i, ok := range covered {
		if !ok {
			leftOut = append(leftOut, p.rowName(i))
		}
	}
	p.keepRows(covered)
	return leftOut, nil
}

func (p *Draft) coveredRows() []bool {
	if p.ByRow {
		covered := make([]bool, p.Lists.Len())
		for i := range covered {
			covered[i] = len(p.Lists.At(int32(i))) > 0
		}
		return covered
	}
	covered, left := make([]bool, p.Rows), p.Rows
	for _, i := range p.Lists.Items {
		if uint(i) < uint(len(covered)) && !covered[i] {
			covered[i] = true
			if left--; left == 0 {
				break
			}
		}
	}
	return covered
}

func (p *Draft) describeUncovered(covered []bool) *UncoverableError {
	found := &UncoverableError{Of: len(covered), doubt: strings.Join(p.Doubts.Lines(), "; ")}
	var names []string
	for i, ok := range covered {
		if ok {
			continue
		}
		if found.Count++; found.Count > mostNamed {
			continue
		}
		if p.RowNames != nil {
			names = append(names, source.Quote(p.rowName(i)))
		} else {
			names = append(names, "row "+p.rowName(i))
		}
	}
	if found.Names = strings.Join(names, ", "); found.Count > mostNamed {
		found.Names += fmt.Sprintf(" and %d more", found.Count-mostNamed)
	}
	return found
}

func (p *Draft) rowName(i int) string {
	if p.RowNames != nil {
		return p.RowNames[i]
	}
	return strconv.Itoa(i + p.FirstNumber)
}

// keepRows closes the gaps that the other rows leave. A row that had only a number gets that as its name.
func (p *Draft) keepRows(keep []bool) {
	var names []string
	place := make([]int32, len(keep))
	for i, kept := range keep {
		if kept {
			place[i], names = int32(len(names)), append(names, p.rowName(i))
		}
	}
	if p.ByRow {
		// An empty list ends where the one before it does, or at 0.
		p.Lists.Ends = slices.DeleteFunc(slices.Compact(p.Lists.Ends), func(end int32) bool { return end == 0 })
	} else {
		for k, i := range p.Lists.Items {
			p.Lists.Items[k] = place[i]
		}
	}
	p.Rows, p.RowNames = len(names), names
}
