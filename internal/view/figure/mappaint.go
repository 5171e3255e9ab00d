package figure

import (
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"scplab/internal/view/figure/atlas"
)

// scaleHeight is the room beneath a map's frame for its scale bar.
const scaleHeight = 14

var allSides = []side{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}

// easel is a scene on a canvas that has the shape of its frame.
type easel struct {
	*scene
	canvas draw.Canvas
	scale  float64 // points for a unit of the projection
}

// painter keeps the proportions true whatever the shape of the panel. Cells may be nil.
func (s *scene) painter(p *Panel, cells image.Image) painter {
	return func(c draw.Canvas, _ *plot.Plot) {
		c.Min.Y += scaleHeight
		width := min(c.Size().X, c.Size().Y/p.aspect)
		c.Min = vg.Point{X: c.Center().X - width/2, Y: c.Max.Y - width*p.aspect}
		c.Max.X = c.Min.X + width
		p.area = c.Rectangle
		e := easel{s, c, width.Points() / (s.frame.Right() - s.frame.Left())}
		if cells != nil {
			c.DrawImage(c.Rectangle, cells)
		}
		grid := e.paintGrid()
		e.paintReach(cells == nil)
		e.paintMarkers()
		e.paintLabels(grid)
		c.SetLineStyle(draw.LineStyle{Color: color.Gray{0x77}, Width: 0.5})
		c.Stroke(c.Path())
		e.paintScale()
	}
}

func (e easel) place(p orb.Point) vg.Point {
	return e.canvas.Min.Add(vg.Point{X: vg.Length(e.scale * (p[0] - e.frame.Left())), Y: vg.Length(e.scale * (p[1] - e.frame.Bottom()))})
}

// follow adds a line to a path.
func (e easel) follow(path vg.Path, line []orb.Point) vg.Path {
	for k, p := range line {
		if k == 0 {
			path.Move(e.place(p))
		} else {
			path.Line(e.place(p))
		}
	}
	return path
}

// paintGrid returns the label of each line, at a point near the frame.
func (e easel) paintGrid() (labels []atlas.GridLine) {
	var path vg.Path
	for _, g := range e.projection.Grid(e.frame) {
		pieces := clip.LineString(e.frame, g.Line)
		for _, piece := range pieces {
			path = e.follow(path, piece)
		}
		if len(pieces) > 0 && g.Label != "" {
			first, last := pieces[0][0], pieces[len(pieces)-1]
			// Meridians end in one point at a pole, so the other end is better if only that is on the frame.
			if end := last[len(last)-1]; e.isWithin(first) && !e.isWithin(end) {
				first = end
			}
			labels = append(labels, atlas.GridLine{Label: g.Label, Upright: g.Upright, Line: orb.LineString{first}})
		}
	}
	mark{outline: color.NRGBA{0x80, 0x80, 0x80, 0x48}}.paint(e.canvas, path)
	return labels
}

func (e easel) isWithin(p orb.Point) bool { return e.frame.Pad(-0.1 / e.scale).Contains(p) }

// paintReach fills all reaches as one shape, so that overlaps are no darker.
func (e easel) paintReach(filled bool) {
	var area, edge vg.Path
	for _, ring := range e.area {
		if ring = clip.Ring(e.frame, slices.Clone(ring)); len(ring) > 0 && filled {
			area = e.follow(area, ring)
			area.Close()
		}
	}
	for _, line := range e.edge {
		for _, piece := range clip.LineString(e.frame, line) {
			edge = e.follow(edge, piece)
		}
	}
	mark{fill: reachMark.fill}.paint(e.canvas, area)
	mark{outline: reachMark.outline}.paint(e.canvas, edge)
}

// sizeAmong shrinks markers that are many for the canvas.
func (e easel) sizeAmong(count int, roomEach float64) vg.Length {
	size := e.canvas.Size()
	return vg.Length(max(0.45, min(1, math.Sqrt(float64(size.X*size.Y)/float64(count)/roomEach))))
}

func (e easel) siteSize() vg.Length { return e.sizeAmong(len(e.chosen), 3000) }

func (e easel) paintMarkers() {
	paint := func(m mark, points []orb.Point, size func(k int) vg.Length) {
		var path vg.Path
		for k, p := range points {
			path = m.add(path, e.place(p), size(k))
		}
		m.paint(e.canvas, path)
	}
	paint(candidateMark, pointsOf(e.candidates), func(int) vg.Length { return e.sizeAmong(len(e.candidates), 400) })
	count := 0
	for _, c := range e.crowds {
		count += len(c.points)
	}
	for f, c := range e.crowds {
		paint(looks[f].mark, c.points, func(k int) vg.Length {
			if e.heaviest == 0 {
				return e.sizeAmong(count, 150)
			}
			return e.sizeAmong(count, 400) * vg.Length(0.6+1.6*math.Sqrt(c.weights[k]/e.heaviest))
		})
	}
	paint(chosenMark, pointsOf(e.chosen), func(int) vg.Length { return e.siteSize() })
}

func (e easel) paintLabels(grid []atlas.GridLine) {
	room, star := newLabels(e.canvas), 4.2*e.siteSize()
	room.backing = color.NRGBA{0xFF, 0xFF, 0xFF, 0xB8}
	for _, n := range e.sites {
		room.reserve(e.place(n.at), star)
	}
	for _, c := range e.crowds {
		for _, p := range c.points {
			room.dots = append(room.dots, around(e.place(p), 2))
		}
	}
	for _, n := range e.misses {
		room.reserve(e.place(n.at), 2.5)
	}
	for _, n := range e.sites {
		room.write(n.name, e.place(n.at), star+0.3, allSides)
	}
	room.ink = color.NRGBA{0xA8, 0x44, 0x00, 0xFF}
	for _, n := range e.misses {
		room.write(n.name, e.place(n.at), 3.5, allSides)
	}
	room.ink, room.backing, room.dots = color.Gray{0x66}, nil, nil
	for _, g := range grid {
		sides := []side{{-1, 0}, {1, 1}, {1, -1}, {-1, 1}} // beyond the end of the line if there is room, and else beside it
		if g.Upright {
			sides = []side{{0, -1}, {1, 1}, {-1, 1}, {1, -1}}
		}
		if e.isWithin(g.Line[0]) {
			sides = sides[:1]
		}
		room.write(g.Label, e.place(g.Line[0]), 0.5, sides)
	}
}

func (e easel) paintScale() {
	length := atlas.Round((e.frame.Right() - e.frame.Left()) / 3)
	left, y := e.canvas.Min.X, e.canvas.Min.Y-scaleHeight/2-1
	right := left + vg.Length(length*e.scale)
	e.canvas.StrokeLines(draw.LineStyle{Color: color.Black, Width: 0.8}, []vg.Point{{X: left, Y: y + 3}, {X: left, Y: y}, {X: right, Y: y}, {X: right, Y: y + 3}})
	text := e.length(length)
	if !e.globe {
		text += " units of x and y"
	}
	e.canvas.FillText(textStyle(smallSize), vg.Point{X: right + 3, Y: y + 2.5}, text)
}
