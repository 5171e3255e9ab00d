package figure

import (
	"image/color"
	"math"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	bestKnownLabel = "best known"
	frameHeight    = 42 // what a title and an x axis take
	titleHeight    = 16
	namesShare     = 0.46
	// The least widths at which panels stand side by side.
	smallPanel, usualPanel, namedPanel = 110, 150, 220
)

// Panel is one pair of axes. Only one goroutine at a time may draw it.
type Panel struct {
	plot   *plot.Plot
	keys   []key
	series []series
	// x and y write the values of a line.
	x, y notation
	// rows, if any, name the places 0, -1, -2 and so on of the y axis.
	rows []string
	// header is room above the rows, and rowRoom what each would like beyond the usual.
	header, rowRoom vg.Length
	// aspect, if not 0, is a map's height over its width.
	aspect vg.Length
	// leastWidth is that of the panel, and leastArea the least height between its axes.
	leastWidth, leastArea vg.Length
	// area is where the axes lay when it was last drawn, and pageHeight how high that picture was.
	area       vg.Rectangle
	pageHeight vg.Length
}

func newPanel(title, x, y string) *Panel {
	p := plot.New()
	p.Title.Text, p.Title.TextStyle.Font, p.Title.Padding, p.BackgroundColor = fitLabel(title), sans(textSize), 4, nil
	p.X.Label.Text, p.Y.Label.Text = x, fitLabel(y)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Label.Padding, axis.Padding = sans(textSize), 2, 0
		axis.Tick.Label.Font, axis.Tick.Marker, axis.Tick.Length = sans(smallSize), roundTicks{}, 3
	}
	p.X.Tick.Label.YAlign -= 0.2 // clear of the ticks
	panel := &Panel{plot: p, x: exact, y: exact, leastWidth: usualPanel, leastArea: 30}
	p.Add(painter(func(c draw.Canvas, _ *plot.Plot) { panel.area = c.Rectangle }))
	return panel
}

// painter draws within the axes.
type painter func(draw.Canvas, *plot.Plot)

func (paint painter) Plot(c draw.Canvas, p *plot.Plot) { paint(c, p) }

// Title says what the panel shows.
func (p *Panel) Title() string { return p.plot.Title.Text }

// nameRows makes the y axis a list, from the top down.
func (p *Panel) nameRows(names []string) {
	p.rows, p.leastWidth = names, namedPanel
	p.plot.Y.Min, p.plot.Y.Max = 0.4-float64(len(names)), 0.6
}

// heights returns the least height of the panel at some width, and the one that looks best.
func (p *Panel) heights(width vg.Length) (least, usual vg.Length) {
	if p.aspect > 0 {
		return frameHeight + p.leastArea, max(frameHeight+p.leastArea, titleHeight+scaleHeight+p.aspect*width)
	}
	if p.rows == nil {
		least = frameHeight + p.leastArea
		return least, max(least, min(max(0.7*width, 95), 230))
	}
	lines := 1
	for _, name := range p.rows {
		lines = max(lines, len(wrap(name, namesShare*width)))
	}
	rows := vg.Length(len(p.rows))
	least = max(frameHeight, titleHeight+p.header) + rows*vg.Length(lines*(lineHeight-1))
	return least, least + (5+p.rowRoom)*rows
}

// draw fits the text to the canvas, on a copy of the plot, so that the panel can be drawn again at another size.
func (p *Panel) draw(c draw.Canvas, pageHeight vg.Length) {
	size := c.Size()
	if p.header > 0 {
		p.plot.Y.Max = 0.6 + float64(len(p.rows))*float64(p.header/(size.Y-titleHeight-p.header))
	}
	fitted := *p.plot
	fitted.Title.Text = squeeze(fitted.Title.Text, textSize, size.X)
	ticks := fitted.Y.Tick.Marker.Ticks(fitted.Y.Min, fitted.Y.Max)
	if p.rows == nil {
		ticks = thin(ticks, fitted.Y, size.Y-frameHeight, func(string) vg.Length { return lineHeight - 1 })
		for k := range ticks {
			ticks[k].Label = squeeze(ticks[k].Label, smallSize, namesShare*size.X)
		}
	} else {
		ticks = nil
		for k, name := range p.rows {
			ticks = append(ticks, plot.Tick{Value: float64(-k), Label: strings.Join(wrap(name, namesShare*size.X), "\n")})
		}
	}
	var names vg.Length
	for _, tick := range ticks {
		names = max(names, fitted.Y.Tick.Label.Width(tick.Label))
	}
	if p.rows != nil { // unseen ticks keep the names off the axis, even in a wider font
		fitted.Y.Tick.Length, fitted.Y.Tick.Color = (1-snug)/2*names, color.Transparent
	}
	fitted.Y.Tick.Marker = plot.ConstantTicks(ticks)
	fitted.X.Tick.Marker = plot.ConstantTicks(thin(fitted.X.Tick.Marker.Ticks(fitted.X.Min, fitted.X.Max), fitted.X, size.X-names-22,
		func(label string) vg.Length { return widthOf(label, smallSize) + 4 }))
	fitted.Add(painter(p.paintSeries))
	// gonum makes room for an axis label at the middle value, which on a logarithmic axis is near the end.
	// So it gets blank ones, and the real ones are written afterwards.
	for _, axis := range []*plot.Axis{&fitted.X, &fitted.Y} {
		if axis.Label.Text != "" {
			axis.Label.Text = " "
		}
	}
	p.pageHeight = pageHeight
	fitted.Draw(c)

	letters, middle := textStyle(textSize), between(p.area.Min, p.area.Max, 0.5)
	letters.XAlign = draw.XCenter
	c.FillText(letters, vg.Point{X: middle.X, Y: c.Min.Y + textSize/2 + 1}, squeeze(p.plot.X.Label.Text, textSize, 2*(c.Max.X-middle.X)))
	letters.Rotation = math.Pi / 2
	c.FillText(letters, vg.Point{X: c.Min.X + textSize/2 - 1, Y: middle.Y}, squeeze(p.plot.Y.Label.Text, textSize, 2*(c.Max.Y-middle.Y)))
}
