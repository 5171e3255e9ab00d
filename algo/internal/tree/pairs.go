package tree

import (
	"cmp"
	"maps"
	"slices"

	"scplab/algo/internal/frontier"
	"scplab/algo/internal/program"
)

// Of two rows that each take exactly one column, either the same column covers both or it does not. Branching on that rules out many columns
// on both sides, where branching on one column rules out just that one on its weak side (Ryan and Foster, 1981).
// That finds solutions early. A proof branches on columns, whose pseudo-costs last from piece to piece: on airline crews its trees are far smaller.

type pair = [2]int32

func takesOne(row *program.Row) bool { return row.Low == 1 && row.High == 1 && row.Values == nil }

// decidePair fixes the columns that have both rows, or if they are to be together those that have just one. It reports false if one of those is taken.
func (t *Tree) decidePair(rows pair, together bool) bool {
	all := t.lp.Program.Rows
	a, b, box := all[rows[0]].Columns, all[rows[1]].Columns, t.lp.Box()
	t.meter.ScanColumns(3 * (len(a) + len(b)))
	for len(a) > 0 || len(b) > 0 {
		var j int32
		both := len(a) > 0 && len(b) > 0 && a[0] == b[0]
		switch {
		case both:
			j, a, b = a[0], a[1:], b[1:]
		case len(b) == 0 || len(a) > 0 && a[0] < b[0]:
			j, a = a[0], a[1:]
		default:
			j, b = b[0], b[1:]
		}
		if both != together && box.High[j] > 0 {
			if box.Low[j] > 0 {
				return false
			}
			t.lp.SetBounds(j, 0, 0)
		}
	}
	return true
}

// pairCandidates lists the pairs of rows that the fractional columns cover together only in part, each with that part as its value.
func (t *Tree) pairCandidates() (list []candidate) {
	if t.capped.Len() == 0 || t.noPairs {
		return nil
	}
	shared, box := map[pair]float64{}, t.lp.Box()
	for _, c := range t.candidates {
		rows := t.capped.At(c.column)
		if box.Low[c.column] == box.High[c.column] || c.below != 0 {
			continue
		}
		for k, i := range rows {
			for _, other := range rows[k+1:] {
				if takesOne(&t.lp.Program.Rows[i]) && takesOne(&t.lp.Program.Rows[other]) {
					shared[pair{i, other}] += c.x
				}
			}
		}
		t.meter.ScanColumns(10 * len(rows) * len(rows))
	}
	byRows := func(a, b pair) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) }
	for _, rows := range slices.SortedFunc(maps.Keys(shared), byRows) {
		c := candidate{column: frontier.Pair, rows: rows, x: shared[rows]}
		if c.x < 0.01 || c.x > 0.99 {
			continue
		}
		for side := range c.gains {
			c.gains[side] = c.change(side) * t.overall[side].Sum / t.overall[side].Count
		}
		c.rate()
		list = append(list, c)
	}
	t.meter.ScanColumns(100 * len(shared))
	return list
}
