package figure

import (
	"cmp"
	"context"
	"fmt"

	"gonum.org/v1/plot/plotter"

	"scplab/internal/results/analysis"
	"scplab/internal/results/tabular"
)

// genes has a panel for each numeric gene, and one for each level of a choice.
func (d *drawer) genes(ctx context.Context, group []analysis.Series) (panels []*Panel, err error) {
	sheets := make([]tabular.Sheet, len(group))
	var all tabular.Sheet
	for k, s := range group {
		if sheets[k], err = analysis.Sheet(ctx, d.db, s.IDs(), "genes", analysis.Arguments{"runs": fmt.Sprint(cmp.Or(d.Runs, 1e18))}); err != nil {
			return nil, err
		}
		all.Columns, all.Rows = sheets[k].Columns, append(all.Rows, sheets[k].Rows...)
	}
	if !all.All("one_in", "1") {
		d.note("Only a sample of the generations is shown.")
	}
	add := func(title, y string) *Panel {
		p := generationPanel(group[0].Instance+": "+title, y)
		p.leastWidth, p.y, panels = smallPanel, rough, append(panels, p)
		return p
	}
	for _, gene := range all.Distinct("gene") {
		// Two solvers may have a gene of one name, and only one of them as a choice.
		if numbers, _ := rowsOf(all, gene); len(numbers.Rows) > 0 {
			p := add(gene, gene)
			for k, s := range group {
				if own, _ := rowsOf(sheets[k], gene); len(own.Rows) > 0 {
					p.line(d.key(s.Label), byGeneration(own, "mean"), byGeneration(own, "low"), byGeneration(own, "high"))
				}
			}
			pad(&p.plot.X)
			pad(&p.plot.Y)
		}
		_, choices := rowsOf(all, gene)
		for _, level := range choices.Distinct("level") {
			p := add(gene+" = "+level, "share of runs")
			for k, s := range group {
				if _, own := rowsOf(sheets[k], gene); len(own.Rows) > 0 {
					p.line(d.key(s.Label), shares(own, level), nil, nil)
				}
			}
			pad(&p.plot.X)
			shareAxis(&p.plot.Y)
		}
	}
	return panels, nil
}

// rowsOf splits the rows of a gene into those of a number and those of a choice.
func rowsOf(sheet tabular.Sheet, gene string) (numbers, choices tabular.Sheet) {
	sheet = sheet.Where("gene", gene)
	return sheet.Where("share", ""), sheet.Where("mean", "")
}

// byGeneration returns a column's values as points, with the generation as x.
func byGeneration(sheet tabular.Sheet, column string) (points plotter.XYs) {
	for _, row := range sheet.Pick("generation", column).Rows {
		x, _ := row[0].Number()
		y, _ := row[1].Number()
		points = append(points, plotter.XY{X: x, Y: y})
	}
	return points
}

// shares returns the share of one level in each generation. It is 0 in a generation that has only other levels.
func shares(choices tabular.Sheet, level string) (points plotter.XYs) {
	for k, point := range byGeneration(choices, "share") {
		if len(points) == 0 || points[len(points)-1].X != point.X {
			points = append(points, plotter.XY{X: point.X})
		}
		if choices.Cell(choices.Rows[k], "level").String() == level {
			points[len(points)-1] = point
		}
	}
	return points
}
