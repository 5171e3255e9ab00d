package simplex

import (
	"math"
	"slices"

	"scplab/algo/internal/reuse"
)

const (
	// A pivot is at least this share of the largest entry of its column, and at least the second number.
	pivotThreshold, leastPivot = 0.1, 1e-9
	// The search for a pivot ends after so many rows and columns.
	linesSearched = 4
	// What is left is eliminated as a dense square once this share of it is filled.
	denseFrom = 0.3
)

// elimination is Gaussian elimination on the basic columns and the tight rows, with pivots chosen by the rule of Markowitz.
// Columns are numbered by their place among the basic ones.
type elimination struct {
	pivots []pivot
	// For each pivot: the multiples of its row that were taken from other rows, and the rest of its row.
	below, above lines
	steps        int

	columns           [][]entry // what is left of each
	columnsIn         [][]int32 // of each row
	byLength, byWidth buckets   // the columns and the rows that are left
	entries           int
	multiple, square  []float64
	seen              []int32
	ordered           []int32
}

type pivot struct {
	row, column int32
	value       float64
}

type entry struct {
	row   int32
	value float64
}

// buckets keeps lines in a doubly linked list for each number of entries. The heads of the lists follow the lines.
type buckets struct {
	next, previous []int32
	lines          int32
}

func (b *buckets) reset(lines, longest int) {
	b.next, b.previous, b.lines = reuse.UpTo(b.next, lines+longest+1), reuse.UpTo(b.previous, lines+longest+1), int32(lines)
}

func (b *buckets) remove(k int32) {
	b.next[b.previous[k]], b.previous[b.next[k]] = b.next[k], b.previous[k]
	b.next[k], b.previous[k] = k, k
}

func (b *buckets) put(k int32, count int) {
	head := b.lines + int32(count)
	b.remove(k)
	b.next[k], b.previous[k] = b.next[head], head
	b.previous[b.next[head]], b.next[head] = k, k
}

// first returns a line with so many entries. It and the next ones are lines for as long as they are below b.lines.
func (b *buckets) first(count int) int32 { return b.next[int(b.lines)+count] }

func (e *elimination) eliminate(matrix *lines, basic []int32, tight []bool) {
	e.load(matrix, basic, tight)
	for left := len(basic); left > 0; left-- {
		if left > 8 && float64(e.entries) > denseFrom*float64(left*left) && e.byLength.first(1) >= e.byLength.lines && e.byWidth.first(1) >= e.byWidth.lines {
			e.finishDensely(len(basic), len(tight))
			return
		}
		row, column := e.choose(left)
		if row < 0 {
			return
		}
		e.pivotOn(row, column)
	}
}

func (e *elimination) load(matrix *lines, basic []int32, tight []bool) {
	e.columns = append(e.columns, make([][]entry, max(0, len(basic)-len(e.columns)))...)
	e.columnsIn = append(e.columnsIn, make([][]int32, max(0, len(tight)-len(e.columnsIn)))...)
	e.multiple, e.seen = reuse.Zeroed(e.multiple, len(tight)), reuse.Zeroed(e.seen, len(tight))
	e.pivots, e.entries = e.pivots[:0], 0
	e.below.reset()
	e.above.reset()
	e.byLength.reset(len(basic), max(len(tight), len(basic)))
	e.byWidth.reset(len(tight), len(basic))
	for i := range tight {
		e.columnsIn[i] = e.columnsIn[i][:0]
	}
	for c, j := range basic {
		column := e.columns[c][:0]
		at, values := matrix.line(int(j))
		for k, i := range at {
			if tight[i] {
				column, e.columnsIn[i] = append(column, entry{i, values[k]}), append(e.columnsIn[i], int32(c))
			}
		}
		e.columns[c], e.entries = column, e.entries+len(column)
		e.byLength.put(int32(c), len(column))
	}
	for i, isTight := range tight {
		if isTight {
			e.byWidth.put(int32(i), len(e.columnsIn[i]))
		}
	}
	e.steps = 12*e.entries + 60*len(basic)
}

