package pages

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html/template"
	"strings"

	"gonum.org/v1/plot/vg"

	"scplab/internal/view/figure"
)

const (
	panelWidth = 8 * vg.Centimeter
	// A page shows so many panels of a figure, and names so many of those that it leaves out.
	mostPanels, mostNamed = 24, 3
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
	// Screen is "large" or "small" for a picture that only such a screen shows.
	Screen string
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
	forms := []form{{width: panelWidth}}
	if g.Wide { // shrunk to a phone, its text could not be read
		forms = []form{{"large", f.Width}, {"small", panelWidth}}
	}
	thinned := false
	for _, panel := range shown { // only now, since the downloads are to be whole
		thinned = panel.Thin() || thinned
		for _, form := range forms {
			p, err := form.pictureOf(panel)
			if err != nil {
				return nil, err
			}
			g.Pictures = append(g.Pictures, p)
		}
	}
	if thinned {
		g.Caption += " Long series are thinned to a sample with their extremes, but not in the download."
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
	if len(idle) > mostNamed {
		idle = []string{fmt.Sprint(len(idle), " panels")}
	}
	if idle != nil {
		note = " Left out, with only one value or one dot to show: " + strings.Join(idle, "; ") + "."
	}
	if len(shown) > mostPanels {
		note += fmt.Sprintf(" These are the first %d of %d panels; the download has all.", mostPanels, len(shown))
	}
	return shown[:min(len(shown), mostPanels)], note
}

// form is the width at which a panel is drawn for some screens.
type form struct {
	screen string
	width  vg.Length
}

func (f form) pictureOf(panel *figure.Panel) (picture, error) {
	var svg bytes.Buffer
	if err := (figure.Figure{Panels: []*figure.Panel{panel}, Width: f.width}).Write(&svg, figure.SVG); err != nil {
		return picture{}, err
	}
	text, err := json.Marshal(chart{f.width.Points(), panel.Chart()})
	return picture{panel.Title(), dataURL(svgFormat, svg.Bytes()), f.screen, string(text), int(100 * f.width), int(100 * panel.Height())}, err
}
