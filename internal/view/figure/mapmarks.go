package figure

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"scplab/internal/view/figure/atlas"
)

// mark is a marker on a map. It has no fill or no outline where that colour is nil.
type mark struct {
	corners       []vg.Point
	fill, outline color.Color
}

// Fates differ in shape, and in colour along blue and orange, which every common kind of colour blindness keeps apart.
var (
	cellCorners   = polygon(4, 0.5, 3.5, 3.5)
	chosenMark    = mark{polygon(10, 0, 5.2, 2.4), color.Black, color.White}
	candidateMark = mark{polygon(4, 0.5, 2.6, 2.6), nil, color.Gray{0x55}}
	reachMark     = mark{polygon(24, 0, 4, 4), color.NRGBA{0x00, 0x72, 0xB2, 0x1C}, palette[0]}
	looks         = [fates]struct {
		label string
		mark
	}{
		needless: {"need nothing", mark{polygon(6, 0, 1.2, 1.2), color.Gray{0xA0}, nil}},
		covered:  {"covered", mark{polygon(10, 0, 1.7, 1.7), color.NRGBA{0x2B, 0x93, 0xD0, 0xFF}, nil}},
		short:    {"short of their need", mark{polygon(4, 0, 2.3, 2.3), color.NRGBA{0xF0, 0xC0, 0x20, 0xFF}, color.Gray{0x33}}},
		missed:   {"left out", mark{polygon(3, 0, 2.6, 2.6), palette[3], nil}},
	}
)

func (m mark) sample(c draw.Canvas, at vg.Point) { m.paint(c, m.add(nil, at, 1)) }

// add puts a marker on a path. One path for many markers keeps a file small.
func (m mark) add(path vg.Path, at vg.Point, size vg.Length) vg.Path {
	path.Move(at.Add(m.corners[0].Scale(size)))
	for _, corner := range m.corners[1:] {
		path.Line(at.Add(corner.Scale(size)))
	}
	path.Close()
	return path
}

func (m mark) paint(c draw.Canvas, path vg.Path) {
	if m.fill != nil && len(path) > 0 {
		c.SetColor(m.fill)
		c.Fill(path)
	}
	if m.outline != nil && len(path) > 0 {
		c.SetLineStyle(draw.LineStyle{Color: m.outline, Width: 0.45})
		c.Stroke(path)
	}
}

// takeCrowds moves the crowds that are too large for markers into a picture of the frame, which is nil if there are none.
// A fate that few share keeps its markers, so that one element left out among a million still shows.
func (s *scene) takeCrowds() image.Image {
	count := 0
	for _, c := range s.crowds {
		if len(c.points) > mostMarkers {
			count += len(c.points)
		}
	}
	if count == 0 {
		return nil
	}
	cells := atlas.NewCells(s.frame, max(140, min(320, int(math.Sqrt(float64(count))))))
	worst, weights := make([]fate, cells.Columns*cells.Rows), make([]float64, cells.Columns*cells.Rows)
	used := make([]bool, len(worst))
	for f, c := range s.crowds {
		if len(c.points) > mostMarkers {
			for k, p := range c.points {
				cell := cells.Of(p)
				worst[cell], weights[cell], used[cell] = fate(f), weights[cell]+c.weights[k], true
			}
			s.crowds[f] = crowd{}
		}
	}
	// Viewers blur the pixels of a picture, so a cell has several. Few shades keep it small.
	const pixels, shades = 3, 5
	full := 1.0 // the weight that gets the strongest shade, which a few dense cells must not decide
	if sorted := slices.DeleteFunc(slices.Sorted(slices.Values(weights)), func(w float64) bool { return w == 0 }); len(sorted) > 0 {
		full = quantile(sorted, 0.98)
	}
	colours := color.Palette{color.White}
	for _, look := range looks {
		for shade := range shades {
			colours = append(colours, lightened(look.fill, 0.3+0.5*float64(shade)/(shades-1)))
		}
	}
	picture := image.NewPaletted(image.Rect(0, 0, pixels*cells.Columns, pixels*cells.Rows), colours)
	for k := range picture.Pix {
		if cell := k/picture.Stride/pixels*cells.Columns + k%picture.Stride/pixels; used[cell] {
			picture.Pix[k] = uint8(1 + shades*int(worst[cell]) + int(min(shades-1, shades*math.Sqrt(weights[cell]/full))))
		}
	}
	return picture
}

// lightened mixes a share of a colour with white.
func lightened(c color.Color, share float64) color.Color {
	full := color.NRGBAModel.Convert(c).(color.NRGBA)
	mix := func(part uint8) uint8 { return uint8(255 - share*float64(255-part)) }
	return color.NRGBA{mix(full.R), mix(full.G), mix(full.B), 0xFF}
}
