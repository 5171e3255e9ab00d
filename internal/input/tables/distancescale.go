package tables

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/reading"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

const (
	// Numbers are out of scale if all are this many times larger, or smaller, than the usual distance.
	farLarger, farSmaller = 5, 10
	// scaleSample is about how many cells of a line or a column are looked at.
	scaleSample = 50
	mostDoubts  = 3
)

// outOfScale says of each row whether its numbers are far from those of the others.
func outOfScale(cells view) []bool {
	values, odd := make([][]float64, cells.height()), make([]bool, cells.height())
	var medians []float64
	for i := range values {
		for j := 0; j < cells.width(); j += 1 + cells.width()/scaleSample {
			if value, _, ok := parseDistance(source.StripThousands(cells.text(i, j))); ok {
				values[i] = append(values[i], value)
			}
		}
		if slices.Sort(values[i]); len(values[i]) > 0 {
			medians = append(medians, values[i][len(values[i])/2])
		}
	}
	slices.Sort(medians)
	for i, row := range values {
		if len(medians) > 1 && len(row) > 1 {
			usual := medians[(len(medians)-1)/2]
			odd[i] = usual > 0 && (row[0] > farLarger*usual || row[len(row)-1]*farSmaller < usual)
		}
	}
	return odd
}

// oddOne is a line or a column of distances that is out of scale, or headed like costs.
type oddOne struct {
	place, name string
	outOfScale  bool
}

// oddOnes finds them among the lines and the columns. A name that heads both a line and a column is a place, and so is not odd.
func oddOnes(cells view, rowNames, columnNames []string) (found []oddOne) {
	for range 2 {
		cells, rowNames, columnNames = cells.turn(), columnNames, rowNames
		for i, odd := range outOfScale(cells) {
			kind := cells.kind()
			one := oddOne{place: fmt.Sprintf("%s %d of the numbers", kind, i+1), outOfScale: odd}
			if rowNames != nil {
				one.name, one.place = rowNames[i], "the "+kind+" "+source.Quote(rowNames[i])
			}
			if (odd || words.Hints(one.name, words.Cost)) && !slices.Contains(columnNames, one.name) {
				found = append(found, one)
			}
		}
	}
	return found
}

// guessCosts takes the one line or column with a heading such as "Rent" for the costs. A heading of several words, such as
// "Price Street", may name a place, so its numbers must also be out of scale with the distances.
func (m *matrix) guessCosts() error {
	var lines, heads []string
	if m.named {
		lines = m.turn().texts(0)[oneIf(m.headed):]
	}
	if m.headed {
		heads = m.texts(0)[oneIf(m.named):]
	}
	if m.options.CostColumn+m.options.Costs != "" || slices.ContainsFunc(slices.Concat(m.row(0), m.column(0)), m.isCostLabel) ||
		!slices.ContainsFunc(slices.Concat(lines, heads), func(name string) bool { return words.Hints(name, words.Cost) }) {
		return nil
	}
	cells := m.without(oneIf(m.headed) - 1).turn().without(oneIf(m.named) - 1).turn()
	found := slices.DeleteFunc(oddOnes(cells, lines, heads), func(one oddOne) bool { return !words.Hints(one.name, words.Cost) || reading.Apart(one.name, m.options) })
	if len(found) == 1 && (found[0].outOfScale || !strings.Contains(found[0].name, " ") || strings.Contains(found[0].name, " per ")) {
		m.options.CostColumn = found[0].name
	}
	return nil
}

// doubts describes the lines and columns that are read as distances, but may hold something else.
func (r *matrixReading) doubts(cells view, p *problem.Draft) (doubts source.Notes) {
	found := oddOnes(cells, p.RowNames, p.ColumnNames)
	for _, one := range found[:min(len(found), mostDoubts)] {
		sign := "its heading suggests that its numbers are costs"
		if one.outOfScale {
			sign = "its numbers are far out of scale with the others"
		}
		if note := doubts.Add("%s is read as distances, but %s", one.place, sign); one.name != "" {
			note.If("they are the sets' costs", source.CostColumnFlag.Is(one.name)).If("they play no part", source.IgnoreFlag.Is(one.name))
		}
	}
	return doubts
}
