package tables

import (
	"errors"
	"fmt"
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/seq"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
	"scplab/internal/input/words"
)

// reading finds the margins of a matrix that is read one way round: the names, and the costs.
func (m *matrix) reading(w way) (*matrixReading, error) {
	if err := m.checkFlags(w); err != nil {
		return nil, err
	}
	r := &matrixReading{matrix: *m, way: w, header: -1, costs: -1}
	if r.notes = slices.Clone(m.notes); w.linesAreSets {
		r.view, r.headed, r.named = m.turn(), m.named, m.headed
	}
	if !m.measured() {
		r.named = r.hasRowNames()
	} else if r.headed {
		r.header = 0
	}
	if r.named {
		r.costs = slices.IndexFunc(r.column(0)[r.header+1:], r.isCostLabel)
		r.costs += oneIf(r.costs >= 0) * (r.header + 1)
	}
	if m.measured() {
		if j := slices.IndexFunc(r.row(0)[oneIf(r.named):], r.isCostLabel); r.headed && j >= 0 {
			heading := r.text(0, j+oneIf(r.named))
			return nil, source.Advise(fmt.Errorf("%s gives costs to the elements", r.turn().extra(j+oneIf(r.named))), source.If("it plays no part", source.IgnoreFlag.Is(heading)))
		}
	} else if err := r.findMargins(); err != nil {
		return nil, err
	}
	if cells := r.cells(); cells.height() == 0 || cells.width() == 0 {
		return nil, source.ErrorAt(r.line(0, 0), "expected a matrix, and not only names and costs")
	}
	return r, r.checkSize()
}

// findMargins finds the rows of names and costs among marks.
func (r *matrixReading) findMargins() error {
	for i := range min(2, r.height()) {
		if isMargin, err := r.takeTopMargin(i); err != nil {
			return err
		} else if !isMargin {
			break
		}
	}
	// Costs without a label may be the last line. A column of them may stand anywhere.
	last := r.height() - 1
	for i := last; r.costs < 0 && i > r.header+1 && (i == last || r.turned); i-- {
		if r.holdsCosts(i) {
			r.costs = i
		}
	}
	if r.costs > 0 && r.costs == last && !r.isCostLabel(r.at(last, 0)) && !r.options.Unicost && r.holdsSums(r.view, last) {
		totals := source.If("they are totals", source.UnicostFlag.Is(""))
		if label := r.text(last, 0); r.named && r.width() > 3 {
			return source.Advise(fmt.Errorf("the numbers headed %s are the sums of the matrix, and may be totals or costs", source.Quote(label)),
				totals, source.If("they are costs", source.CostColumnFlag.Is(label)))
		}
		r.notes.Warn("the numbers read as costs are also the sums of the matrix; if they are totals, remove them")
	}
	if names := r.without(r.costs).turn().texts(0); r.named && r.header < 0 && seq.All(names, source.IsNumber) && !problem.CountsUp(names) {
		return errors.New("the first cell of each line is a number that may be a name or a cost: put headings above the lines")
	}
	return nil
}

// hasRowNames reports whether the first column holds names. One odd cell in a
// long column of 0 and 1 is an error in the matrix, not a sign of names.
func (r *matrixReading) hasRowNames() bool {
	if r.width() == 1 || r.options.SetColumn+r.options.ElementColumn != "" {
		return r.width() > 1
	}
	first := r.column(0)
	below := first
	for k := 0; k < 2 && len(below) > 1 && slices.ContainsFunc(r.row(k)[1:], r.IsText); k++ {
		below = below[1:]
	}
	if first[0] == sheet.Blank && r.at(0, 1) == sheet.Zero && problem.CountsUp(r.texts(0)[1:]) {
		return true // as pandas writes a matrix, however narrow
	}
	if len(below) < len(first) && (first[0] == sheet.Blank || slices.ContainsFunc(first[:len(first)-len(below)], r.isCornerHeading)) {
		return true
	}
	if last := len(first) - 1; len(below) > 1 && slices.ContainsFunc(r.row(last)[1:], r.IsText) && source.IsAmount(r.Text(first[last])) {
		below = below[:len(below)-1] // a line of costs
	}
	texts := seq.Count(below, r.IsText)
	return texts > 0 && (problem.CountsUp(r.TextsOf(below)) || 2*texts > len(below))
}

// isCornerHeading recognises a heading such as "element" or "cost" in the first column.
func (r *matrixReading) isCornerHeading(c sheet.Cell) bool {
	return c > sheet.One && (words.Heads(r.Text(c)) != words.None || r.isCostLabel(c))
}

