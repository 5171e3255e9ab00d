package graphs

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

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

// columnsOf finds the two ends among the first rows.
func columnsOf(rows [][]string, options source.Options) (*columns, error) {
	t := &columns{b: 1}
	if len(rows) == 0 {
		return t, nil
	}
	top := rows[0]
	if err := reading.CheckIgnored(top, options); err != nil {
		return nil, err
	}
	var free, ends []int
	for k, heading := range top {
		if reading.Ignored(heading, options) || k == 0 && len(top) > 2 && (heading == "" || words.Is(heading, words.Index)) {
			continue
		}
		if free = append(free, k); headsEnd(heading) {
			ends = append(ends, k)
		}
	}
	headed := len(free) < len(top) || len(ends) >= 2 && len(top) > 2 || len(ends) == 2 && words.Is(top[0], words.End) && words.Is(top[1], words.End)
	if len(top) == 1 && len(rows) > 1 && len(wholes(rows[1])) > 1 && !source.IsNumber(top[0]) {
		return nil, source.ErrorAt(0, "its first line, %s, is neither an edge nor headings: put a # before it", source.Quote(top[0]))
	}
	for k, heading := range top { // a word above numbers
		below := slices.DeleteFunc(slices.Clone(rows[1:]), func(row []string) bool { return len(row) <= k })
		headed = headed || len(below) > 0 && !slices.ContainsFunc(top, source.IsNumber) && (k > 1 || len(ends) > 0 || k == 1 && source.IsNumber(below[0][0])) &&
			heading != "" && heading[0] != '{' && !slices.ContainsFunc(below, func(row []string) bool { return !source.IsNumber(row[k]) })
	}
	if !headed {
		return t, nil
	}
	if len(ends) != 2 {
		ends = free
	}
	if len(ends) < 2 {
		return nil, source.ErrorAt(0, "expected two columns for the ends of the edges")
	}
	t.headings, t.a, t.b = top, ends[0], ends[1]
	if len(rows) > 1 && len(rows[1]) == len(top)+1 && rows[1][0] == "1" { // R has no heading for its numbers of the lines
		t.headings, t.a, t.b = append([]string{""}, top...), t.a+1, t.b+1
	}
	for _, k := range ends[:2] {
		if words.Hints(top[k], words.Cost, words.Distance) || len(top[k]) > 1 && words.Is(top[k], words.Coordinate) {
			return nil, fmt.Errorf("the column %s does not seem to name vertices: head the ends of the edges source and target", source.Quote(top[k]))
		}
	}
	return t, nil
}

// headsEnd recognises headings such as source, FromNodeId, node_1 and u.
func headsEnd(heading string) bool {
	parts := words.Split(heading)
	if len(parts) == 0 || words.Hints(heading, words.Cost, words.Distance) {
		return false
	}
	return words.Is(parts[0], words.End) || slices.Contains([]string{"u", "v", "i", "j"}, heading) ||
		slices.Contains([]string{"node", "vertex", "end", "endpoint", "start", "head", "tail", "neighbour", "neighbor"}, parts[0]) && len(heading) > 2
}

// ends returns the two ends on a line. b is empty if there is only one.
func (t *columns) ends(cells []string) (a, b string) {
	if t.a < len(cells) {
		a = cells[t.a]
	}
	if t.b < len(cells) {
		b = cells[t.b]
	}
	if len(a) > 1 && len(b) > 1 && a[0] == '(' && b[len(b)-1] == ')' && a[len(a)-1] != ')' { // a pair such as (1, 2)
		return strings.Trim(a[1:], "' "), strings.Trim(b[:len(b)-1], "' ")
	}
	if source.IsNull(b) {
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
		if heading == "" || words.Is(heading, words.Index) || reading.Ignored(heading, options) {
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
	no := false
	for _, cell := range cells {
		switch entryOf(cell) {
		case noEdge:
			no = true
		case plainEdge:
		default:
			return false
		}
	}
	return no
}

// settleFirstLine decides on a first line of two words that occur nowhere else. They are headings if they sound so, or are
// spelled unlike the names below, and otherwise an edge apart from the rest.
func (t *columns) settleFirstLine(g *named, rows [][]string) {
	if t.headings != nil || len(g.arcs) < 2 || len(rows[0]) < 2 || g.arcs[0] != [2]int32{^0, ^1} {
		return
	}
	mentions := 0
	g.each(func(v *int32) {
		if *v == ^0 || *v == ^1 {
			mentions++
		}
	})
	if mentions > 2 {
		return
	}
	a, b := g.words.List[0], g.words.List[1]
	common := func(cell string) bool { // as node1 is among node2 and node3
		return slices.ContainsFunc(g.words.List[2:], func(other string) bool {
			return other != cell && strings.TrimRight(other, source.Digits) == strings.TrimRight(cell, source.Digits)
		})
	}
	sounds := func(cell string) bool {
		return !common(cell) && (headsEnd(cell) || words.Leaning(cell) != 0 || words.Is(cell, words.Place))
	}
	unlike := func(cell string) bool {
		return !slices.ContainsFunc(g.words.List[2:], func(other string) bool { return spellingOf(other) == spellingOf(cell) })
	}
	if !sounds(a) && !sounds(b) && (!unlike(a) || !unlike(b)) {
		g.notes.Warn("%s and %s occur only on the first line, which is read as an edge; if they are headings, put a # before them", source.Quote(a), source.Quote(b))
		return
	}
	g.notes.Warn("%s and %s are read as headings; if they are an edge, put a line with source and target above them", source.Quote(a), source.Quote(b))
	rest := newNamed()
	for _, word := range g.words.List[2:] {
		rest.words.Add(word)
	}
	g.words, g.arcs = rest.words, g.arcs[1:]
	g.each(func(v *int32) {
		if *v < 0 {
			*v += 2
		}
	})
}

type spelling struct{ capital, digit, single bool }

func spellingOf(name string) spelling {
	return spelling{strings.IndexFunc(name, unicode.IsUpper) == 0, strings.ContainsAny(name, source.Digits), len(name) == 1}
}
