package atlas

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// world is the Equal Earth projection of Šavrič, Patterson and Jenny, scaled to be true along the equator.
type world struct{ meridian float64 }

// newWorld keeps the usual seam at the date line, unless the points leave a far wider gap elsewhere.
func newWorld(lists [][][2]float64) world {
	var used [360]bool // by degree east of the date line
	for _, list := range lists {
		for _, p := range list {
			used[int(math.Remainder(p[0], 360)+180)%360] = true
		}
	}
	free := func(from, direction int) (count int) {
		for count < 360 && !used[(360+from+direction*count)%360] {
			count++
		}
		return count
	}
	w, widest := world{}, 60+free(0, 1)+free(359, -1)
	for from := range used {
		if gap := free(from, 1); gap > widest {
			w.meridian, widest = math.Remainder(float64(from+gap/2), 360), gap
		}
	}
	return w
}

func (w world) Project(p orb.Point) orb.Point {
	return equalEarth(math.Remainder(p[0]-w.meridian, 360), p[1])
}

// equalEarth takes the degrees east of the middle meridian, and the latitude.
func equalEarth(east, latitude float64) orb.Point {
	const a1, a2, a3, a4 = 1.340264, -0.081106, 0.000893, 0.003796
	m := math.Sqrt(3) / 2
	t := math.Asin(m * math.Sin(latitude*degree))
	t2 := t * t
	t6, scale := t2*t2*t2, earthRadius*m*a1
	return orb.Point{
		scale * east * degree * math.Cos(t) / (m * (a1 + 3*a2*t2 + t6*(7*a3+9*a4*t2))),
		scale * t * (a1 + a2*t2 + t6*(a3+a4*t2)),
	}
}

// Reach takes a disc as a span of longitudes at each latitude, which is easily cut at the seam, and may hold a pole.
func (w world) Reach(p orb.Point, radius float64, corners int) (area []orb.Ring, edge []orb.LineString) {
	angle := min(radius/earthRadius, math.Pi)
	// The eastern half of the rim, from north to south, as half of the span and the latitude.
	rim := traced(0, math.Pi, corners/2, func(bearing float64) orb.Point {
		east, latitude := travel(p[1], angle, bearing)
		return orb.Point{math.Abs(east), latitude}
	})
	half, allRound := rim, func(latitude float64) orb.Point { return orb.Point{180, latitude} }
	if p[1]+angle/degree > 90 {
		half = slices.Concat(traced(90, rim[0][1], corners/4, allRound), half)
	}
	if p[1]-angle/degree < -90 {
		half = slices.Concat(half, traced(rim[len(rim)-1][1], -90, corners/4, allRound))
	}
	east := math.Remainder(p[0]-w.meridian, 360)
	for _, middle := range []float64{east - 360, east, east + 360} {
		at := func(q orb.Point, direction float64) orb.Point {
			return equalEarth(max(-180, min(180, middle+direction*q[0])), q[1])
		}
		if !slices.ContainsFunc(half, func(q orb.Point) bool { return math.Abs(middle)-q[0] < 180 }) {
			continue
		}
		var ring orb.Ring
		for _, q := range half {
			ring = append(ring, at(q, 1))
		}
		for _, q := range slices.Backward(half) {
			ring = append(ring, at(q, -1))
		}
		area = append(area, append(ring, ring[0]))
		for _, direction := range []float64{1, -1} {
			joined := false
			for k := 1; k < len(rim); k++ {
				from, to := rim[k-1], rim[k]
				shown := min(math.Abs(middle+direction*from[0]), math.Abs(middle+direction*to[0])) < 180
				if shown && !joined {
					edge = append(edge, orb.LineString{at(from, direction)})
				}
				if joined = shown; shown {
					edge[len(edge)-1] = append(edge[len(edge)-1], at(to, direction))
				}
			}
		}
	}
	return area, edge
}

func (w world) Grid(orb.Bound) []GridLine {
	const inside = 180 - 1e-9 // the seam itself could go to either side
	lines := graticule(w, orb.Bound{Min: orb.Point{w.meridian - inside, -90}, Max: orb.Point{w.meridian + inside, 90}})
	for _, east := range []float64{-180, 180} {
		lines = append(lines, GridLine{Line: traced(-90, 90, 90, func(latitude float64) orb.Point { return equalEarth(east, latitude) })})
	}
	return lines
}

func (world) Caveat() string {
	return "This map of the world keeps areas, so a reach is no circle on it, and the scale holds only along the equator."
}
