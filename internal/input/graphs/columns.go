package graphs

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/literal"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// columns says what stands where in a list of edges.
type columns struct {
	// headings is nil unless the first line surely has them.
	headings []string
	a, b     int
	// width is that of the first edge's line, and extras are the first cells of each column besides the ends.
	width  int
	extras [][]string
}

const (
	// mostBare is how many cells a line may have without headings: the ends, a weight and a time.
	mostBare = 4
	// mostExtras is how many cells of a column are kept to judge it by.
	mostExtras = 1000
)

// ends returns the two ends on a line. b is empty if there is only one.
func (t *columns) ends(cells []string) (a, b string) {
	if t.a < len(cells) {
		a = cells[t.a]
	}
	if t.b < len(cells) {
		b = cells[t.b]
	}
	if len(a) > 1 && len(b) > 1 && a[0] == '(' && b[len(b)-1] == ')' && a[len(a)-1] != ')' { // a pair such as (1, 2)
		return literal.Unquote(a[1:]), literal.Unquote(b[:len(b)-1])
	} else if source.IsNull(b) {
		b = ""
	}
	return a, b
}

// takeExtras reports whether the rest of a line fits. Without headings it must be the same on all: numbers, or NetworkX's attributes.
func (t *columns) takeExtras(cells []string) bool {
	if t.width == 0 {
		t.width = max(len(cells), len(t.headings))
		t.extras = make([][]string, t.width)
	}
	if t.headings == nil && (len(cells) != t.width || t.width > mostBare) || t.headings != nil && len(cells) > len(t.headings) {
		return false
	}
	for k, cell := range cells {
		if k != t.a && k != t.b && cell != "{}" && len(t.extras[k]) < mostExtras {
			if t.extras[k] = append(t.extras[k], cell); t.headings == nil && !source.IsNumber(cell) && !strings.HasPrefix(cell, "{") {
				return false
			}
		}
	}
	return true
}

// leaveOutExtras is an error if a further column may change the question.
func (t *columns) leaveOutExtras(g *graph, options source.Options) error {
	var extras []reading.Extra
	var names []string
	for k, cells := range t.extras {
		if cells == nil {
			continue
		} else if t.headings == nil {
			if g.leaveOut("what follows the two ends on each line"); saysWhether(cells) {
				g.notes.Warn("a line that has 0 after its ends is read as an edge too; remove those that are none")
			}
			return nil
		}
		heading := t.headings[k]
		if heading == "" || words.Is(heading, words.Index) || reading.Apart(heading, options) {
			continue
		} else if saysWhether(cells) {
			return source.Advise(fmt.Errorf("the column %s may say which lines are edges: keep only those lines", source.Quote(heading)),
				source.If("every line is an edge", source.IgnoreFlag.Is(heading)))
		}
		extras, names = append(extras, reading.Extra{Kind: "column", Heading: heading, Cells: cells}), append(names, source.Quote(heading))
	}
	if names != nil {
		g.leaveOut("the edges' " + strings.Join(names, ", "))
	}
	return reading.CheckExtras(extras, options)
}

// saysWhether reports whether a column has only yes and no, and some no.
func saysWhether(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool { return entryOf(cell) == noEdge }) &&
		!slices.ContainsFunc(cells, func(cell string) bool { return entryOf(cell) > plainEdge })
}
