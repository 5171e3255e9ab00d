package lists

import (
	"fmt"
	"strings"

	"scplab/internal/input/source"
)

// Form is one way of writing a set on a line.
type Form struct {
	// Name is what --input-format calls it.
	Name string
	// fields has a letter for each cell before the elements: n for the name, c for the cost, s for the size.
	// A final C is a cost after them.
	fields string
	top    top
	about  string
}

// top is what a form needs above the sets.
type top int

const (
	anyTop top = iota
	noTop
	countsTop
	universeTop
)

var (
	namedSets     = Form{"named-sets", "n", anyTop, "its name and elements"}
	namedCostSets = Form{"named-cost-sets", "nc", anyTop, "its name, cost and elements"}
	namedSetsCost = Form{"named-sets-cost", "nC", anyTop, "its name, elements and cost"}
	countedSets   = Form{"counted-sets", "", countsTop, "its elements, under the counts"}
	universeSets  = Form{"universe-sets", "", universeTop, "its elements, under the universe"}
	bareSets      = Form{"sets", "", noTop, "its elements"}
	costSets      = Form{"cost-sets", "c", anyTop, "its cost and elements"}
)

// Forms has them all. Of two with sizes that both fit a file, the earlier is meant.
var Forms = []Form{
	{"named-cost-sized-sets", "ncs", anyTop, "its name, cost, size and elements"},
	{"named-sized-sets", "ns", anyTop, "its name, size and elements"},
	{"cost-sized-sets", "cs", anyTop, "its cost, size and elements"},
	{"sized-sets", "s", anyTop, "its size and elements"},
	namedSets, namedCostSets, namedSetsCost,
	countedSets, universeSets, bareSets, costSets,
	{"sets-cost", "C", anyTop, "its elements and cost"},
}

func (form Form) has(fields string) bool { return strings.ContainsAny(form.fields, fields) }

func (form Form) advice() source.Advice {
	return source.If("a line has "+form.about, source.LayoutFlag.Is(form.Name))
}

// cut takes the form's fields from the items of each list.
func (form Form) cut(lists []list) (cut []list, err error) {
	for j, l := range lists {
		if len(l.items) < len(form.fields) {
			return nil, fmt.Errorf("line %d: expected a set with %s, but the line ends", l.line, form.about)
		}
		for _, field := range form.fields {
			cell := l.items[0]
			if last := len(l.items) - 1; field == 'C' {
				cell, l.items = l.items[last], l.items[:last]
			} else {
				l.items = l.items[1:]
			}
			switch field {
			case 'n':
				l.name = cell
			case 's':
				if size, ok := whole(cell); !ok || size != len(l.items) {
					return nil, fmt.Errorf("line %d: the size is %s, but %d elements follow", l.line, source.Quote(cell), len(l.items))
				}
			default:
				if !isAmount(cell) {
					return nil, fmt.Errorf("line %d: expected a cost, found %s", l.line, source.Quote(cell))
				} else if l.hasCost() {
					return nil, fmt.Errorf("line %d: both %s and %s look like the set's cost", l.line, l.cost, cell)
				}
				l.cost = cell
			}
		}
		if j == 0 { // most forms fail at once
			cut = make([]list, len(lists))
		}
		cut[j] = l
	}
	return cut, nil
}
