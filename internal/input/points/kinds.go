package points

import (
	"fmt"
	"slices"

	"scplab/internal/input/reading"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// checkKinds stops at a column that says which points are candidates, since every point of the table is read as one.
func (t *table) checkKinds() error {
	for _, c := range t.others() {
		values := c.extra().Filled()
		marksSites := words.Hints(c.Heading, words.Set, words.Eligible) && c.saysYesAndNo()
		if marksSites || namesBothSides(values) && len(values) < t.size() {
			return source.Advise(fmt.Errorf("the column %s may say which points can be chosen, or are open already: "+
				"give only the candidates with --sites, and name the open ones with --require", c), source.If(reading.NoPart, source.IgnoreFlag.Is(c.Flag())))
		}
	}
	return nil
}

// namesBothSides reports whether a column's few values are words such as "depot" and "customer".
func namesBothSides(values []string) bool {
	const few = 4
	leans := func(side int) bool {
		return slices.ContainsFunc(values, func(value string) bool { return words.Leaning(value) == side && !source.HasDigit(value) })
	}
	return len(values) <= few && leans(1) && leans(-1)
}

// saysYesAndNo reports whether a column has both answers, and nothing else. An empty cell is a no.
func (c *column) saysYesAndNo() bool {
	var seen [source.MarkKinds]bool
	for _, cell := range c.extra().Cells {
		seen[source.MarkOf(cell)] = true
	}
	return !seen[source.NotMark] && seen[source.NoMark] && (seen[source.YesMark] || seen[source.CrossMark] || seen[source.TickMark])
}
