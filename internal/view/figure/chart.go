package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

// Chart tells what lies where in a picture, for a page that names a curve when one points at it.
// Places are in points from the picture's top left corner, which are the units of the SVG's viewBox.
type Chart struct {
	X      Axis
	Y      Axis
	Series []Curve
}

// Axis has the value Min at the place From, and Max at To. The two axes bound the plot area.
type Axis struct {
	// Label is empty for an axis that lists names.
	Label string
	Min   float64
	Max   float64
	From  float64
	To    float64
}

// Curve is a line or a set of dots.
type Curve struct {
	Label  string
	Points []Point
}

// Point has both its values and its place, so a reader need not know the scales. It may lie outside the plot area.
type Point struct {
	X    float64
	Y    float64
	Left float64
	Top  float64
}

// Chart describes the panel as Figure.Write last drew it.
func (p *Panel) Chart() Chart {
	axis := func(a plot.Axis, from, to vg.Length) Axis {
		return Axis{a.Label.Text, a.Min, a.Max, from.Points(), to.Points()}
	}
	c := Chart{X: axis(p.plot.X, p.area.Min.X, p.area.Max.X), Y: axis(p.plot.Y, p.pageHeight-p.area.Min.Y, p.pageHeight-p.area.Max.Y)}
	for _, s := range p.series {
		curve := Curve{s.label, make([]Point, len(s.points))}
		for k, at := range s.points {
			curve.Points[k] = Point{at.X, at.Y, c.X.From + p.plot.X.Norm(at.X)*(c.X.To-c.X.From), c.Y.From + p.plot.Y.Norm(at.Y)*(c.Y.To-c.Y.From)}
		}
		c.Series = append(c.Series, curve)
	}
	return c
}
