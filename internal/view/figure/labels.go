package figure

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// side is where a label lies from its point: -1, 0 or 1 on each axis.
type side struct{ x, y vg.Length }

// labels writes texts beside points, first come first served, so that none touches another or leaves the canvas.
type labels struct {
	canvas draw.Canvas
	taken  []vg.Rectangle
	// backing, if not nil, is the colour of a patch behind each text.
	backing color.Color
}

func newLabels(c draw.Canvas) *labels { return &labels{canvas: c} }

// reserve keeps labels off a marker.
func (l *labels) reserve(at vg.Point, radius vg.Length) {
	corner := vg.Point{X: radius, Y: radius}
	l.taken = append(l.taken, vg.Rectangle{Min: at.Sub(corner), Max: at.Add(corner)})
}

// write uses the first of the sides that has room, if any has.
func (l *labels) write(text string, at vg.Point, distance vg.Length, sides []side) {
	half := vg.Point{X: widthOf(text, smallSize)/2 + 1, Y: smallSize/2.0 + 0.5}
	for _, s := range sides {
		middle := at.Add(vg.Point{X: s.x * (half.X + distance), Y: s.y * (half.Y + distance)})
		box := vg.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)}
		if !l.canvas.Contains(box.Min) || !l.canvas.Contains(box.Max) || slices.ContainsFunc(l.taken, func(other vg.Rectangle) bool { return overlap(box, other) }) {
			continue
		}
		if l.taken = append(l.taken, box); l.backing != nil {
			l.canvas.SetColor(l.backing)
			l.canvas.Fill(box.Path())
		}
		letters := textStyle(smallSize)
		letters.XAlign = draw.XCenter
		l.canvas.FillText(letters, middle.Add(vg.Point{Y: 1}), text)
		return
	}
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}
