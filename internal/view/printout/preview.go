package printout

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"scplab/internal/results/answer"
	"scplab/internal/view/table"
	"scplab/internal/wording"
	"scplab/store"
)

// How much of an instance a preview shows.
const (
	previewSets       = 5
	previewElements   = 8
	previewNameLength = 40
)

// Preview shows the question and the first sets as they were understood, so that a misreading is seen before anything is solved.
func Preview(p *store.Problem) string {
	in, file := p.Instance, p.Source
	shown := min(previewSets, in.Columns())
	var text strings.Builder
	fmt.Fprintf(&text, "\n%s, %d of its %d sets:", previewName(p.Name), shown, in.Columns())
	nameAt := func(names []string, k int32) string { return previewName(wording.Name(names, file.FirstNumber, k)) }
	for j := range int32(shown) {
		if slices.Contains(file.TooDear, j) {
			fmt.Fprintf(&text, "\n  set %s is too dear ever to be chosen", nameAt(file.ColumnNames, j))
			continue
		}
		covers := cmp.Or(wording.First(previewElements, in.Column(j), func(i int32) string { return nameAt(file.RowNames, i) }), "nothing")
		cost := strconv.FormatFloat(in.Costs().Value(in.Costs().Units[j]), 'f', -1, 64)
		fmt.Fprintf(&text, "\n  set %s costs %s and covers %s", nameAt(file.ColumnNames, j), cost, covers)
	}
	return text.String() + "\n" + table.OneLine(answer.Question(p.Source, store.AskedOf(in), in.Rows(), in.Columns()))
}

// previewName cuts a long name short. It quotes one that would pass for several, or has characters that a terminal would act on.
func previewName(name string) string {
	if runes := []rune(name); len(runes) > previewNameLength {
		name = string(runes[:previewNameLength]) + "…"
	}
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return r == ',' || !unicode.IsPrint(r) }) {
		return strconv.Quote(name)
	}
	return name
}
