// Package atlas lays positions out flat for a map, and gathers crowds of them into cells. It draws nothing.
package atlas

import (
	"math"

	"github.com/paulmach/orb"
)

// Projection takes positions to a plane on which both axes have one scale. On the globe, its unit is the metre.
type Projection interface {
	Project(position orb.Point) orb.Point
	// Reach is all that lies within a radius of a position, with about so many corners. All rings turn the same way.
	Reach(position orb.Point, radius float64, corners int) (area []orb.Ring, edge []orb.LineString)
	// Grid has lines at round coordinates. They may leave the frame.
	Grid(frame orb.Bound) []GridLine
	// Caveat says in a sentence how lengths differ from the scale, or is empty if they hardly do.
	Caveat() string
}

// GridLine runs from the bottom if it is Upright, and else from the left.
type GridLine struct {
	Label   string
	Upright bool
	Line    orb.LineString
}

// Plane is for x and y, which stay as they are.
type Plane struct{}

// Project implements Projection.
func (Plane) Project(position orb.Point) orb.Point { return position }

// Reach implements Projection.
func (Plane) Reach(position orb.Point, radius float64, corners int) ([]orb.Ring, []orb.LineString) {
	return closed(corners, func(bearing float64) orb.Point {
		sin, cos := math.Sincos(bearing)
		return orb.Point{position[0] + radius*sin, position[1] + radius*cos}
	})
}

// Grid implements Projection.
func (Plane) Grid(frame orb.Bound) (lines []GridLine) {
	step := Round(max(frame.Right()-frame.Left(), frame.Top()-frame.Bottom()) / 3)
	for _, x := range multiples(step, frame.Left(), frame.Right()) {
		lines = append(lines, GridLine{Decimal(x, step), true, orb.LineString{{x, frame.Bottom()}, {x, frame.Top()}}})
	}
	for _, y := range multiples(step, frame.Bottom(), frame.Top()) {
		lines = append(lines, GridLine{Decimal(y, step), false, orb.LineString{{frame.Left(), y}, {frame.Right(), y}}})
	}
	return lines
}

// Caveat implements Projection.
func (Plane) Caveat() string { return "" }

// closed goes once round all bearings.
func closed(corners int, at func(bearing float64) orb.Point) ([]orb.Ring, []orb.LineString) {
	line := traced(0, 2*math.Pi, corners, at)
	return []orb.Ring{orb.Ring(line)}, []orb.LineString{line}
}

// traced samples a curve at even steps, with both ends.
func traced(from, to float64, steps int, at func(float64) orb.Point) orb.LineString {
	line := make(orb.LineString, steps+1)
	for k := range line {
		line[k] = at(from + (to-from)*float64(k)/float64(steps))
	}
	return line
}

// Frame is what a map shows: all its points, and their reach unless that would dwarf them.
// It is never empty, and neither a thin strip nor much taller than wide.
func Frame(points, reach orb.Bound) orb.Bound {
	const flattest, tallest = 0.4, 1.1
	longer := func(b orb.Bound) float64 { return max(b.Right()-b.Left(), b.Top()-b.Bottom()) }
	frame := points.Union(reach)
	if most := points.Pad(longer(points) / 3); longer(points) > 0 {
		frame.Min = orb.Point{max(frame.Left(), most.Left()), max(frame.Bottom(), most.Bottom())}
		frame.Max = orb.Point{min(frame.Right(), most.Right()), min(frame.Top(), most.Top())}
	} else if longer(frame) == 0 {
		frame = frame.Pad(1)
	}
	middle := frame.Center()
	// The second term keeps the corners apart where floats are coarse.
	frame = frame.Pad(0.04*longer(frame) + 1e-12*max(math.Abs(middle[0]), math.Abs(middle[1])))
	width, height := frame.Right()-frame.Left(), frame.Top()-frame.Bottom()
	width, height = max(width, height/tallest), max(height, flattest*width)
	return orb.Bound{Min: orb.Point{middle[0] - width/2, middle[1] - height/2}, Max: orb.Point{middle[0] + width/2, middle[1] + height/2}}
}
