package tables

import (
	"errors"
	"slices"

	"scplab/internal/input/problem"
	"scplab/internal/input/sheet"
	"scplab/internal/input/source"
)

// distanceTable is a matrix of distances, parted from the names and costs around it.
type distanceTable struct {
	options          source.Options
	rows             []sheet.Record
	corner           string
	heads, lineNames []string // nil if the file has none
	costs            []string
	costLines        []int
	linesAreSets     bool
	notes            source.Notes
}

func newDistanceTable(src *source.File, all records) (*distanceTable, error) {
	t := &distanceTable{options: src.Options}
	for r, err := range all {
		if err != nil {
			return nil, err
		}
		t.rows = append(t.rows, sheet.Record{Line: r.Line, Cells: slices.Clone(r.Cells)})
	}
	if len(t.rows) == 0 {
		return nil, source.ErrorAt(1, "expected a matrix of distances")
	}
	t.readTimes()
	t.dropPreamble()
	t.dropTextColumns()
	if src.Layout == "" && t.listsPairs() {
		return nil, errors.New("its lines may be pairs with their distance: give --set-column 1 --element-column 2, or the other way round; " +
			"if they are distances to three sets, give --input-format dense")
	}
	t.takeNames()
	located := len(slices.DeleteFunc(slices.Clone(t.heads), func(h string) bool { return !coordinateLabel().MatchString(h) })) == 2
	for _, step := range []func() error{t.guessCosts, t.takeCostLine, t.makeRectangular, t.takeCostColumn} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if src.Layout == "" && located && len(t.heads) < 3 {
		return nil, errors.New("it has coordinates, and hardly any other columns: compute the distances from sites to places, " +
			"or give --input-format dense if the other columns hold them")
	}
	t.mirror()
	return t, nil
}

var coordinateLabel = source.Pattern(`(?i)^(?:lat|latitude?|lon|lng|long|longitude?)$`)

// listsPairs reports whether the first two of three columns hold every pair of their values once.
func (t *distanceTable) listsPairs() bool {
	if t.width() != 3 || len(t.rows) < 6 {
		return false
	}
	firsts, seconds, pairs := map[string]bool{}, map[string]bool{}, map[[2]string]bool{}
	for k, r := range t.rows {
		if len(r.Cells) < 3 {
			return false
		} else if k > 0 || !isName(r.Cells[2]) {
			firsts[r.Cells[0]], seconds[r.Cells[1]], pairs[[2]string(r.Cells)] = true, true, true
		}
	}
	return min(len(firsts), len(seconds)) > 1 && len(pairs) >= len(t.rows)-1 && len(pairs) == len(firsts)*len(seconds)
}

func isName(text string) bool { return !isNoDistance(text) && !source.IsAmount(text) }

func countNames(texts []string) (n int) {
	for _, text := range texts {
		if isName(text) {
			n++
		}
	}
	return n
}

func (t *distanceTable) width() (widest int) {
	for _, r := range t.rows {
		widest = max(widest, r.Used())
	}
	return widest
}

// dropPreamble removes titles, a size line and an empty margin at the left.
func (t *distanceTable) dropPreamble() {
	for width := t.width(); len(t.rows) > 1; t.rows = t.rows[1:] {
		first := t.rows[0]
		filled := len(slices.DeleteFunc(slices.Clone(first.Cells), func(text string) bool { return text == "" }))
		title := countNames(first.Cells) > 0 && (filled == 1 && width > 2 || filled < width-1 || first.Used() > t.rows[1].Used()+1) &&
			(filled == 1 || countNames(t.rows[1].Cells) > 1 || countNames(t.rows[1].Cells) == 0 && filled < width-1)
		next := t.rows[1].Cells[1:]
		title = title || len(t.rows) > 2 && countNames(first.Cells) > 0 && 2*countNames(next) > len(next) && countNames(t.rows[2].Cells) <= 1
		size := counts(first)
		sized := size != nil && width > 2 && slices.ContainsFunc(size, func(n int) bool { return n <= len(t.rows)-1 && len(t.rows)-1 <= n+2 }) &&
			(t.rows[1].Used() != first.Used()+1 || first.Used() == 1 && t.rows[1].Used() == width)
		if !title && !sized && !isRemark(first) {
			break
		}
		t.notes.Add("line %d is passed over as a title or a size", first.Line)
	}
	margin := t.width()
	for _, r := range t.rows {
		margin = min(margin, slices.IndexFunc(r.Cells, func(text string) bool { return text != "" }))
	}
	// The first column of an upper triangle is empty too.
	if countNames(t.rows[0].Cells) > 0 {
		for i := range t.rows {
			t.rows[i].Cells = t.rows[i].Cells[margin:]
		}
	}
}

// dropTextColumns passes over columns of remarks, and brings the lines' names to the front.
func (t *distanceTable) dropTextColumns() {
	head := t.rows[0].Cells
	if len(t.rows) < 3 || slices.ContainsFunc(t.rows, func(r sheet.Record) bool { return len(r.Cells) != len(head) }) {
		return
	}
	column := func(j int) (texts []string) {
		for _, r := range t.rows[1:] {
			texts = append(texts, r.Cells[j])
		}
		return texts
	}
	var texts []int
	for j := range head {
		if isName(head[j]) && !t.isCostLabel(head[j]) && !slices.ContainsFunc(t.rows[1:], func(r sheet.Record) bool { return source.IsAmount(r.Cells[j]) }) && countNames(column(j)) > 1 {
			texts = append(texts, j)
		}
	}
	if len(texts) == 0 || len(head)-len(texts) < 2 || !allDistinct(column(texts[0])) {
		return
	}
	names, others := texts[0], texts[1:]
	if _, numbered := problem.CountsFrom(column(0)); names > 0 && (numbered || isCorner(head[0]) || countNames(column(0)) > 0) {
		names, others = 0, texts
	}
	for _, j := range slices.Backward(others) {
		t.notes.Add("warning: the column %s is passed over, since it holds text", source.Quote(t.rows[0].Cells[j]))
		for i, r := range t.rows {
			t.rows[i].Cells = slices.Delete(r.Cells, j, j+1)
		}
	}
	for _, r := range t.rows {
		moveToFront(r.Cells, names)
	}
}

