package table

import (
	"cmp"
	"slices"
	"strings"
)

const (
	// narrowestText is how far text is wrapped, and a name shortened, to make room for other columns.
	narrowestText = 26
	// narrowestName is how far a name is wrapped before the table is turned.
	narrowestName = 14
	// mostSpelt is how many unusual values of a column get a mark each.
	mostSpelt = 3
)

// Fit says what a terminal keeps of a table that is too wide for it. The zero Fit keeps everything.
type Fit struct {
	// Key has the columns that say which row it is, beside those of rowNames. They always stay.
	Key []string
	// Wanted are the columns that matter most, in that order. The first always stays, and any other may be left out.
	// Names that a plus joins, such as the ends of an interval, stay or go together.
	Wanted []string
}

var (
	// rowNames say in any table what a row is about. They may be shortened.
	rowNames = []string{"instance", "curve", "variant", "method", "solver", "mode", "options", "study"}
	// tieBreakers are the first to be tried on rows that have the same names.
	tieBreakers = []string{"generations", "revision", "source", "pxover", "pmut"}
	// reassuring has the value of a column that needs no mention, as meaning.usual does for others.
	// If such a column is left out, the rows with any other value get a mark.
	reassuring = map[string]string{
		"status": "done", "verdict": "proven", "reached": "1", "studies": "1", "variants": "1", "revisions": "1",
	}
)

// Names reports whether a column says which row it is. A narrow page keeps such columns in view, as a terminal does.
func (f Fit) Names(column string) bool {
	return slices.Contains(rowNames, column) || slices.Contains(f.Key, column)
}

// leads reports whether a column is what the table is read for.
func (f Fit) leads(c plainColumn) bool {
	return len(f.Wanted) > 0 && slices.Contains(strings.Split(f.Wanted[0], "+"), c.name)
}

// foldShared takes out columns that hold one value until the table fits: the empty, then the unwanted, and the widest first.
func (f Fit) foldShared(columns []plainColumn, width int) (varying []plainColumn, notes []string) {
	// Where a heading is repeated, as "paper" is, a column is known only by the one before it, so all must stay.
	if names := slices.Sorted(slices.Values(namesOf(columns))); len(slices.Compact(names)) < len(columns) {
		return columns, nil
	}
	var foldable []int
	for k, c := range columns {
		stays := f.leads(c) || c.name == "cost" || c.name == "flags" || k == 0 && (f.Wanted == nil || c.width <= narrowestName)
		if !stays && !slices.ContainsFunc(c.cells, func(cell string) bool { return cell != c.cells[0] }) && len(foldable)+1 < len(columns) {
			foldable = append(foldable, k)
		}
	}
	worth := func(c plainColumn) int {
		switch {
		case c.cells[0] == "":
			return 0
		case !f.Names(c.name) && !slices.Contains(f.Wanted, c.name):
			return 1
		}
		return 2
	}
	slices.SortStableFunc(foldable, func(a, b int) int {
		return cmp.Or(worth(columns[a])-worth(columns[b]), columns[b].width-columns[a].width)
	})
	excess, count := totalWidth(columns)-width, 0
	for ; count < len(foldable) && excess > 0; count++ {
		excess -= columns[foldable[count]].width + gutter
	}
	var facts, empty []string
	for k, c := range columns {
		switch {
		case !slices.Contains(foldable[:count], k):
			varying = append(varying, c)
		case c.cells[0] == "":
			empty = append(empty, c.name)
		default:
			facts = append(facts, c.name+" = "+c.cells[0])
		}
	}
	if facts != nil {
		notes = append(notes, wrapList("The same in every row:", facts, ";", width))
	}
	if empty != nil {
		notes = append(notes, wrapList("Empty in every row:", empty, ",", width))
	}
	return varying, notes
}
