package table

import (
	"fmt"
	"slices"

	"scplab/internal/results/tabular"
)

// mostCaveats is how many different caveats are spelt out beside a table.
const mostCaveats = 3

// Caveats takes their column out of one of scplab's own tables, unless it was chosen, and returns them as sentences.
func (l Layout) Caveats(sheet tabular.Sheet) (rest tabular.Sheet, sentences []string) {
	if l.Title == "" || !sheet.Has(tabular.Caveat) || slices.Contains(l.Chosen, tabular.Caveat) ||
		l.Verbatim != nil && l.Verbatim(tabular.Caveat) {
		return sheet, nil
	}
	more := 0
	for _, row := range sheet.Rows {
		switch text := sheet.Cell(row, tabular.Caveat).String(); {
		case text == "" || slices.Contains(sentences, text):
		case len(sentences) < mostCaveats:
			sentences = append(sentences, text)
		default:
			more++
		}
	}
	if more > 0 {
		sentences = append(sentences, fmt.Sprintf("Further rows with such a caveat, which the CSV spells out: %d.", more))
	}
	return sheet.Without(tabular.Caveat), sentences
}

// markCaveats puts a star on the verdict of each row that has a caveat, and returns what to say of it.
func markCaveats(sheet tabular.Sheet, shown []Column) (remarks []string) {
	k := slices.IndexFunc(shown, func(c Column) bool { return c.Name == "verdict" })
	for r, row := range sheet.Rows {
		if k >= 0 && sheet.Cell(row, tabular.Caveat).String() != "" {
			shown[k].Entries[r].Text += "*"
			remarks = []string{"A star marks a verdict with a caveat."}
		}
	}
	return remarks
}
