package figure

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// trace is a line whose x never falls. If it has a spread, low and high have the same x as middle.
type trace struct {
	style             style
	middle, low, high plotter.XYs
}

// traces draws the lines of a panel together, so that their markers and bars take turns along the x axis.
// A line that lies beneath another then still shows, and no two spreads blend.
type traces []trace

func (all traces) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	place := func(points plotter.XYs) []vg.Point {
		placed := make([]vg.Point, len(points))
		for k, point := range points {
			placed[k] = vg.Point{X: toX(point.X), Y: toY(point.Y)}
		}
		return placed
	}
	lines, band := make([][]vg.Point, len(all)), len(all) == 1 && len(all[0].low) > 1 && all[0].low[0].X < all[0].low[1].X
	for k, t := range all {
		if band {
			back := place(t.high)
			slices.Reverse(back)
			c.FillPolygon(t.style.tint(0x38), c.ClipPolygonXY(append(place(t.low), back...)))
		}
		lines[k] = place(t.middle)
		c.StrokeLines(t.style.line, c.ClipLinesXY(corners(lines[k]))...)
	}
	spacing := min(max(42, 7*vg.Length(len(all))), c.Size().X/2)
	for k, t := range all {
		line, low, high := lines[k], place(t.low), place(t.high)
		var stops []vg.Length
		for x := c.Min.X + spacing*(vg.Length(k)+0.5)/vg.Length(len(all)); x < line[len(line)-1].X; x += spacing {
			if x >= line[0].X && c.ContainsY(heightAt(line, x)) {
				stops = append(stops, x)
			}
		}
		if len(stops) == 0 { // a short line, or a single point
			stops = append(stops, line[len(line)-1].X)
		}
		for _, x := range stops {
			if len(low) == 0 || band { // bars must keep their turns
				x = offSlope(line, x)
			}
			if len(low) > 0 && !band {
				c.StrokeLines(draw.LineStyle{Color: t.style.tint(0xA0), Width: 0.4}, c.ClipLinesY([]vg.Point{{X: x, Y: heightAt(low, x)}, {X: x, Y: heightAt(high, x)}})...)
			}
			if at := (vg.Point{X: x, Y: heightAt(line, x)}); c.Contains(at) {
				t.style.mark(c, at)
			}
		}
	}
}

// corners leaves out the points within a level stretch, which keeps files small.
func corners(line []vg.Point) (kept []vg.Point) {
	for k, point := range line {
		if k == 0 || k == len(line)-1 || line[k-1].Y != point.Y || line[k+1].Y != point.Y {
			kept = append(kept, point)
		}
	}
	return kept
}

// offSlope moves a marker from a slope to its nearer end, since it would look like a value between two generations.
func offSlope(line []vg.Point, x vg.Length) vg.Length {
	next := slices.IndexFunc(line, func(point vg.Point) bool { return point.X > x })
	switch {
	case next <= 0 || line[next-1].Y == line[next].Y:
		return x
	case x-line[next-1].X < line[next].X-x:
		return line[next-1].X
	}
	return line[next].X
}

func heightAt(line []vg.Point, x vg.Length) vg.Length {
	next := slices.IndexFunc(line, func(point vg.Point) bool { return point.X > x })
	if next <= 0 {
		return line[len(line)-1].Y
	}
	a, b := line[next-1], line[next]
	return between(a, b, (x-a.X)/(b.X-a.X)).Y
}
