package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// palette is Okabe and Ito's, which colour-blind readers can tell apart, less its yellow.
var palette = []color.NRGBA{
	{0x00, 0x72, 0xB2, 0xFF}, {0xE6, 0x9F, 0x00, 0xFF}, {0x00, 0x9E, 0x73, 0xFF}, {0xD5, 0x5E, 0x00, 0xFF},
	{0x00, 0x00, 0x00, 0xFF}, {0xCC, 0x79, 0xA7, 0xFF}, {0x56, 0xB4, 0xE9, 0xFF},
}

var dashes = [][]vg.Length{nil, {3.5, 2}, {1, 1.4}, {5, 1.5, 1, 1.5}, {7.5, 2}}

// shapes are a circle, a square, a triangle, a diamond, a triangle on its tip and a star.
var shapes = [][]vg.Point{polygon(14, 0, 2, 2), polygon(4, 0.5, 2.5, 2.5), polygon(3, 0, 2.8, 2.8), polygon(4, 0, 2.6, 2.6),
	polygon(3, 0.5, 2.8, 2.8), polygon(10, 0, 3.1, 1.4)}

// polygon has corners at two radii in turn. The first is at the top, or a share of a side further on.
func polygon(corners int, turn, outer, inner float64) (points []vg.Point) {
	for k := range corners {
		sin, cos := math.Sincos(2 * math.Pi * (float64(k) + turn) / float64(corners))
		points = append(points, vg.Point{X: vg.Length(outer * sin), Y: vg.Length(outer * cos)})
		outer, inner = inner, outer
	}
	return points
}

const markers = 12 // each shape is filled or hollow

// style is how one variant looks. Its zero marker is none.
type style struct {
	line   draw.LineStyle
	marker int
	small  bool // for markers that come in crowds
	// sample, if not nil, draws the entry in a legend, in place of the line and the marker.
	sample func(c draw.Canvas, at vg.Point)
}

// nthStyle goes round 7 colours, 5 dashes and 12 markers at once. These numbers share no factor,
// so 60 styles in a row differ even in grey.
func nthStyle(n int) style {
	return style{line: draw.LineStyle{Color: palette[n%len(palette)], Width: 1, Dashes: dashes[n%len(dashes)]}, marker: 1 + n%markers}
}

var bestKnownKey = key{bestKnownLabel, style{line: draw.LineStyle{Color: color.Gray{0x99}, Width: 0.6}}}

func (s style) tint(opacity uint8) color.NRGBA {
	c := color.NRGBAModel.Convert(s.line.Color).(color.NRGBA)
	c.A = opacity
	return c
}

func (s style) mark(c draw.Canvas, at vg.Point) {
	if s.marker == 0 {
		return
	}
	n := s.marker - 1
	var path vg.Path
	for k, corner := range shapes[n%len(shapes)] {
		if s.small {
			corner = corner.Scale(0.7)
		}
		if k == 0 {
			path.Move(at.Add(corner))
		} else {
			path.Line(at.Add(corner))
		}
	}
	path.Close()
	if hollow := (n+n/len(shapes))%2 == 1; !hollow { // neighbours differ in both shape and filling
		c.SetColor(s.line.Color)
		c.Fill(path)
		return
	}
	c.SetColor(color.White)
	c.Fill(path)
	c.SetLineStyle(draw.LineStyle{Color: s.line.Color, Width: 0.7})
	c.Stroke(path)
}

// DrawGlyph lets a scatter plot use the marker.
func (s style) DrawGlyph(c *draw.Canvas, _ draw.GlyphStyle, at vg.Point) { s.mark(*c, at) }
