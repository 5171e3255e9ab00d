package tables

import (
	"fmt"
	"slices"
	"strings"

	"scplab/internal/input/problem"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

const sumWords = `^(?:(?:grand |row |column |col |sub-?)?(?:totals?|totale|totaal|totales|sums?)|summe|gesamt|suma|soma|somme|somma|razem|` +
	`итого|всего|合计|合計|σ|total (?:general|geral|général|covered))[:.]?$`

var (
	sumLabel = source.Pattern(`(?i)` + sumWords)
	// countLabel may also be the name of a set or an element.
	countLabel  = source.Pattern(`(?i)^(?:count|all|n|#|size|coverage|covered|anzahl|total .*)$`)
	demandLabel = source.Pattern(`(?i)^(?:rhs|r\.h\.s\.?|right.hand.side|required?|requirements?|req\.?|demand[ae]?|need(?:ed|s)?|min(?:imum)?|bedarf|requerido|besoin|>= ?1?|≥ ?1?)$`)
	indexLabel  = source.Pattern(`(?i)^(?:|unnamed: 0|index|id|#|no\.?|nr\.?|\.\.\.1)$`)
)

// strip is a line or a column of a table, with the cell that heads it.
type strip struct {
	kind   string // "line" or "column"
	label  string
	cells  []sheet.Cell // the label's cell too
	remove func()
	// across returns the cells that cross the strip at a position.
	across func(int) []sheet.Cell
	index  int
}

func (g table) line(i int) strip {
	return strip{"line", g.Text(g.Rows[i][0]), g.Rows[i], func() { g.DeleteRow(i) }, g.Column, i}
}

func (g table) column(j int) strip {
	return strip{"column", g.Text(g.Rows[0][j]), g.Column(j), func() { g.DeleteColumn(j) }, func(i int) []sheet.Cell { return g.Rows[i] }, j}
}

func (s strip) String() string { return fmt.Sprintf("the %s %s", s.kind, source.Quote(s.label)) }

// maxExtras is how far from the edge of a table its totals, right-hand sides and descriptions are sought.
const maxExtras = 4

// dropExtras removes the lines and columns that are neither sets nor elements nor costs, and says so.
func (d *denseMatrix) dropExtras() error {
	for _, side := range []struct {
		strip  func(int) strip
		length func() int
	}{{d.column, func() int { return len(d.Rows[0]) }}, {d.line, func() int { return len(d.Rows) }}} {
		for k, length := side.length()-1, side.length(); k > 0 && side.length() > 2; k-- {
			if k > maxExtras && k < length-maxExtras {
				continue
			}
			s := side.strip(k)
			if why, err := d.whyExtra(s); err != nil {
				return err
			} else if why != "" {
				d.notes.Add("%s is passed over, since it %s", s, why)
				s.remove()
			}
		}
	}
	d.dropDescriptions()
	return nil
}

func (d *denseMatrix) whyExtra(s strip) (why string, err error) {
	values := slices.DeleteFunc(slices.Clone(s.cells[1:]), func(c sheet.Cell) bool { return c == sheet.Blank })
	all := func(test func(sheet.Cell) bool) bool {
		return len(values) > 0 && !slices.ContainsFunc(values, func(c sheet.Cell) bool { return !test(c) })
	}
	ones := all(func(c sheet.Cell) bool { return d.Bit(c) == sheet.One })
	switch {
	case d.isCostLabel(s.cells[0]):
	case all(func(c sheet.Cell) bool { return slices.Contains([]string{">=", "≥", "=>"}, d.Text(c)) }):
		return "holds only the sign ≥", nil
	case len(values) == 0 && s.label == "" && s.kind == "column" && !slices.ContainsFunc(s.across(0)[1:s.index], func(c sheet.Cell) bool { return !d.IsText(c) }) && s.index > 1:
		return "is empty", nil
	case s.label == "b" && ones && s.index == len(s.across(0))-1 && len(values) > 2 && !slices.Contains(d.TextsOf(s.across(0)), "a"):
		return "is a right-hand side of 1; if it is a set, rename it", nil
	case placeLabel().MatchString(s.label) && slices.ContainsFunc(values, d.IsText):
		return "is not part of the matrix; if it holds the costs, give --cost-column " + source.Quote(s.label), nil
	case demandLabel().MatchString(s.label) && ones && len(values) >= len(s.cells)-3:
		return "is a right-hand side of 1; if it is a set, rename it", nil
	case demandLabel().MatchString(s.label) && (len(s.label) > 4 || strings.EqualFold(s.label, "rhs")):
		return "", fmt.Errorf("%s looks like a right-hand side, but is not 1 throughout, and scplab covers each element once: remove it, or rename it if it is a set", s)
	case sumLabel().MatchString(s.label) && d.holdsSums(s), countLabel().MatchString(s.label) && slices.ContainsFunc(values, d.IsText) && d.holdsSums(s):
		return "holds the totals; if they are costs, give --cost-column " + source.Quote(s.label), nil
	case sumLabel().MatchString(s.label) && slices.ContainsFunc(values, d.IsText):
		return "", fmt.Errorf("%s may hold totals or costs, and is not the sums of the matrix: remove it, or give --cost-column %s", s, source.Quote(s.label))
	case sumLabel().MatchString(s.label):
		d.notes.Add("warning: %s is not the sums of the matrix, and is read as part of it", s)
	}
	return "", nil
}

// holdsSums reports whether each number of a strip counts the ones that cross it. Where it crosses other totals or costs, anything goes.
func (d *denseMatrix) holdsSums(s strip) bool {
	matches, labels := 0, s.across(0)
	skipped := make([]bool, len(labels))
	for k, c := range labels {
		skipped[k] = k == s.index || d.isCostLabel(c) || d.IsText(c) && (sumLabel().MatchString(d.Text(c)) || demandLabel().MatchString(d.Text(c)))
	}
	headed := d.IsText(s.cells[0]) && !source.IsNumber(s.label)
	for at, c := range s.cells {
		cross, sum := s.across(at), int64(0)
		if at == 0 && headed || d.isCostLabel(cross[0]) || sumLabel().MatchString(d.Text(cross[0])) {
			continue
		}
		for k, other := range cross {
			if !skipped[k] && d.Bit(other) == sheet.One {
				sum++
			}
		}
		// The first cell may be a name, such as the number 1.
		value, whole := source.ParseWhole(d.Text(c))
		if whole && (value == sum || value == sum-1 && d.Bit(cross[0]) == sheet.One) {
			matches++
		} else if sum > 0 && c != sheet.Blank {
			return false
		}
	}
	return matches > 0
}

// dropDescriptions leaves one column of names at the left: the one that a flag names, or else the first that is not an index.
func (d *denseMatrix) dropDescriptions() {
	if len(d.Rows) < 3 {
		return
	}
	for _, flag := range []string{d.options.SetColumn, d.options.ElementColumn} {
		if j := slices.IndexFunc(d.Rows[0], func(c sheet.Cell) bool { return d.says(c, flag) }); j > 0 && !d.mostlyMarks(d.Column(j)[1:]) {
			for _, row := range d.Rows {
				moveToFront(row, j)
			}
			if other := d.column(1); !d.isCostLabel(other.cells[0]) && !d.mostlyMarks(other.cells[1:]) {
				d.notes.Add("%s is passed over", other)
				other.remove()
			}
		}
	}
	isWords := func(j int) bool {
		return j < len(d.Rows[0])-1 && !d.isCostLabel(d.Rows[0][j]) && d.IsText(d.Rows[0][j]) &&
			!slices.ContainsFunc(d.Column(j)[1:], func(c sheet.Cell) bool { return c != sheet.Blank && !d.isWord(c) }) && d.Rows[1][j] != sheet.Blank
	}
	if _, numbered := problem.CountsFrom(d.TextsOf(d.Column(0)[1:])); numbered && indexLabel().MatchString(d.Text(d.Rows[0][0])) && isWords(1) {
		d.notes.Add("the first column is passed over, since it only numbers the lines")
		d.DeleteColumn(0)
	}
	d.dropTextColumns()
}

// dropTextColumns passes over columns of remarks. If the first column is part of the matrix, a column of text names the lines.
func (d *denseMatrix) dropTextColumns() {
	var texts []int
	for j, head := range d.Rows[0] {
		if j > 0 && d.isWord(head) && !d.isCostLabel(head) && !slices.ContainsFunc(d.Rows[1:], func(row []sheet.Cell) bool {
			return row[j] != sheet.Blank && (!d.isWord(row[j]) || d.markOf(row[j]) != notMark)
		}) && !d.mostlyMarks(d.Column(j)[1:]) {
			texts = append(texts, j)
		}
	}
	if len(texts) == 0 || len(texts) > maxExtras || len(d.Rows[0])-len(texts) < 3 {
		return
	}
	names := 0
	if d.mostlyMarks(d.Column(0)[1:]) {
		names, texts = texts[0], texts[1:]
	}
	if !allDistinct(d.TextsOf(d.Column(names))) { // rather a line for each pair
		return
	}
	for _, j := range slices.Backward(texts) {
		d.notes.Add("warning: %s is passed over, since it holds text", d.column(j))
		d.DeleteColumn(j)
	}
	for _, row := range d.Rows {
		moveToFront(row, names)
	}
}

func allDistinct(texts []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(texts)))) == len(texts)
}

func moveToFront[T any](cells []T, k int) {
	cell := cells[k]
	copy(cells[1:], cells[:k])
	cells[0] = cell
}

// isWord reports whether a cell is text that is no number.
func (g table) isWord(c sheet.Cell) bool { return g.IsText(c) && !source.IsAmount(g.Text(c)) }

// says reports whether a cell is the heading that a flag gives.
func (g table) says(c sheet.Cell, flag string) bool {
	return flag != "" && sameHeading(g.Text(c), flag)
}
