package tree

import (
	"math"

	"scplab/algo/internal/program"
	"scplab/algo/scp"
)

// cappedRows lists, for each column, its rows that count their columns and allow only so many. It is empty if there are none.
func cappedRows(p *program.Program) (rowsOf scp.Lists) {
	var byRow scp.Lists
	for i := range p.Rows {
		if row := &p.Rows[i]; row.Values == nil && !math.IsInf(row.High, 1) {
			byRow.Items = append(byRow.Items, row.Columns...)
		}
		byRow.Append()
	}
	if len(byRow.Items) > 0 {
		byRow.Transpose(&rowsOf, len(p.Cost))
	}
	return rowsOf
}

// crowdOut fixes the other columns of the rows that a column has just filled. The relaxation implies that, but pivots more quickly without them.
func (t *Tree) crowdOut(column int32) {
	if t.capped.Len() == 0 {
		return
	}
	box := t.lp.Box()
	for _, i := range t.capped.At(column) {
		row := &t.lp.Program.Rows[i]
		if t.meter.ScanColumns(2 * len(row.Columns)); row.Sum(box.Low) < row.High {
			continue
		}
		for _, j := range row.Columns {
			if box.Low[j] < box.High[j] {
				t.lp.SetBounds(j, box.Low[j], box.Low[j])
			}
		}
	}
}
