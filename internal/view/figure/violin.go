package figure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	// leastSmooth is the fewest distinct costs that a smooth outline may stand for.
	leastSmooth = 6
	// violinReach is half the greatest thickness, in rows, and violinRoom what a row gets beyond that of a box.
	violinReach, violinRoom = 0.44, 14
	outlinePoints           = 80
)

// violin shows how the sorted costs of a row are spread, and their median.
type violin struct {
	costs []float64
	row   float64
	style style
}

// smooth reports whether a density would be honest. It would smear a few values, or a tie of most seeds, over costs that nobody found.
func (v violin) smooth() bool {
	return len(slices.Compact(slices.Clone(v.costs))) >= leastSmooth && quantile(v.costs, 0.25) < quantile(v.costs, 0.75)
}

// outline is a Gaussian kernel density from the lowest cost to the highest, with Silverman's bandwidth. Its peak is 1.
func (v violin) outline() plotter.XYs {
	low, high := v.costs[0], v.costs[len(v.costs)-1]
	spread := min(stat.StdDev(v.costs, nil), (quantile(v.costs, 0.75)-quantile(v.costs, 0.25))/1.34)
	width := max(0.9*spread*math.Pow(float64(len(v.costs)), -0.2), (high-low)/outlinePoints)
	points, peak := make(plotter.XYs, outlinePoints+1), 0.0
	for k := range points {
		at := &points[k]
		at.X = low + (high-low)*float64(k)/outlinePoints
		for _, cost := range v.costs {
			z := (at.X - cost) / width
			at.Y += math.Exp(-z * z / 2)
		}
		peak = max(peak, at.Y)
	}
	for k := range points {
		points[k].Y /= peak
	}
	return points
}

// bars has each distinct cost, with its count as a share of the greatest count.
func (v violin) bars() (points plotter.XYs) {
	most := 0.0
	for k, cost := range v.costs {
		if k == 0 || cost != v.costs[k-1] {
			points = append(points, plotter.XY{X: cost})
		}
		points[len(points)-1].Y++
		most = max(most, points[len(points)-1].Y)
	}
	for k := range points {
		points[k].Y /= most
	}
	return points
}

func (v violin) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	at := func(x, thickness float64) vg.Point {
		return vg.Point{X: toX(x), Y: toY(v.row + violinReach*thickness)}
	}
	if v.smooth() {
		var above, below []vg.Point
		for _, point := range v.outline() {
			above, below = append(above, at(point.X, point.Y)), append(below, at(point.X, -point.Y))
		}
		slices.Reverse(below)
		c.FillPolygon(v.style.tint(0x40), slices.Concat(above, below))
		c.StrokeLines(draw.LineStyle{Color: v.style.line.Color, Width: 0.4}, slices.Concat(above, below, above[:1]))
	} else {
		for _, bar := range v.bars() {
			c.StrokeLines(draw.LineStyle{Color: v.style.tint(0x50), Width: 5}, []vg.Point{at(bar.X, -bar.Y), at(bar.X, bar.Y)})
		}
	}
	median := quantile(v.costs, 0.5)
	c.StrokeLines(plotter.DefaultLineStyle, []vg.Point{at(median, -0.75), at(median, 0.75)})
}
