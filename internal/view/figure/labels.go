package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// side is where a label lies from its point: -1, 0 or 1 on each axis.
type side struct{ x, y vg.Length }

// labels writes texts beside points, first come first served, so that none touches another or leaves the canvas.
type labels struct {
	canvas draw.Canvas
	// A label never lies on what is taken, and on dots only if it must.
	taken, dots []vg.Rectangle
	ink         color.Color
	// backing, if not nil, is the colour of a patch behind each text.
	backing color.Color
}

func newLabels(c draw.Canvas) *labels { return &labels{canvas: c, ink: color.Black} }

func around(at vg.Point, radius vg.Length) vg.Rectangle {
	corner := vg.Point{X: radius, Y: radius}
	return vg.Rectangle{Min: at.Sub(corner), Max: at.Add(corner)}
}

// reserve keeps labels off a marker.
func (l *labels) reserve(at vg.Point, radius vg.Length) {
	l.taken = append(l.taken, around(at, radius))
}

// write uses the side with room that hides the fewest dots, or the first of equals. If none has room, it writes nothing.
func (l *labels) write(text string, at vg.Point, distance vg.Length, sides []side) {
	half := vg.Point{X: widthOf(text, smallSize)/2 + 1, Y: smallSize/2.0 + 0.5}
	var best vg.Rectangle
	fewest := math.MaxInt
	for _, s := range sides {
		middle := at.Add(vg.Point{X: s.x * (half.X + distance), Y: s.y * (half.Y + distance)})
		box := vg.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)}
		if !l.canvas.Contains(box.Min) || !l.canvas.Contains(box.Max) || overlaps(box, l.taken) > 0 {
			continue
		}
		if hidden := overlaps(box, l.dots); hidden < fewest {
			best, fewest = box, hidden
		}
	}
	if fewest == math.MaxInt {
		return
	}
	if l.taken = append(l.taken, best); l.backing != nil {
		l.canvas.SetColor(l.backing)
		l.canvas.Fill(best.Path())
	}
	letters := textStyle(smallSize)
	letters.XAlign, letters.Color = draw.XCenter, l.ink
	l.canvas.FillText(letters, best.Min.Add(half).Add(vg.Point{Y: 1}), text)
}

func overlaps(a vg.Rectangle, others []vg.Rectangle) (count int) {
	for _, b := range others {
		if a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y {
			count++
		}
	}
	return count
}