// holdsCosts reports whether a row has numbers that are mostly not 0 and 1.
func (r *matrixReading) holdsCosts(i int) bool {
	others, zeros := 0, 0
	for j := oneIf(r.named); j < r.width(); j++ {
		switch c := r.at(i, j); {
		case c == sheet.Zero:
			zeros++
		case c == sheet.Blank || c != sheet.One && !source.IsAmount(r.Text(c)):
			return i == r.costs
		case r.IsText(c):
			others++
		}
	}
	// A line of 0 and 1 with one typing error in it must not pass for costs.
	return i == r.costs || others > 0 && (2*others >= r.width()-oneIf(r.named) || zeros == 0)
}

// takeTopMargin takes row i, which is one of the first two, for the sets' names or their costs, and reports whether it is either.
// Numbers are names if the corner is a word or empty, if they count from 0, or if the costs are elsewhere.
func (r *matrixReading) takeTopMargin(i int) (isMargin bool, err error) {
	cells := r.row(i)[oneIf(r.named):]
	texts, corner := r.TextsOf(cells), r.at(0, 0)
	first, numbered := problem.CountsFrom(texts)
	wholes := distinctWholes(texts)
	switch cornered := i == 0 && r.named; {
	case i == r.costs:
	case r.header < 0 && (2*seq.Count(cells, r.isWord) > len(cells) || cornered && (corner == sheet.Blank || r.isCornerHeading(corner)) || numbered && first == 0 && len(cells) > 2):
		r.header = i
	case !r.holdsCosts(i):
		return false, nil
	case cornered && r.isWord(corner) && wholes != nil:
		if r.header = i; r.costs < 0 && !numbered {
			r.notes.Add("the numbers headed %s (%s, …) are read as the sets' names", source.Quote(r.Text(corner)), texts[0]).If("they are costs", source.CostColumnFlag.Is(r.Text(corner)))
		}
	case r.header < 0 && numbered && r.size == nil:
		if first == 1 && !r.options.CostsGiven() && r.costs < 0 && !(i+1 < r.height() && (r.holdsCosts(i+1) || r.holdsCosts(r.height()-1))) {
			return false, source.Advise(errors.New("the first line counts from 1, and may be the sets' numbers or their costs, which need a line of names above them"),
				source.If("they are the sets' numbers", source.UnicostFlag.Is("")))
		}
		r.header = i
	case r.header < 0 && (r.options.Costs != "" || r.costs > i && wholes != nil):
		r.header = i
	case r.costs >= 0:
		return false, source.ErrorAt(r.line(i, 0), "expected a line of 0 and 1, found a second line of other numbers")
	default:
		if r.costs = i; r.header < 0 && len(wholes) > 3 && slices.IsSorted(wholes) && r.size == nil {
			r.notes.Warn("the rising numbers %s, %s, … are read as costs; if they number the sets, give --unicost or --costs", texts[0], texts[1])
		}
	}
	return true, nil
}

// checkSize compares the matrix with its size line, which also reveals a line of costs or a right-hand side that is all 1.
func (r *matrixReading) checkSize() error {
	cells := r.cells()
	height, width := cells.height(), cells.width()
	fits := func(height int) bool {
		return slices.Equal(r.size, []int{height, width}) || slices.Equal(r.size, []int{width, height})
	}
	if r.size == nil || fits(height) {
		return nil
	}
	for _, i := range []int{r.header + 1, r.height() - 1} {
		if r.costs < 0 && fits(height-1) && seq.All(r.row(i)[oneIf(r.named):], func(c sheet.Cell) bool { return r.Bit(c) > sheet.Zero }) {
			r.costs = i
			return nil
		}
	}
	if r.costs < 0 && !r.turned && slices.Equal(r.size, []int{height, width - 1}) && seq.All(cells.column(width-1), func(c sheet.Cell) bool { return r.Bit(c) == sheet.One }) {
		r.notes.Add("the last column is passed over as a right-hand side, since it is all 1 and the size line does not count it")
		r.view = r.turn().without(r.width() - 1).turn()
		return nil
	}
	return source.Advise(source.ErrorAt(r.line(r.height()-1, 0), "line %d gives the size %d by %d, but the matrix is %d by %d", r.sizeLine, r.size[0], r.size[1], height, width),
		source.If("that line holds costs", source.LayoutFlag.Is(matrixLayout)))
}
