package problem

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"scplab/algo/scp"
	"scplab/internal/fault"
	"scplab/internal/input/source"
)

// UncoverableError counts and names the elements that no set covers.
type UncoverableError struct {
	Count, Of int
	// Wanted holds if Of counts only the wanted elements.
	Wanted bool
	// Names lists the first of them.
	Names string
	// Radius is the one that --radius gave, or empty.
	Radius        string
	doubt, remedy string
}

func (e *UncoverableError) Error() string {
	cause, advice := fmt.Sprintf("no set covers %d of %s (%s), so there is no cover", e.Count, e.all(), e.Names), ": --skip-uncoverable leaves them out"
	larger := ": give a larger radius, or --skip-uncoverable to leave them out"
	if e.Count == e.Of {
		cause, advice = fmt.Sprintf("no set covers any of %s (%s), so there is nothing to solve", e.all(), e.Names), ""
		larger = ": give a larger radius, in the unit of the file's distances"
	}
	if e.remedy != "" {
		cause, larger = cause+e.remedy, strings.TrimSuffix(larger, ", in the unit of the file's distances")
	}
	if e.doubt != "" {
		cause += "; " + e.doubt + ". If the file is read rightly"
	}
	if e.Radius != "" {
		return "within --radius " + e.Radius + ", " + cause + larger
	}
	return cause + advice
}

func (e *UncoverableError) all() string {
	if e.Wanted {
		return fmt.Sprintf("the %d wanted elements", e.Of)
	}
	return fmt.Sprintf("the %d elements", e.Of)
}

// mostNamed is how many uncoverable elements a message names.
const mostNamed = 20

// settleRows takes out the rows that --only does not want, and completes the question. It refuses the rows that need a column
// and have none or, under --skip-uncoverable, takes them out too and returns their names.
func (p *Draft) settleRows(elementFile func(*Draft) error, options source.Options) (leftOut []string, err error) {
	if p.Rows > scp.MaxRows {
		return nil, fmt.Errorf("it has %d elements, and the limit is %d", p.Rows, scp.MaxRows)
	}
	p.gaps = slices.Contains(p.coveredRows(), false)
	if p.Binding > 0 && (options.Question != source.Question{}) {
		err = p.requireBound()
	}
	if err == nil && elementFile != nil {
		err = elementFile(p)
	}
	if p.added != nil && p.Places != nil {
		return nil, fmt.Errorf("only the needs or weights name %s, so there are no coordinates for that: spell it as the points do, or remove it", fault.List(p.added))
	} else if p.added != nil {
		doubt := p.Doubts.Add("only the needs or weights name %s, which may be spelled otherwise in the sets", fault.List(p.added))
		p.Notes.Warn("%s", doubt.Text)
	}
	if err == nil {
		err = cmp.Or(p.checkFound(options.Question), p.keepWanted(options.Only))
	}
	if err == nil {
		err = p.ask(options.Question)
	}
	if err != nil {
		return nil, err
	}
	covered := p.coveredRows()
	if slices.Contains(covered, true) {
		if p.Question.Limit.Kind != "" && !options.SkipUncoverable && slices.Contains(covered, false) {
			found := p.describeUncovered(covered)
			p.Notes.Add("no set covers %d of %s (%s), which count as not covered%s", found.Count, found.all(), found.Names, found.remedy)
			return nil, nil
		}
		for i, need := range p.Question.Needs {
			covered[i] = covered[i] || need == 0
		}
	}
	if !slices.Contains(covered, false) {
		return nil, nil
	}
	found := p.describeUncovered(covered)
	if !options.SkipUncoverable || found.Count == found.Of {
		found.Radius = options.Radius
		var advice []source.Advice
		for _, doubt := range p.Doubts {
			advice = append(advice, doubt.Advice...)
		}
		return nil, source.Advise(found, advice...)
	}
	p.Notes.Warn("left out %d of %s, which no set covers: %s%s", found.Count, found.all(), found.Names, found.remedy)
	for i, ok := range covered {
		if !ok {
			leftOut = append(leftOut, p.RowName(i))
		}
		if !ok && p.Places != nil {
			p.Places.LeftOut = append(p.Places.LeftOut, p.Places.Elements[i])
		}
	}
	return leftOut, p.keepRows(covered)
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
	found := &UncoverableError{Of: len(covered), Wanted: p.Unwanted > 0, doubt: strings.Join(p.Doubts.Lines(), "; ")}
	var names []string
	var places [][2]float64
	for i, ok := range covered {
		if ok {
			continue
		} else if p.Remedy != nil {
			places = append(places, p.Places.Elements[i])
		}
		if found.Count++; found.Count > mostNamed {
			continue
		}
		if p.RowNames != nil {
			names = append(names, source.Quote(p.RowName(i)))
		} else {
			names = append(names, "row "+p.RowName(i))
		}
	}
	if found.Names = strings.Join(names, ", "); found.Count > mostNamed {
		found.Names += fmt.Sprintf(" and %d more", found.Count-mostNamed)
	}
	if places != nil {
		found.remedy = "; " + p.Remedy(places)
	}
	return found
}
