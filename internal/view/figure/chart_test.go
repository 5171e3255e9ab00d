package figure

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/plot/plotter"

	"scplab/algo"
	"scplab/internal/results/analysis"
	"scplab/internal/results/races"
)

func chartOf(t *testing.T, p *Panel) []Series {
	t.Helper()
	written(t, Figure{Panels: []*Panel{p}}, SVG)
	return p.Chart()
}

func TestChartSaysWhereALineIsDrawn(t *testing.T) {
	f := falling()
	svg := written(t, f, SVG).String()
	line := f.Panels[0].Chart()[2]
	if line.Label != "variant 2" || line.Values[0] != "0.5\t152" {
		t.Errorf("%s begins with %q", line.Label, line.Values[0])
	}
	startsThere := func(match []string) bool {
		x, _ := strconv.ParseFloat(match[1], 64)
		y, _ := strconv.ParseFloat(match[2], 64)
		return math.Hypot(x-line.Places[0][0], 200-y-line.Places[0][1]) < 0.1 // paths count up from the bottom
	}
	if !slices.ContainsFunc(regexp.MustCompile(`d="M([\d.]+),([\d.]+)L`).FindAllStringSubmatch(svg, -1), startsThere) {
		t.Errorf("no path starts at %v", line.Places[0])
	}
}

func TestAStepIsOneSpotWithItsExactCost(t *testing.T) {
	p := newPanel("", "seconds", "cost")
	p.x = effortIn(analysis.Seconds)
	p.stairs(key{"best", nthStyle(0)}, held(plotter.XYs{{X: leastEffort, Y: 1234567.25}, {X: 0.123456, Y: 1234567}, {X: 2, Y: 557.44}}, 9), nil, nil)
	if got := chartOf(t, p)[0].Values; !slices.Equal(got, []string{"0 to 0.1235\t1234567.25", "0.1235 to 2\t1234567", "2 to 9\t557.44"}) {
		t.Errorf("the steps are %q", got)
	}
}

func TestARoundedValueNeverLooksLikeAnEndOfItsRange(t *testing.T) {
	cost := notation(exact)
	for want, got := range map[string]string{
		"429.33": cost.mean(429+1.0/3, 429, 430), "429.001": cost.mean(429.001, 429, 430), "557.4433": cost.mean(557.443333, 557.44, 557.45),
		"99.9999": percent(99.9999), "33.33": percent(100.0 / 3), "100": percent(100.0 / 97 * 97), "0": percent(0),
	} {
		if got != want {
			t.Errorf("%s, not %s", got, want)
		}
	}
}

func TestJitteredDotsGiveTheirTrueValues(t *testing.T) {
	runs := []races.Tried{{Step: races.Step{Generation: 2}, Value: 1}, {Step: races.Step{Generation: 2}, Value: 1}}
	for want, gene := range map[string]algo.Gene{
		"2\t1":    {Name: "ants", Kind: algo.Integer, High: 9},
		"2\tdive": {Name: "search", Kind: algo.Choice, High: 1, Levels: []string{"walk", "dive"}},
	} {
		dots := chartOf(t, genePanel(races.Trace{Gene: gene, Runs: runs}, 3))[0]
		if !slices.Equal(dots.Values, []string{want, want}) || slices.Equal(dots.Places[0], dots.Places[1]) {
			t.Errorf("%s has %q at %v", gene.Name, dots.Values, dots.Places)
		}
	}
}

func TestAPanelIsIdleUnlessSomethingVaries(t *testing.T) {
	level := func(y float64) plotter.XYs { return plotter.XYs{{X: 1, Y: y}, {X: 2, Y: y}} }
	for name, c := range map[string]struct {
		lines []trace
		idle  bool
	}{
		"a pinned gene":        {[]trace{{middle: level(3), low: level(3), high: level(3)}}, true},
		"one generation":       {[]trace{{middle: level(3)[:1], low: level(1)[:1], high: level(4)[:1]}, {middle: level(5)[:1]}}, true},
		"a cost on its bound":  {[]trace{{middle: level(3)}, {middle: level(3)}}, true},
		"a cost and a gap":     {[]trace{{middle: level(3)}, {middle: level(2)}}, false},
		"a spread that varies": {[]trace{{middle: level(3), low: level(1), high: level(4)}}, false},
	} {
		p := newPanel(name, "x", "y")
		for _, line := range c.lines {
			p.line(key{}, line.middle, line.low, line.high)
		}
		if p.rule(bestKnownKey, level(0)[0], level(0)[1], "cost", "0"); p.Idle() != c.idle {
			t.Errorf("%s: idle is %v", name, p.Idle())
		}
	}
}

func TestThinningKeepsTheEndsAndASpike(t *testing.T) {
	const count, spike = 20_000, 7777
	p, points := newPanel("", "x", "y"), make(plotter.XYs, count)
	for k := range points {
		points[k] = plotter.XY{X: float64(k), Y: float64(k % 7)}
	}
	points[spike].Y = 99
	p.line(key{"line", nthStyle(0)}, points, nil, nil)
	p.dots("dots", runGlyph, p.fields(false), p.spots(points, nil, nil))
	if !p.Thin() {
		t.Fatal("nothing was thinned")
	}
	for _, s := range chartOf(t, p) {
		for _, k := range []int{0, spike, count - 1} {
			if !slices.Contains(s.Values, fmt.Sprint(k, "\t", points[k].Y)) || len(s.Values) > mostDots+10 {
				t.Errorf("%s has %d spots, and must have number %d", s.Label, len(s.Values), k)
			}
		}
	}
}
