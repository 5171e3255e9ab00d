package points

import (
	"errors"
	"fmt"
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// head is the table of a file's first lines, and whole that of all.
func head(src *source.File, options source.Options) (*table, error) {
	return tableOf(src, options, sheet.Head)
}

func whole(src *source.File, options source.Options) (*table, error) {
	return tableOf(src, options, sheet.Split)
}

func tableOf(src *source.File, options source.Options, split func(*source.File) (*sheet.Grid, error)) (*table, error) {
	if isGeoJSON(src) {
		return featureTable(src, options)
	}
	g, err := split(src)
	if err != nil {
		return nil, err
	}
	t, top, err := findTop(g, options)
	if err != nil {
		return nil, err
	}
	t.fill(g, top)
	return t, nil
}

// findTop returns an empty table, and the first of the grid's rows that holds a point.
func findTop(g *sheet.Grid, options source.Options) (t *table, top int, err error) {
	err = errors.New("expected columns of coordinates, under headings such as latitude,longitude or x,y; --coordinates names others, or gives their numbers")
	last, widest := g.Rows[min(len(g.Rows), source.HeadLines)-1], 0
	for k, r := range g.Rows[:min(len(g.Rows), source.HeadLines)] {
		headings := g.TextsOf(r.Cells)
		below := g.Rows[k+1 : min(len(g.Rows), k+source.HeadLines)]
		if len(below) > 0 && len(below[0].Cells) == len(headings)+1 && problem.CountsUp(g.Firsts(below)) { // R gives the lines' numbers no heading
			headings = slices.Insert(headings, 0, "")
		}
		if r.Filled() < 2 || g.Delimiter == ' ' && len(headings) != len(last.Cells) && last.Used() > 1 {
			continue
		}
		t = &table{decimalComma: g.Delimiter == ';'}
		for j, heading := range headings {
			t.columns = append(t.columns, &column{Column: reading.Column{Heading: heading, Number: j + 1}})
		}
		found, failure := findAxes(t.columns, options)
		switch {
		case found.x == nil:
			if failure != nil && r.Filled() > widest {
				err, widest = failure, r.Filled()
			}
			continue
		case isCoordinate(found.x.Heading) && isCoordinate(found.y.Heading):
			for _, c := range t.columns {
				c.Heading = ""
			}
			t.axes, err = findAxes(t.columns, options)
			if k > 0 {
				t.notes.Warn("the points begin on line %d, and what stands above is passed over", r.Line)
			}
			return t, k, err
		case options.Coordinates != "" || hasUnit(options.Radius) || slices.ContainsFunc(below, func(r sheet.Row) bool { return isCoordinate(cellAt(g, r, found.x)) }):
			t.axes = found
			return t, k + 1, nil
		}
	}
	return nil, 0, err
}

func cellAt(g *sheet.Grid, r sheet.Row, c *column) string {
	if c.Number > len(r.Cells) {
		return ""
	}
	return g.Text(r.Cells[c.Number-1])
}

// fill takes the rows from top on, but for remarks, totals and repeated headings. It keeps the first misshapen one as the table's flaw.
func (t *table) fill(g *sheet.Grid, top int) {
	t.lines = make([]int32, 0, len(g.Rows)-top)
	for _, c := range t.columns {
		c.cells = make([]string, 0, len(g.Rows)-top)
	}
	var passed []int
	for k, r := range g.Rows[top:] {
		x, first := cellAt(g, r, t.x), g.Text(r.Cells[0])
		total := (x == "" || top+k >= len(g.Rows)-2) && (words.Is(first, words.Total) || words.Hints(first, words.Total))
		switch {
		case x != "" && x == t.x.Heading && cellAt(g, r, t.y) == t.y.Heading:
			continue
		case g.IsFootnote(r), first == "#" && g.Delimiter == ' ', total && (x == "" && cellAt(g, r, t.y) == "" || t.x.addsUpTo(x)):
			passed = append(passed, r.Line)
			continue
		case t.flaw == nil && (r.Used() > len(t.columns) || g.Delimiter == ' ' && r.Used() < len(t.columns)):
			t.flaw = fmt.Errorf("line %d: expected %d cells, found %d; put quotes round a name or a number that holds the separator", r.Line, len(t.columns), r.Used())
		case total:
			t.notes.Warn("%s is read as a point; if its line is a total, remove it", source.Quote(first))
		}
		for _, c := range t.columns {
			c.cells = append(c.cells, cellAt(g, r, c))
		}
		t.lines = append(t.lines, int32(r.Line))
	}
	if passed != nil {
		t.notes.Add("remarks and totals are passed over (%d, the first on line %d)", len(passed), passed[0])
	}
}
