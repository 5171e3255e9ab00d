package figure

import (
	"bytes"
	"image/png"
	"math"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"scplab/algo/scp"
	"scplab/internal/results/answer"
	"scplab/store"
)

// located chooses the first sites, of which each covers the elements that it reaches.
func located(t *testing.T, places *store.Places, chosen int, q scp.Question, reaches func(site, element [2]float64) bool) answer.Located {
	t.Helper()
	var columns scp.Lists
	var cover scp.Cover
	for j, site := range places.Sets {
		if j < chosen {
			cover = append(cover, int32(j))
			for i, element := range places.Elements {
				if reaches(site, element) {
					columns.Items = append(columns.Items, int32(i))
				}
			}
		}
		columns.Append()
	}
	q.Limit = scp.Limit{Kind: scp.MaxSets, Amount: float64(chosen)}
	in, err := scp.Ask(len(places.Elements), columns, scp.Costs{Units: slices.Repeat([]int64{1}, len(places.Sets))}, q)
	if err != nil {
		t.Fatal(err)
	}
	e := store.Experiment{ID: 1, Instance: "towns", Asked: store.AskedOf(in)}
	return answer.Located{Answer: answer.Answer{Experiment: e, Instance: in, Cover: cover, Figures: in.Measure(cover)}, Places: places}
}

func within(radius float64) func(a, b [2]float64) bool {
	return func(a, b [2]float64) bool { return (a[0]-b[0])*(a[0]-b[0])+(a[1]-b[1])*(a[1]-b[1]) <= radius*radius }
}

func scattered(rng *rand.Rand, count int) (points [][2]float64) {
	for range count {
		points = append(points, [2]float64{100 * rng.Float64(), 100 * rng.Float64()})
	}
	return points
}

func written(t *testing.T, f Figure, format Format) *bytes.Buffer {
	t.Helper()
	var out bytes.Buffer
	if err := f.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return &out
}

func TestAMapKeepsItsProportionsAtAnySize(t *testing.T) {
	corners := [][2]float64{{0, 0}, {30, 0}, {0, 30}}
	f := DrawMap(located(t, &store.Places{Elements: corners, Sets: corners, Radii: []float64{5}}, 3, scp.Question{}, within(5)))
	for _, size := range [][2]vg.Length{{mapWidth, 0}, {600, 200}, {200, 600}} {
		f.Width, f.Height = size[0], size[1]
		written(t, f, SVG)
		sites := f.Panels[0].Chart()[0].Places
		right, up := sites[2][0]-sites[0][0], sites[0][1]-sites[1][1]
		if right < 50 || math.Abs(right-up) > 0.21 {
			t.Errorf("at %v, 30 units are %v across and %v up", size, right, up)
		}
	}
}

func TestAMapTellsShortFromLeftOut(t *testing.T) {
	places := &store.Places{Elements: [][2]float64{{0, 0}, {1, 0}, {9, 9}, {9, 0}}, Sets: [][2]float64{{0, 1}, {5, 5}}, Radii: []float64{2}}
	svg := written(t, DrawMap(located(t, places, 1, scp.Question{Needs: []int32{1, 2, 1, 0}}, within(2))), SVG).String()
	for _, want := range []string{"chosen (1)", "reach of 2<", "other candidates (1)", "covered (1)", "short of their need (1)", "left out (1)", "need nothing (1)"} {
		if !strings.Contains(svg, want) {
			t.Errorf("the map lacks %q", want)
		}
	}
}

func TestACrowdedMapIsSmallAndShowsOneWhoIsLeftOut(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	places := &store.Places{Elements: append(scattered(rng, 120_000), [2]float64{50, 50}), Sets: scattered(rng, 20_000), Radii: []float64{1}}
	f := DrawMap(located(t, places, 1, scp.Question{}, func(_, element [2]float64) bool { return element != [2]float64{50, 50} }))
	if size := written(t, f, SVG).Len(); size > 500_000 {
		t.Errorf("the SVG has %d bytes", size)
	}
	f.Width = 8 * vg.Centimeter
	picture, err := png.Decode(written(t, f, PNG))
	if err != nil {
		t.Fatal(err)
	}
	const pixels = dotsPerInch / 72.0
	at := f.Panels[0].Chart()[1].Places[0]
	if r, _, b, _ := picture.At(int(at[0]*pixels), int(at[1]*pixels)).RGBA(); r < 2*b {
		t.Errorf("at %+v the map has red %d and blue %d", at, r, b)
	}
}

func TestCellsLieUnderTheirSiteInAPDF(t *testing.T) {
	if _, err := exec.LookPath("pdftoppm"); err != nil {
		t.Skip("Poppler's pdftoppm is not installed")
	}
	places := &store.Places{Elements: scattered(rand.New(rand.NewPCG(1, 1)), 60_000), Sets: [][2]float64{{25, 80}}, Radii: []float64{15}}
	f := DrawMap(located(t, places, 1, scp.Question{}, within(15)))
	convert := exec.Command("pdftoppm", "-png", "-r", "18")
	convert.Stdin = written(t, f, PDF)
	out, err := convert.Output()
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(out))
	if err != nil {
		t.Fatal(err)
	}
	site := f.Panels[0].Chart()[0].Places[0]
	if r, _, b, _ := picture.At(int(site[0]/4), int(site[1]/4)+6).RGBA(); b <= r {
		t.Errorf("beneath the site the map has red %d and blue %d", r, b)
	}
}
