package atlas

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"
)

const (
	earthRadius = 6_371_008.8
	degree      = math.Pi / 180
	// Points further than widestRegion from their middle get a map of the world.
	widestRegion = 50 * degree
)

// OfGlobe chooses a projection for longitudes and latitudes, of which some reach so many metres.
func OfGlobe(radius float64, lists ...[][2]float64) Projection {
	var x, y, z float64
	for _, list := range lists {
		for _, p := range list {
			sinLon, cosLon := math.Sincos(p[0] * degree)
			sinLat, cosLat := math.Sincos(p[1] * degree)
			x, y, z = x+cosLat*cosLon, y+cosLat*sinLon, z+sinLat
		}
	}
	r := newRegion(orb.Point{math.Atan2(y, x) / degree, math.Atan2(z, math.Hypot(x, y)) / degree})
	nearness := 1.0
	for _, list := range lists {
		for _, p := range list {
			_, _, up := r.turned(p)
			nearness = min(nearness, up)
		}
	}
	// A reach that came near the far side of the globe would turn inside out.
	if r.spread = math.Acos(max(-1, nearness)); r.spread > widestRegion || r.spread+radius/earthRadius > 150*degree {
		return newWorld(lists)
	}
	return r
}

// region is the azimuthal equidistant projection. It has no seam, so the date line and the poles are like any other place.
type region struct {
	middle   orb.Point
	sin, cos float64 // of the middle's latitude
	// spread is the angle from the middle to the furthest point.
	spread float64
}

func newRegion(middle orb.Point) region {
	sin, cos := math.Sincos(middle[1] * degree)
	return region{middle: middle, sin: sin, cos: cos}
}

// turned is a position on the unit sphere, as seen from above the middle.
func (r region) turned(p orb.Point) (east, north, up float64) {
	sinLon, cosLon := math.Sincos((p[0] - r.middle[0]) * degree)
	sinLat, cosLat := math.Sincos(p[1] * degree)
	return cosLat * sinLon, r.cos*sinLat - r.sin*cosLat*cosLon, r.sin*sinLat + r.cos*cosLat*cosLon
}

func (r region) Project(p orb.Point) orb.Point {
	east, north, up := r.turned(p)
	aside := math.Hypot(east, north)
	if aside == 0 {
		return orb.Point{}
	}
	scale := earthRadius * math.Atan2(aside, up) / aside
	return orb.Point{scale * east, scale * north}
}

// travel goes an angle from a latitude along a great circle, and returns the degrees gained eastwards and the new latitude.
// Unlike orb's geo.PointAtBearingAndDistance, it can start at a pole.
func travel(latitude, angle, bearing float64) (east, reached float64) {
	sinLat, cosLat := math.Sincos(latitude * degree)
	sin, cos := math.Sincos(angle)
	x, y, z := cos*cosLat-sin*sinLat*math.Cos(bearing), sin*math.Sin(bearing), cos*sinLat+sin*cosLat*math.Cos(bearing)
	return math.Atan2(y, x) / degree, math.Atan2(z, math.Hypot(x, y)) / degree
}

func (r region) Reach(p orb.Point, radius float64, corners int) ([]orb.Ring, []orb.LineString) {
	return closed(corners, func(bearing float64) orb.Point {
		east, latitude := travel(p[1], radius/earthRadius, bearing)
		return r.Project(orb.Point{p[0] + east, latitude})
	})
}

func (r region) Grid(frame orb.Bound) []GridLine {
	angle := min(89*degree, math.Hypot(max(-frame.Left(), frame.Right()), max(-frame.Bottom(), frame.Top()))/earthRadius)
	aside := 180.0
	if math.Sin(angle) < r.cos { // no pole is in sight
		aside = math.Asin(math.Sin(angle)/r.cos) / degree
	}
	seen := orb.Bound{
		Min: orb.Point{r.middle[0] - aside, max(-90, r.middle[1]-angle/degree)},
		Max: orb.Point{r.middle[0] + aside, min(90, r.middle[1]+angle/degree)},
	}
	return graticule(r, seen)
}

func (r region) Caveat() string {
	if r.spread < 14*degree { // which stretches by 1%
		return ""
	}
	return fmt.Sprintf("The scale holds in the middle; towards the edge, lengths look up to %.0f%% longer.", 100*(r.spread/math.Sin(r.spread)-1))
}

// graticule has the meridians and parallels within some degrees, whose longitudes may go beyond 180.
func graticule(p Projection, seen orb.Bound) (lines []GridLine) {
	const pieces = 90
	step := func(span float64) float64 {
		if span >= 80 { // 50 does not divide a circle
			return 30
		}
		return Round(span / 4)
	}
	across, up := step(seen.Right()-seen.Left()), step(seen.Top()-seen.Bottom())
	for _, longitude := range multiples(across, seen.Left(), seen.Right()) {
		line := traced(seen.Bottom(), seen.Top(), pieces, func(latitude float64) orb.Point { return p.Project(orb.Point{longitude, latitude}) })
		lines = append(lines, GridLine{degrees(math.Remainder(longitude, 360), across, "E", "W"), true, line})
	}
	for _, latitude := range multiples(up, seen.Bottom(), seen.Top()) {
		line := traced(seen.Left(), seen.Right(), pieces, func(longitude float64) orb.Point { return p.Project(orb.Point{longitude, latitude}) })
		lines = append(lines, GridLine{degrees(latitude, up, "N", "S"), false, line})
	}
	return lines
}

func degrees(value, step float64, above, below string) string {
	text := Decimal(math.Abs(value), step) + "°"
	switch {
	case math.Abs(math.Remainder(value, 180)) < step/2:
		return text
	case value > 0:
		return text + above
	}
	return text + below
}
