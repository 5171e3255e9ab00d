package pages

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"html/template"
	"math"

	"gonum.org/v1/plot/vg"

	"scplab/internal/results/stats"
	"scplab/internal/view/figure"
)

const (
	panelWidth = 9 * vg.Centimeter
	// A page shows so many panels of a figure, and names so many points of a curve.
	mostPanels, mostPoints = 24, 400
)

// gallery is a figure as a page shows it: panel by panel, so that they flow on a narrow screen.
type gallery struct {
	Caption string
	// Wide is true for a figure that has a width of its own.
	Wide      bool
	Pictures  []picture
	Downloads []download
}

type picture struct {
	Title  string
	Source template.URL
	// Chart is the JSON of a chart, for the script.
	Chart string
}

// chart tells the script what lies where. A point is its place from the left and the top, and its two values.
type chart struct {
	Width  float64 `json:"width"`
	X      string  `json:"x"`
	Y      string  `json:"y"`
	Curves []curve `json:"curves"`
}

type curve struct {
	Label  string       `json:"label"`
	Points [][4]float64 `json:"points"`
}

func (v View) gallery(s section, saved bool) (*gallery, error) {
	f, err := s.figure(saved)
	if err != nil {
		return nil, err
	}
	g, width := &gallery{Caption: f.Caption, Wide: f.Width > 0}, cmp.Or(f.Width, panelWidth)
	if len(f.Panels) > mostPanels {
		g.Caption += fmt.Sprintf(" These are the first %d of %d panels; the download has all.", mostPanels, len(f.Panels))
	}
	for _, panel := range f.Panels[:min(len(f.Panels), mostPanels)] {
		var svg bytes.Buffer
		if err := (figure.Figure{Panels: []*figure.Panel{panel}, Width: width}).Write(&svg, figure.SVG); err != nil {
			return nil, err
		}
		text, err := json.Marshal(chartOf(panel.Chart(), width))
		if err != nil {
			return nil, err
		}
		g.Pictures = append(g.Pictures, picture{panel.Title(), dataURL(svgFormat, svg.Bytes()), string(text)})
	}
	for _, format := range []string{svgFormat, pdfFormat} {
		offered, err := v.offer(s.id, format, saved, func(w *bytes.Buffer) error { return f.Write(w, figure.Format(format)) })
		if err != nil {
			return nil, err
		}
		g.Downloads = append(g.Downloads, offered)
	}
	return g, nil
}

func chartOf(drawn figure.Chart, width vg.Length) chart {
	c := chart{Width: width.Points(), X: drawn.X.Label, Y: drawn.Y.Label}
	for _, series := range drawn.Series {
		own, stride := curve{Label: series.Label}, 1+len(series.Points)/mostPoints
		for k, p := range series.Points {
			inside := p.Left >= drawn.X.From-1 && p.Left <= drawn.X.To+1 && p.Top <= drawn.Y.From+1 && p.Top >= drawn.Y.To-1
			if inside && (k%stride == 0 || k == len(series.Points)-1) {
				own.Points = append(own.Points, [4]float64{math.Round(p.Left*10) / 10, math.Round(p.Top*10) / 10, shortened(p.X, drawn.X), shortened(p.Y, drawn.Y)})
			}
		}
		if len(own.Points) > 0 {
			c.Curves = append(c.Curves, own)
		}
	}
	return c
}

// shortened keeps four digits of a value, and as many decimals as four digits of its axis' length have.
func shortened(value float64, axis figure.Axis) float64 {
	return stats.Round(value, 4, max(2, stats.DecimalsFor(axis.Max-axis.Min, 4)))
}
