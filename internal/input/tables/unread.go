package tables

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/reading"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// ProposeOther proposes that a table with headings is no covering problem as it stands: it holds points, or some of its lines are damaged.
// Either could also be read as a matrix of distances or as a line a set, which would be another problem.
func ProposeOther(src *source.File) []reading.Proposal {
	g, err := sheet.Head(src)
	if err != nil || src.Layout != "" {
		return nil
	}
	if err := holdsPoints(src, g); err != nil {
		return []reading.Proposal{reading.Refusal("", reading.Vocabulary, err)}
	}
	if headings := g.TextsOf(g.Rows[0].Cells); g.Delimiter != ' ' && len(headings) >= 3 && all(headings[1:], hasLetter) && src.Radius == "" && !src.Problem.OfGraph() {
		if g, err := sheet.Split(src); err == nil {
			if err := damaged(g); err != nil {
				return []reading.Proposal{reading.Refusal("", reading.Vocabulary, err)}
			}
		}
	}
	return nil
}

// isCoordinate recognises lat, x_coord and POINT_Y, but not "Site X".
func isCoordinate(heading string) bool {
	return words.Is(heading, words.Coordinate) ||
		words.Hints(heading, words.Coordinate) && len(words.Split(heading)) <= 2 && !hasDigit(heading) && (!strings.Contains(heading, " ") || words.Leaning(heading) == 0)
}

// holdsPoints is an error if a table has two columns of coordinates, and too few other numbers to be a matrix of distances.
func holdsPoints(src *source.File, g *sheet.Grid) error {
	for k, r := range g.Rows[:min(len(g.Rows)-1, source.HeadLines)] {
		var coordinates, others []string
		for j, heading := range g.TextsOf(r.Cells) {
			below := g.Rows[k+1].Cells
			switch {
			case j >= len(below) || !source.IsNumber(g.Text(below[j])):
			case isCoordinate(heading):
				coordinates = append(coordinates, source.Quote(heading))
			case j > 0 && !words.Hints(heading, words.Cost, words.Aside, words.Demand, words.Need, words.Crowd) && !words.Names(heading) &&
				(words.Leaning(heading) == 0 || len(words.Split(heading)) > 1 || hasDigit(heading)):
				others = append(others, heading)
			}
		}
		lettered := slices.Contains(coordinates, `"X"`) && slices.Contains(others, "Z") // X, Y and Z are sooner three sets
		if len(coordinates) == 2 && len(others) < 3 && !lettered && !slices.ContainsFunc(g.Rows[k+1:], func(r sheet.Row) bool { return words.Heads(g.Text(r.Cells[0])) == words.Cost }) {
			cause := fmt.Errorf("the columns %s look like coordinates, which do not say what covers what: "+
				"compute the distances from sites to places, as a matrix or a line for each pair, and give that file with --radius", strings.Join(coordinates, " and "))
			if len(coordinates[0]) > len(`"x"`) || src.Radius == "" {
				return cause
			}
			return source.Advise(cause, source.If("they are instead the distances to two sets of those names", source.LayoutFlag.Is(matrixLayout)))
		}
	}
	return nil
}

// damaged is an error if a few of a table's lines have lost or gained a cell, and the others have a column of numbers.
func damaged(g *sheet.Grid) error {
	width := len(g.Rows[0].Cells)
	var broken []sheet.Row
	numeric := make([]int, width)
	for _, r := range g.Rows[1:] {
		if len(r.Cells) != width {
			broken = append(broken, r)
			continue
		}
		for j, c := range r.Cells {
			numeric[j] += margin(source.IsAmount(g.Text(c)))
		}
	}
	if whole := len(g.Rows) - 1 - len(broken); len(broken) == 0 || whole < 2*len(broken) || !slices.Contains(numeric, whole) {
		return nil
	}
	return source.Advise(fmt.Errorf("it looks like a table with %d headings, but line %d has %d cells: mend that line", width, broken[0].Line, len(broken[0].Cells)),
		source.If("each line is a set's name and elements", source.LayoutFlag.Is("named-sets")))
}
