package simplex

import (
	"cmp"
	"math"
	"slices"

	"scplab/algo/internal/reuse"
)

// finishDensely eliminates what is left, the shortest columns first, each on its largest entry.
func (e *elimination) finishDensely(columns, rows int) {
	var rowsLeft, columnsLeft []int32
	for i := range int32(rows) {
		if len(e.columnsIn[i]) > 0 {
			e.seen[i], rowsLeft = int32(len(rowsLeft)), append(rowsLeft, i)
		}
	}
	for c := range int32(columns) {
		if len(e.columns[c]) > 0 {
			columnsLeft = append(columnsLeft, c)
		}
	}
	slices.SortStableFunc(columnsLeft, func(a, b int32) int { return cmp.Compare(len(e.columns[a]), len(e.columns[b])) })
	width := len(columnsLeft)
	e.square = reuse.Zeroed(e.square, width*len(rowsLeft))
	for k, c := range columnsLeft {
		for _, x := range e.columns[c] {
			e.square[int(e.seen[x.row])*width+k] = x.value
		}
	}
	from := func(row int32, k int) []float64 { return e.square[int(e.seen[row])*width:][k:width] }
	for k, c := range columnsLeft {
		best, largest := -1, leastPivot
		for r, row := range rowsLeft {
			if size := math.Abs(from(row, k)[0]); size > largest {
				best, largest = r, size
			}
		}
		if best < 0 {
			continue
		}
		own := from(rowsLeft[best], k)
		e.pivots = append(e.pivots, pivot{rowsLeft[best], c, own[0]})
		rowsLeft = slices.Delete(rowsLeft, best, best+1)
		for at, value := range own[1:] {
			if math.Abs(value) > tiny {
				e.above.add(columnsLeft[k+1+at], value)
			}
		}
		for _, row := range rowsLeft {
			if other := from(row, k); math.Abs(other[0]) > tiny {
				multiple := other[0] / own[0]
				e.below.add(row, multiple)
				subtractDensely(other, own, multiple)
				e.steps += 10 + len(own)/2
			}
		}
		e.above.end()
		e.below.end()
		e.steps += 6 * len(own)
	}
}

func subtractDensely(from, line []float64, multiple float64) {
	for len(line) >= 4 && len(from) >= 4 {
		from[0] -= multiple * line[0]
		from[1] -= multiple * line[1]
		from[2] -= multiple * line[2]
		from[3] -= multiple * line[3]
		from, line = from[4:], line[4:]
	}
	for k, value := range line {
		from[k] -= multiple * value
	}
}
