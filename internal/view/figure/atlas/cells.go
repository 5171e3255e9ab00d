package atlas

import (
	"math"

	"github.com/paulmach/orb"
)

// Cells divides a frame into cells that are all but square, counted row by row from the top left.
type Cells struct {
	frame         orb.Bound
	Columns, Rows int
}

// NewCells has so many columns.
func NewCells(frame orb.Bound, columns int) Cells {
	aspect := (frame.Top() - frame.Bottom()) / (frame.Right() - frame.Left())
	return Cells{frame, columns, max(1, int(math.Round(aspect*float64(columns))))}
}

// Of returns the cell of a point, or the nearest one.
func (c Cells) Of(p orb.Point) int {
	place := func(share float64, count int) int { return max(0, min(count-1, int(share*float64(count)))) }
	f := c.frame
	return place((f.Top()-p[1])/(f.Top()-f.Bottom()), c.Rows)*c.Columns + place((p[0]-f.Left())/(f.Right()-f.Left()), c.Columns)
}

// Thin keeps at most so many points: the first in each cell of the finest grid that allows it. So a lone point always stays.
func Thin[P orb.Pointer](points []P, frame orb.Bound, most int) []P {
	for columns := 256; len(points) > most; columns = columns * 4 / 5 {
		cells := NewCells(frame, columns)
		taken := make([]bool, cells.Columns*cells.Rows)
		var kept []P
		for _, p := range points {
			if cell := cells.Of(p.Point()); !taken[cell] {
				taken[cell], kept = true, append(kept, p)
			}
		}
		points = kept
	}
	return points
}