// choose returns the pivot that promises the least fill, among the shortest rows and columns. Its row is -1 if there is none.
func (e *elimination) choose(left int) (row, column int32) {
	row, least, searched := int32(-1), math.MaxInt, 0
	// consider looks at a column's entry in one row, or in all if that is -1.
	consider := func(c, only int32) {
		entries, largest := e.columns[c], 0.0
		for _, x := range entries {
			largest = max(largest, math.Abs(x.value))
		}
		for _, x := range entries {
			fill := (len(entries) - 1) * (len(e.columnsIn[x.row]) - 1)
			if size := math.Abs(x.value); (only < 0 || x.row == only) && fill < least && size > leastPivot && (size >= pivotThreshold*largest || fill == 0) {
				row, column, least = x.row, c, fill
			}
		}
		e.steps += 3 * len(entries)
	}
	for count := 1; count <= left; count++ {
		for c := e.byLength.first(count); c < e.byLength.lines; c = e.byLength.next[c] {
			consider(c, -1)
			if searched++; row >= 0 && (searched >= linesSearched || least <= (count-1)*(count-1)) {
				return row, column
			}
		}
		for i := e.byWidth.first(count); i < e.byWidth.lines; i = e.byWidth.next[i] {
			for _, c := range e.columnsIn[i] {
				if (count-1)*(len(e.columns[c])-1) < least {
					consider(c, i)
				}
			}
			if searched++; row >= 0 && (searched >= linesSearched || least <= count*(count-1)) {
				return row, column
			}
		}
	}
	return row, column
}

// take removes a column's entry in a row, and returns it.
func (e *elimination) take(column, row int32) float64 {
	entries := e.columns[column]
	k := slices.IndexFunc(entries, func(x entry) bool { return x.row == row })
	value := entries[k].value
	entries[k], e.columns[column] = entries[len(entries)-1], entries[:len(entries)-1]
	e.entries, e.steps = e.entries-1, e.steps+k+10
	return value
}

func (e *elimination) unlist(column, row int32) {
	columns := e.columnsIn[row]
	k := slices.Index(columns, column)
	columns[k], e.columnsIn[row] = columns[len(columns)-1], columns[:len(columns)-1]
	e.entries, e.steps = e.entries-1, e.steps+k+10
}

func (e *elimination) pivotOn(row, column int32) {
	value := e.take(column, row)
	e.pivots = append(e.pivots, pivot{row, column, value})
	e.byLength.remove(column)
	e.byWidth.remove(row)
	below := e.columns[column]
	for _, x := range below {
		e.multiple[x.row] = x.value / value
		e.below.add(x.row, e.multiple[x.row])
		e.unlist(column, x.row)
	}
	for _, c := range e.columnsIn[row] {
		if c == column {
			continue
		}
		above := e.take(c, row)
		if e.above.add(c, above); len(below) > 0 {
			e.subtract(c, below, above)
		}
		e.byLength.put(c, len(e.columns[c]))
	}
	for _, x := range below {
		e.multiple[x.row] = 0
		e.byWidth.put(x.row, len(e.columnsIn[x.row]))
	}
	e.below.end()
	e.above.end()
	e.columns[column], e.columnsIn[row] = below[:0], e.columnsIn[row][:0]
}

// subtract takes the pivot's row from the rows below it, in one column.
func (e *elimination) subtract(c int32, below []entry, above float64) {
	stamp, kept := int32(len(e.above.at)), e.columns[c][:0]
	for _, x := range e.columns[c] {
		x.value, e.seen[x.row] = x.value-above*e.multiple[x.row], stamp
		if math.Abs(x.value) > tiny {
			kept = append(kept, x)
		} else {
			e.unlist(c, x.row)
		}
	}
	for _, x := range below {
		if e.seen[x.row] != stamp {
			kept, e.columnsIn[x.row] = append(kept, entry{x.row, -above * e.multiple[x.row]}), append(e.columnsIn[x.row], c)
			e.entries++
		}
	}
	e.columns[c], e.steps = kept, e.steps+2*len(kept)+4*len(below)
}
