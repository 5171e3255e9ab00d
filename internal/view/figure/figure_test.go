package figure

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"scplab/internal/results/analysis"
)

// falling is a convergence plot of six variants.
func falling() Figure {
	p := newPanel("año", "work", "β")
	for k := range 6 {
		curve := analysis.Curve{End: 1000}
		for n := 1.0; n < 40; n++ {
			curve.Effort, curve.Cost = append(curve.Effort, n*n/2), append(curve.Cost, float64(100+k)+50/n)
		}
		mean, low, high := summarize([]analysis.Curve{curve}, analysis.Work, func(cost float64) float64 { return cost })
		p.line(key{fmt.Sprint("variant ", k), nthStyle(k)}, mean, low, high)
	}
	logarithmic(&p.plot.X)
	pad(&p.plot.Y)
	return Figure{Panels: []*Panel{p}, Width: 8.5 * vg.Centimeter, Height: 200}
}

func TestEveryTextOfAnSVGFallsBackOnANarrowFont(t *testing.T) {
	var svg strings.Builder
	if err := falling().Write(&svg, SVG); err != nil {
		t.Fatal(err)
	}
	texts, narrow := strings.Count(svg.String(), "<text"), strings.Count(svg.String(), "DejaVu Sans Condensed,sans-serif;")
	if texts == 0 || narrow != texts {
		t.Errorf("%d of %d do", narrow, texts)
	}
}

func TestPDFEmbedsItsFontAndKeepsAccents(t *testing.T) {
	if _, err := exec.LookPath("pdffonts"); err != nil {
		t.Skip("Poppler's pdffonts and pdftotext are not installed")
	}
	var pdf bytes.Buffer
	path := filepath.Join(t.TempDir(), "a.pdf")
	if err := falling().Write(&pdf, PDF); err != nil {
		t.Fatal(err)
	} else if err := os.WriteFile(path, pdf.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	fonts, err := exec.Command("pdffonts", path).Output()
	if lines := strings.Split(strings.TrimSpace(string(fonts)), "\n"); err != nil || len(lines) != 3 || strings.Fields(lines[2])[3] != "yes" {
		t.Errorf("%v\n%s", err, fonts)
	}
	if text, err := exec.Command("pdftotext", path, "-").Output(); err != nil || !strings.Contains(string(text), "año") {
		t.Errorf("%v\n%s", err, text)
	}
}

func TestWrapLosesNothing(t *testing.T) {
	text := "ss tuning in Исследование_with_one_very_long_word 2"
	lines := wrap(text, 50)
	if strings.ReplaceAll(strings.Join(lines, ""), " ", "") != strings.ReplaceAll(text, " ", "") ||
		slices.ContainsFunc(lines, func(line string) bool { return widthOf(line, smallSize) > 50.5 }) {
		t.Errorf("%q", lines)
	}
}

func TestStepsCountTiesAndFailures(t *testing.T) {
	want := plotter.XYs{{X: 1, Y: 0.25}, {X: 3, Y: 0.25}, {X: 3, Y: 0.75}, {X: 9, Y: 0.75}}
	if got := steps([]float64{1, 3, 3}, 4, 1, 9); !slices.Equal(got, want) {
		t.Errorf("the steps are %v", got)
	}
}

func BenchmarkPanel(b *testing.B) {
	f := falling()
	for b.Loop() {
		if err := f.Write(io.Discard, SVG); err != nil {
			b.Fatal(err)
		}
	}
}