func (t *distanceTable) firstCells(from int) (texts []string) {
	for _, r := range t.rows[from:] {
		texts = append(texts, r.Cells[0])
	}
	return texts
}

var cornerLabel = source.Pattern(`(?i)^(?:(?:town|city|place|site|zone|node|customer|client|district|location|point|origin|from|name|distance|time)s?(?:[ _]?id)?|km|.+[/\\].+)$`)

// isCorner recognises a heading of the lines' names.
func isCorner(text string) bool {
	return roleOf(text) != noRole || indexLabel().MatchString(text) || cornerLabel().MatchString(text)
}

// takeNames takes the heading and the column of names, where there are any.
func (t *distanceTable) takeNames() {
	if len(t.rows) < 2 {
		return
	}
	top, left := t.rows[0].Cells[:t.rows[0].Used()], t.firstCells(1)
	left = slices.DeleteFunc(left, t.isCostLabel)
	corner := top[0]
	_, topCounts := problem.CountsFrom(top)
	_, restCounts := problem.CountsFrom(top[1:])
	_, leftCounts := problem.CountsFrom(left)
	leftCounts = leftCounts && len(left) > 2 && !isZero(corner)
	// The first line of a square matrix has 0 where a heading has its corner, and is the same as the first column.
	diagonal := isZero(corner) && len(t.rows[1].Cells) > 1 && isZero(t.rows[1].Cells[1])
	// Unless places stand on a line, a step apart, 0, 1, 2… along both edges are their numbers.
	if second := t.rows[1].Cells; diagonal && topCounts && len(top) > 4 && slices.Equal(left, top[1:]) && len(second) > 4 && !slices.Equal(second[2:5], top[1:4]) {
		diagonal, leftCounts = false, true
	}
	leftNames := 2*countNames(left) > len(left)
	noCorner := len(top) > 1 && corner != "" && t.rows[1].Used() == len(top)+1 && t.rows[len(t.rows)-1].Used() == len(top)+1 && len(t.rows[0].Cells) == len(top)
	blankDiagonal := corner == "" && len(t.rows[1].Cells) > 1 && t.rows[1].Cells[1] == "" && !leftNames && !restCounts
	hasHeads := 2*countNames(top[1:]) > len(top)-1 || noCorner || corner == "" && !blankDiagonal || len(top) == 1 && isName(corner) && !leftNames
	if !hasHeads && !t.isCostLabel(corner) {
		// Sites may be numbered, and then only the corner tells a heading from distances.
		numbers := distinctWholes(top[1:])
		hasHeads = topCounts && len(top) > 2 && !diagonal && !leftNames ||
			isName(corner) && (!leftNames || isCorner(corner) || t.options.SetColumn+t.options.ElementColumn != "" ||
				len(numbers) > 2 && slices.IsSorted(numbers) && numbers[0] > 0 || restCounts && len(numbers) > 2)
		if hasHeads {
			t.notes.Add("the numbers on line %d are read as names; if they are distances, put a line of names above them", t.rows[0].Line)
		} else if leftNames && numbers != nil && !slices.Contains(numbers, 0) {
			t.notes.Add("the numbers beside %s are read as distances; if they name the sets, give --element-column %[1]s", source.Quote(corner))
		}
	}
	hasNames := leftNames || noCorner || hasHeads && (corner == "" || isZero(corner) && leftCounts || isName(corner) &&
		(leftCounts || isCorner(corner) || countNames(top[1:]) == 0 || t.options.SetColumn+t.options.ElementColumn != ""))
	if numbers := distinctWholes(left); hasHeads && !hasNames && len(numbers) > 3 && slices.IsSorted(numbers) {
		hasNames = true
		t.notes.Add("warning: the rising numbers under %s are read as names; if they are distances, put a column of names before them", source.Quote(corner))
	} else if hasHeads && !hasNames && numbers != nil && !slices.Contains(numbers, 0) {
		t.notes.Add("the numbers under %s are read as distances; if they name the elements, give --element-column %[1]s", source.Quote(corner))
	}
	if hasHeads {
		t.heads, t.rows = top, t.rows[1:]
		if hasNames && !noCorner {
			t.corner, t.heads = corner, top[1:]
		}
	}
	if hasNames {
		t.lineNames = t.firstCells(0)
		for i := range t.rows {
			t.rows[i].Cells = t.rows[i].Cells[1:]
		}
	}
}

// readTimes turns a matrix of times into minutes. Where the first line or column has no times in its corner, they are names.
func (t *distanceTable) readTimes() {
	last := t.rows[len(t.rows)-1]
	if inside := last.Cells[1:last.Used()]; !source.AreTimes(inside) && (len(t.rows) < 3 || !source.AreTimes(t.rows[len(t.rows)-2].Cells[1:])) {
		return
	}
	source.NoteTimes(last.Cells, &t.notes)
	_, bare := source.Minutes(t.rows[0].Cells[0])
	for i, r := range t.rows {
		for j, text := range r.Cells {
			if minutes, ok := source.Minutes(text); ok && (bare || i > 0 && j > 0 || i == 0 && isName(t.rows[0].Cells[0]) && !isCorner(t.rows[0].Cells[0])) {
				r.Cells[j] = minutes
			}
		}
	}
}
