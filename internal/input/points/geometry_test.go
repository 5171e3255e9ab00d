package points_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

func haversine(a, b orb.Point) float64 {
	return geo.DistanceHaversine(a, b) / orb.EarthRadius * 6_371_008.8
}

// scattered draws points round a centre, of which some coincide.
func scattered(rng *rand.Rand, centre orb.Point, spread float64) (all []orb.Point) {
	for k := range 1 + rng.IntN(150) {
		p := orb.Point{math.Remainder(centre[0]+spread*rng.NormFloat64(), 360), max(-90, min(90, centre[1]+spread*rng.NormFloat64()))}
		if math.Abs(centre[1]) == 90 {
			p[0] = 360*rng.Float64() - 180
		}
		if k > 0 && rng.IntN(5) == 0 {
			p = all[0]
		}
		all = append(all, p)
	}
	return all
}

var smallest = regexp.MustCompile(`leaves nobody out is ([\d.]+)`)

func TestPairsAndTheSmallestRadiusAreThoseOfBruteForce(t *testing.T) {
	advised := 0
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 0))
		centre, spread := []orb.Point{{-2, 52}, {180, -17}, {0, 90}, {0, -90}, {0, 0}}[seed%5], math.Pow10(rng.IntN(6)-3)
		headings, distance, unit, scale := "lon,lat", haversine, "m", 111_000.0
		if seed%3 == 0 {
			headings, distance, unit, scale = "x,y", planar.Distance, "", 1
		}
		elements, sites, radius, own := scattered(rng, centre, spread), scattered(rng, centre, spread), 2*spread*scale*rng.Float64(), seed%4 == 0
		homes, candidates, radii := headings+"\n", headings+",radius\n", slices.Repeat([]float64{radius}, len(sites)+1)
		for _, p := range elements {
			homes += fmt.Sprintf("%v,%v\n", p[0], p[1])
		}
		for j, p := range append(sites, elements[0]) {
			cell := ""
			if own && j%2 == 0 {
				radii[j] *= 2 * rng.Float64()
				cell = fmt.Sprint(radii[j], unit)
			}
			candidates += fmt.Sprintf("%v,%v,%s\n", p[0], p[1], cell)
		}
		file := inputtest.Parse(t, homes, input.Options{Radius: fmt.Sprint(radius, unit), Sites: inputtest.Saved(t, "sites.csv", candidates), Question: input.Question{MaxSets: "1"}})
		farthest := 0.0
		for i, p := range elements {
			var want []int32
			nearest := math.Inf(1)
			for j, site := range append(sites, elements[0]) {
				if nearest = min(nearest, distance(p, site)); distance(p, site) <= radii[j] {
					want = append(want, int32(j))
				}
			}
			if farthest = max(farthest, nearest); !slices.Equal(file.Instance.Row(int32(i)), want) {
				t.Fatalf("seed %d: element %d has the sites %v, not %v", seed, i, file.Instance.Row(int32(i)), want)
			}
		}
		if said := smallest.FindStringSubmatch(strings.Join(file.Notes, "\n")); (said != nil) != (farthest > radius && !own) {
			t.Fatalf("seed %d: the farthest is at %v, the radius is %v, and the notes are %q", seed, farthest, radius, file.Notes)
		} else if said != nil {
			advised++
			if enough, _ := strconv.ParseFloat(said[1], 64); enough < farthest || enough > 1.001*farthest {
				t.Fatalf("seed %d: it advises %v for %v", seed, enough, farthest)
			}
		}
	}
	if advised < 50 {
		t.Errorf("only %d radii were too small", advised)
	}
}

func TestARadiusIncludesItsEdge(t *testing.T) {
	for _, c := range []struct{ text, edge, less string }{
		{"x,y\n0.1,0.7\n0.4,1.1\n", "0.5", "0.4999999999"},
		{"x,y\n512340.1,4331000.2\n512340.4,4331000.6\n", "0.5", "0.4999999"},
		{"x_km,y_km\n0,0\n1.609344,0\n", "1mi", "1609.3439m"},
		{"lat,lon\n0,179.5\n0,-179.5\n", fmt.Sprint(6_371_008.8*math.Pi/180, "m"), "111.195km"},
		{"lat,lon\n90,10\n90,-120\n", "0m", ""},
		{"lat,lon\n12,180\n12,-180\n", "0m", ""},
		{"lat,lon\n90,0\n-90,0\n", "30000km", "20000km"},
	} {
		for radius, want := range map[string]int{c.edge: 4, c.less: 2} {
			if radius != "" && inputtest.Parse(t, c.text, input.Options{Radius: radius}).Instance.Nonzeros() != want {
				t.Errorf("%q within %s: expected %d pairs", c.text, radius, want)
			}
		}
	}
}

func TestTooManyPairsAreRefusedBeforeTheyAreMade(t *testing.T) {
	_, err := input.Parse("f", []byte("x,y\n"+strings.Repeat("3,4\n", 40_000)), input.Options{Radius: "1"})
	if err == nil || !strings.Contains(err.Error(), "about 1600 million pairs") {
		t.Error(err)
	}
}
