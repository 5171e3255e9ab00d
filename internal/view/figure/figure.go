// Package figure draws the plots of experiments and races, with gonum/plot. A figure is drawn at the size at which
// it is to be printed: its text and lines keep their size, and the layout gives way.
package figure

import (
	"bytes"
	"cmp"
	"image/color"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"scplab/internal/fault"
)

// Format is a kind of picture file, by its extension.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PNG Format = "png"
	PDF Format = "pdf"
)

const (
	singleWidth, pageWidth = 12 * vg.Centimeter, 17 * vg.Centimeter
	margin, gap            = 3, 8
	tallest                = 500 * vg.Centimeter // about the most that a PDF page can be
	dotsPerInch            = 300
)

// Figure is some panels in a grid, over one legend.
type Figure struct {
	Panels []*Panel
	// Caption is the text beneath the legend.
	Caption string
	// Width and Height are those of the whole picture. Where one is 0, it suits the panels.
	Width, Height vg.Length
}

func (f Figure) keys() (keys []key) {
	var last []key
	for _, p := range f.Panels {
		for _, k := range p.keys {
			if k.label == bestKnownLabel || k.label == boundLabel {
				last = []key{k}
			} else if !slices.ContainsFunc(keys, func(other key) bool { return other.label == k.label }) {
				keys = append(keys, k)
			}
		}
	}
	return append(keys, last...)
}

// layout is where the parts of a figure go.
type layout struct {
	width, height vg.Length
	tiles         draw.Tiles
	legend        legend
}

func (f Figure) layout() (l layout, err error) {
	if l.width = cmp.Or(f.Width, pageWidth); len(f.Panels) == 1 {
		l.width = cmp.Or(f.Width, singleWidth)
	}
	inner := l.width - 2*margin
	columns := max(1, min(len(f.Panels), int((inner+gap)/(f.Panels[0].leastWidth+gap))))
	rows := (len(f.Panels) + columns - 1) / columns
	columns = (len(f.Panels) + rows - 1) / rows // four panels are two and two, not three and one
	l.legend = newLegend(f.keys(), f.Caption, inner)
	l.tiles = draw.Tiles{Rows: rows, Cols: columns, PadX: gap, PadY: gap, PadTop: margin, PadLeft: margin, PadRight: margin, PadBottom: l.legend.height}

	var least, usual vg.Length
	for _, p := range f.Panels {
		low, natural := p.heights((inner+gap)/vg.Length(columns) - gap)
		least, usual = max(least, low), max(usual, natural)
	}
	total := func(panel vg.Length) vg.Length { return margin + vg.Length(rows)*(panel+gap) - gap + l.legend.height }
	if l.height = cmp.Or(f.Height, total(usual)); l.height < total(least) {
		return l, fault.Inputf("at this width the plot needs a height of %.1fcm: raise --height or --width, or plot less",
			math.Ceil(float64(10*total(least)/vg.Centimeter))/10)
	}
	if l.height > tallest {
		return l, fault.Inputf("at this width the plot would be %.0fcm high: raise --width, or plot less", l.height/vg.Centimeter)
	}
	return l, nil
}

// Write draws the figure.
func (f Figure) Write(w io.Writer, format Format) error {
	l, err := f.layout()
	if err != nil {
		return err
	}
	var canvas vg.CanvasWriterTo
	switch format {
	case PNG:
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(l.width, l.height), vgimg.UseDPI(dotsPerInch))}
	case PDF:
		canvas = pdfCanvas{vgpdf.New(l.width, l.height)}
	default:
		canvas = vgsvg.New(l.width, l.height)
	}
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	for k, p := range f.Panels {
		p.draw(l.tiles.At(page, k%l.tiles.Cols, k/l.tiles.Cols), l.height)
	}
	l.legend.draw(page)

	var out bytes.Buffer
	if _, err := canvas.WriteTo(&out); err != nil {
		return err
	}
	data := out.Bytes()
	if format == SVG { // a viewer may lack the font, and these have its widths or nearly so, which plain DejaVu Sans has not
		data = bytes.ReplaceAll(data, []byte(`style="font-family:Liberation Sans;`), []byte(`style="font-family:Liberation Sans,Arial,Helvetica,DejaVu Sans Condensed,sans-serif;`))
	}
	_, err = w.Write(data)
	return err
}
