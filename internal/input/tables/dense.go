package tables

import (
	"errors"
	"fmt"
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// denseMatrix is a table divided into its 0/1 matrix and its margins: the names and costs around it.
type denseMatrix struct {
	table
	options       source.Options
	preamble      preamble
	notes         source.Notes
	whyTransposed string
	nameColumns   int // 1 if the first column names the rows
	header        int // the row of the columns' names, or -1
	costRow       int // or -1
}

// ReadDense reads a matrix of 0 and 1, of marks or, with a radius, of distances. It has a line
// for each element or for each set, and may have a size line, names, costs and totals around it.
func ReadDense(src *source.File) (*problem.Draft, error) {
	all, err := matrixRecords(src)
	if err != nil {
		return nil, err
	}
	var remarks footnotes
	p, err := readMatrix(src, remarks.without(all))
	if err != nil {
		return nil, err
	}
	remarks.report(&p.Notes)
	warnOfRemarks(p)
	return p, nil
}

func readMatrix(src *source.File, all records) (*problem.Draft, error) {
	if src.DistanceColumn != "" {
		return nil, errors.New("--distance-column is for a table with a line for each pair: a matrix of distances needs only --radius")
	}
	if src.Radius != "" {
		return readDistances(src, all)
	}
	head, err := firstRecords(all)
	if err != nil {
		return nil, err
	}
	p, err := readIncidences(src, all, head)
	if err != nil && looksLikeDistances(head) {
		return nil, errors.New("its numbers are not 0 and 1; if they are distances, give --radius, the greatest distance at which a set covers an element")
	}
	return p, err
}

func readIncidences(src *source.File, all records, head []sheet.Record) (p *problem.Draft, err error) {
	d := &denseMatrix{options: src.Options, header: -1, costRow: -1}
	if d.preamble, err = readPreamble(head, src.Layout != ""); err != nil {
		return nil, err
	}
	// The numeric layouts also start with a size, and must be turned away before they are read whole.
	if last := head[len(head)-1]; d.preamble.size != nil && len(head) == source.HeadLines && !d.preamble.bits && isNumberList(last) && isNumberList(head[len(head)-2]) {
		return nil, source.ErrorAt(d.preamble.sizeLine, "expected a matrix of 0 and 1 below the size line")
	}
	if d.Grid, err = sheet.GridOf(d.preamble.lines(all)); err != nil {
		return nil, err
	}
	for _, r := range head[min(d.preamble.skip, len(head)):] {
		if r.Line < d.Lines[0] && r.Used() > 1 && sheet.Delimiter(src) != ' ' {
			d.notes.Add("line %d is passed over as a title, since it has not as many cells as the matrix", r.Line)
		}
	}
	for _, step := range []func() error{d.readMarks, d.dropExtras, d.orient, d.findMargins, d.checkSize} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	p = &problem.Draft{Rows: d.height(), Columns: len(d.Rows[0]) - d.nameColumns, ByRow: true, FirstNumber: 1}
	if err := d.readCells(p); err != nil {
		return nil, err
	}
	if err := d.readMargins(p, newCosts(src)); err != nil {
		return nil, err
	}
	d.describe(p)
	return p, nil
}

// isNumberList reports whether a line has more numbers above 1 than a name, a cost and a total would explain.
func isNumberList(r sheet.Record) bool {
	others := 0
	for _, text := range r.Cells {
		if value, whole := source.ParseWhole(text); whole && value > 1 {
			others++
		}
	}
	return others > 2
}

func (d *denseMatrix) isMargin(row int) bool { return row == d.header || row == d.costRow }

// height is the number of rows that are not margins.
func (d *denseMatrix) height() int { return len(d.Rows) - min(d.header+1, 1) - min(d.costRow+1, 1) }

// checkSize compares the matrix with its size line, which also reveals a line of costs that are all 1.
func (d *denseMatrix) checkSize() error {
	size, width := d.preamble.size, len(d.Rows[0])-d.nameColumns
	fits := func(height int) bool {
		return slices.Equal(size, []int{height, width}) || slices.Equal(size, []int{width, height})
	}
	if size == nil || fits(d.height()) {
		return nil
	}
	for _, row := range []int{d.header + 1, len(d.Rows) - 1} {
		if d.costRow < 0 && fits(d.height()-1) && !slices.ContainsFunc(d.Rows[row][d.nameColumns:], func(c sheet.Cell) bool { return d.Bit(c) <= sheet.Zero }) {
			d.costRow = row
			return nil
		}
	}
	if last := len(d.Rows[0]) - 1; d.costRow < 0 && !d.Transposed && slices.Equal(size, []int{d.height(), width - 1}) &&
		!slices.ContainsFunc(d.Column(last)[d.header+1:], func(c sheet.Cell) bool { return d.Bit(c) != sheet.One }) {
		d.notes.Add("the last column is passed over as a right-hand side, since it is all 1 and the size line does not count it")
		d.DeleteColumn(last)
		return nil
	}
	line := d.preamble.sizeLine
	if !slices.ContainsFunc(d.Rows[len(d.Rows)-1][d.nameColumns:], d.IsText) && width > 2 {
		line = d.Lines[len(d.Lines)-1]
	}
	return source.ErrorAt(line, "line %d gives the size %d by %d, but the matrix is %d by %d; if that line holds costs, give --input-format dense",
		d.preamble.sizeLine, size[0], size[1], d.height(), width)
}

func (d *denseMatrix) readCells(p *problem.Draft) error {
	var seen [sheet.One + 1]int
	blankLine, lastColumn := 0, 0
	for i, row := range d.Rows {
		if d.isMargin(i) {
			continue
		}
		for j, c := range row[d.nameColumns:] {
			bit := d.Bit(c)
			switch {
			case bit > sheet.One:
				return source.ErrorAt(d.Line(i, j+d.nameColumns), "expected 0 or 1 for row %d and column %d, found %s", p.Lists.Len()+1, j+1, source.Quote(d.Text(c)))
			case bit == sheet.One:
				p.Lists.Items = append(p.Lists.Items, int32(j))
			case bit == sheet.Blank && blankLine == 0:
				blankLine = d.Line(i, j+d.nameColumns)
			}
			seen[bit]++
		}
		if d.Bit(row[len(row)-1]) == sheet.One {
			lastColumn++
		}
		p.Lists.Append()
	}
	if seen[sheet.One] == 0 {
		return source.ErrorAt(d.Lines[0], "expected a matrix of 0 and 1, but no cell says 1")
	}
	if seen[sheet.Blank] > 0 && seen[sheet.Zero] > 0 {
		d.notes.Add("warning: empty cells are read as 0, though other cells say so outright (empty: %d, the first on line %d)", seen[sheet.Blank], blankLine)
	}
	if lastColumn == p.Rows && p.Rows > 3 && p.Columns > 1 {
		d.notes.Add("warning: the last set covers every element; if it is a right-hand side, remove it or head it rhs")
	}
	return nil
}

func (d *denseMatrix) readMargins(p *problem.Draft, costs *problem.CostList) error {
	if d.nameColumns == 1 {
		for i, row := range d.Rows {
			if !d.isMargin(i) {
				p.RowNames = append(p.RowNames, d.Text(row[0]))
			}
		}
		_, numbered := problem.CountsFrom(p.RowNames)
		if d.header < 0 && !numbered && !slices.ContainsFunc(p.RowNames, func(name string) bool { return !source.IsNumber(name) }) {
			return errors.New("the first cell of each line is a number that may be a name or a cost: " +
				"if the lines are sets with their costs, give --transpose or, if it was given, leave it out; if they are names, add a header")
		}
	}
	if d.header >= 0 {
		p.ColumnNames = d.TextsOf(d.Rows[d.header][d.nameColumns:])
	}
	if d.costRow < 0 {
		return nil
	}
	return appendCosts(p, costs, d.TextsOf(d.Rows[d.costRow][d.nameColumns:]), func(j int) int { return d.Line(d.costRow, j+d.nameColumns) })
}

// appendCosts gives a draft the costs of a line or a column of amounts.
func appendCosts(p *problem.Draft, costs *problem.CostList, texts []string, lineOf func(int) int) error {
	p.Costs = costs
	return costs.AppendAmounts(texts, &p.Notes, func(j int, err error) error { return source.ErrorAt(lineOf(j), "%w", err) })
}

func (d *denseMatrix) describe(p *problem.Draft) {
	reading := fmt.Sprintf("each line is a row (element): %d rows, %d columns (sets)", p.Rows, p.Columns)
	offer := ". If the lines are the sets, give --transpose"
	if d.Transposed {
		reading, offer = fmt.Sprintf("each line is a column (set)%s: %d columns, %d rows (elements)", d.whyTransposed, p.Columns, p.Rows), ""
	}
	switch {
	case d.costRow >= 0 && !d.Transposed:
		reading += fmt.Sprintf(", costs on line %d", d.Lines[d.costRow])
	case d.costRow >= 0 && d.nameColumns == 1:
		reading += ", costs under " + source.Quote(d.Text(d.Rows[d.costRow][0]))
	case d.costRow < 0 && d.options.Costs == "":
		reading += ", every cost 1"
	}
	p.Notes.Add("read as a dense matrix in which %s%s", reading, offer)
	p.Notes = append(p.Notes, d.notes...)
	p.WarnOfLookAlikes()
}
