package pages

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"html/template"
	"strings"

	"gonum.org/v1/plot/vg"

	"scplab/internal/view/figure"
)

const (
	panelWidth = 9 * vg.Centimeter
	// A page shows so many panels of a figure.
	mostPanels = 24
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
	// Width and Height give its proportions, so that nothing moves when it has loaded.
	Width, Height int
}

// chart tells the script what lies where, in a picture of some width.
type chart struct {
	Width  float64         `json:"width"`
	Series []figure.Series `json:"series"`
}

// gallery returns nil for a figure that has nothing to show.
func (v View) gallery(s section, saved bool) (*gallery, error) {
	f, err := s.figure(saved)
	if err != nil {
		return nil, err
	}
	shown, note := worthShowing(f.Panels)
	if len(shown) == 0 {
		return nil, nil
	}
	g := &gallery{Caption: f.Caption + note, Wide: f.Width > 0}
	for _, format := range []string{svgFormat, pdfFormat} {
		offered, err := v.offer(s.id, format, saved, func(w *bytes.Buffer) error { return f.Write(w, figure.Format(format)) })
		if err != nil {
			return nil, err
		}
		g.Downloads = append(g.Downloads, offered)
	}
	thinned := false
	for _, panel := range shown { // only now, since the downloads are to be whole
		thinned = panel.Thin() || thinned
		p, err := pictureOf(panel, cmp.Or(f.Width, panelWidth))
		if err != nil {
			return nil, err
		}
		g.Pictures = append(g.Pictures, p)
	}
	if thinned {
		g.Caption += " Long lines and crowds of dots are thinned here, but for their extremes; the download has all."
	}
	return g, nil
}

// worthShowing returns the panels for a page, and what its caption is to say of the others.
func worthShowing(panels []*figure.Panel) (shown []*figure.Panel, note string) {
	var idle []string
	for _, panel := range panels {
		if panel.Idle() {
			idle = append(idle, panel.Title())
		} else {
			shown = append(shown, panel)
		}
	}
	if idle != nil {
		note = " Left out for having only one value or one dot: " + strings.Join(idle, "; ") + "."
	}
	if len(shown) > mostPanels {
		note += fmt.Sprintf(" These are the first %d of %d panels; the download has all.", mostPanels, len(shown))
	}
	return shown[:min(len(shown), mostPanels)], note
}

func pictureOf(panel *figure.Panel, width vg.Length) (picture, error) {
	var svg bytes.Buffer
	if err := (figure.Figure{Panels: []*figure.Panel{panel}, Width: width}).Write(&svg, figure.SVG); err != nil {
		return picture{}, err
	}
	text, err := json.Marshal(chart{width.Points(), panel.Chart()})
	return picture{panel.Title(), dataURL(svgFormat, svg.Bytes()), string(text), int(100 * width), int(100 * panel.Height())}, err
}
