package atlas

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"
)

func metres(a, b orb.Point) float64 {
	return geo.DistanceHaversine(a, b) * earthRadius / orb.EarthRadius
}

func TestARegionKeepsDistancesAnywhere(t *testing.T) {
	for name, points := range map[string][][2]float64{
		"a town":        {{10.70, 59.90}, {10.80, 59.95}, {10.75, 59.88}},
		"the date line": {{179.5, -17}, {-179.5, -17.5}, {180, -16}},
		"a pole":        {{0, -90}, {10, -89}, {-170, -89.5}, {100, -89}},
	} {
		p := OfGlobe(1000, points)
		for _, a := range points {
			for _, b := range points {
				if got, want := planar.Distance(p.Project(a), p.Project(b)), metres(a, b); math.Abs(got-want) > 1e-4*want {
					t.Errorf("%s: %v and %v are %v apart, not %v", name, a, b, got, want)
				}
			}
		}
		if p.Caveat() != "" {
			t.Errorf("%s: %s", name, p.Caveat())
		}
	}
}

func TestNorthIsUpAndEastIsRightAcrossTheDateLine(t *testing.T) {
	near := [][2]float64{{179, 0}, {-179, 1}}
	pacific := [][2]float64{{179, 0}, {-179, 1}, {100, 10}, {140, 35}, {-120, 35}, {-70, -30}}
	for _, points := range [][][2]float64{near, pacific} {
		p := OfGlobe(1000, points)
		if a, b := p.Project(points[0]), p.Project(points[1]); b[0] <= a[0] || b[1] <= a[1] || planar.Distance(a, b) > 300_000 {
			t.Errorf("among %d points, they lie at %v and %v", len(points), a, b)
		}
	}
}

func TestAReachHoldsJustThePointsWithinItsRadius(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	anywhere := func() orb.Point { return orb.Point{360*rng.Float64() - 180, math.Asin(2*rng.Float64()-1) / degree} }
	sites := []orb.Point{{180, 0}, {-175, 40}, {0, 90}, {30, -90}, {20, 80}, {-100, -70}, {0, 0}}
	for _, site := range sites {
		for _, radius := range []float64{2e6, 6e6, 13e6, 30e6} {
			for _, p := range []Projection{world{}, world{meridian: 150}, OfGlobe(radius, [][2]float64{site, {site[0] + 20, 0.8 * site[1]}})} {
				area, _ := p.Reach(site, radius, 120)
				for range 300 {
					q := anywhere()
					if w, ok := p.(world); ok && math.Abs(math.Remainder(q[0]-w.meridian, 360)) > 178 {
						continue // a ring follows the curved seam in straight pieces
					}
					inside := slices.ContainsFunc(area, func(ring orb.Ring) bool { return planar.RingContains(ring, p.Project(q)) })
					if distance := metres(site, q); math.Abs(distance-radius) > 0.03*radius && inside != (distance < radius) {
						t.Fatalf("%#v: %v is %.0f from %v, which reaches %.0f, and inside is %v", p, q, distance, site, radius, inside)
					}
				}
			}
		}
	}
}

func TestTheWorldKeepsAreasAndTheEquator(t *testing.T) {
	size := func(site orb.Point) (sum float64) {
		area, _ := world{}.Reach(site, 1e6, 240)
		for _, ring := range area {
			sum += planar.Area(ring)
		}
		return sum
	}
	for _, site := range []orb.Point{{179, 30}, {-60, -70}, {0, 88}} {
		if ratio := size(site) / size(orb.Point{}); math.Abs(ratio-1) > 0.01 {
			t.Errorf("a reach at %v has %v times the area of one at the equator", site, ratio)
		}
	}
	if got := (world{}).Project(orb.Point{90, 0})[0]; math.Abs(got-earthRadius*math.Pi/2) > 1e-3 {
		t.Errorf("a quarter of the equator is %v", got)
	}
}

func TestAFrameHoldsItsPointsAndHasAShape(t *testing.T) {
	for _, points := range []orb.MultiPoint{{{3, 4}}, {{0, 0}, {100, 0}}, {{5, 0}, {5, 1e-7}}, {{1e18, 1e18}}} {
		for _, radius := range []float64{0, 1, 1e9} {
			frame := Frame(points.Bound(), points.Bound().Pad(radius))
			aspect := (frame.Top() - frame.Bottom()) / (frame.Right() - frame.Left())
			if frame.Union(points.Bound()) != frame || !(aspect > 0.39 && aspect < 1.11) || len(Plane{}.Grid(frame)) > 20 {
				t.Errorf("%v with a radius of %v get the frame %v", points, radius, frame)
			}
		}
	}
	if frame := Frame(orb.Bound{Max: orb.Point{1, 1}}, orb.Bound{}.Pad(1000)); frame.Right() > 2 {
		t.Errorf("a wide reach dwarfs the points: %v", frame)
	}
}

func TestCellsCountFromTheTopLeftAndKeepTheEdges(t *testing.T) {
	cells := NewCells(orb.Bound{Max: orb.Point{40, 20}}, 4)
	for p, want := range map[orb.Point]int{{0, 20}: 0, {40, 20}: 3, {15, 5}: 5, {40, 0}: 7} {
		if got := cells.Of(p); got != want {
			t.Errorf("%v is in cell %d, not %d", p, got, want)
		}
	}
}

func TestThinningKeepsALonePoint(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var points []orb.Point
	for range 20_000 {
		points = append(points, orb.Point{50 * rng.Float64(), 100 * rng.Float64()})
	}
	lone := orb.Point{90, 90}
	if kept := Thin(append(points, lone), orb.Bound{Max: orb.Point{100, 100}}, 500); len(kept) > 500 || len(kept) < 200 || !slices.Contains(kept, lone) {
		t.Errorf("%d are kept", len(kept))
	}
}
