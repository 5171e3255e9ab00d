package points

import (
	"math"
	"slices"
	"strconv"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
)

// column is a column of a table, or a property of GeoJSON features. It has a cell for each point.
type column struct {
	reading.Column
	cells []string
	taken bool // it has a role, or is ignored
}

// isNumeric judges by the first cells, and allows a few typing errors.
func (c *column) isNumeric() bool {
	numbers, others := 0, 0
	for _, cell := range c.cells[:min(len(c.cells), 100)] {
		if source.IsAmount(cell) {
			numbers++
		} else if !source.IsMissing(cell) {
			others++
		}
	}
	return numbers > others
}

// addsUpTo reports whether a cell is the sum of the column's several cells.
func (c *column) addsUpTo(cell string) bool {
	rest, ok := parseNumber(cell)
	tolerance := 1e-6 * math.Abs(rest)
	for _, each := range c.cells {
		value, _ := parseNumber(each)
		rest -= value
	}
	return ok && len(c.cells) > 1 && math.Abs(rest) <= tolerance
}

// extra has only the first thousand different values, which tell enough.
func (c *column) extra() reading.Extra {
	var values problem.Names
	for _, cell := range c.cells {
		if values.Add(cell); len(values.List) == 1000 {
			break
		}
	}
	return reading.Extra{Kind: "column", Heading: c.Heading, Cells: values.List}
}

// table has a line for each point.
type table struct {
	columns []*column
	axes
	// lines has the file's number for each line. It is nil for GeoJSON, whose features are counted.
	lines        []int32
	decimalComma bool
	flaw         error
	// declared holds if the user has said whether it is a plane or the globe.
	declared bool
	notes    source.Notes
}

func (t *table) size() int { return len(t.x.cells) }

// where is how a message finds a point in the file.
func (t *table) where(k int) string {
	if t.lines == nil {
		return "feature " + strconv.Itoa(k+1)
	}
	return "line " + strconv.Itoa(int(t.lines[k]))
}

// others are the columns that have no role yet, and are not empty.
func (t *table) others() []*column {
	return slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool {
		return c.taken || c == t.x || c == t.y || !slices.ContainsFunc(c.cells, func(cell string) bool { return cell != "" })
	})
}
