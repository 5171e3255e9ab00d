package figure

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
)

// Series tells a page's script what lies where in a picture, and what to say of it. The script needs to know no scale and no rounding.
type Series struct {
	Label string `json:"label"`
	Shape Shape  `json:"shape"`
	// Fields name the values of a spot.
	Fields []string `json:"fields"`
	// Places has the left and top of each spot, and then those of its other end if it is a stretch. They are in points
	// from the picture's top left corner, which are the units of the SVG's viewBox.
	Places [][]float64 `json:"places"`
	// Values has those of each spot, with tabs between them. An empty one is not to be said.
	Values []string `json:"values"`
}

// Chart describes the panel as Figure.Write last drew it.
func (p *Panel) Chart() (chart []Series) {
	for _, s := range p.series {
		own := Series{Label: s.label, Shape: s.shape, Fields: s.fields}
		for _, spot := range p.inView(s) {
			place := p.place(spot.from)
			if spot.to != spot.from {
				place = append(place, p.place(spot.to)...)
			}
			own.Places, own.Values = append(own.Places, place), append(own.Values, strings.Join(spot.values, "\t"))
		}
		if own.Places != nil {
			chart = append(chart, own)
		}
	}
	return chart
}

// Height is that of the picture in which Figure.Write last drew the panel.
func (p *Panel) Height() vg.Length { return p.pageHeight }

// inView returns the spots that the axes do not cut off, from left to right. A line keeps those to which it leaves the view.
func (p *Panel) inView(s series) (spots []spot) {
	x, y := p.plot.X, p.plot.Y
	shows := func(a spot) bool {
		return a.to.X >= x.Min && a.from.X <= x.Max && max(a.from.Y, a.to.Y) >= y.Min && min(a.from.Y, a.to.Y) <= y.Max
	}
	for k, spot := range s.spots {
		if shows(spot) || s.shape == Line && slices.ContainsFunc(s.spots[max(0, k-1):min(k+2, len(s.spots))], shows) {
			spots = append(spots, spot)
		}
	}
	if s.shape == Dots {
		slices.SortStableFunc(spots, func(a, b spot) int { return cmp.Or(cmp.Compare(a.from.X, b.from.X), cmp.Compare(a.from.Y, b.from.Y)) })
	}
	return spots
}

// place is that of a point, or the nearest between the axes.
func (p *Panel) place(at plotter.XY) []float64 {
	within := func(share float64) float64 { return max(0, min(1, share)) }
	left := p.area.Min.X.Points() + within(p.plot.X.Norm(at.X))*p.area.Size().X.Points()
	top := (p.pageHeight - p.area.Min.Y).Points() - within(p.plot.Y.Norm(at.Y))*p.area.Size().Y.Points()
	return []float64{math.Round(10*left) / 10, math.Round(10*top) / 10}
}
