package tables

import (
	"fmt"
	"slices"

	"scplab/internal/input/reading"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// ProposeDamaged proposes that a table with headings has damaged lines. It could also be read as a line a set, which would be another problem.
func ProposeDamaged(src *source.File) []reading.Proposal {
	g, err := sheet.Head(src)
	if err != nil || src.Layout != "" {
		return nil
	}
	if headings := g.TextsOf(g.Rows[0].Cells); g.Delimiter != ' ' && len(headings) >= 3 && seq.All(headings[1:], source.HasLetter) && src.Radius == "" && !src.Problem.OfGraph() {
		if g, err := sheet.Split(src); err == nil {
			if err := damaged(g); err != nil {
				return []reading.Proposal{reading.Refusal("", reading.Vocabulary, err)}
			}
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
			numeric[j] += oneIf(source.IsAmount(g.Text(c)))
		}
	}
	if whole := len(g.Rows) - 1 - len(broken); len(broken) == 0 || whole < 2*len(broken) || !slices.Contains(numeric, whole) {
		return nil
	}
	return source.Advise(fmt.Errorf("it looks like a table with %d headings, but line %d has %d cells: mend that line", width, broken[0].Line, len(broken[0].Cells)),
		source.If("each line is a set's name and elements", source.LayoutFlag.Is("named-sets")))
}
